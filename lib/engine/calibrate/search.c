/*
 * A few readings spread over the range find the V. Each later one is taken where the tip is
 * believed to be, until the chance that the kept code is not good enough has become small.
 */
#include "engine/calibrate/search.h"

#include <math.h>

#include "engine/calibrate/v_fit.h"

#define FLAT 1.2        /* highest over lowest reading; 2% noise all but never spreads so far */
#define TIE 1.09        /* two readings this close may differ by noise alone */
#define RISK 0.005      /* the chance of keeping a poor code at which the search stops */
#define END_CHANCE 0.01 /* that the tip is at or beyond an end, for that end to be tried */

enum {
    OPENING_READINGS = 3,
    NARROW_CODES = 32, /* a broad tip can be level over this many */
};

/* Fractions of the range. The opening takes the first; the rest are for a meter that looks flat. */
static const double survey[] = {3 / 6.0, 1 / 6.0, 5 / 6.0, 0, 1, 2 / 6.0, 4 / 6.0};

static const struct search_point *point_at(const struct search *search, uint32_t code)
{
    for (size_t i = 0; i < search->count; i++) {
        if (search->points[i].code == code)
            return &search->points[i];
    }
    return NULL;
}

static const struct search_point *lowest_point(const struct search *search)
{
    const struct search_point *lowest = search->points;

    for (size_t i = 1; i < search->count; i++) {
        if (search->points[i].flicker < lowest->flicker)
            lowest = &search->points[i];
    }
    return lowest;
}

static bool varies_within(const struct search *search, double factor)
{
    const double least = lowest_point(search)->flicker;

    for (size_t i = 0; i < search->count; i++) {
        if (search->points[i].flicker / factor > least)
            return false;
    }
    return true;
}

static uint32_t nearest_code(const struct search *search, double place)
{
    return (uint32_t)fmin(fmax(round(place), search->first_code), search->last_code);
}

static bool next_of_survey(const struct search *search, uint32_t *code)
{
    const double width = search->last_code - search->first_code;

    for (size_t i = 0; i < COUNT(survey); i++) {
        *code = nearest_code(search, search->first_code + survey[i] * width);
        if (!point_at(search, *code))
            return true;
    }
    return false;
}

/* Whether the tip may well be at this end of the range, or beyond it. */
static bool end_is_likely(const struct search *search, const struct v_fit *fit, uint32_t end)
{
    double chance = 0;

    for (size_t i = 0; i < V_FIT_PLACES; i++) {
        if (nearest_code(search, v_fit_place(fit, i)) == end)
            chance += fit->chance[i];
    }
    return chance >= END_CHANCE;
}

/* The lowest reading, unless a likely end ties with it: the user must hear of a range too short. */
static const struct search_point *choose(const struct search *search, struct v_fit *fit)
{
    const struct search_point *lowest = lowest_point(search);
    const struct search_point *first = point_at(search, search->first_code);
    const struct search_point *last = point_at(search, search->last_code);
    const struct search_point *end =
        !first || (last && last->flicker < first->flicker) ? last : first;

    if (end && end != lowest && end->flicker / TIE <= lowest->flicker) {
        *fit = v_fit_make(search, lowest, end->code);
        if (end_is_likely(search, fit, end->code))
            return end;
    }
    *fit = v_fit_make(search, lowest, lowest->code);
    return lowest;
}

static bool next_end(const struct search *search, const struct v_fit *fit, uint32_t *code)
{
    const uint32_t ends[] = {search->first_code, search->last_code};

    for (size_t i = 0; i < COUNT(ends); i++) {
        *code = ends[i];
        if (!point_at(search, *code) && end_is_likely(search, fit, *code))
            return true;
    }
    return false;
}

/* The median of the places, among codes not yet read, that would make the kept code a poor one. */
static bool next_doubt(const struct search *search, const struct v_fit *fit, uint32_t *code)
{
    double risk_so_far[V_FIT_PLACES];
    double risk = 0;
    size_t median = 0;

    for (size_t i = 0; i < V_FIT_PLACES; i++) {
        if (!point_at(search, nearest_code(search, v_fit_place(fit, i))))
            risk += fit->regret[i];
        risk_so_far[i] = risk;
    }
    while (median < V_FIT_PLACES - 1 && risk_so_far[median] < risk / 2)
        median++;
    *code = nearest_code(search, v_fit_place(fit, median));
    return risk > RISK;
}

bool search_next(const struct search *search, uint32_t *code)
{
    struct v_fit fit;

    if (search->count == SEARCH_MAX_READINGS)
        return false;
    if (search->count < OPENING_READINGS || varies_within(search, FLAT))
        return next_of_survey(search, code);
    if (lowest_point(search)->flicker == 0)
        return false;
    choose(search, &fit);
    return next_doubt(search, &fit, code) || next_end(search, &fit, code);
}

void search_add(struct search *search, uint32_t code, double flicker)
{
    if (search->count < SEARCH_MAX_READINGS)
        search->points[search->count++] = (struct search_point){code, flicker};
}

size_t search_best(const struct search *search)
{
    const struct search_point *best = lowest_point(search);
    struct v_fit fit;

    if (best->flicker > 0)
        best = choose(search, &fit);
    return (size_t)(best - search->points);
}

bool search_is_flat(const struct search *search)
{
    const bool narrow = search->last_code - search->first_code < NARROW_CODES;

    return search->count > 1 && varies_within(search, narrow ? 1 : FLAT);
}
