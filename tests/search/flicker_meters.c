/* The kinds of flicker meter that the search is tried on. */
#include "flicker_panel.h"

static double decibels(double flicker)
{
    return 20 * log10(flicker / 100);
}

static double logarithm(double flicker)
{
    return log(flicker) + 5;
}

static double squared(double flicker)
{
    return flicker * flicker;
}

static double offset(double flicker)
{
    return flicker + 20;
}

static double below_zero(double flicker)
{
    return flicker - 100;
}

static double saturating(double flicker)
{
    return flicker / (1 + flicker / 10);
}

static double clipped(double flicker)
{
    return fmin(flicker, 15);
}

static double over_range(double flicker)
{
    return flicker > 15 ? HUGE_VAL : flicker;
}

static double without_sign(double flicker)
{
    return -decibels(flicker / 10);
}

static double darkness(double flicker)
{
    (void)flicker;
    return fabs(0.05 + 0.03 * gaussian());
}

static double goes_dark(double flicker, int since)
{
    return since < 0 ? flicker : darkness(flicker);
}

static double stays_level(double flicker, int since)
{
    (void)flicker;
    (void)since;
    return 3 * (1 + 0.02 * gaussian());
}

static double stays_dark(double flicker, int since)
{
    (void)since;
    return darkness(flicker);
}

const struct flicker_meter flicker_meters[] = {
    {"percent", .most_readings = 18},
    /* Of a unit's 15 readings, the inspection takes two. */
    {"percent, in a known lot", 13, .lot_spread = 0.02},
    {"decibels", 26, .scale = decibels},
    {"logarithmic", 26, .scale = logarithm},
    {"squared", 26, .scale = squared},
    {"offset", 26, .scale = offset},
    {"below zero", 26, .scale = below_zero},
    {"saturating", 26, .scale = saturating},
    {"clipped", 26, .scale = clipped},
    {"over range", 26, .scale = over_range},
    {"decibels with a floor", 26, decibels, .floor = 4},
    {"drifts 1% a reading", 26, .drift = 0.01},
    {"one in 12 spoilt", .spoilt = 1 / 12.0},
    {"carries 10%", 50, .carry = 0.1},
    {"carries 30%", 50, .carry = 0.3},
    {"hands over the last", 50, .delay = 1},
    {"goes dark", .mishap = goes_dark, .is_blind = true},
    {"goes dark, decibels", 0, decibels, .mishap = goes_dark, .is_blind = true},
    {"always dark", .mishap = stays_dark, .is_blind = true},
    {"always level", .mishap = stays_level, .is_blind = true},
    {"minus sign lost", 0, without_sign, .is_blind = true},
    {NULL},
};
