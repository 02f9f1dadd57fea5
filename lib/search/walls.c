/*
 * Noise, a late reading or a spoilt one can each make a wall where the V only slopes. So a wall,
 * and the best code too, is read until it has enough votes: the more, the odder it looks.
 */
#include "search/walls.h"

#include <math.h>

#include "search/slopes.h"
#include "search/v_fit.h"

#define CARRY_OVER 0.15 /* the most of one reading that is looked for in the next */
#define LOPSIDED 2.5    /* one side's slope over the other's; no panel has more */
#define SHARP 1.5       /* of the best, two codes away: then each code matters */
#define LEVEL 6         /* a step this many times less than the one before it is none */
#define VOUCHED 0.08    /* the fit's chance of a better code behind a wall, without that wall */

enum votes {
    USUAL_VOTES = 2,
    WARY_VOTES = 3,
    MOST_VOTES = 4,
    STRIDE = 6,
    FITTED_STRIDE = 20,
};

static double rise_of(const struct spots *spots, double flicker)
{
    return flicker - spots->best->value;
}

static double slope_of(const struct spots *spots, const struct spot *spot)
{
    return rise_of(spots, spot->value) / spots_distance(spots, spot->code);
}

/* How much of a reading may be left over from the one before it. */
static double carry_over(const struct spots *spots, size_t index)
{
    const struct point *points = spots->readings->items;
    const double before = index > 0 ? points[index - 1].flicker : spots->highest;

    return CARRY_OVER * fmax(before - points[index].flicker, 0);
}

/* The readings at a code that are above the level, less those that are not. */
static int votes_above(const struct readings *readings, uint32_t code, double level)
{
    int votes = 0;

    for (size_t i = 0; i < readings->count; i++)
        if (readings->items[i].code == code)
            votes += readings->items[i].flicker > level ? 1 : -1;
    return votes;
}

/* Whether two readings disagree by more than noise and lag explain. */
static bool has_been_spoilt(const struct spots *spots)
{
    const struct readings *readings = spots->readings;
    const double noise = spots_noise(spots);

    for (size_t i = 0; i < readings->count; i++)
        for (const struct point *other = readings->items; other < readings->items + readings->count;
             other++) {
            const double its_noise = noise + (TIE - 1) * fmax(rise_of(spots, other->flicker), 0);

            if (slopes_disagree(readings->items[i], *other, spots->best->code,
                                1.5 * its_noise + carry_over(spots, i)))
                return true;
        }
    return false;
}

/* The spot that is close behind a wall, or NULL. */
static const struct spot *behind(const struct spots *spots, const struct spot *wall, enum side side)
{
    const struct spot *outer = wall ? spots_beyond(spots, wall, side) : NULL;

    return outer && spots_distance(spots, outer->code) <= 2 * spots_distance(spots, wall->code) + 1
               ? outer
               : NULL;
}

/* Whether the ground is level behind this side's wall, or the other side is lower a long way out.
 */
static bool is_cliff(const struct spots *spots, enum side side)
{
    const struct spot *wall = spots_wall(spots, side);
    const struct spot *outer = behind(spots, wall, side);
    const struct spot *spot = spots->best;

    if (outer && !spots_within(spots, wall->value, SHARP) &&
        outer->value - wall->value < rise_of(spots, wall->value) / LEVEL)
        return true;
    while (wall && (spot = spots_beyond(spots, spot, -side)))
        if (spots_distance(spots, spot->code) >
                LOPSIDED * (spots_distance(spots, wall->code) + 1) &&
            spot->value < wall->value - spots_noise(spots))
            return true;
    return false;
}

/*
 * Far up a side, two codes make less difference than noise does. So on the way out to the wall,
 * or with none to the range's end, no stretch may lie unread that is many times the way to it.
 */
static bool next_rung(const struct spots *spots, enum side side, int stride, uint32_t *code)
{
    const struct spot *wall = spots_wall(spots, side);
    const uint32_t end = readings_end(spots->readings, side);

    for (const struct spot *spot = spots_beyond(spots, spots->best, side); spot != wall;) {
        const struct spot *next = spots_beyond(spots, spot, side);
        const double near = spots_distance(spots, spot->code);
        const double far = spots_distance(spots, next ? next->code : end);

        if (far > stride * near)
            return spots_offer(
                spots, spots->best->code + (int)side * fmin(sqrt(near * far), stride * near), code);
        if (!next)
            return spots_offer(spots, end, code);
        spot = next;
    }
    return false;
}

/* Whether every reading there might have been better than the best, had it not come late. */
static bool may_be_late(const struct spots *spots, const struct spot *spot)
{
    const struct readings *readings = spots->readings;

    for (size_t i = 0; i < readings->count; i++)
        if (readings->items[i].code == spot->code &&
            carry_over(spots, i) <=
                rise_of(spots, readings->items[i].flicker) + spots_noise(spots) * 0.8)
            return false;
    return true;
}

static bool next_late(const struct spots *spots, enum side side, uint32_t *code)
{
    const struct spot *wall = spots_wall(spots, side);
    const struct spot *spot = spots->best;

    while (spot != wall && (spot = spots_beyond(spots, spot, side))) {
        *code = spot->code;
        if (may_be_late(spots, spot))
            return true;
    }
    return false;
}

static bool others_vouch_for(const struct spots *spots, const struct spot *wall, enum side side)
{
    struct readings rest = *spots->readings;
    struct v_fit fit;

    rest.count = 0;
    for (size_t i = 0; i < spots->readings->count; i++)
        if (spots->readings->items[i].code != wall->code)
            rest.items[rest.count++] = spots->readings->items[i];
    return v_fit_make(&rest, 0, &fit) &&
           (side == BELOW ? fit.risk_below : fit.risk_above) < VOUCHED;
}

static bool wall_stands(const struct spots *spots, enum side side, bool has_fit, enum votes needed)
{
    const struct spot *wall = spots_wall(spots, side);
    const struct spot *near = spots_beyond(spots, spots->best, side);
    const struct spot *opposite = spots_wall(spots, -side);
    const struct spot *outer = behind(spots, wall, side);
    const int votes =
        votes_above(spots->readings, wall->code, spots->best->value + spots_noise(spots));

    if (is_cliff(spots, side))
        return votes >= MOST_VOTES;
    if (needed == USUAL_VOTES && has_fit && others_vouch_for(spots, wall, side))
        return true;
    if (opposite && slope_of(spots, wall) > LOPSIDED * slope_of(spots, opposite))
        needed = WARY_VOTES;
    /* A higher reading close behind it is as good as another vote, and so is a rise before it. */
    const bool rises =
        has_fit && near != wall && rise_of(spots, near->value) > spots_noise(spots) / 10;

    return votes + (rises || (outer && outer->value > wall->value)) >= (int)needed;
}

static bool next_vote(const struct spots *spots, enum side side, bool has_fit, enum votes needed,
                      uint32_t *code)
{
    const struct spot *near = spots_beyond(spots, spots->best, side);
    const struct spot *wall = spots_wall(spots, side);

    if (!wall)
        return false;
    /* The code between matters beside a sharp wall, and between equals on steep sides. */
    const bool is_sharp =
        !has_fit && !spots_within(spots, near->value, SHARP) && !is_cliff(spots, side);
    const bool straddles = near != wall && slope_of(spots, wall) > 3 * spots_noise(spots);

    if ((is_sharp || straddles) && spots_offer(spots, (double)spots->best->code + (int)side, code))
        return true;
    *code = near->code;
    if (needed > USUAL_VOTES && near->count == 1)
        return true;
    *code = wall->code;
    return !wall_stands(spots, side, has_fit, needed);
}

/* It must keep reading no worse than its neighbours, but for noise. */
static bool best_stands(const struct spots *spots)
{
    const struct spot *best = spots->best;
    const struct spot *below = spots_beyond(spots, best, BELOW);
    const struct spot *above = spots_beyond(spots, best, ABOVE);
    const double neighbours =
        fmin(below ? below->value : INFINITY, above ? above->value : INFINITY);
    const double noise = spots_noise(spots);
    const int votes =
        -votes_above(spots->readings, best->code, fmax(neighbours, best->value + noise));

    if (is_cliff(spots, BELOW) || is_cliff(spots, ABOVE))
        return votes >= MOST_VOTES;
    if (rise_of(spots, spots->readings->items[best->index].flicker) > 3 * noise)
        return votes >= WARY_VOTES;
    return votes >= USUAL_VOTES;
}

bool walls_next(const struct spots *spots, bool has_fit, uint32_t *code)
{
    static const enum side sides[] = {BELOW, ABOVE};
    const enum votes needed = has_been_spoilt(spots) ? WARY_VOTES : USUAL_VOTES;

    for (const enum side *side = sides; side < sides + COUNT(sides); side++)
        if (next_rung(spots, *side, has_fit ? FITTED_STRIDE : STRIDE, code) ||
            next_late(spots, *side, code) || next_vote(spots, *side, has_fit, needed, code))
            return true;
    *code = spots->best->code;
    return !best_stands(spots);
}
