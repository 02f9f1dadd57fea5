#include "chart/gamma.h"

#include <math.h>

#define LARGEST 1e9 /* a meter command may print anything */

int64_t gamma_millionths(double number)
{
    return llround(fmin(number, LARGEST) * (double)AXIS_UNIT);
}

struct axis gamma_error_axis(const struct pmicctl_gamma *gamma, double most_percent, int most_steps)
{
    double low = -gamma->tolerance_percent;
    double high = gamma->tolerance_percent;

    EACH_INNER_TAP(tap, gamma)
    {
        low = fmin(low, fmin(tap->before.error_percent, tap->after.error_percent));
        high = fmax(high, fmax(tap->before.error_percent, tap->after.error_percent));
    }
    return axis_over(gamma_millionths(fmax(low, -most_percent)),
                     gamma_millionths(fmin(high, most_percent)), AXIS_UNIT / 10, most_steps);
}

const char *gamma_after_title(const struct pmicctl_result *result)
{
    if (result->outcome == PMICCTL_OUTCOME_PLANNED)
        return NULL;
    return result->status == PMICCTL_OK ? "after" : "tried";
}
