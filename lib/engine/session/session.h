/* The frame that every operation runs in. */
#ifndef ENGINE_SESSION_SESSION_H
#define ENGINE_SESSION_SESSION_H

#include <stdio.h>

#include "engine/plan/plan.h"
#include "engine/session/result.h"
#include "log/serial.h"
#include "profile/profile.h"
#include "rig/command_meter.h"
#include "rig/display.h"
#include "rig/wired_pins.h"

enum {
    OPTION_COUNT = PMICCTL_OPTION_STATION + 1,
};

struct sim;

/* One chip's part in an operation. */
struct job {
    struct job *next;
    struct entry entry;
    struct device device;
    struct plan plan;
    struct result result;
    struct image stored; /* see has_stored */
    struct image base;   /* stored registers that a plan starts from, in place of the live ones */
    struct image kept;   /* its live registers, while the enable pin restarts it */
    bool has_stored;     /* the memory has been read, and not written since */
    bool may_start;      /* what it holds has been judged fit for its outputs */
    bool falls_silent;   /* it has been seen not to answer while it was switched off */
    bool told_restart;   /* the user knows that reading its memory restarts it */
    bool is_unselected;
    bool deferred; /* it is no part of the change under way */
    bool to_change;
    bool base_is_factory;
    bool erased;   /* its settings are all ones, and are to be replaced whole */
    bool opened;   /* its chip has been read */
    bool reported; /* its result goes to the caller */
};

/* See instruments.h. */
struct instruments {
    struct meter meters[MEASURE_COUNT];
    struct command_meter commands[MEASURE_COUNT];
    struct minolta minolta;
    char **option_words;
    struct display display;
};

/* All that an operation makes. It is kept until the next, because the results point into it. */
struct operation {
    unsigned flags;
    const char *error_id;             /* of its first error, or NULL */
    struct profile profile;           /* the operation's own */
    struct profile context;           /* from the profile option */
    const struct chip *named_chip;    /* by the chip option, or NULL */
    const char *recipe[OPTION_COUNT]; /* what its production gives in place of an option */
    struct job *jobs;                 /* the first; see EACH_JOB */
    size_t job_count;
    struct job *unselected; /* the profile's other chips, once the enable pin concerns them */
    const char *serial;     /* for the log, or NULL */
    const char *unit_id;    /* of the record of a unit, whose burns name it */
    struct serial_number clean_serial; /* what serial points to */
    struct rig rig;
    bool rig_loaded;
    struct bus *bus;
    struct sim *sim; /* set when the bus is simulated; for connect.c alone */
    struct wired_pins wired_pins;
    struct pins pins;
    struct wired_pins operator_pins; /* the lamps and start, which outlast the bus */
    struct instruments instruments;
    const struct pmicctl_result *results;
    const struct pmicctl_adapter *adapters;
    struct pool pool; /* for results that belong to no job */
    char *output;
    size_t output_size;
};

struct pmicctl {
    struct diag diag; /* notes the first error, and passes every event on to the caller */
    struct diag caller;
    char *options[OPTION_COUNT];
    struct catalogue catalogue;
    struct sim *scratch_sim; /* the board of the bus "sim", which lasts as long as the session */
    bool pins_are_safe;
    struct operation op;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): name is declared here, and a declarator takes none */
#define EACH_JOB(name, session) for (struct job *name = (session)->op.jobs; name; name = name->next)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Fails only for a NULL session, which has no listener to tell. */
enum pmicctl_status session_begin(struct pmicctl *session, unsigned flags);
/* Fails for an argument that is NULL. what is its name in pmicctl.h. */
enum pmicctl_status session_expect(struct pmicctl *session, const void *argument, const char *what);
/* Lets go of the bus and hands over the results. Returns the operation's status. */
enum pmicctl_status session_end(struct pmicctl *session, enum pmicctl_status status);
/* The same for an operation that answers "no" by its results, with no message. */
enum pmicctl_status session_end_answer(struct pmicctl *session, enum pmicctl_status status,
                                       enum error no);
/* Links the results of the jobs that have one. */
const struct pmicctl_result *session_results(struct pmicctl *session);

/* A stream for pmicctl_output(), or NULL. */
FILE *session_open_output(struct pmicctl *session);
enum pmicctl_status session_close_output(struct pmicctl *session, FILE *out);

/* The profile that names the panel: the operation's own, or else the option's. */
static inline const struct profile *session_profile(const struct pmicctl *session)
{
    return session->op.profile.path ? &session->op.profile : &session->op.context;
}

/* The option, or else what the recipe of program's profile says of it; NULL for neither. */
static inline const char *session_option(const struct pmicctl *session, enum pmicctl_option option)
{
    return session->options[option] ? session->options[option] : session->op.recipe[option];
}

static inline bool session_has_flag(const struct pmicctl *session, enum pmicctl_flag flag)
{
    return session->op.flags & flag;
}

#endif
