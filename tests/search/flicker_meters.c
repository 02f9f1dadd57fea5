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
    {.name = "percent"},
    {"percent, in a known lot", .lot_spread = 0.02},
    {"decibels", .scale = decibels},
    {"logarithmic", .scale = logarithm},
    {"squared", .scale = squared},
    {"offset", .scale = offset},
    {"below zero", .scale = below_zero},
    {"saturating", .scale = saturating},
    {"clipped", .scale = clipped},
    {"over range", .scale = over_range},
    {"decibels with a floor", .scale = decibels, .floor = 4},
    {"drifts 1% a reading", .drift = 0.01},
    {"one in 12 spoilt", .spoilt = 1 / 12.0},
    {"carries 10%", .carry = 0.1},
    {"carries 30%", .carry = 0.3},
    {"hands over the last", .delay = 1},
    {"goes dark", .mishap = goes_dark, .is_blind = true},
    {"goes dark, decibels", .scale = decibels, .mishap = goes_dark, .is_blind = true},
    {"always dark", .mishap = stays_dark, .is_blind = true},
    {"always level", .mishap = stays_level, .is_blind = true},
    {"minus sign lost", .scale = without_sign, .is_blind = true},
    {.name = NULL},
};

static double in_halves(double flicker)
{
    return round(2 * flicker) / 2;
}

static double two_ranges(double flicker)
{
    return flicker > 10 ? 0.8 * flicker : flicker;
}

static double with_ripple(double flicker)
{
    return hypot(flicker, 2);
}

static double added_noise(double flicker)
{
    return flicker + 0.05 * gaussian();
}

static double drops_out(double flicker)
{
    return drand48() < 0.05 ? 0 : flicker;
}

static double probe_slips(double flicker, int since)
{
    return since < 0 ? flicker : 0.7 * flicker;
}

static double beats(double flicker, int since)
{
    return flicker * (1 + 0.1 * sin(since));
}

static double freezes(double flicker, int since)
{
    static double last = 1;

    return last = since < 0 ? flicker : last;
}

const struct flicker_meter later_flicker_meters[] = {
    {"noise of 5%", .noise = 0.05},
    {"added noise of 0.05", .scale = added_noise},
    {"rounds to 0.5", .scale = in_halves},
    {"two ranges, 20% apart", .scale = two_ranges},
    {"backlight ripple of 2%", .scale = with_ripple},
    {"one in 20 reads 0", .scale = drops_out},
    {"beats with the mains", .mishap = beats},
    {"probe slips, losing 30%", .mishap = probe_slips},
    {"carries 50%", .carry = 0.5},
    {"two readings behind", .delay = 2},
    {"behind, and carries 20%", .carry = 0.2, .delay = 1},
    {"freezes", .mishap = freezes, .is_blind = true},
    {.name = NULL},
};
