/* Splits a source into words and punctuation, skipping comments. */
#ifndef IMPORT_TOKENS_H
#define IMPORT_TOKENS_H

#include "import/source.h"

struct token {
    const char *at;
    size_t size; /* 0 at the end of the input */
    bool starts_line;
};

enum syntax {
    SYNTAX_TABLE,  /* quotes count for nothing, and "#" starts a comment */
    SYNTAX_PYTHON, /* a string is one token, and so is each operator */
    SYNTAX_C,      /* ...and so is "#" */
};

struct tokens {
    const char *at;
    const char *end;
    enum syntax syntax;
};

/* A comment that is never closed comes back as a token, and is the last. */
struct token tokens_next(struct tokens *tokens);
struct token tokens_peek(struct tokens tokens);
struct token token_of(const char *text);
/* Whether the token starts with one of these characters. */
bool token_is(struct token token, const char *marks);
/* As text_matches(). */
bool token_matches(struct token token, const char *patterns);
/* The register that the chip's maker calls so, or -1. */
int token_register(struct token token, const struct chip *chip);

#endif
