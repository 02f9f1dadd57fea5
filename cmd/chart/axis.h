/* An axis with round ticks. Values are in millionths of whatever its labels show. */
#ifndef CMD_CHART_AXIS_H
#define CMD_CHART_AXIS_H

#include <stdint.h>

#define AXIS_UNIT INT64_C(1000000)

struct axis {
    int64_t low;
    int64_t step;
    int steps;
};

/* Returned by value, so that it can be used inside a format's arguments. */
struct numeral {
    char text[24];
};

/*
 * The finest axis that covers low to high in steps of 1, 2 or 5 times a power of ten. least_step
 * is a power of ten, and most_steps at least 2.
 */
struct axis axis_over(int64_t low, int64_t high, int64_t least_step, int most_steps);
int64_t axis_tick(const struct axis *axis, int index);
/* Where a value lies on an axis of this length, to the nearest and never off its ends. */
int axis_position(const struct axis *axis, int64_t value, int length);

/* "2.5", with a point whatever the locale and no trailing zeros. */
struct numeral numeral(int64_t millionths);

#endif
