#include "text/syntax.h"

#include "base/quantity.h"
#include "text/decode.h"

#define KEY_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-" DIGITS
#define WIDE_COLON "\uff1a"
#define WIDE_SPACE "\u3000"

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static size_t blank_size(const char *text)
{
    if (*text == ' ' || *text == '\t')
        return 1;
    return starts_with(text, WIDE_SPACE) ? strlen(WIDE_SPACE) : 0;
}

/* Tabs and wide spaces mean nothing before a comment or a line's end, but libyaml minds them. */
static void soften_blanks(struct text *text)
{
    char *to = text->bytes;

    for (const char *from = text->bytes; *from;) {
        const char *end = from;
        size_t blanks = 0;

        for (; blank_size(end) > 0; blanks++)
            end += blank_size(end);
        if (*end == '#' || *end == '\n' || *end == '\0') {
            memset(to, ' ', blanks);
            to += blanks;
            from = end;
        }
        while (*from && from <= end)
            *to++ = *from++;
    }
    *to = '\0';
    text->size = (size_t)(to - text->bytes);
}

static struct place place_of(const struct syntax *syntax, yaml_mark_t mark)
{
    return (struct place){syntax->place.file, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
}

static bool is_before(const struct syntax *syntax, struct place place)
{
    const struct place *at = &syntax->at_place;

    return *syntax->at &&
           (at->line < place.line || (at->line == place.line && at->column < place.column));
}

static void step(struct syntax *syntax)
{
    if (*syntax->at == '\n')
        syntax->line_start = syntax->at + 1;
    place_advance(&syntax->at_place, *syntax->at);
    do
        syntax->at++;
    while ((*syntax->at & 0xc0) == 0x80);
}

static void seek(struct syntax *syntax, struct place place)
{
    while (is_before(syntax, place))
        step(syntax);
}

static enum pmicctl_status refuse_at_cursor(const struct syntax *syntax, const char *message)
{
    return diag_error(syntax->diag, ERROR_INVALID, &syntax->at_place, "%s", message);
}

enum pmicctl_status syntax_check_colon(const char *text, struct place place,
                                       const struct diag *diag)
{
    const size_t length = strspn(text, KEY_LETTERS);
    const size_t gap = strspn(text + length, " ");
    const char *colon = text + length + gap;

    place.column += (unsigned)(length + gap);
    if (length > 0 && starts_with(colon, WIDE_COLON))
        return diag_error(diag, ERROR_INVALID, &place,
                          "this is a full-width colon; write a plain ':' and a space");
    if (length > 0 && *colon == ':' && !strchr(" \t\n", colon[1]))
        return diag_error(diag, ERROR_INVALID, &place,
                          "this colon has no plain space after it; write \"%.*s: \" and the value",
                          (int)length, text);
    return PMICCTL_OK;
}

/* Looks for the usual slips in the line that starts at the cursor. */
static enum pmicctl_status check_line(struct syntax *syntax)
{
    for (; blank_size(syntax->at) > 0 || *syntax->at == '-'; step(syntax)) {
        if (*syntax->at == '\t')
            return refuse_at_cursor(syntax, "this line is indented with a tab, whose width differs "
                                            "between editors; indent with spaces");
        if (starts_with(syntax->at, WIDE_SPACE))
            return refuse_at_cursor(syntax, "this line is indented with a full-width space; "
                                            "indent with plain spaces");
    }
    TRY(syntax_check_colon(syntax->at, syntax->at_place, syntax->diag));
    for (; !strchr("#\n", *syntax->at); step(syntax))
        if (decode_message(syntax->at))
            return refuse_at_cursor(syntax, decode_message(syntax->at));
    return PMICCTL_OK;
}

/* Checks the lines that start between the cursor and the end of the given line. */
static enum pmicctl_status check_lines(struct syntax *syntax, unsigned last)
{
    const unsigned first = syntax->at_place.line + (syntax->at != syntax->line_start);

    for (unsigned line = first; line <= last; line++) {
        seek(syntax, (struct place){.line = line, .column = 1});
        TRY(check_line(syntax));
    }
    return PMICCTL_OK;
}

static const char *remedy_for(const char *problem)
{
    static const struct {
        const char *problem;
        const char *remedy;
    } remedies[] = {
        {"mapping values", "check the indentation, and put quotes around text that holds \": \""},
        {"expected ':'", "write each setting as \"name: value\""},
        {"expected key", "line this up with the keys above it"},
        {"expected '-'", "line this up with the items above it"},
        {"expected ','", "look for a missing comma or closing bracket"},
        {"sequence entries",
         "start a list on a new line, and write a minus with no space after it"},
        {"end of stream", "close the quotes"},
        {"escape", "put text that holds a backslash in single quotes"},
        {"document start", "a file holds one document, with its keys lined up"},
    };

    for (size_t i = 0; i < COUNT(remedies); i++)
        if (strstr(problem, remedies[i].problem))
            return remedies[i].remedy;
    return "check the punctuation here, and put quotes around text that starts with a symbol";
}

static enum pmicctl_status explain_failure(struct syntax *syntax)
{
    const yaml_parser_t *parser = &syntax->parser;

    if (parser->error == YAML_MEMORY_ERROR)
        return diag_no_memory(syntax->diag);

    /* The scanner notices an unfinished key or quotation long after the place to mend. */
    const bool unfinished = parser->error == YAML_SCANNER_ERROR && parser->context &&
                            parser->context_mark.line < parser->problem_mark.line;
    const struct place noticed = place_of(syntax, parser->problem_mark);
    const struct place place = unfinished ? place_of(syntax, parser->context_mark) : noticed;

    syntax->at = syntax->line_start;
    syntax->at_place.column = 1;
    TRY(check_lines(syntax, strstr(parser->problem, "tab") ? noticed.line : place.line));
    return diag_error(syntax->diag, ERROR_INVALID, &place, "this is not valid YAML (%s); %s",
                      parser->problem, remedy_for(parser->problem));
}

const char *syntax_plain_text(const yaml_event_t *event)
{
    if (event->type != YAML_SCALAR_EVENT || event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE)
        return NULL;
    return (const char *)event->data.scalar.value;
}

static void spoil(struct syntax *syntax, const char *message)
{
    refuse_at_cursor(syntax, message);
    syntax->spoilt = true;
}

/* Between brackets "18,4" is two items to YAML. "9.9,8" and "10,9.9" can be nothing else. */
static void check_comma(struct syntax *syntax, const yaml_event_t *previous)
{
    const char *left = syntax_plain_text(previous);
    const char *right = syntax_plain_text(&syntax->event);
    const size_t digits = strspn(right, DIGITS);
    int64_t number;

    if (!left || *syntax->at != ',' || syntax->at_place.line != syntax->place.line ||
        syntax->at_place.column + 1 != syntax->place.column)
        return;
    if (digits == 0 || right[digits] == '.' || strchr(left, '.') ||
        quantity_parse(left, PMICCTL_UNIT_NONE, &number))
        return;
    diag_error(
        syntax->diag, ERROR_INVALID, &syntax->at_place,
        "\"%s,%s\" is ambiguous between brackets, where a comma also separates items; write a "
        "decimal point for one number, or a space after the comma for two",
        left, right);
    syntax->spoilt = true;
}

/* "Panel #3" is the likely intent; "18 V #3" and "Panel # third" are likely comments. */
static void check_hash(const struct syntax *syntax, const char *text)
{
    const char *after = syntax->at;

    if (*text && !strchr(DIGITS "+-.", *text) && starts_with(after, " #") && after[2] >= '0' &&
        after[2] <= '9')
        diag_warn(syntax->diag, &syntax->place,
                  "'#' starts a comment, so this value is just \"%s\"; put quotes around it to "
                  "keep the rest, or a space after the '#'",
                  text);
}

static enum pmicctl_status check_scalar(struct syntax *syntax, const yaml_event_t *previous)
{
    const yaml_event_t *event = &syntax->event;
    const char *text = (const char *)event->data.scalar.value;
    const bool plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    const struct place end = place_of(syntax, event->end_mark);

    if (plain)
        check_comma(syntax, previous);
    /* A line with a faulty key is taken for more of the text above it. */
    if (plain && (end.line > syntax->place.line || starts_with(text, WIDE_SPACE)))
        TRY(check_lines(syntax, end.line));
    seek(syntax, syntax->place);
    if (strlen(text) != event->data.scalar.length)
        spoil(syntax, "this text holds a NUL; remove the escape that makes it");
    if (strstr(text, MARK_NOT_UTF8) || strstr(text, MARK_INVISIBLE))
        for (; !syntax->spoilt && is_before(syntax, end); step(syntax))
            if (decode_message(syntax->at))
                spoil(syntax, decode_message(syntax->at));
    seek(syntax, end);
    if (plain)
        check_hash(syntax, text);
    return PMICCTL_OK;
}

struct properties {
    const yaml_char_t *anchor;
    const yaml_char_t *tag;
};

static struct properties properties_of(const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return (struct properties){event->data.scalar.anchor, event->data.scalar.tag};
    case YAML_SEQUENCE_START_EVENT:
        return (struct properties){event->data.sequence_start.anchor,
                                   event->data.sequence_start.tag};
    case YAML_MAPPING_START_EVENT:
        return (struct properties){event->data.mapping_start.anchor, event->data.mapping_start.tag};
    default:
        return (struct properties){0};
    }
}

const char *syntax_anchor(const struct syntax *syntax)
{
    return (const char *)properties_of(&syntax->event).anchor;
}

/* YAML libraries write the tags that only state a type. Any other would be dropped unseen. */
static void check_tag(struct syntax *syntax)
{
    static const char *const harmless[] = {YAML_STR_TAG,  YAML_INT_TAG, YAML_FLOAT_TAG,
                                           YAML_BOOL_TAG, YAML_SEQ_TAG, YAML_MAP_TAG};
    const char *tag = (const char *)properties_of(&syntax->event).tag;

    if (!tag)
        return;
    for (size_t i = 0; i < COUNT(harmless); i++)
        if (strcmp(tag, harmless[i]) == 0)
            return;
    diag_error(syntax->diag, ERROR_INVALID, &syntax->place,
               "'!' starts a YAML tag, which has no meaning here; remove it, or put quotes around "
               "the text");
    syntax->spoilt = true;
}

enum pmicctl_status syntax_next(struct syntax *syntax)
{
    yaml_event_t previous = syntax->event;
    enum pmicctl_status status = PMICCTL_OK;

    syntax->spoilt = false;
    if (!yaml_parser_parse(&syntax->parser, &syntax->event))
        status = explain_failure(syntax);
    syntax->place = place_of(syntax, syntax->event.start_mark);
    check_tag(syntax);
    if (syntax->event.type == YAML_SCALAR_EVENT)
        status = check_scalar(syntax, &previous);
    yaml_event_delete(&previous);
    return status;
}

/* libyaml compares each %TAG with all before it, and gives no event until the last. */
static enum pmicctl_status refuse_tag_directives(struct syntax *syntax)
{
    const char *line_break = strstr(syntax->at, "\n%TAG");

    if (!line_break)
        return PMICCTL_OK;
    while (syntax->at <= line_break)
        step(syntax);
    return refuse_at_cursor(syntax, "YAML tags have no meaning here; remove this line");
}

enum pmicctl_status syntax_open(struct syntax *syntax, const char *name, const struct text *raw,
                                const struct diag *diag)
{
    *syntax = (struct syntax){.diag = diag, .place = {name, 1, 1}, .at_place = {name, 1, 1}};
    TRY(decode_text(name, raw, diag, &syntax->text));
    soften_blanks(&syntax->text);
    syntax->at = syntax->line_start = syntax->text.bytes;
    TRY(refuse_tag_directives(syntax));
    if (!yaml_parser_initialize(&syntax->parser))
        return diag_no_memory(diag);
    yaml_parser_set_input_string(&syntax->parser, (const unsigned char *)syntax->text.bytes,
                                 syntax->text.size);
    return PMICCTL_OK;
}

void syntax_close(struct syntax *syntax)
{
    yaml_event_delete(&syntax->event);
    yaml_parser_delete(&syntax->parser);
    free(syntax->text.bytes);
}
