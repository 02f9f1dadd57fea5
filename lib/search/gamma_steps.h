/* What one tap needs next in the gamma search. It takes no readings itself. */
#ifndef SEARCH_GAMMA_STEPS_H
#define SEARCH_GAMMA_STEPS_H

#include "search/gamma_evidence.h"

/* Where the taps may go. */
struct room {
    struct drives least;
    struct drives most;
    struct drives gap; /* the least by which a tap's drive exceeds that of the tap before */
};

enum tap_action {
    TAP_KEEP,     /* it is within the tolerance, or as near as a code allows */
    TAP_READ,     /* at the drive, which may be a new one */
    TAP_CORNERED, /* the target lies outside its room */
};

struct tap_step {
    enum tap_action action;
    int drive;
};

/* For an inner tap that is now at this drive. With prefers_start, noise alone does not move it. */
struct tap_step gamma_next_step(const struct evidence *evidence, const struct room *room,
                                size_t tap, int drive, bool prefers_start);

#endif
