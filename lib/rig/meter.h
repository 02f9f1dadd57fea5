/* A meter that looks at the panel, real or simulated. */
#ifndef RIG_METER_H
#define RIG_METER_H

#include "base/diag.h"

struct meter_ops {
    /* Lower is better. It has reported its failure. */
    enum pmicctl_status (*read_flicker)(void *self, const struct diag *diag, double *flicker);
};

/* With no ops, there is no meter. */
struct meter {
    const struct meter_ops *ops;
    void *self;
};

static inline enum pmicctl_status meter_read(const struct meter *meter, const struct diag *diag,
                                             double *flicker)
{
    return meter->ops->read_flicker(meter->self, diag, flicker);
}

#endif
