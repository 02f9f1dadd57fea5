/*
 * A fit chooses where to read for as long as the readings bear it out, and after that their rank
 * alone does. Neither ends the search. That takes a code that has read lowest at least twice,
 * between nearby codes that read no better, on slopes that stand clear of the noise.
 */
#include "search/vcom_search.h"

#include <math.h>

#include "search/slopes.h"
#include "search/v_fit.h"
#include "search/walls.h"

#define FAINT 1.2      /* highest over lowest reading; 2% noise all but never spreads so far */
#define GOLDEN 0.38    /* of the wider gap: the step that loses least, however it comes out */
#define USUAL_LAG 0.1  /* tried when the readings as they are fit no V */
#define START_STEP 1.6 /* in spreads */

enum {
    OPENING_READINGS = 3,
    FAINT_OPENING_READINGS = 5,
    SURVEY_PARTS = 24,
    START_STEPS_PER_RANGE = 45, /* at most */
    PEAKS_PER_SIGNAL = 12,      /* a lower one may be noise */
};

/* Places in the range. The first open the search; the rest look for a clipped meter's dip. */
static const uint8_t survey[] = {12, 4,  20, 8,  16, 0,  24, 10, 14, 6,  18, 2, 22,
                                 11, 13, 9,  15, 7,  17, 5,  19, 3,  21, 1,  23};

static double survey_place(const struct readings *readings, size_t index)
{
    return readings->first_code + survey[index] * readings_width(readings) / SURVEY_PARTS;
}

static bool next_of_survey(const struct spots *spots, uint32_t *code)
{
    for (size_t i = 0; i < COUNT(survey); i++)
        if (spots_offer(spots, survey_place(spots->readings, i), code))
            return true;
    return false;
}

/* A step up from the start, and then either another, or one down. */
static bool next_near_start(const struct search *search, const struct spots *spots, uint32_t *code)
{
    const double start = search->readings.items->code;
    const double least = fmax(REACH, readings_width(&search->readings) / START_STEPS_PER_RANGE);
    const double step = round(fmax(least, START_STEP * search->start_spread));

    return spots_offer(spots, start + (spots->best->code > start ? 2 : 1) * step, code) ||
           spots_offer(spots, start - step, code);
}

static bool is_faint(const struct spots *spots)
{
    return spots_within(spots, spots->highest, FAINT);
}

/* Faint readings may be a meter's offset, and then they are in order. */
static bool is_level(const struct spots *spots)
{
    return is_faint(spots) && (spots->readings->count < FAINT_OPENING_READINGS ||
                               !slopes_rise_from(spots->readings, spots->best->code));
}

/* Above REACH while codes on this side of the best are not ruled out. */
static double gap_on(const struct spots *spots, enum side side)
{
    const struct spot *near = spots_beyond(spots, spots->best, side);
    const double to_end = spots_distance(spots, readings_end(spots->readings, side));

    if (near)
        return spots_distance(spots, near->code);
    return to_end > 0 ? to_end + REACH : 0;
}

static bool next_by_rank(const struct spots *spots, uint32_t *code)
{
    const enum side side = gap_on(spots, BELOW) > gap_on(spots, ABOVE) ? BELOW : ABOVE;
    const double gap = gap_on(spots, side);
    const double share = spots_beyond(spots, spots->best, side) ? GOLDEN : 1 - GOLDEN;

    return gap > REACH &&
           spots_offer(spots, spots->best->code + (int)side * fmax(REACH, share * gap), code);
}

static bool next_by_fit(const struct spots *spots, const struct v_fit *fit, uint32_t *code)
{
    const enum side likelier = fit->tip < spots->best->code ? BELOW : ABOVE;
    const enum side side = gap_on(spots, likelier) > REACH ? likelier : -likelier;

    if (fit->has_doubt && spots_offer(spots, fit->doubt, code))
        return true;
    return gap_on(spots, side) > REACH &&
           spots_offer(spots, (double)spots->best->code + side * REACH, code);
}

/* Twice running, what was read as a wall was better. The fit is wrong, and cannot tell. */
static bool is_creeping(const struct readings *readings)
{
    const struct point *last = &readings->items[readings->count - 1];

    for (const struct point *point = last - 1; point <= last; point++)
        if (point->flicker >= point[-1].flicker ||
            fabs((double)point->code - point[-1].code) != REACH)
            return false;
    return true;
}

/* A lost sign sends the search to one end, and shows as a peak that may be close to the other. */
static bool next_of_far_end(const struct spots *spots, uint32_t *code)
{
    static const double insets[] = {0, 1 / 12.0, 1 / 32.0};
    const struct readings *readings = spots->readings;
    const enum side far = spots_wall(spots, BELOW) ? BELOW : ABOVE;

    for (size_t i = 0; i < COUNT(insets) && !spots_wall(spots, -far); i++)
        if (spots_offer(spots,
                        readings_end(readings, far) -
                            (int)far * insets[i] * readings_width(readings),
                        code))
            return true;
    return false;
}

static bool has_peak(const struct spots *spots)
{
    const double ends = fmax(spots->items[0].value, spots->items[spots->count - 1].value);
    const struct spot *peak = spots->items;

    while (peak->value < spots->highest)
        peak++;
    return (!spots_wall(spots, BELOW) || !spots_wall(spots, ABOVE)) &&
           peak->value - ends > (peak->value - spots->best->value) / PEAKS_PER_SIGNAL &&
           slopes_fall_from(spots->readings, peak->code);
}

static enum search_state conclude(const struct spots *spots, uint32_t *code)
{
    if (next_of_far_end(spots, code))
        return SEARCH_GOES_ON;
    *code = spots->best->code;
    /* So few codes leave nothing to choose, but the meter must be alive. */
    if (readings_width(spots->readings) <= REACH)
        return spots->count > 1 && spots->highest == spots->best->value ? SEARCH_FLAT
                                                                        : SEARCH_PROVED;
    if (has_peak(spots))
        return SEARCH_SIGN_LOST;
    if (slopes_rise_from(spots->readings, *code))
        return SEARCH_PROVED;
    return next_of_survey(spots, code) ? SEARCH_GOES_ON : SEARCH_NOISY;
}

static enum search_state choose(const struct search *search, const struct spots *spots,
                                uint32_t *code)
{
    const struct readings *readings = &search->readings;
    struct v_fit fit;

    if (readings->count < OPENING_READINGS) {
        if ((search->start_spread > 0 && next_near_start(search, spots, code)) ||
            next_of_survey(spots, code))
            return SEARCH_GOES_ON;
    } else if (readings_width(readings) > REACH && is_level(spots)) {
        if (next_of_survey(spots, code))
            return SEARCH_GOES_ON;
        if (readings->count >= FAINT_OPENING_READINGS)
            return has_peak(spots) ? SEARCH_SIGN_LOST : SEARCH_FLAT;
    }
    const bool fits = v_fit_make(readings, 0, &fit);
    const bool leads = (fits || v_fit_make(readings, USUAL_LAG, &fit)) && !is_creeping(readings);

    if ((leads ? next_by_fit(spots, &fit, code) : next_by_rank(spots, code)) ||
        walls_next(spots, fits, code))
        return SEARCH_GOES_ON;
    return conclude(spots, code);
}

enum search_state search_next(const struct search *search, uint32_t *code)
{
    const struct readings *readings = &search->readings;
    struct spots spots = {.readings = readings};

    if (readings->count == 0) {
        spots_offer(&spots,
                    search->start_spread > 0 ? search->start_code : survey_place(readings, 0),
                    code);
        return SEARCH_GOES_ON;
    }
    spots_gather(&spots, readings);
    const enum search_state state = choose(search, &spots, code);

    if (state == SEARCH_NOISY || (state == SEARCH_GOES_ON && readings->count + 1 >= MAX_READINGS))
        return is_faint(&spots) ? SEARCH_FLAT : SEARCH_NOISY;
    return state;
}

void search_add(struct search *search, uint32_t code, double flicker)
{
    if (search->readings.count < MAX_READINGS)
        search->readings.items[search->readings.count++] = (struct point){code, flicker};
}
