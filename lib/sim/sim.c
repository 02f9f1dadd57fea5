/* A new board, and the interfaces by which the rest of the library uses it. */
#include "sim/board.h"

#include <math.h>
#include <stdlib.h>

/* This panel is at its best a little below the middle of the VCOM codes. */
#define DEFAULT_PANEL_SEED 112

struct sim *sim_new(void)
{
    struct sim *sim = calloc(1, sizeof *sim);

    if (!sim)
        return NULL;
    sim->bus = (struct bus){
        .ops = &sim_bus_ops, .name = SIM_BUS, .max_write = BUS_MAX_DATA, .max_read = BUS_MAX_DATA};
    sim->shared.pins[PIN_ENABLE] = true;
    sim->shared.pins[PIN_SUPPLY] = true;
    sim->rails_ppm = UNIT;
    sim_seed_panel(sim, DEFAULT_PANEL_SEED);
    sim_set_inversion(sim, INVERSION_DOT);
    sim_suit_levels(sim, (const uint16_t[]){255, 223, 191, 127, 63, 31, 0}, SIM_TAPS);
    return sim;
}

struct bus *sim_bus(struct sim *sim)
{
    return &sim->bus;
}

static enum pmicctl_status set_pin(void *self, enum pin pin, bool asserted)
{
    sim_set_pin(self, pin, asserted);
    return PMICCTL_OK;
}

static enum pmicctl_status get_pin(void *self, enum pin pin, bool *asserted)
{
    struct sim *sim = self;

    *asserted = sim_get_pin(sim, pin);
    if (pin == PIN_START && sim->start_toggles)
        sim_set_pin(sim, pin, !*asserted);
    return PMICCTL_OK;
}

struct pin_driver sim_pin_driver(struct sim *sim)
{
    static const struct pin_ops ops = {.set = set_pin, .get = get_pin};

    return (struct pin_driver){&ops, sim};
}

static enum pmicctl_status take_reading(void *self, const struct diag *diag, enum measure measure,
                                        double *reading)
{
    struct sim *sim = self;

    *reading = measure == MEASURE_FLICKER ? sim_read_meter(sim, sim->metered[measure])
                                          : sim_read_luminance(sim, sim->metered[measure]);
    if (isfinite(*reading))
        return PMICCTL_OK;
    return diag_error(diag, ERROR_METER, NULL, "the simulated chip here sets no panel's %s",
                      measure_name(measure));
}

struct meter sim_meter(struct sim *sim, uint8_t address, enum measure measure)
{
    static const struct meter_ops ops = {.read = take_reading};

    sim->metered[measure] = address;
    return (struct meter){&ops, sim, measure};
}

double sim_read_volts(struct sim *sim, uint8_t address, const char *rail,
                      const struct sim_part *parts)
{
    enum sim_port port;
    struct sim_chip *chip = sim_chip_at(sim, address, &port);

    if (!chip || !chip->model->volts)
        return NAN;
    chip->parts = parts;
    const double volts = chip->model->volts(chip, rail);

    chip->parts = NULL;
    return isnan(volts) || sim_chip_is_awake(sim, chip) ? volts * sim->rails_ppm / UNIT : 0;
}
