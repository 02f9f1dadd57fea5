#include "search/flicker_curve.h"

#include <math.h>
#include <string.h>

#include "search/statistics.h"

/*
 * In standard deviations. The noise may be known from only three repeats, and with three degrees of
 * freedom Student's t passes 7.5 once in 400 times.
 */
#define MARGIN 7.5
/* Noise grows with the reading, so a high one is taken to repeat to this part of its rise. */
#define REPEATABILITY 0.05
/*
 * A margin is large above either of these. A usual meter has 2% of noise, which gives a margin of
 * 15% of the reading, or in decibels a twentieth of the V's height. These are two or three times
 * that.
 */
#define LARGE_OF_LEVEL (1 / 3.0)
#define LARGE_OF_HEIGHT (1 / 6.0)
#define SMALL_OF_LARGE 4 /* a rise that is so many times less is within that meter's noise */

enum {
    FEW_REPEATS = 3,  /* one at the bottom, and one on each side of it */
    MANY_REPEATS = 6, /* the margin is then passed once in 7,000 times */
};

static size_t readings_at(const struct flicker_curve *curve, uint32_t code, double *readings)
{
    size_t count = 0;

    for (size_t i = 0; i < curve->sample_count; i++)
        if (curve->samples[i].code == code)
            readings[count++] = curve->samples[i].flicker;
    return count;
}

static void update_point(struct flicker_curve *curve, uint32_t code)
{
    struct flicker_point *point = curve->points;
    const struct flicker_point *end = point + curve->point_count;
    double readings[MAX_FLICKER_SAMPLES];
    const size_t count = readings_at(curve, code, readings);

    while (point < end && point->code < code)
        point++;
    if (count == 1) {
        memmove(point + 1, point, (size_t)(end - point) * sizeof *point);
        curve->point_count++;
    }
    point->code = code;
    point->count = count;
    point->value = median(readings, count);
    point->spread = median_spread(readings, count);
    point->upper_median = readings[count / 2];
}

/* Noise may differ with the level, so the repeats count from the lowest point upward. */
static void update_margin(struct flicker_curve *curve)
{
    const struct flicker_point *below = curve->lowest;
    const struct flicker_point *above = below + 1;
    const struct flicker_point *end = curve->points + curve->point_count;
    double distances[MAX_FLICKER_SAMPLES];
    size_t codes = 0;

    curve->repeats = 0;
    for (const struct flicker_point *point = below; point;) {
        double readings[MAX_FLICKER_SAMPLES];

        if (curve->repeats >= (size_t)2 * MANY_REPEATS ||
            (codes == 1 && curve->repeats >= MANY_REPEATS) ||
            (codes >= FEW_REPEATS && point->value > curve->lowest->value + curve->margin / 2))
            break;
        curve->repeats += repeat_distances(readings, readings_at(curve, point->code, readings),
                                           &distances[curve->repeats]);
        codes += point->count > 1;
        if (below > curve->points && (above == end || below[-1].value < above->value))
            point = --below;
        else
            point = above < end ? above++ : NULL;
    }
    curve->margin = curve->repeats > 1 ? MARGIN * noise_of_repeats(distances, curve->repeats) : 0;
}

void curve_add(struct flicker_curve *curve, uint32_t code, double flicker)
{
    curve->samples[curve->sample_count++] = (struct flicker_sample){code, flicker};
    update_point(curve, code);
    curve->lowest = curve->bottom_first = curve->points;
    curve->bottom_last = &curve->points[curve->point_count - 1];
    for (size_t i = 1; i < curve->point_count; i++)
        if (curve->points[i].value < curve->lowest->value)
            curve->lowest = &curve->points[i];
    update_margin(curve);
    while (curve->bottom_first->value > curve->lowest->value + curve->margin)
        curve->bottom_first++;
    while (curve->bottom_last->value > curve->lowest->value + curve->margin)
        curve->bottom_last--;
}

const struct flicker_point *curve_at(const struct flicker_curve *curve, uint32_t code)
{
    for (size_t i = 0; i < curve->point_count; i++)
        if (curve->points[i].code == code)
            return &curve->points[i];
    return NULL;
}

double curve_height(const struct flicker_curve *curve)
{
    double height = 0;

    for (size_t i = 0; i < curve->point_count; i++)
        if (isfinite(curve->points[i].value))
            height = fmax(height, curve->points[i].value - curve->lowest->value);
    return height;
}

bool curve_rises_to(const struct flicker_curve *curve, double flicker)
{
    return flicker > curve->lowest->value + 2 * curve->margin;
}

/*
 * A few repeats can make the noise seem several times what it is, or a fraction. They will do while
 * the result looks like that of a usual meter. This only ever asks for more readings.
 */
bool curve_knows_noise(const struct flicker_curve *curve)
{
    const double level = fabs(curve->lowest->value);
    const double height = curve_height(curve);
    double least_rise = HUGE_VAL;

    for (const struct flicker_point *at = curve->points; at < curve->points + curve->point_count;
         at++)
        if (at < curve->bottom_first || at > curve->bottom_last)
            least_rise = fmin(least_rise, at->value - curve->lowest->value);
    if (curve->margin <= fmin(LARGE_OF_LEVEL * level, LARGE_OF_HEIGHT * height) &&
        least_rise >= fmin(LARGE_OF_LEVEL * level, LARGE_OF_HEIGHT * height) / SMALL_OF_LARGE)
        return curve->repeats >= FEW_REPEATS;
    return curve->lowest->count > MANY_REPEATS || curve->repeats >= (size_t)2 * MANY_REPEATS;
}

/* By how much two readings at this point's level may differ. */
static double slack(const struct flicker_curve *curve, const struct flicker_point *point)
{
    return curve->margin / 2 + REPEATABILITY * distance_between(point->value, curve->lowest->value);
}

bool curve_confirms(const struct flicker_curve *curve, const struct flicker_point *point)
{
    return point && isfinite(point->spread) && point->spread <= slack(curve, point);
}

bool curve_find_hump(const struct flicker_curve *curve, const struct flicker_point **inner,
                     const struct flicker_point **outer)
{
    for (*outer = curve->points; *outer < curve->points + curve->point_count; ++*outer)
        for (*inner = *outer; *inner != curve->lowest; *inner += *inner < curve->lowest ? 1 : -1)
            if ((*inner)->value > (*outer)->value + slack(curve, *outer) + curve->margin / 4)
                return true;
    return false;
}
