/* A panel whose flicker is a V with a rounded tip, and the meter that looks at it. */
#include "sim/board.h"

#include "sim/chance.h"

#define NOISE 0.02
#define LOT_SPREAD 0.02 /* of the range of VCOM */
/* What is left when the polarities cancel, in percent: less than any panel's best. */
#define BALANCED_FLICKER 0.05

void sim_seed_panel(struct sim *sim, uint64_t seed)
{
    sim->panel_seed = seed;
    sim->noise = ~seed;
}

static uint32_t place_of_lot(const struct sim *sim)
{
    uint64_t first = sim->panel_seed;

    return sim->lot_ppm ? sim->lot_ppm : (uint32_t)(sim_uniform(&first, 0.1, 0.9) * UNIT);
}

void sim_fit_odd_panel(struct sim *sim, uint64_t seed)
{
    sim->lot_ppm = place_of_lot(sim);
    sim->panel_is_odd = true;
    sim_seed_panel(sim, seed);
}

void sim_next_panel(struct sim *sim)
{
    sim->lot_ppm = place_of_lot(sim);
    sim->panel_is_odd = false;
    sim_seed_panel(sim, sim->panel_seed + 1);
}

/* The order of the draws decides which panel a file's seed stands for, so it cannot change. */
static double flicker(const struct sim *sim, const struct sim_chip *chip, uint32_t code)
{
    uint64_t seed = sim->panel_seed;
    uint64_t lot_seed = seed << 32;
    const double span = chip->model->vcom_codes - 1;
    const double alone = sim_uniform(&seed, 0.1, 0.9);
    const double best =
        span * (sim->lot_ppm && !sim->panel_is_odd
                    ? (double)sim->lot_ppm / UNIT + LOT_SPREAD * sim_gaussian(&lot_seed)
                    : alone);
    const double least = sim_uniform(&seed, 0.5, 2);
    const double steep_width = fmax(1, span * sim_uniform(&seed, 0.005, 0.02));
    const double gentle_width = steep_width * sim_uniform(&seed, 1, 2);
    const bool steep_below = sim_uniform(&seed, 0, 1) < 0.5;
    const int shift = chip->model->vcom_shift ? chip->model->vcom_shift(chip) : 0;
    const double distance = (double)code + shift - best;

    return least *
           hypot(1, distance / ((distance < 0) == steep_below ? steep_width : gentle_width));
}

double sim_true_flicker(struct sim *sim, uint8_t address, uint32_t code)
{
    enum sim_port port;
    const struct sim_chip *chip = sim_chip_at(sim, address, &port);

    return chip ? flicker(sim, chip, code) : NAN;
}

double sim_read_meter(struct sim *sim, uint8_t address)
{
    enum sim_port port;
    const struct sim_chip *chip = sim_chip_at(sim, address, &port);

    if (!chip || !chip->model->vcom_code)
        return NAN;
    const double whole = flicker(sim, chip, chip->model->vcom_code(chip));

    return fmax(BALANCED_FLICKER, whole * sim_screen_lighting(sim).imbalance) *
           (1 + NOISE * sim_gaussian(&sim->noise));
}
