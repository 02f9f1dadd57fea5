#include "search/gamma_steps.h"

#include <math.h>

#include "search/gamma_aim.h"

#define SURE 3.1 /* standard deviations, which chance passes once in a thousand times */
/* Of the tolerance: two codes whose errors differ by less are equally near. */
#define TIE (1 / 3.0)

enum {
    MOST_REPEATS = 9, /* of one code: they cut its noise to a third, and more gain little */
};

static double miss_of(const struct evidence *evidence, const struct point *point)
{
    return fabs(evidence_error(evidence, point));
}

/* Whether it is surely within the tolerance, or will be if so many readings give the same mean. */
static bool is_within(const struct evidence *evidence, const struct point *point, unsigned count)
{
    return point->count &&
           miss_of(evidence, point) + SURE * evidence_deviation(evidence, point, count) <=
               evidence->tolerance;
}

/* The target lies between these neighbouring codes, and neither is surely within the tolerance. */
static struct tap_step choose_nearer(const struct evidence *evidence, const struct aim *aim,
                                     bool prefers_start)
{
    const bool far_wins = miss_of(evidence, &aim->far) < miss_of(evidence, &aim->near);
    const struct point *winner = far_wins ? &aim->far : &aim->near;
    const struct point *loser = far_wins ? &aim->near : &aim->far;
    const struct point *less_read = winner->count <= loser->count ? winner : loser;
    const double lead = miss_of(evidence, loser) - miss_of(evidence, winner);
    const double doubt = SURE * hypot(evidence_deviation(evidence, winner, CONFIRMED),
                                      evidence_deviation(evidence, loser, CONFIRMED));

    /* Spoilt readings can fake a crossing, which is all that excuses a winner that is outside. */
    if (loser->count < (unsigned)CONFIRMED + (miss_of(evidence, winner) > evidence->tolerance))
        return (struct tap_step){TAP_READ, loser->drive};
    if (lead + TIE * evidence->tolerance < doubt)
        return (struct tap_step){TAP_READ, less_read->drive};
    if (prefers_start && loser->drive == evidence->points[loser->tap].drive && lead < doubt)
        return (struct tap_step){TAP_KEEP, loser->drive};
    return (struct tap_step){TAP_KEEP, winner->drive};
}

static struct tap_step refine(const struct evidence *evidence, const struct room *room,
                              const struct point *best, bool prefers_start)
{
    const struct aim aim = gamma_aim(evidence, best);
    const int end = aim.direction > 0 ? room->most.at[best->tap] : room->least.at[best->tap];
    const int last = aim.far.count ? aim.far.drive - aim.direction : end;
    const int untried = (last - aim.near.drive) / aim.direction;
    const double steps = round((aim.drive - aim.near.drive) / aim.direction);
    const bool is_best_guess =
        untried <= 0 || aim.near.drive + steps * aim.direction == best->drive;

    if (is_best_guess && is_within(evidence, best, MOST_REPEATS))
        return (struct tap_step){TAP_READ, best->drive};
    if (untried > 0)
        return (struct tap_step){TAP_READ, aim.near.drive +
                                               (int)fmin(fmax(steps, 1), untried) * aim.direction};
    if (aim.far.count)
        return choose_nearer(evidence, &aim, prefers_start);
    /* With nowhere else to go, what seems inside the tolerance is worth many readings. */
    if (miss_of(evidence, best) < evidence->tolerance && best->count < MOST_REPEATS)
        return (struct tap_step){TAP_READ, best->drive};
    return aim.near.count < CONFIRMED ? (struct tap_step){TAP_READ, aim.near.drive}
                                      : (struct tap_step){TAP_CORNERED, best->drive};
}

struct tap_step gamma_next_step(const struct evidence *evidence, const struct room *room,
                                size_t tap, int drive, bool prefers_start)
{
    const struct point *start = &evidence->points[tap];
    const struct point here = evidence_at(evidence, tap, drive);
    const struct point best = evidence_best(evidence, tap);
    const double excess = miss_of(evidence, start) - evidence->tolerance;

    /* A stored ladder has been proved once, and is not to be burned anew for a doubt. */
    if (prefers_start && excess <= 0)
        return (struct tap_step){TAP_KEEP, start->drive};
    if (prefers_start && start->count < MOST_REPEATS &&
        excess <= SURE * evidence_deviation(evidence, start, 1))
        return (struct tap_step){TAP_READ, start->drive};
    if (is_within(evidence, &here, CONFIRMED))
        return (struct tap_step){TAP_KEEP, drive};
    if (is_within(evidence, &best, CONFIRMED))
        return (struct tap_step){TAP_KEEP, best.drive};
    return refine(evidence, room, &best, prefers_start);
}
