#include "chart/data.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MICROSECOND (AXIS_UNIT / 1000)

static const struct pmicctl_ramp *first_from(const struct pmicctl_ramp *ramp, bool power_on)
{
    while (ramp && ramp->power_on != power_on)
        ramp = ramp->next;
    return ramp;
}

const struct pmicctl_ramp *phase_next(const struct phase *phase, const struct pmicctl_ramp *ramp)
{
    return first_from(ramp->next, phase->power_on);
}

struct phase phase_of(const struct pmicctl_result *result, bool power_on, int most_steps)
{
    struct phase phase = {
        .name = power_on ? "Power-on" : "Power-off",
        .power_on = power_on,
        .first = first_from(result->ramps, power_on),
    };
    int64_t end = 0;

    for (const struct pmicctl_ramp *ramp = phase.first; ramp; ramp = phase_next(&phase, ramp)) {
        if (ramp_end(ramp) > end)
            end = ramp_end(ramp);
    }
    /* The axis runs on a little, to show where the last rail settles. */
    phase.axis = axis_over(0, end > 0 ? end + end / 32 : AXIS_UNIT, MICROSECOND, most_steps);
    return phase;
}

int64_t ramp_start(const struct pmicctl_ramp *ramp)
{
    return ramp->start_us * MICROSECOND;
}

int64_t ramp_end(const struct pmicctl_ramp *ramp)
{
    return (ramp->start_us + ramp->length_us) * MICROSECOND;
}

const char *ramp_level(const struct pmicctl_ramp *ramp)
{
    if (ramp->level.kind != PMICCTL_VALUE_ABSENT)
        return ramp->level.text;
    return ramp->negative ? "< 0 V" : "";
}

struct basis ramp_basis(const struct pmicctl_ramp *ramp)
{
    const char *text = ramp->basis ? ramp->basis : "";
    struct basis basis;

    snprintf(basis.text, sizeof(basis.text), "%.240s%s%s", text, *text && ramp->assumed ? " " : "",
             ramp->assumed ? "(assumed)" : "");
    return basis;
}

static int by_x(const void *a, const void *b)
{
    const struct curve_point *left = a;
    const struct curve_point *right = b;

    return (left->x > right->x) - (left->x < right->x);
}

/* A meter's unit is its own affair, so very large or small readings get a power of ten. */
static int exponent_for(double highest)
{
    if (highest <= 0 || (highest >= 0.01 && highest < 1e5))
        return 0;
    return (int)fmax(floor(log10(highest)), -300);
}

static void title_best(struct curve *curve, const struct pmicctl_result *result, int number)
{
    snprintf(curve->best_title, sizeof(curve->best_title), "best: %s, reading %d%s",
             result->best->vcom.text, number, result->at_edge ? ", at the edge of the range" : "");
}

struct curve curve_of(const struct pmicctl_result *result, int most_x_steps, int most_y_steps)
{
    struct curve curve = {.y_title = "flicker"};
    bool volts = true;
    double lowest = 0;
    double highest = -INFINITY;

    for (const struct pmicctl_reading *at = result->readings; at; at = at->next) {
        volts = volts && at->vcom.kind == PMICCTL_VALUE_NUMBER;
        lowest = fmin(lowest, at->flicker);
        highest = isinf(at->flicker) ? highest : fmax(highest, at->flicker);
    }
    /* A reading that is over range is drawn as high as any. */
    highest = fmax(highest, lowest);

    const int exponent = exponent_for(fmax(highest, -lowest));
    const double unit = pow(10, exponent);
    for (const struct pmicctl_reading *at = result->readings; at && curve.count < CURVE_MAX_POINTS;
         at = at->next) {
        curve.points[curve.count] = (struct curve_point){
            .x = volts ? at->vcom.micro : at->vcom.code * AXIS_UNIT,
            .y = llround(fmin(at->flicker, highest) / unit * AXIS_UNIT),
            .number = curve.count + 1,
            .best = at == result->best,
        };
        curve.count++;
        if (at == result->best)
            title_best(&curve, result, curve.count);
    }
    qsort(curve.points, (size_t)curve.count, sizeof(curve.points[0]), by_x);

    const int64_t bottom = llround(lowest / unit * AXIS_UNIT);
    const int64_t top = llround(highest / unit * AXIS_UNIT);

    curve.x_axis = axis_over(curve.points[0].x, curve.points[curve.count - 1].x,
                             volts ? AXIS_UNIT / 1000 : AXIS_UNIT, most_x_steps);
    curve.y_axis = axis_over(bottom, top > bottom ? top : bottom + AXIS_UNIT, 1, most_y_steps);
    curve.x_title = volts ? "VCOM (V)" : "VCOM (code)";
    if (exponent != 0)
        snprintf(curve.y_title, sizeof(curve.y_title), "flicker (x 1e%d)", exponent);
    return curve;
}
