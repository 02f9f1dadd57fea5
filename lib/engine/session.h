/* The frame that every operation runs in. */
#ifndef ENGINE_SESSION_H
#define ENGINE_SESSION_H

#include <stdio.h>

#include "engine/plan.h"
#include "engine/report.h"
#include "profile/profile.h"
#include "rig/pins.h"

enum {
    OPTION_COUNT = PMICCTL_OPTION_START + 1,
};

/* One chip's part in an operation. */
struct job {
    struct job *next;
    struct entry entry;
    struct device device;
    struct plan plan;
    struct report report;
    bool opened;   /* its chip has been read */
    bool reported; /* its result goes to the caller */
};

/* All that an operation makes. It is kept until the next, because the results point into it. */
struct operation {
    unsigned flags;
    struct profile profile; /* the operation's own */
    struct profile context; /* from the profile option */
    struct job *jobs[MAX_CHIPS];
    size_t job_count;
    struct rig rig;
    bool rig_loaded;
    struct bus *bus;
    struct sim *sim; /* set when the bus is simulated */
    struct pins pins;
    const struct pmicctl_result *results;
    char *output;
    size_t output_size;
};

struct pmicctl {
    struct diag diag;
    char *options[OPTION_COUNT];
    struct sim *scratch_sim; /* the board of the bus "sim", which lasts as long as the session */
    bool pins_are_safe;
    struct operation op;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): name is declared here, and a declarator takes none */
#define EACH_JOB(name, session)                                                                    \
    for (struct job *name = (session)->op.jobs[0]; name; name = name->next)
/* NOLINTEND(bugprone-macro-parentheses) */

void session_begin(struct pmicctl *session, unsigned flags);
/* Lets go of the bus and hands over the results. Returns the operation's status. */
enum pmicctl_status session_end(struct pmicctl *session, enum pmicctl_status status);
bool session_has_flag(const struct pmicctl *session, enum pmicctl_flag flag);
/* The profile that names the panel: the operation's own, or else the option's. */
const struct profile *session_profile(const struct pmicctl *session);
/* Links the results of the jobs that have one. */
const struct pmicctl_result *session_results(struct pmicctl *session);

/* A stream for pmicctl_output(), or NULL. */
FILE *session_open_output(struct pmicctl *session);
enum pmicctl_status session_close_output(struct pmicctl *session, FILE *out);

/* jobs.c */

/* Adds a job with a copy of the entry; NULL when memory runs out. */
struct job *jobs_add(struct pmicctl *session, const struct entry *entry);
/* Makes a job for each chip that the options name, and asks nothing of it. */
enum pmicctl_status jobs_from_options(struct pmicctl *session);
/* Makes one for each chip of a profile. It leaves jobs after some errors, so that more are found.
 */
enum pmicctl_status jobs_from_profile(struct pmicctl *session, const char *path);
/* The same, and reports too all that is wrong with the profile whatever the chips hold. */
enum pmicctl_status jobs_from_vetted_profile(struct pmicctl *session, const char *path);
enum pmicctl_status jobs_vet(struct pmicctl *session);
/* Makes and judges the plans, with the factory defaults for what the chips hold. */
enum pmicctl_status jobs_check_offline(struct pmicctl *session);
enum pmicctl_status jobs_expect_sequencer(struct pmicctl *session);
/* what completes "several chips; ... needs one". */
enum pmicctl_status jobs_expect_one(struct pmicctl *session, const char *what);
/* Finds the one job whose chip has this setting or list, and adds that to the set. */
enum pmicctl_status jobs_find_name(struct pmicctl *session, const char *name, struct job **job,
                                   struct setting_set *settings);
/* Refuses a plan that would have two chips answer at one address. */
enum pmicctl_status jobs_check_addresses(struct pmicctl *session);

/* connect.c */

enum pmicctl_status session_load_rig(struct pmicctl *session);
/* NULL when neither the options nor the rig, once loaded, give one. */
const char *session_bus_name(const struct pmicctl *session);
/* Opens and locks the bus, and sets the rig's safe levels. */
enum pmicctl_status session_connect(struct pmicctl *session);
enum pmicctl_status session_disconnect(struct pmicctl *session);
/* Reads the wanted registers, and checks the chip's identity as far as it allows. */
enum pmicctl_status job_open(struct pmicctl *session, struct job *job, struct reg_set wanted);
/* After a failure: puts back what the plan started from, and says what state the chip is in. */
void job_roll_back(struct pmicctl *session, struct job *job);

#endif
