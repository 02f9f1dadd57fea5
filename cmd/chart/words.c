#include "chart/words.h"

#include <langinfo.h>
#include <stdint.h>
#include <string.h>

#define ELLIPSIS "..."

enum {
    FIRST_WIDE = 0x1100, /* no earlier character takes two columns */
};

struct character {
    uint32_t code; /* 0 for a byte that is not UTF-8 */
    size_t size;
};

bool terminal_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

/* mbrtowc() would follow the locale, but a profile's text and an SVG file are always UTF-8. */
static struct character decode(const char *text)
{
    static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const struct character invalid = {.size = 1};
    const uint8_t lead = (uint8_t)text[0];

    if (lead < 0x80)
        return (struct character){lead, 1};
    if (lead < 0xc0 || lead >= 0xf8)
        return invalid;

    const size_t size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    uint32_t code = lead & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return invalid;
        code = code << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    return code < least_code[size] ? invalid : (struct character){code, size};
}

/* XML 1.0, section 2.2, less the controls that it allows and a terminal would obey. */
static bool is_showable(uint32_t code)
{
    return (code >= 0x20 && code < 0x7f) || (code >= 0xa0 && code < 0xd800) ||
           (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code < 0x110000);
}

/* Fills words with what fits, and returns the rest of the text. */
static const char *take(struct words *words, const char *text, int columns, bool utf8)
{
    size_t length = 0;

    *words = (struct words){0};
    while (*text) {
        const struct character character = decode(text);
        const bool blank = strchr("\t\n\r", *text);
        const bool replaced = blank || (!utf8 && character.size > 1);
        const size_t size = replaced ? 1 : character.size;
        const int width = !replaced && character.code >= FIRST_WIDE ? 2 : 1;

        if (blank || is_showable(character.code)) {
            if (words->columns + width > columns ||
                length + size + sizeof(ELLIPSIS) > sizeof(words->text))
                break;
            memcpy(words->text + length, blank ? " " : replaced ? "?" : text, size);
            length += size;
            words->columns += width;
        }
        text += character.size;
    }
    return text;
}

struct words words_clip(const char *text, int columns, bool utf8)
{
    const int dots = (int)strlen(ELLIPSIS);
    struct words words;

    if (*take(&words, text, columns, utf8)) {
        take(&words, text, columns - dots, utf8);
        memcpy(words.text + strlen(words.text), ELLIPSIS, sizeof(ELLIPSIS));
        words.columns += dots;
    }
    return words;
}

struct words words_wrap(const char **text, int columns, bool utf8)
{
    struct words words;
    const char *rest = take(&words, *text, columns, utf8);

    for (int shorter = columns; *rest && shorter > 0; shorter--) {
        struct words line;
        const char *after = take(&line, *text, shorter, utf8);

        if (*after == ' ') {
            words = line;
            rest = after;
            break;
        }
    }
    *text = rest + strspn(rest, " ");
    return words;
}
