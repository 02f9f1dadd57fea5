/* A panel whose flicker is a V with a rounded tip, and the meter that looks at it. */
#include "sim/board.h"

#include <math.h>

#define NOISE 0.02

/* SplitMix64, so that a seed gives the same panel everywhere. The result is never equal to "to". */
static double uniform(uint64_t *state, double from, double to)
{
    uint64_t bits = *state += UINT64_C(0x9e3779b97f4a7c15);

    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    bits ^= bits >> 31;
    return from + (to - from) * ldexp((double)(bits >> 11), -53);
}

/* Box and Muller's method. */
static double gaussian(uint64_t *state)
{
    const double radius = sqrt(-2 * log(uniform(state, 1, 0)));

    return radius * cos(uniform(state, 0, 2 * M_PI));
}

void sim_seed_panel(struct sim *sim, uint64_t seed)
{
    sim->panel_seed = seed;
    sim->noise = ~seed;
}

/* The order of the draws decides which panel a file's seed stands for, so it cannot change. */
static double flicker(uint64_t seed, const struct sim_chip *chip, uint32_t code)
{
    const double span = chip->model->vcom_codes - 1;
    const double best = span * uniform(&seed, 0.1, 0.9);
    const double least = uniform(&seed, 0.5, 2);
    const double steep_width = fmax(1, span * uniform(&seed, 0.005, 0.02));
    const double gentle_width = steep_width * uniform(&seed, 1, 2);
    const bool steep_below = uniform(&seed, 0, 1) < 0.5;
    const int shift = chip->model->vcom_shift ? chip->model->vcom_shift(chip) : 0;
    const double distance = (double)code + shift - best;

    return least *
           hypot(1, distance / ((distance < 0) == steep_below ? steep_width : gentle_width));
}

double sim_true_flicker(struct sim *sim, uint8_t address, uint32_t code)
{
    enum sim_port port;
    const struct sim_chip *chip = sim_chip_at(sim, address, &port);

    return chip ? flicker(sim->panel_seed, chip, code) : NAN;
}

double sim_read_meter(struct sim *sim, uint8_t address)
{
    enum sim_port port;
    const struct sim_chip *chip = sim_chip_at(sim, address, &port);

    if (!chip)
        return NAN;
    return flicker(sim->panel_seed, chip, chip->model->vcom_code(chip)) *
           (1 + NOISE * gaussian(&sim->noise));
}
