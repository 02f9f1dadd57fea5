/* Splits decoded text into words and punctuation, skipping C and shell comments. */
#ifndef TEXT_TOKENS_H
#define TEXT_TOKENS_H

#include "base/diag.h"

struct token {
    char text[24]; /* a long one ends in "..."; empty at the end of the input */
    struct place place;
};

struct tokens {
    const char *at;
    struct place place;
    bool in_array; /* of C, where "#if" would choose among the bytes, and quotes make a string */
};

/* A comment that is never closed comes back as a token. */
struct token tokens_next(struct tokens *tokens);
/* Whether the token is one of these punctuation marks. */
bool token_is(const struct token *token, const char *marks);

#endif
