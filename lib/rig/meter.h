/* A meter that looks at the panel, real or simulated. */
#ifndef RIG_METER_H
#define RIG_METER_H

#include "base/diag.h"

enum measure {
    MEASURE_FLICKER,   /* any number for which lower is better; HUGE_VAL for "over range" */
    MEASURE_LUMINANCE, /* in cd/m2 */
    MEASURE_COUNT,
};

/* Each has reported its failure. One instrument may be opened and closed once for each measure. */
struct meter_ops {
    /* Finds all that is wrong and can be found without light. May be NULL. */
    enum pmicctl_status (*open)(void *self, const struct diag *diag, enum measure measure);
    enum pmicctl_status (*read)(void *self, const struct diag *diag, enum measure measure,
                                double *reading);
    /* Follows a failed open too. May be NULL. */
    void (*close)(void *self, const struct diag *diag);
};

/* An instrument, and what it is asked for. With no ops, there is no meter. */
struct meter {
    const struct meter_ops *ops;
    void *self;
    enum measure measure;
};

static inline const char *measure_name(enum measure measure)
{
    return measure == MEASURE_FLICKER ? "flicker" : "luminance";
}

static inline enum pmicctl_status meter_open(const struct meter *meter, const struct diag *diag)
{
    return meter->ops->open ? meter->ops->open(meter->self, diag, meter->measure) : PMICCTL_OK;
}

static inline enum pmicctl_status meter_read(const struct meter *meter, const struct diag *diag,
                                             double *reading)
{
    return meter->ops->read(meter->self, diag, meter->measure, reading);
}

static inline void meter_close(struct meter *meter, const struct diag *diag)
{
    if (meter->ops && meter->ops->close)
        meter->ops->close(meter->self, diag);
    *meter = (struct meter){0};
}

#endif
