/* The picture of a gamma calibration, and what its terminal and SVG forms have in common. */
#ifndef CMD_CHART_GAMMA_H
#define CMD_CHART_GAMMA_H

#include <pmicctl.h>
#include <stdio.h>

#include "chart/axis.h"

/* The first tap and the last are black and white, which define the target and so have no error. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it declares tap */
#define EACH_INNER_TAP(tap, gamma)                                                                 \
    for (const struct pmicctl_tap *tap = (gamma)->taps->next; tap->next; tap = tap->next)
/* NOLINTEND(bugprone-macro-parentheses) */

/* In percent. It holds the tolerance, and every error that is no larger than most_percent. */
struct axis gamma_error_axis(const struct pmicctl_gamma *gamma, double most_percent,
                             int most_steps);
/* A number in millionths, as an axis takes it. */
int64_t gamma_millionths(double number);
/* What to call the taps' second state; NULL when they were only measured. */
const char *gamma_after_title(const struct pmicctl_result *result);

/* The target, and the taps before and after. The result must have its gamma. */
void chart_gamma_text(FILE *out, const struct pmicctl_result *result);
void chart_gamma_svg(FILE *out, const struct pmicctl_result *result);

#endif
