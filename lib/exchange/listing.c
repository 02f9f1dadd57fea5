#include "exchange/listing.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"
#include "exchange/listing_forms.h"
#include "text/decode.h"

enum {
    FEWEST_BYTES_TO_DOUBT = 4,
};

static size_t count_known(const struct listing *listing)
{
    size_t count = 0;

    for (size_t reg = 0; reg < COUNT(listing->known); reg++)
        count += listing->known[reg];
    return count;
}

static bool is_named_bin(const char *name)
{
    const char *extension = strrchr(name, '.');

    return extension && name_equal(extension, ".bin");
}

/* A terminal's log holds bells, backspaces and escapes, and DOS ended a file with 1Ah. */
static bool is_foreign_to_text(uint8_t byte)
{
    return byte < '\a' || byte == 0xff ||
           (byte > '\r' && byte < ' ' && byte != 0x1a && byte != 0x1b);
}

/*
 * A listing with a stray NUL is damaged text, and taking it for an image would misread every byte.
 * So an image must also be short of the digits and separators that make up a listing.
 */
static bool is_plainly_binary(const struct text *raw)
{
    size_t foreign = 0;
    size_t listed = 0;
    size_t printable = 0;

    for (size_t i = 0; i < raw->size; i++) {
        const char byte = raw->bytes[i];

        foreign += is_foreign_to_text((uint8_t)byte);
        listed += byte && strchr(HEX_DIGITS "xXhH,;: \t\r\n", byte);
        printable += byte >= ' ' && byte <= '~';
    }
    return foreign > 0 && listed * 2 < raw->size && printable * 10 < raw->size * 9 &&
           !decode_is_utf16(raw);
}

static enum pmicctl_status read_text(struct listing_reader *reader, const struct text *raw,
                                     uint8_t start)
{
    struct text text;

    TRY(decode_text(reader->name, raw, reader->diag, &text));

    const enum pmicctl_status status = i2cdump_recognise(text.bytes)
                                           ? i2cdump_read(reader, text.bytes)
                                           : hex_list_read(reader, text.bytes, start);

    free(text.bytes);
    return status;
}

static bool reads_as_text(const struct text *raw)
{
    struct listing listing = {0};
    struct listing_reader trial = {.diag = &(struct diag){0}, .listing = &listing};

    return read_text(&trial, raw, 0) == PMICCTL_OK &&
           count_known(&listing) >= FEWEST_BYTES_TO_DOUBT;
}

static enum pmicctl_status read_image(struct listing_reader *reader, const struct text *raw,
                                      uint8_t start)
{
    const struct place place = {.file = reader->name};

    if (reads_as_text(raw))
        return diag_error(reader->diag, PMICCTL_INVALID, &place,
                          "this file is named as a binary image but holds a listing in text; give "
                          "it a name that does not end in .bin");
    reader->listing->kind = LISTING_BINARY;
    for (size_t i = 0; i < raw->size; i++)
        TRY(listing_put(reader, start + i, (uint8_t)raw->bytes[i], &place));
    return PMICCTL_OK;
}

enum pmicctl_status listing_parse(const char *name, const struct text *raw, uint8_t start,
                                  const struct diag *diag, struct listing *listing)
{
    struct listing_reader reader = {.name = name, .diag = diag, .listing = listing};
    const struct place top = {name, 1, 1};

    *listing = (struct listing){0};
    TRY(is_named_bin(name) || is_plainly_binary(raw) ? read_image(&reader, raw, start)
                                                     : read_text(&reader, raw, start));
    if (count_known(listing) > 0)
        return PMICCTL_OK;
    if (memchr(reader.given, true, sizeof reader.given))
        return diag_error(diag, PMICCTL_INVALID, &top,
                          "every register here is XX, so the chip did not answer; check the bus "
                          "and the address, and dump it again");
    return diag_error(diag, PMICCTL_INVALID, &top,
                      "this file holds no bytes; give an i2cdump listing, hex bytes or a "
                      ".bin image");
}
