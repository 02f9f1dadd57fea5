/* Splits a source into words and punctuation, skipping C and shell comments. */
#ifndef IMPORT_TOKENS_H
#define IMPORT_TOKENS_H

#include "import/source.h"

struct token {
    const char *at;
    size_t size; /* 0 at the end of the input */
    bool starts_line;
};

struct tokens {
    const char *at;
    const char *end;
    bool in_array; /* of C, where "#if" would choose among the bytes, and quotes make a string */
};

/* A comment that is never closed comes back as a token, and is the last. */
struct token tokens_next(struct tokens *tokens);
struct token tokens_peek(struct tokens tokens);
/* Whether the token is one of these punctuation marks. */
bool token_is(struct token token, const char *marks);
/* In any case. */
bool token_equals(struct token token, const char *word);
bool token_starts_with_any(struct token token, const char *const *stems);

#endif
