/* Giving the board another panel. */
#include "sim/board.h"

#include <string.h>

#include "base/names.h"
#include "base/quantity.h"

static enum pmicctl_status set_inversion(struct sim *sim, const char *text, const struct diag *diag)
{
    return inversion_parse(text, "inversion", NULL, diag, &sim->inversion);
}

static bool parse_levels(const char *text, uint16_t levels[SIM_TAPS])
{
    for (size_t tap = 0; tap < SIM_TAPS; tap++) {
        const size_t length = strcspn(text, ",");
        const bool is_last = tap + 1 == SIM_TAPS;
        char word[16] = "";
        uint32_t level;

        if (length >= sizeof word || is_last != (text[length] == '\0'))
            return false;
        memcpy(word, text, length);
        if (integer_parse(word, UINT16_MAX, &level))
            return false;
        levels[tap] = (uint16_t)level;
        text += length + 1;
    }
    return true;
}

static enum pmicctl_status set_levels(struct sim *sim, const char *text, const struct diag *diag)
{
    uint16_t levels[SIM_TAPS];

    if (name_equal(text, "profile"))
        sim->levels_are_fixed = false;
    else if (parse_levels(text, levels))
        sim_fix_levels(sim, levels);
    else
        return diag_error(diag, ERROR_INVALID, NULL,
                          "levels: \"%.80s\" is not seven greys; write them like "
                          "255,223,191,127,63,31,0, or write profile",
                          text);
    return PMICCTL_OK;
}

static enum pmicctl_status set_seed(struct sim *sim, const char *text, const struct diag *diag)
{
    uint32_t seed;
    const char *message = integer_parse(text, UINT32_MAX, &seed);

    if (message)
        return diag_error(diag, ERROR_INVALID, NULL, "seed: \"%.80s\" %s", text, message);
    sim_fit_odd_panel(sim, seed);
    return PMICCTL_OK;
}

enum pmicctl_status sim_act_panel(struct sim *sim, const char *argument, const struct diag *diag)
{
    static const struct {
        const char *prefix;
        enum pmicctl_status (*set)(struct sim *sim, const char *text, const struct diag *diag);
    } traits[] = {{"inversion=", set_inversion}, {"levels=", set_levels}, {"seed=", set_seed}};

    for (size_t i = 0; i < COUNT(traits); i++)
        if (name_after(argument, traits[i].prefix))
            return traits[i].set(sim, name_after(argument, traits[i].prefix), diag);
    return diag_error(diag, ERROR_INVALID, NULL,
                      "panel needs inversion=SCHEME, levels=GREY,... or seed=NUMBER");
}
