/* What puts a test pattern on the panel, real or simulated. */
#ifndef RIG_DISPLAY_H
#define RIG_DISPLAY_H

#include "base/inversion.h"

enum pattern_kind {
    PATTERN_GREY,    /* every sub-pixel at the level */
    PATTERN_FLICKER, /* those that share a polarity at the level, and the others black */
};

struct pattern {
    enum pattern_kind kind;
    enum inversion scheme; /* of a flicker pattern */
    uint32_t level;
    uint32_t white; /* the panel's highest level: 255 for 8 bits */
};

/* Each has reported its failure. */
struct display_ops {
    /* Returns once the pattern is being sent to the panel. */
    enum pmicctl_status (*show)(void *self, const struct diag *diag, const struct pattern *pattern);
    /* May be NULL. */
    void (*close)(void *self);
};

/* With no ops, there is no display. */
struct display {
    const struct display_ops *ops;
    void *self;
    int64_t rate_uhz; /* frames a second; 0 when it is not known */
};

static inline enum pmicctl_status
display_show(const struct display *display, const struct diag *diag, const struct pattern *pattern)
{
    return display->ops->show(display->self, diag, pattern);
}

static inline void display_close(struct display *display)
{
    if (display->ops && display->ops->close)
        display->ops->close(display->self);
    *display = (struct display){0};
}

#endif
