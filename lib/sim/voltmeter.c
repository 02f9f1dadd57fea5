/* The board's voltmeter, and what the models share to work out their pins. */
#include "sim/board.h"

#include <math.h>

#include "base/names.h"
#include "base/quantity.h"

double sim_part(const struct sim_chip *chip, const char *name)
{
    for (const struct sim_part *part = chip->parts; part && part->name; part++)
        if (name_equal(part->name, name))
            return part->value;
    return NAN;
}

double sim_rail_volts(const struct sim_rail *rails, const char *name)
{
    for (const struct sim_rail *rail = rails; rail->name; rail++)
        if (name_equal(rail->name, name))
            return rail->is_on ? rail->volts : 0;
    return NAN;
}

int sim_channel_of(const char *rail, const char *list, unsigned count)
{
    const char *text = name_after(rail, list);
    uint32_t number;

    return text && is_digits(text) && !integer_parse(text, count, &number) ? (int)number - 1 : -1;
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
