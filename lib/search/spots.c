#include "search/spots.h"

#include <math.h>
#include <stdlib.h>

/* Ratios say nothing on a meter with an offset. There, noise is at most this much of the signal. */
#define NOISE_PER_SIGNAL 0.125

struct entry {
    struct point point;
    size_t index;
};

static int by_code_then_flicker(const void *a, const void *b)
{
    const struct point *left = a;
    const struct point *right = b;

    if (left->code != right->code)
        return left->code < right->code ? -1 : 1;
    return (left->flicker > right->flicker) - (left->flicker < right->flicker);
}

/* Of equals the one read most, so that a level stretch does not move the search along. */
static bool is_better(const struct spot *spot, const struct spot *other)
{
    return spot->value < other->value ||
           (spot->value == other->value && spot->count > other->count);
}

void spots_gather(struct spots *spots, const struct readings *readings)
{
    struct entry sorted[MAX_READINGS];

    for (size_t i = 0; i < readings->count; i++)
        sorted[i] = (struct entry){readings->items[i], i};
    qsort(sorted, readings->count, sizeof *sorted, by_code_then_flicker);
    *spots = (struct spots){readings, .best = spots->items, .highest = -INFINITY};
    for (const struct entry *first = sorted; first < sorted + readings->count;) {
        struct spot *spot = &spots->items[spots->count++];
        unsigned count = 1;

        while (first + count < sorted + readings->count &&
               first[count].point.code == first->point.code)
            count++;
        *spot = (struct spot){first->point.code, count, first[(count - 1) / 2].point.flicker,
                              first[count / 2].index};
        spots->best = is_better(spot, spots->best) ? spot : spots->best;
        spots->highest = fmax(spots->highest, spot->value);
        first += count;
    }
    spots->in_db = readings->in_db || spots->best->value < 0;
}

const struct spot *spots_at(const struct spots *spots, uint32_t code)
{
    for (size_t i = 0; i < spots->count; i++)
        if (spots->items[i].code == code)
            return &spots->items[i];
    return NULL;
}

bool spots_offer(const struct spots *spots, double place, uint32_t *code)
{
    const struct readings *readings = spots->readings;

    *code = (uint32_t)fmin(fmax(round(place), readings->first_code), readings->last_code);
    return !spots_at(spots, *code);
}

const struct spot *spots_beyond(const struct spots *spots, const struct spot *spot, enum side side)
{
    return spot == &spots->items[side == BELOW ? 0 : spots->count - 1] ? NULL : spot + side;
}

const struct spot *spots_wall(const struct spots *spots, enum side side)
{
    const double clear = spots->best->value + 2 * spots_noise(spots);
    const struct spot *spot = spots_beyond(spots, spots->best, side);

    while (spot && spot->value <= clear)
        spot = spots_beyond(spots, spot, side);
    return spot;
}

double spots_distance(const struct spots *spots, uint32_t code)
{
    return fabs((double)code - spots->best->code);
}

static double times_best(const struct spots *spots, double factor)
{
    return spots->in_db ? spots->best->value + 20 * log10(factor) : spots->best->value * factor;
}

bool spots_within(const struct spots *spots, double flicker, double factor)
{
    return flicker <= times_best(spots, factor);
}

double spots_noise(const struct spots *spots)
{
    const double least = spots->best->value;

    return fmin(times_best(spots, TIE) - least, (spots->highest - least) * NOISE_PER_SIGNAL);
}
