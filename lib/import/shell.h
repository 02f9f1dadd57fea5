/* Splits a shell script into commands and words. Nothing is ever run. */
#ifndef IMPORT_SHELL_H
#define IMPORT_SHELL_H

#include "import/variables.h"

enum {
    SHELL_WORDS = 320,
};

/* A word keeps a $ wherever its value is not known. */
struct shell_command {
    const char *at;
    const char *words[SHELL_WORDS + 1]; /* ends with NULL */
    size_t count;
    bool is_certain; /* it runs exactly once: in no branch, loop or function */
    bool in_subshell;
    bool follows_or; /* it runs only if the command before it fails */
    bool is_cut;     /* it was too long to keep */
    char text[4096];
    size_t size;
};

struct shell {
    const char *end;
    struct variables variables;
    struct variables set_in_blocks; /* the names that a function or a subshell may set */
    unsigned depth;                 /* of branches, loops and functions */
    unsigned subshells;
    unsigned conditional_subshell; /* the outermost that may not run, or 0 */
    bool has_function;
    bool is_conditional; /* the next command depends on how the last one ends */
    bool after_or;
    bool after_pipe;
};

/*
 * Takes the command that starts at *at, without its keywords and assignments. Returns false when
 * it was the last of its line, and *at is then on that line's comment or end.
 */
bool shell_next(struct shell *shell, const char **at, struct shell_command *command);

#endif
