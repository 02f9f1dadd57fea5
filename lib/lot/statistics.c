#include "lot/statistics.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* With fewer, the spread itself is too uncertain to judge by. */
    FEWEST_TO_JUDGE = 10,
    /* Standard errors. With fifteen trims to a unit, three would often give a false alarm. */
    THRESHOLD = 4,
};

struct statistics statistics_of(struct sample sample)
{
    const double n = (double)sample.count;
    const double xx = n * (n * n - 1) / 12;
    struct statistics found = {sample.count, 0, INFINITY, -INFINITY, NAN, NAN, false};
    double xy = 0;
    double yy = 0;

    for (size_t i = 0; i < sample.count; i++) {
        found.mean += sample.uv[i];
        found.min = fmin(found.min, sample.uv[i]);
        found.max = fmax(found.max, sample.uv[i]);
    }
    found.mean /= n;
    if (sample.count < 2)
        return found;
    for (size_t i = 0; i < sample.count; i++) {
        xy += ((double)i - (n - 1) / 2) * (sample.uv[i] - found.mean);
        yy += (sample.uv[i] - found.mean) * (sample.uv[i] - found.mean);
    }
    const double explained = xy * xy / xx;

    found.sd = sqrt(yy / (n - 1));
    found.drift = xy / xx * (n - 1);
    found.drifting = sample.count >= FEWEST_TO_JUDGE &&
                     explained * (n - 2) > THRESHOLD * THRESHOLD * fmax(yy - explained, 0);
    return found;
}

/*
 * Gabriel's comparison intervals, from the pooled deviation: two that do not overlap are at least
 * THRESHOLD standard errors apart.
 */
bool statistics_differ(const struct statistics *parts, size_t count)
{
    double highest_low = -INFINITY;
    double lowest_high = INFINITY;
    double squares = 0;
    size_t freedom = 0;

    for (size_t i = 0; i < count; i++)
        if (parts[i].count > 1) {
            squares += parts[i].sd * parts[i].sd * (double)(parts[i].count - 1);
            freedom += parts[i].count - 1;
        }
    for (size_t i = 0; freedom + 2 >= FEWEST_TO_JUDGE && i < count; i++) {
        const double half =
            THRESHOLD * sqrt(squares / (double)freedom / 2 / (double)parts[i].count);

        if (parts[i].count >= FEWEST_TO_JUDGE / 2) {
            highest_low = fmax(highest_low, parts[i].mean - half);
            lowest_high = fmin(lowest_high, parts[i].mean + half);
        }
    }
    return highest_low > lowest_high;
}

double statistics_cpk(const struct statistics *statistics, double min_uv, double max_uv)
{
    if (isnan(min_uv) || isnan(max_uv) || !(statistics->sd > 0))
        return NAN;
    return fmin(max_uv - statistics->mean, statistics->mean - min_uv) / (3 * statistics->sd);
}

static int compare_uv(const void *a, const void *b)
{
    return (*(const int32_t *)a > *(const int32_t *)b) -
           (*(const int32_t *)a < *(const int32_t *)b);
}

/* How many of the chip's steps the sorted values span, taking the least gap for one step. */
static double steps_spanned(struct sample sample)
{
    double least_gap = INFINITY;
    double steps = 0;

    for (size_t i = 1; i < sample.count; i++)
        if (sample.uv[i] != sample.uv[i - 1])
            least_gap = fmin(least_gap, (double)sample.uv[i] - sample.uv[i - 1]);
    for (size_t i = 1; i < sample.count; i++)
        steps += round(((double)sample.uv[i] - sample.uv[i - 1]) / least_gap);
    return steps;
}

/*
 * The Freedman-Diaconis rule, which one stray unit does not upset. Each bin holds a whole number
 * of the chip's steps, or a smooth spread would be drawn as a comb.
 */
struct bins bins_for(struct sample sample)
{
    qsort(sample.uv, sample.count, sizeof *sample.uv, compare_uv);
    const size_t quarter = sample.count / 4;
    const double steps = steps_spanned(sample);
    const double range_uv = (double)sample.uv[sample.count - 1] - sample.uv[0];
    const double step_uv = steps > 0 ? range_uv / steps : (double)MILLI;
    const double middle_half_uv =
        (double)sample.uv[sample.count - 1 - quarter] - sample.uv[quarter];
    const double steps_a_bin =
        fmax(round(2 * middle_half_uv / cbrt((double)sample.count) / step_uv),
             ceil((steps + 1) / MOST_BINS));

    return (struct bins){sample.uv[0] - step_uv / 2, step_uv * steps_a_bin,
                         (size_t)ceil((steps + 1) / steps_a_bin)};
}
