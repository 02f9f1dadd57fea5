#include "engine/chip/power_good.h"

static bool is_good(const struct state *state, const struct setting *setting)
{
    return field_get(&setting->field, &state->image);
}

enum rails power_good_rails(const struct state *state)
{
    bool rail_up = false;
    bool converter_up = false;
    bool any_down = false;

    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        if (!(setting->traits & POWER_GOOD))
            continue;
        if (!field_is_known(&setting->field, &state->image))
            return RAILS_UNKNOWN;
        if (!is_good(state, setting))
            any_down = true;
        else if (setting->traits & CONVERTER)
            converter_up = true;
        else
            rail_up = true;
    }
    if (!any_down)
        return rail_up ? RAILS_UP : RAILS_UNKNOWN;
    if (rail_up)
        return RAILS_PARTLY_UP;
    return converter_up ? RAILS_LOCKED : RAILS_DOWN;
}

struct message power_good_missing(const struct state *state)
{
    struct message names = {""};

    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        const struct message earlier = names;

        if (setting->traits & POWER_GOOD && !is_good(state, setting))
            explain(&names, "%s%s%s", earlier.text, earlier.text[0] ? ", " : "", setting->name);
    }
    return names;
}

struct reg_set power_good_registers(const struct chip *chip)
{
    const struct setting *outputs = chip_setting(chip, "outputs");
    struct reg_set registers = {{false}};

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (setting->traits & POWER_GOOD)
            field_add_registers(&setting->field, &registers);
        if (setting->traits & POWER_GOOD && outputs)
            field_add_registers(&outputs->field, &registers);
    }
    return registers;
}
