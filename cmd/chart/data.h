/* What the terminal and the SVG form of a chart have in common. */
#ifndef CMD_CHART_DATA_H
#define CMD_CHART_DATA_H

#include <pmicctl.h>

#include "chart/axis.h"

#define NO_SEQUENCER "has no sequencer, so there is no timeline to draw"
#define NO_TIMING "no timing is known"

/* One half of a timeline. */
struct phase {
    const char *name;
    bool power_on;
    const struct pmicctl_ramp *first; /* NULL when it has no ramps */
    struct axis axis;                 /* labelled in milliseconds */
};

struct phase phase_of(const struct pmicctl_result *result, bool power_on, int most_steps);
const struct pmicctl_ramp *phase_next(const struct phase *phase, const struct pmicctl_ramp *ramp);

/* These are in millionths of a millisecond, as a phase's axis is. */
int64_t ramp_start(const struct pmicctl_ramp *ramp);
int64_t ramp_end(const struct pmicctl_ramp *ramp);
/* Empty when the level is absent. */
const char *ramp_level(const struct pmicctl_ramp *ramp);

struct basis {
    char text[256];
};

/* What the ramp is timed from, and "(assumed)" if it is. */
struct basis ramp_basis(const struct pmicctl_ramp *ramp);

enum {
    CURVE_MAX_POINTS = 256, /* more than a calibration takes, but on a very slow meter */
};

struct curve_point {
    int64_t x;
    int64_t y;
    int number; /* in the order taken, from 1 */
    bool best;
};

/* Flicker against VCOM, with the points from left to right. */
struct curve {
    struct curve_point points[CURVE_MAX_POINTS];
    int count;
    struct axis x_axis;
    struct axis y_axis;
    const char *x_title;
    char y_title[32];
    char best_title[96]; /* empty when no reading was kept */
};

/* The result must have readings. */
struct curve curve_of(const struct pmicctl_result *result, int most_x_steps, int most_y_steps);

#endif
