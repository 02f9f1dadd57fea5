#include "search/slopes.h"

#include <math.h>

#define SIGNAL_OVER_SCATTER 8

enum {
    READINGS_PER_SPOILT = 6,
    FEWEST_TO_SPARE_ONE = 10,
};

/* From the second lowest reading to the second highest, so that one stray makes no signal. */
static double signal_of(const struct readings *readings)
{
    double low[2] = {INFINITY, INFINITY};
    double high[2] = {-INFINITY, -INFINITY};

    for (size_t i = 0; i < readings->count; i++) {
        const double flicker = readings->items[i].flicker;

        low[1] = fmin(low[1], fmax(low[0], flicker));
        low[0] = fmin(low[0], flicker);
        high[1] = fmax(high[1], fmin(high[0], flicker));
        high[0] = fmax(high[0], flicker);
    }
    return high[1] - low[1];
}

bool slopes_disagree(struct point a, struct point b, uint32_t tip, double margin)
{
    return ((tip <= a.code && a.code <= b.code) || (tip >= a.code && a.code >= b.code)) &&
           a.flicker - b.flicker > margin;
}

/* The reading that disagrees with the most others; NULL when none does. */
static struct point *most_at_odds(struct readings *readings, uint32_t tip, double margin)
{
    const struct point *end = readings->items + readings->count;
    struct point *worst = NULL;
    unsigned most = 0;

    for (struct point *a = readings->items; a < end; a++) {
        unsigned odds = 0;

        for (const struct point *b = readings->items; b < end; b++)
            odds += slopes_disagree(*a, *b, tip, margin) || slopes_disagree(*b, *a, tip, margin);
        if (odds > most) {
            most = odds;
            worst = a;
        }
    }
    return worst;
}

bool slopes_rise_from(const struct readings *readings, uint32_t tip)
{
    const double signal = signal_of(readings);
    struct readings rest = *readings;
    size_t spare = rest.count < FEWEST_TO_SPARE_ONE ? 0 : rest.count / READINGS_PER_SPOILT;
    struct point *odd;

    while ((odd = most_at_odds(&rest, tip, signal / SIGNAL_OVER_SCATTER))) {
        if (spare-- == 0)
            return false;
        *odd = rest.items[--rest.count];
    }
    return signal > 0 && signal_of(&rest) > signal / 2;
}

bool slopes_fall_from(const struct readings *readings, uint32_t peak)
{
    struct readings turned = *readings;

    for (size_t i = 0; i < turned.count; i++)
        turned.items[i].flicker = -turned.items[i].flicker;
    return slopes_rise_from(&turned, peak);
}
