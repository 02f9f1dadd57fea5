/* The few statistics that the searches need. One spoilt reading cannot move them far. */
#ifndef SEARCH_STATISTICS_H
#define SEARCH_STATISTICS_H

#include "base/median.h"

/* Each of these sorts the values. */

/* How near to each other the two closest values about the median are; HUGE_VAL for one value. */
double median_spread(double *values, size_t count);
/* Gives the other values' distances from the median, and returns how many there are. */
size_t repeat_distances(double *values, size_t count, double *distances);
/* The standard deviation of a reading, from the distances between repeats; 0 with none. */
double noise_of_repeats(double *distances, size_t count);

/* Two readings that are over range are no distance apart. */
double distance_between(double a, double b);

#endif
