#include "import/source.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/quantity.h"
#include "text/decode.h"

/* The decoder has made a mark of the escape that starts a colour. */
static size_t colour_size(const char *at)
{
    const char *numbers = text_after(at, MARK_INVISIBLE "[");
    const char *last = numbers ? numbers + strspn(numbers, DIGITS ";?") : NULL;

    return last && *last && strchr("mKhl", *last) ? (size_t)(last + 1 - at) : 0;
}

static void drop_colours(struct text *text)
{
    char *to = text->bytes;

    for (const char *at = text->bytes; *at;) {
        const size_t size = *at == *MARK_INVISIBLE ? colour_size(at) : 0;

        if (size)
            at += size;
        else
            *to++ = *at++;
    }
    *to = '\0';
    text->size = (size_t)(to - text->bytes);
}

/* As the kernel's log has it: "[   12.345678]". */
static size_t time_size(const char *at)
{
    const char *seconds = *at == '[' ? skip_blanks(at + 1) : "";
    const char *point = seconds + strspn(seconds, DIGITS);

    return *point == '.' && strspn(point + 1, DIGITS) == 6 && point[7] == ']'
               ? (size_t)(point + 8 - at)
               : 0;
}

static size_t decoration_size(const char *at)
{
    if (text_after(at, "```") || text_after(at, "~~~"))
        return strlen(at);
    if (text_after(at, "[code]") || text_after(at, "[/code]"))
        return strcspn(at, "]") + 1;
    /* A device tree's array may close on a line of its own. */
    if (*at == '>')
        return !strchr(";,", *skip_blanks(at + 1)) || !*skip_blanks(at + 1);
    return time_size(at);
}

static void blank_decorations(char *line)
{
    const size_t size = strlen(line);
    const size_t tag = strlen("[/code]");
    char *at = line + strspn(line, BLANKS);

    if (size > tag && text_after(line + size - tag, "[/code]"))
        memset(line + size - tag, ' ', tag);
    for (size_t count; (count = decoration_size(at)) > 0; at += strspn(at, BLANKS))
        memset(at, ' ', count);
}

void source_take_text(struct source *source, struct text *decoded)
{
    drop_colours(decoded);
    source->text = decoded->bytes;
    source->end = decoded->bytes + decoded->size;
    for (char *line = decoded->bytes; line < source->end; line += strlen(line) + 1) {
        *strchrnul(line, '\n') = '\0';
        blank_decorations(line);
    }
}

bool source_any_line(const struct source *source, bool (*test)(const char *line))
{
    EACH_LINE (line, source)
        if (test(line))
            return true;
    return false;
}

struct place source_place(const struct source *source, const char *at)
{
    struct place place = {source->request->name, at != NULL, at != NULL};

    for (const char *byte = source->text; at && byte < at; byte++)
        place_advance(&place, (char)(*byte ? *byte : '\n'));
    return place;
}

enum pmicctl_status source_refuse(const struct source *source, const char *at, const char *format,
                                  ...)
{
    const struct place place = source_place(source, at);
    char text[768];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    decode_flatten(text);
    return diag_error(source->diag, ERROR_INVALID, &place, "%s", text);
}

void source_doubt(const struct source *source, const char *format, ...)
{
    struct message *doubt = &source->listing->doubt;
    va_list args;

    va_start(args, format);
    if (!doubt->text[0])
        vsnprintf(doubt->text, sizeof doubt->text, format, args);
    va_end(args);
}

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

const char *text_after(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (lower(*text) != lower(*prefix))
            return NULL;
    return text;
}

uint32_t hex_value(const char *digits, size_t count)
{
    uint32_t value = 0;

    for (const char *at = digits; at < digits + count; at++) {
        if (value >> 28)
            return UINT32_MAX;
        value = value << 4 | (uint32_t)(*at <= '9' ? *at - '0' : lower(*at) - 'a' + 10);
    }
    return value;
}
