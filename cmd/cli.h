/* One run of the program: its command line, and what the library has said so far. */
#ifndef CMD_CLI_H
#define CMD_CLI_H

#include <jansson.h>
#include <pmicctl.h>
#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares item */
#define EACH(type, item, first) for (const struct type *item = (first); item; item = item->next)

enum option_id {
    OPT_BUS,
    OPT_CHIP,
    OPT_ADDRESS,
    OPT_PROFILE,
    OPT_RIG,
    OPT_DRY_RUN,
    OPT_YES,
    OPT_FORCE,
    OPT_JSON,
    OPT_TRACE,
    OPT_VERBOSE,
    OPT_EXCEPT,
    OPT_MTP,
    OPT_VALUE,
    OPT_CSV,
    OPT_SVG,
    OPT_ONLY,
    OPT_LAST_WRITE,
    OPT_NO_VERIFY,
    OPT_LOG,
    OPT_SERIAL,
    OPT_WATCH,
    OPT_CLEAR,
    OPT_FORMAT,
    OPT_PREFIX,
    OPT_AS,
    OPT_START,
    OPT_METER,
    OPT_FROM,
    OPT_TO,
    OPT_SETTLE,
    OPT_MAX_FLICKER,
    OPT_CALIBRATE,
    OPT_TARGET,
    OPT_TOLERANCE,
    OPT_BANK,
    OPT_REWORK,
    OPT_NO_PANEL,
    OPT_SWEEP,
    OPT_SINCE,
    OPT_UNTIL,
    OPT_STATION,
    OPT_SOURCE,
    OPT_HELP,
    OPT_VERSION,
    OPT_COUNT,
};

#define TAKES(option) (UINT64_C(1) << (option))
#define TAKES_CHIP (TAKES(OPT_CHIP) | TAKES(OPT_ADDRESS) | TAKES(OPT_PROFILE) | TAKES(OPT_JSON))
#define TAKES_BUS                                                                                  \
    (TAKES_CHIP | TAKES(OPT_BUS) | TAKES(OPT_RIG) | TAKES(OPT_FORCE) | TAKES(OPT_TRACE))
#define TAKES_CHANGE (TAKES_BUS | TAKES(OPT_DRY_RUN))
#define TAKES_COMMON (TAKES_CHANGE | TAKES(OPT_YES))
#define TAKES_UNIT                                                                                 \
    (TAKES_COMMON | TAKES(OPT_EXCEPT) | TAKES(OPT_LAST_WRITE) | TAKES(OPT_NO_VERIFY) |             \
     TAKES(OPT_LOG) | TAKES(OPT_CALIBRATE) | TAKES(OPT_METER) | TAKES(OPT_FROM) | TAKES(OPT_TO) |  \
     TAKES(OPT_SETTLE) | TAKES(OPT_MAX_FLICKER) | TAKES(OPT_TARGET) | TAKES(OPT_TOLERANCE) |       \
     TAKES(OPT_BANK) | TAKES(OPT_REWORK) | TAKES(OPT_NO_PANEL))

struct cli;

struct command {
    const char *name;
    const char *usage;    /* its arguments, one form a line */
    const char *summary;  /* for the list of commands */
    const char *help;     /* argp's: what follows \v comes after the options */
    const char *json_key; /* what it adds to the JSON object, null until it has a value; or NULL */
    uint64_t options;
    unsigned min_args;
    unsigned max_args;
    /* Calls the library and, unless the output is JSON, prints the results. */
    enum pmicctl_status (*run)(struct cli *cli);
};

enum {
    ANY_NUMBER = 10000,
};

/* Ends with NULL. */
extern const struct command *const commands[];

/* The same under the titles of their jobs. Each has one member, and the last has none. */
extern const struct overview_line {
    const char *job;
    const struct command *command;
} overview[];

struct cli {
    const struct command *command;
    const char *options[OPT_COUNT]; /* NULL when not given; "" for a flag that is */
    char *exceptions;               /* every --except, joined by commas */
    const char **args;              /* after the command; ends with NULL */
    unsigned arg_count;
    unsigned flags; /* enum pmicctl_flag */
    struct pmicctl *session;
    json_t *messages;
    json_t *own_keys; /* what a command adds to the top level of its JSON */
    /* Answers the events that are questions. */
    enum pmicctl_answer (*answer)(struct cli *cli, const struct pmicctl_event *event);
    void *context; /* the command's own, for answer */
    FILE *held;    /* takes the notes and warnings in place of stderr; see cli_hold_messages() */
    char *held_text;
    size_t held_size;
    bool has_error;
    bool hushed;          /* notes and warnings have been seen already */
    bool is_muted;        /* answer shows the messages and the progress itself */
    bool ends_with_cause; /* the command prints the first error itself, on the same screen */
    bool progress_shown;  /* and must be wiped before anything else is printed */
    bool json_printed;
    bool status_is_final; /* a failure to print must not hide what happened to a chip */
};

/* options.c */
/* Fills in the command, its options and its arguments. Free them after a failure too. */
enum pmicctl_status options_parse(struct cli *cli, int argc, char **argv);
/* Gives the session its options, from the command line or else the environment. */
enum pmicctl_status options_pass_on(struct cli *cli);

/* help.c. The version, or the help of the command or of the program. */
void help_print(const struct cli *cli);

/* messages.c */
enum pmicctl_answer cli_listen(void *user, const struct pmicctl_event *event);
void cli_show_message(struct cli *cli, const struct pmicctl_event *event);
enum cli_error {
    CLI_INVALID,
    CLI_CANNOT_WRITE,
    CLI_NO_MEMORY,
    CLI_NOT_CONFIRMED,
};

/* Returns the exit status. */
enum pmicctl_status cli_error(struct cli *cli, enum cli_error error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* An answer for every event: STOP once a signal has been caught. */
enum pmicctl_answer cli_stop_on_signal(struct cli *cli, const struct pmicctl_event *event);
void cli_wipe_progress(struct cli *cli);
/* Keeps notes and warnings back until they are released, or there is an error. */
void cli_hold_messages(struct cli *cli);
void cli_release_messages(struct cli *cli);

/* The results to print as text: NULL when the output is JSON. */
const struct pmicctl_result *cli_results(struct cli *cli);

#endif
