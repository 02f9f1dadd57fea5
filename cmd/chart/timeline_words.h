/* What the timeline says in words, alike on a terminal and in a picture. */
#ifndef CMD_CHART_TIMELINE_WORDS_H
#define CMD_CHART_TIMELINE_WORDS_H

#include "chart/data.h"

struct sentence {
    char text[400];
};

/* Empty for a result that names no source. */
struct sentence source_sentence(const struct pmicctl_result *result);
/* What to say in place of a phase that has nothing to draw; otherwise empty. */
struct sentence phase_sentence(const struct phase *phase);
/* The gap, its limit and the verdict. */
struct sentence gap_sentence(const struct pmicctl_gap *gap);

/* Whether the gap ends where this ramp starts. */
bool gap_leads_to(const struct pmicctl_gap *gap, const struct pmicctl_ramp *ramp);

/* When the later rail may start, along an axis. close is negative if that is all off the axis. */
struct window {
    int open;
    int close;
    int start; /* when it does */
};

struct window gap_window(const struct pmicctl_gap *gap, const struct axis *axis, int length);

#endif
