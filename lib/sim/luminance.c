/* From gamma codes to light: the source driver's resistor string, and the liquid crystal. */
#include "sim/board.h"

#include "sim/chance.h"

#define NOISE 0.005
#define GAMMA_CODES 1024.0

/* These keep the draws apart from each other, and from those of the flicker. */
#define CRYSTAL_SALT UINT64_C(0x6372797374616c)
#define STRING_SALT UINT64_C(0x737472696e67)

void sim_suit_levels(struct sim *sim, const uint16_t *levels, size_t count)
{
    if (sim->levels_are_fixed || count != SIM_TAPS)
        return;
    for (size_t tap = 0; tap < SIM_TAPS; tap++)
        sim->levels[tap] = levels[tap];
}

void sim_fix_levels(struct sim *sim, const uint16_t levels[SIM_TAPS])
{
    sim->levels_are_fixed = false;
    sim_suit_levels(sim, levels, SIM_TAPS);
    sim->levels_are_fixed = true;
}

/* span is a pair's, as a part of the full scale. The ripple bends the curve and keeps it rising. */
static double luminance_at(const struct sim *sim, double span)
{
    const bool normally_white = sim->levels[0] < sim->levels[SIM_TAPS - 1];
    uint64_t seed = sim->panel_seed ^ CRYSTAL_SALT;
    const double white = sim_uniform(&seed, 200, 500);
    const double black = white / sim_uniform(&seed, 600, normally_white ? 1000 : 3000);
    const double knee = sim_uniform(&seed, 0.55, 0.75) * (normally_white ? 0.6 : 1);
    const double steepness = sim_uniform(&seed, 2.5, 4);
    const double ripple = sim_uniform(&seed, 0.1, 0.4);
    const double waves = 2 * M_PI * sim_uniform(&seed, 1.5, 4);
    const double bent = span + ripple * sin(waves * span) / waves;
    const double untwisted = exp(-pow(bent / knee, steepness));

    return black + (white - black) * (normally_white ? untwisted : 1 - untwisted);
}

/* The string's resistance from one grey up to another. */
static double resistance(const struct sim *sim, uint32_t from, uint32_t to)
{
    uint64_t seed = sim->panel_seed ^ STRING_SALT;
    const double bow = sim_uniform(&seed, -1, 1);
    const double greys = fmax(1, fmax(sim->levels[0], sim->levels[SIM_TAPS - 1]));
    double sum = 0;

    for (uint32_t grey = from; grey < to; grey++) {
        uint64_t own_seed = seed + grey;

        sum += sim_uniform(&own_seed, 0.5, 1.5) * exp(bow * cos(2 * M_PI * grey / greys));
    }
    return sum;
}

struct tap {
    bool found;
    uint32_t level;
    double span;
};

/* The string joins the taps that are driven. Past the last of them it carries no current. */
static double span_at(const struct sim *sim, const struct sim_chip *chip, uint32_t level)
{
    struct tap below = {0};
    struct tap above = {0};

    for (unsigned i = 0; i < SIM_TAPS; i++) {
        const int positive = chip->model->gamma_code(chip, i);
        const int negative = chip->model->gamma_code(chip, 2 * SIM_TAPS - 1 - i);
        const struct tap tap = {true, sim->levels[i], fabs((positive - negative) / GAMMA_CODES)};

        if (positive == SIM_NOT_DRIVEN || negative == SIM_NOT_DRIVEN)
            continue;
        if (tap.level <= level && (!below.found || tap.level > below.level))
            below = tap;
        if (tap.level > level && (!above.found || tap.level < above.level))
            above = tap;
    }
    if (!below.found)
        return above.span;
    if (!above.found || below.level == level)
        return below.span;
    return below.span + (above.span - below.span) * resistance(sim, below.level, level) /
                            resistance(sim, below.level, above.level);
}

double sim_true_luminance(struct sim *sim, uint8_t address, uint32_t level)
{
    enum sim_port port;
    const struct sim_chip *chip = sim_chip_at(sim, address, &port);

    return chip && chip->model->gamma_code ? luminance_at(sim, span_at(sim, chip, level)) : NAN;
}

double sim_luminance_at_span(const struct sim *sim, uint32_t span_codes)
{
    return luminance_at(sim, span_codes / GAMMA_CODES);
}

double sim_read_luminance(struct sim *sim, uint8_t address)
{
    const double lit = sim_true_luminance(sim, address, sim->screen.level);
    const double dark_part = 1 - sim_screen_lighting(sim).lit;

    return (lit + dark_part * (sim_true_luminance(sim, address, 0) - lit)) *
           (1 + NOISE * sim_gaussian(&sim->noise));
}
