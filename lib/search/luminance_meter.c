#include "search/luminance_meter.h"

#include <math.h>

#define DARKEST 1e-6 /* stands in for a reading of nothing, so that ratios stay finite */
/* These two are parts of the tolerance. */
#define NEGLIGIBLE 0.05 /* a tenth, the usual rule, shared between a grey and its white */
#define AT_REST 0.5     /* a fall that is no more than this may be noise */
/* With more of a step left, a reading does not even show how large the step is. */
#define MOST_LEFT 0.25

static enum pmicctl_status read_once(struct luminance_meter *meter, const struct drives *drives,
                                     size_t tap)
{
    TRY(meter->read(meter->user, drives, tap, &meter->latest));
    meter->readings++;
    meter->latest = fmax(meter->latest, DARKEST);
    meter->highest = fmax(meter->highest, meter->latest);
    return PMICCTL_OK;
}

bool luminance_has_contrast(const struct luminance_meter *meter)
{
    return meter->latest < meter->highest / LEAST_CONTRAST;
}

enum pmicctl_status luminance_learn(struct luminance_meter *meter, const struct drives *drives,
                                    bool *has_settled)
{
    double readings[MOST_TO_SETTLE];
    size_t count = 0;

    for (*has_settled = false; !*has_settled && count < MOST_TO_SETTLE; count++) {
        TRY(read_once(meter, drives, 0));
        readings[count] = meter->latest;
        *has_settled = count > 0 && luminance_has_contrast(meter) &&
                       readings[count - 1] <= meter->latest * (1 + AT_REST * meter->tolerance);
    }
    /* A meter that is behind may first give any old reading, so what is left never grows. */
    for (size_t i = count - 1; *has_settled && count > 2 && i-- > 0;)
        meter->left[i] = fmax(meter->left[i + 1],
                              fabs(readings[i] - meter->latest) / (meter->highest - meter->latest));
    return PMICCTL_OK;
}

enum pmicctl_status luminance_read(struct luminance_meter *meter, const struct drives *drives,
                                   size_t tap)
{
    const double earlier = meter->latest;

    for (const double *left = meter->left;; left++) {
        TRY(read_once(meter, drives, tap));
        if (*left <= MOST_LEFT && *left / (1 - *left) * fabs(earlier - meter->latest) <=
                                      NEGLIGIBLE * meter->tolerance * meter->latest)
            return PMICCTL_OK;
    }
}

bool luminance_is_slow(const struct luminance_meter *meter)
{
    return meter->left[0] > NEGLIGIBLE * meter->tolerance;
}
