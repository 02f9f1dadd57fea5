#include "import/tokens.h"

#include <stdio.h>

#include "device/register_names.h"

#define QUOTES "\"`" /* of a spreadsheet's cells, and of code in Markdown */
#define PUNCTUATION ",;:={}[]<>()|#"

/* The size up to and with the closing mark, or 0 when that is missing. */
static size_t block_size(const struct tokens *tokens, const char *closer)
{
    const char *inside = tokens->at + strlen(closer);
    const char *end = memmem(inside, (size_t)(tokens->end - inside), closer, strlen(closer));

    return end ? (size_t)(end - tokens->at) + strlen(closer) : 0;
}

static size_t ignored_size(const struct tokens *tokens)
{
    const char *at = tokens->at;

    if (!*at)
        return at < tokens->end;
    if ((*at == '#' && tokens->syntax != SYNTAX_C) || text_after(at, "//"))
        return strlen(at);
    if (text_after(at, "/*"))
        return block_size(tokens, "*/");
    if (tokens->syntax == SYNTAX_PYTHON && (text_after(at, "\"\"\"") || text_after(at, "'''")))
        return block_size(tokens, *at == '"' ? "\"\"\"" : "'''");
    return strspn(at, tokens->syntax == SYNTAX_TABLE ? BLANKS QUOTES : BLANKS);
}

static size_t code_token_size(const char *at)
{
    size_t size = 1;

    if (*at != '"' && *at != '\'') {
        while ((at[size] & 0xc0) == 0x80)
            size++;
        return strchr(NAME_LETTERS ".", *at) ? strspn(at, NAME_LETTERS ".") : size;
    }
    for (; at[size] && at[size] != *at; size++)
        size += at[size] == '\\' && at[size + 1];
    return at[size] ? size + 1 : 1;
}

struct token tokens_next(struct tokens *tokens)
{
    struct token token = {0};

    for (size_t size; (size = ignored_size(tokens)) > 0; tokens->at += size)
        token.starts_line |= memchr(tokens->at, '\0', size) != NULL;
    token.at = tokens->at;
    if (*token.at && tokens->syntax != SYNTAX_TABLE)
        token.size = code_token_size(token.at);
    else if (*token.at)
        token.size = 1 + (strchr(PUNCTUATION, *token.at)
                              ? 0
                              : strcspn(token.at + 1, BLANKS QUOTES PUNCTUATION "/"));
    /* After a number or a name, Python's "//" divides. It stays in the token, which is then no
     * byte. */
    if (tokens->syntax == SYNTAX_PYTHON && token_is(token, NAME_LETTERS) &&
        text_after(skip_blanks(token.at + token.size), "//"))
        token.size = (size_t)(skip_blanks(token.at + token.size) - token.at) + strlen("//");
    tokens->at = text_after(token.at, "/*") ? tokens->end : token.at + token.size;
    return token;
}

struct token tokens_peek(struct tokens tokens)
{
    return tokens_next(&tokens);
}

struct token token_of(const char *text)
{
    return (struct token){text, strlen(text), false};
}

bool token_is(struct token token, const char *marks)
{
    return token.size > 0 && strchr(marks, *token.at);
}

bool token_matches(struct token token, const char *patterns)
{
    char text[2 * LONGEST_QUOTE];

    snprintf(text, sizeof text, "%.*s", (int)(token.size < sizeof text ? token.size : sizeof text),
             token.size ? token.at : "");
    return text_matches(text, patterns);
}

int token_register(struct token token, const struct chip *chip)
{
    char text[LONGEST_QUOTE + 1];

    snprintf(text, sizeof text, "%.*s", quoted_size(token.size), token.at);
    return register_by_name(chip, text);
}
