/* The arithmetic of one setting's trims. All is in microvolts, and what is not defined is NAN. */
#ifndef LOT_STATISTICS_H
#define LOT_STATISTICS_H

#include "base/base.h"

/* In the order in which the trims were made. It is never empty. */
struct sample {
    int32_t *uv;
    size_t count;
};

struct statistics {
    size_t count;
    double mean;
    double min;
    double max;
    double sd;
    double drift;  /* the rise of the least-squares line, from the first unit to the last */
    bool drifting; /* by more than chance would give */
};

struct statistics statistics_of(struct sample sample);
/* Whether some two of these have means that are further apart than chance would put them. */
bool statistics_differ(const struct statistics *parts, size_t count);
double statistics_cpk(const struct statistics *statistics, double min_uv, double max_uv);

enum {
    MOST_BINS = 48,
};

struct bins {
    double from_uv;
    double width_uv;
    size_t count;
};

/* For a histogram. It sorts the sample. */
struct bins bins_for(struct sample sample);

#endif
