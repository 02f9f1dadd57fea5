/* The luminance that each grey should have. */
#ifndef SEARCH_GAMMA_TARGET_H
#define SEARCH_GAMMA_TARGET_H

#include "profile/optics.h"

/* DICOM defines its curve between these, in cd/m2. */
#define GSDF_DARKEST 0.05
#define GSDF_BRIGHTEST 4000.0

/* grey runs from 0 to 1. The luminances are in cd/m2, and above zero. */
double gamma_target_luminance(struct gamma_target target, double black, double white, double grey);

#endif
