/* Binary images, and how to tell one from text. */
#include "base/quantity.h"
#include "import/forms.h"
#include "import/image_builder.h"
#include "import/layout_signs.h"
#include "text/decode.h"

static bool is_printable(uint8_t byte)
{
    return (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\n' || byte == '\r';
}

/* A terminal's log holds bells, backspaces and escapes, and DOS ended a file with 1Ah. */
static bool is_foreign_to_text(uint8_t byte)
{
    return byte < '\a' || byte == 0xff ||
           (byte > '\r' && byte < ' ' && byte != 0x1a && byte != 0x1b);
}

/* An image can start as UTF-16 does, but then has few characters that are ASCII. */
static bool is_utf16_text(const struct text *raw)
{
    const uint8_t *bytes = (const uint8_t *)raw->bytes;
    size_t ascii = 0;

    for (size_t i = 0; i + 1 < raw->size; i += 2) {
        if (!bytes[i] && !bytes[i + 1])
            return false;
        ascii += !(bytes[i] && bytes[i + 1]) && is_printable(bytes[i] | bytes[i + 1]);
    }
    return decode_is_utf16(raw) && raw->size > 4 &&
           (bytes[0] >= 0xfe ? ascii * 4 >= raw->size : ascii * 5 >= raw->size * 2);
}

static bool is_named_bin(const char *name)
{
    const char *extension = strrchr(name, '.');

    return extension && name_equal(extension, ".bin");
}

/*
 * A listing with a stray NUL is damaged text, and taking it for an image would misread every byte.
 * So an image must also be short of the digits and separators that make up a listing. The name
 * decides only for a few bytes that could be either.
 */
bool binary_recognise(const char *name, const struct text *raw)
{
    size_t foreign = 0;
    size_t listed = 0;
    size_t printable = 0;

    for (size_t i = 0; i < raw->size; i++) {
        const char byte = raw->bytes[i];

        foreign += is_foreign_to_text((uint8_t)byte);
        listed += byte && strchr(HEX_DIGITS "xXhH,;: \t\r\n", byte);
        printable += is_printable((uint8_t)byte);
    }
    if (is_utf16_text(raw) || printable * 10 >= raw->size * 9)
        return false;
    if (foreign > 0)
        return listed * 3 < raw->size * 2;
    return listed * 5 < raw->size ||
           (is_named_bin(name) && listed * 2 < raw->size && !memchr(raw->bytes, '\n', raw->size));
}

enum pmicctl_status binary_read(const struct source *source)
{
    const struct run run = {(const uint8_t *)source->raw->bytes, source->raw->size};
    const char *header = source->request->form ? NULL : layout_header(source, FROM_FILE, run);
    struct image_builder image_builder = {source, .origin = FROM_FILE};

    if (header)
        return source_refuse(source, NULL,
                             "this image may start with %s; remove that, or give --as bin if the "
                             "first byte is register 0x%02x",
                             header, origin_start(source, FROM_FILE));
    for (size_t i = 0; i < run.count; i++)
        TRY(image_builder_put(&image_builder, i, run.bytes[i], NULL));
    return image_builder_finish(&image_builder);
}
