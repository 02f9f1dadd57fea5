#include "gamma_panel.h"

#include <math.h>
#include <stdlib.h>

static double draw(struct panel *panel, double low, double high)
{
    panel->seed = panel->seed * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * ((double)(panel->seed >> 11) + 0.5) / 0x1p53;
}

/* The part of the way from black to white, at a part of the way between their drives. */
static double transmission(const struct panel *panel, double x)
{
    if (panel->crystal == STEPPED) {
        const double place = fmin(x, 0.999999) * (KNOTS - 1);
        const double *knot = &panel->knots[(int)place];

        return knot[0] + (knot[1] - knot[0]) * (place - floor(place));
    }
    const double volts = panel->crystal == TWISTED ? 1 - x : x;
    const double over = log1p(exp((volts - panel->threshold) * 25)) / 25;
    const double tilt = tanh(over / panel->softness);

    return pow(sin(M_PI / 2 * (panel->crystal == TWISTED ? 1 - tilt : 0.9 * tilt)), 2);
}

double panel_luminance(const struct panel *panel, size_t tap, int drive)
{
    const double x =
        (drive + panel->offsets[tap] - panel->ends[0]) / (panel->ends[1] - panel->ends[0]);

    return panel->black + panel->white * transmission(panel, fmin(fmax(x, 0), 1));
}

/* One step in eight is flat or falls, by up to 3%. */
static void make_knots(struct panel *panel)
{
    const double exponent = draw(panel, 1.8, 3.2);

    for (int i = 1; i < KNOTS; i++) {
        const double chance = draw(panel, 0, 16);

        panel->knots[i] = pow((i + draw(panel, -0.3, 0.3)) / (KNOTS - 1), exponent);
        if (chance < 2 && i < KNOTS - 2)
            panel->knots[i] = panel->knots[i - 1] * (chance < 1 ? 1 : draw(panel, 0.97, 1));
    }
}

/* The drive at which the panel shows this grey as a power law would. */
static int drive_for(const struct panel *panel, double grey, double exponent)
{
    const double black = panel_luminance(panel, 0, panel->ends[0]);
    const double white = panel_luminance(panel, 0, panel->ends[1]);
    int drive = panel->ends[0];

    while (drive < panel->ends[1] &&
           panel_luminance(panel, 0, drive) < black + (white - black) * pow(grey, exponent))
        drive += DRIVE_STEP;
    return drive;
}

/* It is a ladder made for another panel of the kind and another gamma, or else for none at all. */
static void make_ladder(struct panel *panel, struct gamma_search *search, bool is_blind)
{
    const double exponent = draw(panel, 1.8, 2.6);
    const double bow = draw(panel, 0.6, 1.3);
    const int width = panel->ends[1] - panel->ends[0];
    struct panel sibling = *panel;
    struct room *room = &search->room;
    int *at = search->drives.at;

    sibling.threshold *= draw(panel, 0.9, 1.1);
    sibling.softness *= draw(panel, 0.9, 1.1);
    for (size_t tap = 0; tap < TAPS; tap++) {
        const double grey = search->evidence.greys[tap];

        at[tap] = is_blind || tap == TAPS - 1
                      ? panel->ends[0] + 2 * (int)(width / 2.0 * pow(grey, bow))
                      : drive_for(&sibling, grey, exponent);
        /* The midpoints differ, but for those of taps that lie side by side. */
        if (tap > 0 && search->evidence.greys[tap] - search->evidence.greys[tap - 1] > 0.1)
            room->gap.at[tap] = 2 * (int)fmin(draw(panel, 0, 6), (at[tap] - at[tap - 1]) / 2.0);
        if (tap > 0 && tap < TAPS - 1)
            panel->offsets[tap] = draw(panel, -1, 1);
    }
    room->least = room->most = search->drives;
    for (size_t tap = 1; tap < TAPS - 1; tap++) {
        room->least.at[tap] = room->least.at[tap - 1] + room->gap.at[tap];
        room->most.at[TAPS - 1 - tap] = room->most.at[TAPS - tap] - room->gap.at[TAPS - tap];
    }
}

void panel_make(struct panel *panel, struct gamma_search *search, uint64_t seed, bool is_blind)
{
    static const int levels[][TAPS] = {{0, 31, 63, 127, 191, 223, 255},
                                       {0, 1, 31, 127, 223, 254, 255},
                                       {0, 1, 64, 128, 192, 254, 255},
                                       {0, 16, 64, 128, 192, 240, 255}};
    static const struct gamma_target targets[] = {{GAMMA_POWER, 2200000},
                                                  {GAMMA_POWER, 2400000},
                                                  {GAMMA_SRGB, 0},
                                                  {GAMMA_BT1886, 0},
                                                  {GAMMA_GSDF, 0}};

    *panel =
        (struct panel){seed * 0x9e3779b97f4a7c15U, (enum crystal)(seed % CRYSTALS), .black = 0};
    panel->white = draw(panel, 150, 600);
    panel->black = panel->white / draw(panel, 500, 2500);
    panel->threshold = draw(panel, 0.1, 0.25);
    panel->softness = panel->crystal == TWISTED ? draw(panel, 0.25, 0.38) : draw(panel, 0.35, 0.7);
    const int inner = 2 * (int)draw(panel, 10, 40);
    const int outer = 2 * (int)draw(panel, 400, 490);

    panel->ends[0] = panel->crystal == TWISTED ? -outer : inner;
    panel->ends[1] = panel->crystal == TWISTED ? -inner : outer;
    make_knots(panel);
    *search = (struct gamma_search){
        .evidence = {targets[seed % COUNT(targets)], 0.03, .tap_count = TAPS}};
    for (size_t tap = 0; tap < TAPS; tap++)
        search->evidence.greys[tap] = levels[seed % COUNT(levels)][tap] / 255.0;
    make_ladder(panel, search, is_blind);
}
