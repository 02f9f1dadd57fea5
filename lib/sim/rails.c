/* What the models share to work out the volts on their pins. */
#include "sim/model.h"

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
