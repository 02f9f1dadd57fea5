/* What a user can do to a board from outside its bus. */
#include "sim/board.h"

#include <stdio.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"

#define RELOAD_PIN "mtp_reload"
#define BANK_PIN "bank"

/* NAME or NAME=VALUE. A name that is too long to keep whole is still too long to be known. */
struct assignment {
    char name[64];
    const char *value; /* NULL when there is no '=' */
};

static struct assignment split(const char *text)
{
    const char *equals = strchr(text, '=');
    struct assignment assignment = {.value = equals ? equals + 1 : NULL};

    snprintf(assignment.name, sizeof assignment.name, "%s", text);
    assignment.name[strcspn(assignment.name, "=")] = '\0';
    return assignment;
}

static void fit_new_unit(struct sim *sim)
{
    sim->is_removed = false;
    sim->rails_ppm = UNIT;
    sim_renew_chips(sim, false);
    sim_next_panel(sim);
}

static void remove_unit(struct sim *sim)
{
    sim->is_removed = true;
}

static void erase_unit(struct sim *sim)
{
    sim_renew_chips(sim, true);
}

/* Looks at the board's first count chips. */
static bool any_chip_has(const struct sim *sim, size_t count, const char *fault)
{
    for (size_t i = 0; i < count; i++)
        if (sim_fault_find(sim->chips[i].model, fault) >= 0)
            return true;
    return false;
}

static enum pmicctl_status unknown_fault(const struct sim *sim, const char *name,
                                         const struct diag *diag)
{
    struct guess guess = {.typed = name};
    char list[768] = "";

    if (sim_is_empty(sim))
        return diag_error(diag, ERROR_INVALID, NULL,
                          "this simulated board has no chip yet; run a command on it first, "
                          "such as read");
    for (size_t i = 0; i < sim->chip_count; i++)
        for (size_t row = 0; row < sim->chips[i].model->fault_count; row++) {
            const char *known = sim->chips[i].model->faults[row].name;
            const size_t used = strlen(list);

            if (any_chip_has(sim, i, known))
                continue;
            guess_offer(&guess, known);
            snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "; use one of ", known);
        }
    if (!list[0])
        return diag_error(diag, ERROR_INVALID, NULL,
                          "the %s has no faults to simulate: no fault register and no fault pin",
                          sim->chips[0].model->name);
    if (!*name)
        return diag_error(diag, ERROR_INVALID, NULL, "fault needs a name%s", list);
    return diag_error(diag, ERROR_INVALID, NULL, "no chip on this board has the fault '%s'%s", name,
                      guess_hint(&guess, list));
}

static enum pmicctl_status act_fault(struct sim *sim, const char *argument, const struct diag *diag)
{
    const struct assignment fault = split(argument);

    if (!any_chip_has(sim, sim->chip_count, fault.name))
        return unknown_fault(sim, fault.name, diag);
    if (fault.value && !name_equal(fault.value, "standing"))
        return diag_error(diag, ERROR_INVALID, NULL,
                          "'%s' is not a kind of fault; write %s for one event, or %s=standing",
                          fault.value, fault.name, fault.name);
    for (size_t i = 0; i < sim->chip_count; i++) {
        const int row = sim_fault_find(sim->chips[i].model, fault.name);

        if (row < 0)
            continue;
        sim_chip_raise(&sim->chips[i], (size_t)row, fault.value != NULL);
        sim->chips[i].is_defective |= fault.value != NULL;
    }
    return PMICCTL_OK;
}

static enum pmicctl_status parse_level(const struct assignment *pin, const struct diag *diag,
                                       bool *on)
{
    static const char *const words[] = {"off",  "on", "0",   "1",   "false",
                                        "true", "no", "yes", "low", "high"};

    for (size_t i = 0; pin->value && i < COUNT(words); i++)
        if (name_equal(pin->value, words[i])) {
            *on = i % 2 == 1;
            return PMICCTL_OK;
        }
    if (!pin->value || !*pin->value)
        return diag_error(diag, ERROR_INVALID, NULL, "%s needs a level; write %s=on or %s=off",
                          pin->name, pin->name, pin->name);
    return diag_error(diag, ERROR_INVALID, NULL, "'%s' is not a level; write %s=on or %s=off",
                      pin->value, pin->name, pin->name);
}

static enum pmicctl_status set_pin(struct sim *sim, enum pin pin, const struct assignment *asked,
                                   const struct diag *diag)
{
    const bool sticks = asked->value && name_equal(asked->value, "stuck");
    const bool toggles = pin == PIN_START && asked->value && name_equal(asked->value, "toggling");
    bool on = sim_get_pin(sim, pin);

    if (!sticks && !toggles)
        TRY(parse_level(asked, diag, &on));
    sim_stick_pin(sim, pin, sticks);
    sim_set_pin(sim, pin, on);
    if (pin == PIN_START)
        sim->start_toggles = toggles;
    return PMICCTL_OK;
}

static enum pmicctl_status act_pin(struct sim *sim, const char *argument, const struct diag *diag)
{
    static const char list[] =
        "; use write_protect, vprog, enable, supply, start, busy, pass, fail, " BANK_PIN
        " or " RELOAD_PIN;
    const struct assignment pin = split(argument);
    struct guess guess = {.typed = pin.name};

    if (!pin.name[0])
        return diag_error(diag, ERROR_INVALID, NULL, "pin needs NAME=LEVEL%s", list);
    if (name_equal(pin.name, pin_name(PIN_FAULT)))
        return diag_error(diag, ERROR_INVALID, NULL,
                          "the fault pin is driven by the chips; use the action 'fault NAME'");
    if (name_equal(pin.name, RELOAD_PIN))
        return parse_level(&pin, diag, &sim->shared.mtp_reload);
    if (name_equal(pin.name, BANK_PIN))
        return parse_level(&pin, diag, &sim->shared.bank);
    guess_offer(&guess, RELOAD_PIN);
    guess_offer(&guess, BANK_PIN);
    for (enum pin known = 0; known < PIN_COUNT; known++) {
        if (name_equal(pin.name, pin_name(known)))
            return set_pin(sim, known, &pin, diag);
        guess_offer(&guess, pin_name(known));
    }
    return diag_error(diag, ERROR_INVALID, NULL, "there is no pin '%s'%s", pin.name,
                      guess_hint(&guess, list));
}

static enum pmicctl_status act_rails(struct sim *sim, const char *argument, const struct diag *diag)
{
    int64_t percent = 0;

    if (quantity_parse(argument, PMICCTL_UNIT_PERCENT, &percent) || percent < 0 ||
        percent / 100 > SIM_MAX_RAILS_PPM)
        return diag_error(diag, ERROR_INVALID, NULL,
                          "rails needs a percentage from 0 to 200, as in rails 95");
    sim->rails_ppm = (uint32_t)(percent / 100);
    return PMICCTL_OK;
}

enum pmicctl_status sim_act(struct sim *sim, const char *action, const char *argument,
                            const struct diag *diag)
{
    static const struct {
        const char *name;
        enum pmicctl_status (*run)(struct sim *sim, const char *argument, const struct diag *diag);
        void (*run_bare)(struct sim *sim);
    } actions[] = {
        {"power-cycle", .run_bare = sim_power_cycle},
        {"new-unit", .run_bare = fit_new_unit},
        {"remove", .run_bare = remove_unit},
        {"erase", .run_bare = erase_unit},
        {"fault", .run = act_fault},
        {"pin", .run = act_pin},
        {"rails", .run = act_rails},
        {"panel", .run = sim_act_panel},
    };
    struct guess guess = {.typed = action};

    for (size_t i = 0; i < COUNT(actions); i++) {
        guess_offer(&guess, actions[i].name);
        if (!name_equal(action, actions[i].name))
            continue;
        if (actions[i].run)
            return actions[i].run(sim, argument ? argument : "", diag);
        if (argument && *argument)
            return diag_error(diag, ERROR_INVALID, NULL, "%s takes no argument; leave out '%s'",
                              actions[i].name, argument);
        actions[i].run_bare(sim);
        return PMICCTL_OK;
    }
    return diag_error(
        diag, ERROR_INVALID, NULL, "there is no action '%s'%s", action,
        guess_hint(&guess,
                   "; use power-cycle, fault, pin, panel, new-unit, remove, erase or rails"));
}
