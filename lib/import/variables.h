/* Names that stand for text: a shell's variables, and a program's constants and macros. */
#ifndef IMPORT_VARIABLES_H
#define IMPORT_VARIABLES_H

#include "import/tokens.h"

#define UNKNOWN_VALUE "$?"
#define GIVE_A_TRACE "write the values out, or import a trace of the bus"

/* Start with zeros. A name that finds no room stays undefined. */
struct variables {
    struct variable {
        char name[48];
        char value[96];
    } items[256];
    size_t count;
    unsigned if_depth; /* of the preprocessor's */
};

/* NULL for a name that has not been set. */
const char *variables_get(const struct variables *variables, struct token name);
/* An empty token, with no place, stands for a value that is not known. */
void variables_set(struct variables *variables, struct token name, struct token value);
/* Takes the rest of a preprocessor's line, after its "#". */
void variables_take_directive(struct variables *variables, struct tokens *tokens);
/* A number, or a name for one. Returns NULL, or a phrase that says what is wrong. */
const char *variables_byte(const struct variables *variables, struct token token, uint8_t *byte);

#endif
