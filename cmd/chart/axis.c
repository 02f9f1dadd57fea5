#include "chart/axis.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static struct axis axis_in_steps_of(int64_t low, int64_t high, int64_t step, int most_steps)
{
    const int64_t first = low - (low % step + step) % step;
    const int64_t steps = high > first ? (high - first + step - 1) / step : 1;

    return (struct axis){.low = first, .step = step, .steps = steps <= most_steps ? (int)steps : 0};
}

struct axis axis_over(int64_t low, int64_t high, int64_t least_step, int most_steps)
{
    static const int multiples[] = {1, 2, 5};

    for (int64_t decade = least_step;; decade *= 10) {
        for (size_t i = 0; i < sizeof(multiples) / sizeof(multiples[0]); i++) {
            const struct axis axis = axis_in_steps_of(low, high, decade * multiples[i], most_steps);

            if (axis.steps > 0)
                return axis;
        }
    }
}

int64_t axis_tick(const struct axis *axis, int index)
{
    return axis->low + axis->step * index;
}

int axis_position(const struct axis *axis, int64_t value, int length)
{
    const double position =
        (double)(value - axis->low) * length / (double)(axis->step * axis->steps);

    return (int)lround(fmin(fmax(position, 0), length));
}

struct numeral numeral(int64_t millionths)
{
    struct numeral result;
    int length =
        snprintf(result.text, sizeof(result.text), "%s%jd.%06jd", millionths < 0 ? "-" : "",
                 imaxabs(millionths / AXIS_UNIT), imaxabs(millionths % AXIS_UNIT));

    while (result.text[length - 1] == '0')
        length--;
    if (result.text[length - 1] == '.')
        length--;
    result.text[length] = '\0';
    return result;
}
