#include "engine/plan/guesses.h"

enum pmicctl_status plan_refuse_guesses(const struct plan *plan, const struct reg_set *written,
                                        const struct diag *diag)
{
    const struct chip *chip = plan->entry->chip;
    struct message names = {""};

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const struct message earlier = names;
        const struct bit_range *parts = setting->field.parts;

        if (setting->traits & NO_DEFAULT && !plan->named.has[chip_index(chip, setting)] &&
            field_get(&setting->field, &plan->target.image) == setting->factory_code &&
            (written->has[parts[0].reg] || (parts[1].width && written->has[parts[1].reg])))
            explain(&names, "%.200s%s%s", earlier.text, earlier.text[0] ? ", " : "", setting->name);
    }
    if (!names.text[0])
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, NULL,
                      "%s would be written, and the %s has no known default for that; give a value "
                      "in the profile",
                      names.text, chip->part);
}
