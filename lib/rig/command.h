/* Runs a rig's command: with no shell, cut off from our terminal and files, under a time limit. */
#ifndef RIG_COMMAND_H
#define RIG_COMMAND_H

#include "base/diag.h"

struct command {
    const char *owner;  /* for messages: "meter", "pin vprog" */
    char *const *words; /* ends in NULL */
    int64_t timeout_us; /* 0 stands for the default */
    const char *doing;  /* when set, progress is reported, and the listener can stop the command */
    const char *const *added; /* more arguments, which end in NULL; or NULL */
    const char *input;        /* the text on its stdin; NULL for none */
};

/* What a command printed, less the white space around it. */
struct reply {
    char text[256];
};

/* With no reply the output is dropped, however long. Every failure is PMICCTL_FAILED. */
enum pmicctl_status command_run(const struct command *command, const struct diag *diag,
                                struct reply *reply);
/* Reports a reply that makes no sense. wanted reads like "0 or 1". */
enum pmicctl_status command_reject(const struct command *command, const struct diag *diag,
                                   const struct reply *reply, const char *wanted);

#endif
