#include "text/tokens.h"

#include <stdio.h>
#include <string.h>

#include "text/decode.h"

#define ELLIPSIS "..."
#define SPACES " \t\n"
#define QUOTE "\"" /* a spreadsheet may put every cell in quotes */
#define PUNCTUATION ",;:={}#"

static void advance(struct tokens *tokens, size_t size)
{
    for (; size > 0; size--)
        place_advance(&tokens->place, *tokens->at++);
}

static size_t ignored_size(const struct tokens *tokens)
{
    const char *at = tokens->at;

    if ((*at == '#' && !tokens->in_array) || strncmp(at, "//", 2) == 0)
        return strcspn(at, "\n");
    if (strncmp(at, "/*", 2) == 0) {
        const char *end = strstr(at + 2, "*/");

        return end ? (size_t)(end + 2 - at) : 0;
    }
    return strspn(at, tokens->in_array ? SPACES : SPACES QUOTE);
}

struct token tokens_next(struct tokens *tokens)
{
    for (size_t size; (size = ignored_size(tokens)) > 0;)
        advance(tokens, size);

    struct token token = {.place = tokens->place};
    const char *at = tokens->at;
    size_t size = *at ? 1 : 0;

    if (strncmp(at, "/*", 2) == 0)
        size = strlen(at);
    else if (!strchr(PUNCTUATION, *at))
        size += strcspn(at + 1, SPACES QUOTE PUNCTUATION "/");

    size_t kept = size < sizeof token.text ? size : sizeof token.text - sizeof ELLIPSIS;

    while ((at[kept] & 0xc0) == 0x80)
        kept--;
    snprintf(token.text, sizeof token.text, "%.*s%s", (int)kept, at, kept < size ? ELLIPSIS : "");
    advance(tokens, size);
    return token;
}

bool token_is(const struct token *token, const char *marks)
{
    return *token->text && strchr(marks, *token->text);
}
