/* Changes as rows of data: what a chip holds, what is asked, and all that must come of it. */
#ifndef TESTS_TRIALS_H
#define TESTS_TRIALS_H

#include "bench.h"

struct trial {
    const char *held;    /* "02=81 09=6d": registers poked into a new chip, in hex */
    const char *changes; /* "vgh=9 pavdd=7" */
    const char *writes;  /* on the wire, selectors aside; NULL for any, or none if it fails */
    enum pmicctl_status status;
    const char *says; /* part of a message; NULL when there must be none */
};

/* Each ends a row. */
#define TAKEN .status = PMICCTL_OK
#define WRITES(lines) .writes = (lines)
#define WARNED(text) .says = (text)
#define REFUSED(text) .status = PMICCTL_REFUSED, .says = (text)

/* Each starts on a new chip. profile is the body of one that gives board values and limits. */
void run_trials(const char *chip, const char *profile, const struct trial *trials, size_t count);
#define RUN_TRIALS(chip, profile, trials) run_trials(chip, profile, trials, COUNT(trials))

/* One column of a printed code table. */
struct column {
    const char *name;
    uint16_t reg; /* behind a second address, that is its high byte */
    uint8_t lsb;
    const char *unit;
    const char *values; /* from code 0 on; "42*9" is nine saturated codes, which are only read */
    const char *held;   /* as in a trial */
};

/* Pokes each code and reads its value; writes each value and looks at the whole register. */
void expect_column(const char *chip, const struct column *column);
/* The same on the bench as it stands. */
void expect_column_here(const struct column *column);
/* The values of a table that is printed as a formula, and then others. Good until the next call. */
const char *even_steps(double first, double step, unsigned count, const char *then);
/* One code that lies in reg and the next, high byte first. The write starts from other. */
void expect_word(const char *name, double volts, uint8_t reg, unsigned word, unsigned other);

/* The bench chip's ramps, as "RAIL START+LENGTH" in ms, with "?" after one that is assumed. */
const char *timeline_text(bool power_on);

#endif
