/* Decoded by hand: mbrtowc() follows the locale, and iconv() needs modules that may be absent. */
#include "text/decode.h"

#include <stdlib.h>
#include <string.h>

enum {
    NOT_UTF8 = 0xfffd,
    INVISIBLE = 0xfffc,
    BYTE_ORDER_MARK = 0xfeff,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_MASK = 0xfc00,
    FIRST_PAIRED = 0x10000,
    LAST_CHARACTER = 0x10ffff,
    MOST_GROWTH = 3, /* one stray byte becomes a mark */
};

enum encoding {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG,
};

struct input {
    const uint8_t *at;
    size_t left;
    enum encoding encoding;
};

static const struct {
    uint32_t first;
    uint32_t last;
    uint32_t becomes;
} replacements[] = {
    {0x0001, 0x0008, INVISIBLE},
    {0x000b, 0x000c, INVISIBLE},
    {'\r', '\r', '\n'},
    {0x000e, 0x001f, INVISIBLE},
    /* libyaml would end a comment at U+0085, U+2028 or U+2029, and GBK bytes can spell those. */
    {0x007f, 0x009f, INVISIBLE},
    {0x00a0, 0x00a0, ' '},
    {0x2000, 0x200a, ' '},
    {0x200b, 0x200b, INVISIBLE},
    {0x2028, 0x202e, INVISIBLE},
    {0x202f, 0x202f, ' '},
    {0x2066, 0x2069, INVISIBLE},
    {0xd800, 0xdfff, NOT_UTF8},
    {BYTE_ORDER_MARK, BYTE_ORDER_MARK, INVISIBLE},
    {0xfffe, 0xffff, NOT_UTF8},
};

static uint32_t replace(uint32_t character)
{
    for (size_t i = 0; i < COUNT(replacements) && character >= replacements[i].first; i++)
        if (character <= replacements[i].last)
            return replacements[i].becomes;
    return character;
}

static bool is_ascii_text(char byte)
{
    return (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\n' || byte == '\r';
}

/* Without a byte-order mark, two ASCII characters at the start give UTF-16 away. */
static enum encoding detect(const struct text *raw)
{
    const char *bytes = raw->bytes;

    if (raw->size >= 2 && memcmp(bytes, "\xff\xfe", 2) == 0)
        return UTF16_LITTLE;
    if (raw->size >= 2 && memcmp(bytes, "\xfe\xff", 2) == 0)
        return UTF16_BIG;
    if (raw->size < 4)
        return UTF8;
    if (is_ascii_text(bytes[0]) && !bytes[1] && is_ascii_text(bytes[2]) && !bytes[3])
        return UTF16_LITTLE;
    if (!bytes[0] && is_ascii_text(bytes[1]) && !bytes[2] && is_ascii_text(bytes[3]))
        return UTF16_BIG;
    return UTF8;
}

bool decode_is_utf16(const struct text *raw)
{
    return detect(raw) != UTF8;
}

static uint32_t consume(struct input *input, size_t size, uint32_t character)
{
    input->at += size;
    input->left -= size;
    return character;
}

static uint32_t next_utf8(struct input *input)
{
    static const uint32_t shortest[] = {[2] = 0x80, [3] = 0x800, [4] = FIRST_PAIRED};
    const uint8_t lead = input->at[0];

    if (lead < 0x80)
        return consume(input, 1, lead);

    const size_t size = 2U + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t character = lead & (0x7fU >> size);

    if (lead < 0xc0 || lead >= 0xf8 || size > input->left)
        return consume(input, 1, NOT_UTF8);
    for (size_t i = 1; i < size; i++) {
        if ((input->at[i] & 0xc0) != 0x80)
            return consume(input, 1, NOT_UTF8);
        character = character << 6 | (input->at[i] & 0x3fU);
    }
    if (character < shortest[size] || character > LAST_CHARACTER)
        return consume(input, 1, NOT_UTF8);
    return consume(input, size, character);
}

static uint32_t utf16_unit(const struct input *input, size_t index)
{
    const uint8_t *unit = input->at + 2 * index;
    const bool big = input->encoding == UTF16_BIG;

    return (uint32_t)unit[!big] << 8 | unit[big];
}

static uint32_t next_utf16(struct input *input)
{
    const uint32_t first = utf16_unit(input, 0);
    const uint32_t second = input->left >= 4 ? utf16_unit(input, 1) : 0;

    if ((first & SURROGATE_MASK) != HIGH_SURROGATE || (second & SURROGATE_MASK) != LOW_SURROGATE)
        return consume(input, 2, first);
    return consume(input, 4,
                   FIRST_PAIRED + ((first - HIGH_SURROGATE) << 10) + (second - LOW_SURROGATE));
}

static void append(struct text *text, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    const int trailing = (character >= 0x80) + (character >= 0x800) + (character >= FIRST_PAIRED);

    text->bytes[text->size++] = (char)(leads[trailing] | character >> 6 * trailing);
    for (int i = trailing - 1; i >= 0; i--)
        text->bytes[text->size++] = (char)(0x80 | (character >> 6 * i & 0x3f));
}

/* Returns false at a NUL. */
static bool convert(struct input *input, struct text *text)
{
    for (uint32_t previous = 0; input->left > 0;) {
        const uint32_t character = input->encoding == UTF8 ? next_utf8(input) : next_utf16(input);

        if (character == 0)
            return false;
        if (!(previous == 0 && character == BYTE_ORDER_MARK) &&
            !(previous == '\r' && character == '\n'))
            append(text, replace(character));
        previous = character;
    }
    return true;
}

enum pmicctl_status decode_text(const char *name, const struct text *raw, const struct diag *diag,
                                struct text *decoded)
{
    struct input input = {(const uint8_t *)raw->bytes, raw->size, detect(raw)};

    *decoded = (struct text){0};
    TRY(text_check_size(name, raw, diag));
    if (input.encoding != UTF8 && raw->size % 2 != 0)
        return diag_error(diag, ERROR_INVALID, &(struct place){.file = name},
                          "this UTF-16 file ends in half a character, so it was cut short or added "
                          "to in another encoding; save it again as UTF-8");

    struct text text = {.bytes = calloc(raw->size * MOST_GROWTH + 1, 1)};
    struct place place = {name, 1, 1};

    if (!text.bytes)
        return diag_no_memory(diag);
    if (convert(&input, &text)) {
        *decoded = text;
        return PMICCTL_OK;
    }
    for (size_t i = 0; i < text.size; i++)
        place_advance(&place, text.bytes[i]);
    free(text.bytes);
    return diag_error(diag, ERROR_INVALID, &place,
                      "there is a NUL here, which no text holds; save the file as plain text in "
                      "UTF-8");
}

void decode_flatten(char *text)
{
    struct input input = {(const uint8_t *)text, strlen(text), UTF8};
    struct text flat = {.bytes = text};

    while (input.left > 0) {
        const uint32_t character = replace(next_utf8(&input));

        append(&flat, character < ' ' || character == INVISIBLE || character == NOT_UTF8
                          ? ' '
                          : character);
    }
    text[flat.size] = '\0';
}

const char *decode_message(const char *text)
{
    if (strncmp(text, MARK_NOT_UTF8, strlen(MARK_NOT_UTF8)) == 0)
        return "this character is not UTF-8, and only a comment may be in another encoding; save "
               "the file as UTF-8";
    if (strncmp(text, MARK_INVISIBLE, strlen(MARK_INVISIBLE)) == 0)
        return "there is an invisible or control character here; delete it";
    return NULL;
}

void place_advance(struct place *place, char byte)
{
    if (byte == '\n') {
        place->line++;
        place->column = 1;
    } else if ((byte & 0xc0) != 0x80) {
        place->column++;
    }
}
