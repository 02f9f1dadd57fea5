/* Seeded draws, from drand48(). */
#ifndef TESTS_SEARCH_CHANCE_H
#define TESTS_SEARCH_CHANCE_H

#include <math.h>
#include <stdlib.h>

static inline double uniform(double low, double high)
{
    return low + (high - low) * drand48();
}

/* Each factor of two is as likely as the next. */
static inline double log_uniform(double low, double high)
{
    return low * pow(high / low, drand48());
}

static inline double gaussian(void)
{
    return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
}

/* How a batch of searches ended. */
struct tally {
    unsigned runs;
    unsigned succeeded;
    unsigned wrong;     /* of those that succeeded */
    unsigned imprecise; /* of those that succeeded, the wrong ones included */
    unsigned ends[16];
    double mean_readings;
};

#endif
