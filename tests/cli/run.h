/* Runs the program that the variable PMICCTL names, from shell command lines. */
#ifndef TESTS_CLI_RUN_H
#define TESTS_CLI_RUN_H

#include <jansson.h>

#include "support.h"

/* The last command. One that a signal ended or stopped has the status 128 plus its number. */
extern struct run {
    char command[2048];
    int status;
    char out[1 << 17];
    char err[1 << 16];
} last;

/*
 * A suite's .init: a scratch folder with profiles/ and samples/ in it, and an environment that
 * names no bus, profile or rig.
 */
void cli_enter(void);
/* The same, for a test that has its scratch folder already. */
void cli_prepare(void);

/* In a command, pmicctl is the program under test. There is no terminal, and no input. */
PRINTF_LIKE(1, 2) int run(const char *format, ...);
/* Runs a command, asserts its status, and returns its standard output. */
PRINTF_LIKE(2, 3) const char *expect(int status, const char *format, ...);
/* For a child process: becomes the shell that runs the command. */
_Noreturn void become_shell(const char *command);
int wait_for_status(pid_t child);

/* A stream must hold the text. "" says that it must be empty, and NULL that anything goes. */
struct example {
    const char *command;
    int status;
    const char *out;
    const char *err;
};

/* Runs each in turn, with the prefix before it. */
void run_examples(const char *prefix, const struct example *examples, size_t count);
#define RUN_EXAMPLES(prefix, examples) run_examples(prefix, examples, COUNT(examples))

#define assert_text(text, expected)                                                                \
    cr_assert(strcmp((text), (expected)) == 0, "%s\ngave:\n%s\nnot:\n%s", last.command, (text),    \
              (expected))

/* The text as one JSON object with nothing after it. It lasts until the next call. */
json_t *parse_object(const char *text);
/* What a path such as "chips.0.outcome" leads to; it must exist. */
json_t *member(json_t *root, const char *path);
/* expected is JSON, with ' in place of ". */
void assert_member(json_t *root, const char *path, const char *expected);
/* keys are in order, with a space between them. */
void assert_keys(json_t *object, const char *keys);

/* The names of the example profiles, ending in NULL. */
extern const char *const examples_shipped[];
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares name */
#define EACH_PROFILE(name) for (const char *const *name = examples_shipped; *name; name++)

#endif
