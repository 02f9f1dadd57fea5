#include "import/source.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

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

static size_t decoration_size(const char *at)
{
    if (text_after(at, "```") || text_after(at, "~~~"))
        return strlen(at);
    if (text_after(at, "[code]") || text_after(at, "[/code]"))
        return strcspn(at, "]") + 1;
    /* A device tree's array may close on a line of its own. */
    if (*at == '>')
        return !strchr(";,", *skip_blanks(at + 1)) || !*skip_blanks(at + 1);
    /* The time in the kernel's log: "[   12.345678]". */
    return *at == '[' && text_matches(at + 1 + strspn(at + 1, BLANKS DIGITS), ".??????]*")
               ? strcspn(at, "]") + 1
               : 0;
}

static void blank_decorations(char *line)
{
    const size_t size = strlen(line);
    const size_t tag = strlen("[/code]");
    char *at = line + strspn(line, BLANKS);

    if (size > tag && text_after(line + size - tag, "[/code]"))
        memset(line + size - tag, ' ', tag);
    for (char *bold = at; *at == '|' && (bold = strstr(bold, "**"));)
        memset(bold, ' ', 2);
    for (size_t count; (count = decoration_size(at)) > 0; at += strspn(at, BLANKS))
        memset(at, ' ', count);
}

/* Leaves what a patch makes of its file. */
static void blank_patch_marks(char *line)
{
    if (text_matches(line, "-*|+++ *|@@ *|diff *|index *"))
        memset(line, ' ', strlen(line));
    else if (*line == '+')
        *line = ' ';
}

/* A forum may run the lines of an i2cdump together. They still start where their offsets do. */
static void split_joined_rows(struct source *source, char *line)
{
    char *ruler = strstr(line, "0 1 2 3 4 5 6 7 8 9 a b c d e f ");

    if (!ruler || source->joined || !strstr(ruler, "0: "))
        return;
    source->joined = line;
    source->joined_end = line + strlen(line);
    for (char *at = ruler + 1; (at = strstr(at + 1, "0: ")); at++)
        if (at[-2] == ' ' && strchr(HEX_DIGITS, at[-1]) && strspn(at + 3, HEX_DIGITS "X") == 2)
            at[-2] = '\0';
    if (ruler > line)
        ruler[-1] = '\0';
}

void source_take_text(struct source *source, struct text *decoded)
{
    drop_colours(decoded);
    source->text = decoded->bytes;
    source->end = decoded->bytes + decoded->size;
    for (char *line = decoded->bytes; line < source->end; line += strlen(line) + 1) {
        *strchrnul(line, '\n') = '\0';
        blank_decorations(line);
        source->patched_files += text_after(skip_blanks(line), "+++ ") != NULL;
    }
    source->hunk = source_find_line(source, "@@ -[0-9]* +[0-9]* @@*");
    const size_t indent = source->hunk ? strspn(source->hunk, BLANKS) : 0;

    for (char *line = decoded->bytes; line < source->end; line += strlen(line) + 1) {
        if (source->hunk)
            blank_patch_marks(line + strnlen(line, indent));
        split_joined_rows(source, line);
    }
}

const char *source_find_line(const struct source *source, const char *patterns)
{
    EACH_LINE (line, source)
        if (text_matches(skip_blanks(line), patterns))
            return line;
    return NULL;
}

struct place source_place(const struct source *source, const char *at)
{
    struct place place = {source->request->name, at != NULL, at != NULL};

    for (const char *byte = source->text; at && byte < at; byte++) {
        const bool is_joined =
            source->joined && byte >= source->joined && byte < source->joined_end;

        place_advance(&place, (char)(*byte ? *byte : is_joined ? ' ' : '\n'));
    }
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

void pass_over(struct passed_lines *passed, const char *line)
{
    if (line && passed->count < COUNT(passed->lines))
        passed->lines[passed->count] = line;
    passed->count += line != NULL;
}

void source_note_passed(const struct source *source, const struct passed_lines *passed)
{
    struct message list = {""};

    for (size_t i = 0; i < passed->count && i < COUNT(passed->lines); i++)
        list_append(&list, ", ", "%u", source_place(source, passed->lines[i]).line);
    if (passed->count > COUNT(passed->lines))
        list_append(&list, " and ", "%zu more", passed->count - COUNT(passed->lines));
    if (passed->count > 0)
        source_note(source, NULL, "passed over line%s %s, as no register is set there",
                    passed->count > 1 ? "s" : "", list.text);
}

void list_append(struct message *list, const char *separator, const char *format, ...)
{
    const struct message earlier = *list;
    char item[LONGEST_QUOTE * 2];
    va_list args;

    va_start(args, format);
    vsnprintf(item, sizeof item, format, args);
    va_end(args);
    explain(list, "%s%s%s", earlier.text, earlier.text[0] ? separator : "", item);
}

void source_mismatch(const struct source *source, const char *format, ...)
{
    struct message *mismatch = &source->listing->mismatch;
    va_list args;

    va_start(args, format);
    if (!mismatch->text[0])
        vsnprintf(mismatch->text, sizeof mismatch->text, format, args);
    va_end(args);
}

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool text_matches(const char *text, const char *patterns)
{
    char pattern[LONGEST_QUOTE * 2];

    for (const char *at = patterns; *at; at += *at == '|') {
        const size_t size = strcspn(at, "|");

        /* Most patterns fail on their first letter, which is far quicker to compare here. */
        if (size < sizeof pattern && (lower(*at) == lower(*text) || strchr("*?[\\", *at))) {
            *(char *)mempcpy(pattern, at, size) = '\0';
            if (fnmatch(pattern, text, FNM_CASEFOLD) == 0)
                return true;
        }
        at += size;
    }
    return false;
}

const char *byte_parse(const char *at, size_t size, uint8_t *byte)
{
    char text[LONGEST_QUOTE + 1];
    uint32_t number = 0;

    snprintf(text, sizeof text, "%.*s",
             quoted_size(size - (size > 1 && strchr("uU", at[size - 1]))), at);
    /* Arduino's B11100001 has all eight digits, or it could be hex. */
    const char *bits = *text == 'B' && size == 9 ? text + 1 : text_after(text, "0b");

    if (bits && *bits && !bits[strspn(bits, "01")] && strlen(bits) <= 8)
        number = (uint32_t)strtoul(bits, NULL, 2);
    else if (*text == '0' && is_digits(text) && strspn(text, "0") + 1 < strlen(text))
        return "is octal in C, which may not be meant; write hex with 0x, or drop the zero";
    else if (integer_parse(text, UINT8_MAX, &number))
        return "is not a byte";
    *byte = (uint8_t)number;
    return NULL;
}

const char *text_after(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (lower(*text) != lower(*prefix))
            return NULL;
    return text;
}

uint32_t text_hash(const char *text, size_t size)
{
    uint32_t hash = 0;

    for (size_t i = 0; i < size; i++)
        hash = hash * 31 + (uint8_t)text[i];
    return hash;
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
