#include "search/gamma_aim.h"

#include <math.h>
#include <stdlib.h>

#define LIGHTNESS 0.4
#define FLOOR 0.98    /* of black, so that a grey hardly above it keeps a height */
#define DISTINCT 0.04 /* two readings must differ by this for noise to leave their slope alone */

enum {
    PATIENCE = 2, /* guesses that gained little, after which each second one is a halving */
};

static bool is_between(const struct point *point, int direction, const struct point *from,
                       const struct point *to)
{
    return (point->drive - from->drive) * direction > 0 &&
           (!to->count || (to->drive - point->drive) * direction > 0);
}

/* Moves far to the first point past the target, and then near to the last before that. */
static void close_in(const struct evidence *evidence, struct aim *aim, size_t tap, bool own_only)
{
    const struct point *end = evidence->points + evidence->point_count;

    for (const struct point *point = evidence->points; point < end; point++)
        if ((!own_only || point->tap == tap) &&
            is_between(point, aim->direction, &aim->near, &aim->far) &&
            (point->mean - evidence->targets[tap]) * aim->direction >= 0)
            aim->far = *point;
    for (const struct point *point = evidence->points; point < end; point++)
        if ((!own_only || point->tap == tap) &&
            is_between(point, aim->direction, &aim->near, &aim->far))
            aim->near = *point;
}

/* Lightness above black. Against it most responses are nearly straight, which saves readings. */
static double height(const struct evidence *evidence, const struct point *point, double target)
{
    const double floor = FLOOR * fmin(evidence->points[0].mean, target);

    return pow(fmax(point->mean - floor, 0) / (target - floor), LIGHTNESS) - 1;
}

static bool lies_clear_of(const struct point *point, const struct point *other)
{
    const double rise = log(point->mean / other->mean);

    return point->drive != other->drive && (point->drive > other->drive ? rise : -rise) > DISTINCT;
}

/* The point that shows best how the response bends between the two, or NULL. */
static const struct point *third_point(const struct evidence *evidence, const struct aim *aim,
                                       double guess)
{
    const struct point *third = NULL;

    for (size_t i = 0; i < evidence->point_count; i++) {
        const struct point *point = &evidence->points[i];

        if (lies_clear_of(point, &aim->near) && lies_clear_of(point, &aim->far) &&
            (!third || fabs(point->drive - guess) < fabs(third->drive - guess)))
            third = point;
    }
    return third;
}

/* Through three points goes one hyperbola, which unlike a parabola never turns back. */
static double interpolate(const struct evidence *evidence, const struct aim *aim, double target)
{
    const double width = aim->far.drive - aim->near.drive;
    const double near = height(evidence, &aim->near, target);
    const double far = height(evidence, &aim->far, target);
    const double straight = aim->near.drive + (near == far ? 0 : width * near / (near - far));
    const struct point *third = third_point(evidence, aim, straight);

    if (!third || near == far)
        return straight;
    const double other = height(evidence, third, target);
    const double bend = (other - near) / (third->drive - aim->near.drive) /
                        ((other - far) / (third->drive - aim->far.drive));

    return aim->near.drive + width * near / (near - bend * far);
}

/* How many of the tap's latest points have each failed to halve its miss. */
static unsigned count_stalls(const struct evidence *evidence, size_t tap)
{
    double least = INFINITY;
    unsigned stalls = 0;

    for (size_t i = 0; i < evidence->point_count; i++) {
        const double miss = fabs(log(evidence->points[i].mean / evidence->targets[tap]));

        if (evidence->points[i].tap != tap)
            continue;
        stalls = miss < least / 2 ? 0 : stalls + 1;
        least = fmin(least, miss);
    }
    return stalls;
}

struct aim gamma_aim(const struct evidence *evidence, const struct point *best)
{
    const size_t tap = best->tap;
    const double target = evidence->targets[tap];
    struct aim aim = {best->mean < target ? DRIVE_STEP : -DRIVE_STEP, .near = *best};
    const unsigned stalls = count_stalls(evidence, tap);

    close_in(evidence, &aim, tap, true);
    /* Other taps only narrow the guess, since their converters have errors of their own. */
    struct aim shared = aim;

    close_in(evidence, &shared, tap, false);
    if (!shared.far.count) {
        aim.drive = shared.near.drive + aim.direction * exp2(stalls + 1);
        return aim;
    }
    aim.drive = stalls >= PATIENCE && stalls % 2 == 0 ? (shared.near.drive + shared.far.drive) / 2.0
                                                      : interpolate(evidence, &shared, target);
    return aim;
}
