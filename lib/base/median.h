#ifndef BASE_MEDIAN_H
#define BASE_MEDIAN_H

#include "base/base.h"

/* There must be a value. It leaves them sorted, with the least first. */
double median(double *values, size_t count);

#endif
