#include "chips/ntc.h"

#include <math.h>

#define ZERO_CELSIUS_K 273.15
/* Far past any panel's rating: beyond it the table's last two points say nothing. */
#define HOTTEST_K 573.15

static double per_kelvin(const struct ntc_point *point)
{
    return 1 / ((double)point->temperature_uc / (double)UNIT + ZERO_CELSIUS_K);
}

/* Between two points, and past the ends, 1/T is linear in ln R: the usual beta model. */
bool ntc_temperature(const struct board *board, double resistance_uohm, int64_t *temperature_uc)
{
    const struct ntc_point *cold = board->ntc;

    if (resistance_uohm <= 0)
        return false;
    while (cold + 2 < board->ntc + board->ntc_count &&
           resistance_uohm < (double)cold[1].resistance_uohm)
        cold++;
    const struct ntc_point *hot = cold + 1;
    const double way = log(resistance_uohm / (double)cold->resistance_uohm) /
                       log((double)hot->resistance_uohm / (double)cold->resistance_uohm);
    const double inverse = per_kelvin(cold) + way * (per_kelvin(hot) - per_kelvin(cold));

    if (!(inverse >= 1 / HOTTEST_K))
        return false;
    *temperature_uc = llround((1 / inverse - ZERO_CELSIUS_K) * (double)UNIT);
    return true;
}
