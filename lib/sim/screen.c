/* The board's display, and how its pattern falls on the panel's polarities. */
#include "sim/board.h"

#include <stdlib.h>

/* Every scheme repeats after so many sub-pixels, and as many rows. */
#define PERIOD 4

static enum pmicctl_status show(void *self, const struct diag *diag, const struct pattern *pattern)
{
    struct sim *sim = self;

    (void)diag;
    sim->screen = (struct sim_screen){.is_driven = true,
                                      .flickers = pattern->kind == PATTERN_FLICKER,
                                      .scheme = pattern->scheme,
                                      .level = pattern->level};
    return PMICCTL_OK;
}

static void stop_driving(void *self)
{
    struct sim *sim = self;

    sim->screen = (struct sim_screen){0};
}

struct display sim_display(struct sim *sim)
{
    static const struct display_ops ops = {.show = show, .close = stop_driving};

    return (struct display){.ops = &ops, .self = sim};
}

void sim_set_inversion(struct sim *sim, enum inversion scheme)
{
    sim->inversion = scheme;
}

struct sim_lighting sim_screen_lighting(const struct sim *sim)
{
    const struct sim_screen *screen = &sim->screen;
    int lit = 0;
    int polarity = 0;

    if (!screen->is_driven)
        return (struct sim_lighting){.lit = 1, .imbalance = 1};
    for (uint32_t y = 0; y < PERIOD; y++)
        for (uint32_t sub_pixel = 0; sub_pixel < PERIOD; sub_pixel++)
            if (!screen->flickers || inversion_lights(screen->scheme, sub_pixel, y)) {
                lit++;
                polarity += inversion_lights(sim->inversion, sub_pixel, y) ? 1 : -1;
            }
    return (struct sim_lighting){.lit = (double)lit / (PERIOD * PERIOD),
                                 .imbalance = (double)abs(polarity) / lit};
}
