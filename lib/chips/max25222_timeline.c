/* MAX25222 and MAX25222C: "Sequencing". */
#include "chips/max25222_timeline.h"

#include <string.h>

#define SOFT_START_US (5 * MILLI)

/* Table 2: the rails of each step, for each order. */
static const char *const orders[8][4][2] = {
    {{"avdd"}, {"navdd"}, {"vgoff"}, {"vgon", "vcom"}},
    {{"avdd"}, {"navdd"}, {"vgon"}, {"vgoff", "vcom"}},
    {{"navdd"}, {"avdd"}, {"vgoff"}, {"vgon", "vcom"}},
    {{"navdd"}, {"avdd"}, {"vgon"}, {"vgoff", "vcom"}},
    {{"navdd"}, {"vgoff"}, {"avdd"}, {"vgon", "vcom"}},
    {{"vgoff"}, {"vgon"}, {"navdd"}, {"avdd", "vcom"}},
    {{"avdd", "navdd"}, {"vgoff"}, {"vgon", "vcom"}},
    {{"avdd", "navdd"}, {"vgon"}, {"vgoff", "vcom"}},
};

static const char *const delays[] = {NULL, "delay1", "delay2", "delay3"};

/* The text does not say whether a delay counts from the start of the step before, or its end. */
static void power_on(const struct state *state, const char *const (*steps)[2], struct ramps *on)
{
    static const char *const basis[] = {"at the start", "delay1 after the first step is up",
                                        "delay2 after the second step is up",
                                        "delay3 after the third step is up"};
    int64_t end_us = 0;

    for (size_t step = 0; step < 4 && steps[step][0]; step++) {
        const int64_t start_us = step ? end_us + state_micro(state, delays[step]) : 0;

        for (size_t i = 0; i < 2 && steps[step][i]; i++) {
            const char *rail = steps[step][i];
            const int64_t length_us = strstr(rail, "avdd") ? SOFT_START_US : 0;

            ramps_add(on, (struct ramp){rail, start_us, length_us, basis[step], step > 0});
            if (i == 0)
                end_us = start_us + length_us;
        }
    }
}

/* For three steps, Table 2's columns give delay3 and delay2, though it also says "reverse". */
static void power_off(const struct state *state, const char *const (*steps)[2], struct ramps *off)
{
    static const char *const basis[] = {"at the stop", "delay3 after the first step",
                                        "delay2 after the second step",
                                        "delay1 after the third step"};
    const size_t step_count = steps[3][0] ? 4 : 3;
    int64_t start_us = 0;

    for (size_t step = 0; step < step_count; step++) {
        const char *const *rails = steps[step_count - 1 - step];
        const int64_t delay_us = step ? state_micro(state, delays[4 - step]) : 0;

        start_us += step && delay_us == 0 ? MILLI : delay_us;
        for (size_t i = 0; i < 2 && rails[i]; i++)
            ramps_add(off,
                      (struct ramp){rails[i], start_us, 0, basis[step], step && step_count == 3});
    }
}

void max25222_timeline(const struct state *state, struct ramps *on, struct ramps *off)
{
    power_on(state, orders[state_code(state, "order")], on);
    power_off(state, orders[state_code(state, "order")], off);
}
