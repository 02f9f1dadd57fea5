#include "import/tokens.h"

#define QUOTE "\"" /* a spreadsheet may put every cell in quotes */
#define PUNCTUATION ",;:={}[]<>()|#"

static size_t ignored_size(const struct tokens *tokens)
{
    const char *at = tokens->at;

    if (!*at)
        return at < tokens->end;
    if ((*at == '#' && !tokens->in_array) || text_after(at, "//"))
        return strlen(at);
    if (text_after(at, "/*")) {
        const char *end = at + 2;

        while (end < tokens->end && !text_after(end, "*/"))
            end++;
        return end < tokens->end ? (size_t)(end + 2 - at) : 0;
    }
    return strspn(at, tokens->in_array ? BLANKS : BLANKS QUOTE);
}

struct token tokens_next(struct tokens *tokens)
{
    struct token token = {0};

    for (size_t size; (size = ignored_size(tokens)) > 0; tokens->at += size)
        token.starts_line |= memchr(tokens->at, '\0', size) != NULL;
    token.at = tokens->at;
    token.size = *token.at != '\0';
    if (!strchr(PUNCTUATION, *token.at))
        token.size += strcspn(token.at + 1, BLANKS QUOTE PUNCTUATION "/");
    tokens->at = text_after(token.at, "/*") ? tokens->end : token.at + token.size;
    return token;
}

struct token tokens_peek(struct tokens tokens)
{
    return tokens_next(&tokens);
}

bool token_is(struct token token, const char *marks)
{
    return token.size > 0 && strchr(marks, *token.at);
}

bool token_equals(struct token token, const char *word)
{
    return token.size == strlen(word) && text_after(token.at, word);
}

bool token_starts_with_any(struct token token, const char *const *stems)
{
    while (*stems && !text_after(token.at, *stems))
        stems++;
    return *stems;
}
