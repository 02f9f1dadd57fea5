#include "search/statistics.h"

#include <math.h>

/* A distance of over six medians is four standard deviations: a spoilt reading, and not noise. */
#define OUTLIER_MEDIANS 6

double distance_between(double a, double b)
{
    return a == b ? 0 : fabs(a - b);
}

double median_spread(double *values, size_t count)
{
    const double *middle = &values[count / 2];

    if (count < 2)
        return HUGE_VAL;
    median(values, count);
    return fmin(distance_between(middle[-1], middle[0]),
                count % 2 ? distance_between(middle[0], middle[1]) : HUGE_VAL);
}

size_t repeat_distances(double *values, size_t count, double *distances)
{
    /* A median of three or more is all but free of noise, and one of two is not. */
    const double weight = count > 2 ? M_SQRT2 : 1;
    size_t made = 0;

    median(values, count);
    for (size_t i = 0; i < count; i++)
        if (i != count / 2)
            distances[made++] = weight * distance_between(values[i], values[count / 2]);
    return made;
}

double noise_of_repeats(double *distances, size_t count)
{
    double length = 0;
    size_t used = 0;

    median(distances, count);
    while (used < count && distances[used] <= OUTLIER_MEDIANS * distances[(count - 1) / 2] &&
           isfinite(distances[used]))
        length = hypot(length, distances[used++]);
    return used ? length / sqrt(2.0 * (double)used) : 0;
}
