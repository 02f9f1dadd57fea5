/* Random numbers that are the same everywhere, so that a seed always gives the same panel. */
#ifndef SIM_CHANCE_H
#define SIM_CHANCE_H

#include <math.h>
#include <stdint.h>

/* SplitMix64. The result is never equal to "to". */
static inline double sim_uniform(uint64_t *state, double from, double to)
{
    uint64_t bits = *state += UINT64_C(0x9e3779b97f4a7c15);

    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    bits ^= bits >> 31;
    return from + (to - from) * ldexp((double)(bits >> 11), -53);
}

/* Box and Muller's method. */
static inline double sim_gaussian(uint64_t *state)
{
    const double radius = sqrt(-2 * log(sim_uniform(state, 1, 0)));

    return radius * cos(sim_uniform(state, 0, 2 * M_PI));
}

#endif
