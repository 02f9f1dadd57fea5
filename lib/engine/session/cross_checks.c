#include "engine/session/cross_checks.h"

#include "engine/plan/dependencies.h"
#include "engine/plan/order.h"
#include "engine/session/addresses.h"

/* One chip's output may be what another's board values say that it is fed with. */
static void check_supply(const struct plan *plan, const struct entry *fed, const struct diag *diag)
{
    const struct chip *chip = plan->entry->chip;
    const struct state board = {fed->chip, .board = &fed->board};

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        int64_t given_uv;

        if (setting->section == SECTION_VOLTAGES && plan->involved.has[chip_index(chip, setting)] &&
            state_board_value(&board, setting->name, &given_uv) &&
            given_uv != state_meaning(&plan->target, setting).micro)
            diag_warn(diag, &fed->place,
                      "the %s's %s is %s, but the %s's volts and limits rest on a board %s of %s",
                      chip->part, setting->name, state_label(&plan->target, setting).text,
                      fed->chip->part, setting->name, volts(given_uv).text);
    }
}

static bool takes_part(const struct pmicctl *session, const struct entry *entry)
{
    EACH_JOB (job, session)
        if (chip_is(job->entry.chip, entry->chip) && job->entry.address == entry->address)
            return true;
    return false;
}

static bool has_same(const struct profile *profile, const struct entry *entry)
{
    for (size_t i = 0; i < profile->count; i++)
        if (chip_is(profile->entries[i]->chip, entry->chip))
            return true;
    return false;
}

/* The chips that a profile has are fed, whether or not they take part. */
static void check_supplies(struct pmicctl *session, const struct plan *plan)
{
    const struct profile *own = &session->op.profile;
    const struct profile *context = &session->op.context;

    EACH_JOB (job, session)
        check_supply(plan, &job->entry, &session->diag);
    for (size_t i = 0; i < own->count; i++)
        if (!takes_part(session, own->entries[i]))
            check_supply(plan, own->entries[i], &session->diag);
    for (size_t i = 0; i < context->count; i++)
        if (!takes_part(session, context->entries[i]) && !has_same(own, context->entries[i]))
            check_supply(plan, context->entries[i], &session->diag);
}

/* A change that does not name the outputs has not read them, and leaves them as they are. */
static enum pmicctl_status outputs_stay_on(struct job *job, const struct setting *outputs, bool *on)
{
    const struct plan *plan = &job->plan;
    struct setting_set wanted = {{false}};

    if (field_is_known(&outputs->field, &plan->before.image)) {
        *on = !state_is_off(&plan->before, outputs) && !state_is_off(&plan->target, outputs);
        return PMICCTL_OK;
    }
    wanted.has[chip_index(plan->entry->chip, outputs)] = true;
    const struct reg_set registers = registers_to_show(plan->entry->chip, &wanted);

    TRY(device_fetch(&job->device, &registers));
    *on = !state_is_off(&job->device.live, outputs);
    return PMICCTL_OK;
}

/* Outputs go off first and on last, so those that are off at either end see none of the way. */
static enum pmicctl_status check_way(struct job *job, const struct diag *diag)
{
    const struct setting *outputs = chip_setting(job->entry.chip, "outputs");
    struct pair_limit broken;
    bool is_on = true;

    if (!order_breaks_limit(&job->plan, &broken))
        return PMICCTL_OK;
    if (outputs)
        TRY(outputs_stay_on(job, outputs, &is_on));
    if (!is_on)
        return PMICCTL_OK;
    return diag_error(
        diag, ERROR_LIMIT,
        broken.limit.max.given ? &broken.limit.max.place : &broken.limit.min.place,
        "in any order of the writes, %s would leave its limit between two of them; %s",
        difference_name(broken.rail, broken.minus).text,
        outputs ? "make the change between 'sequence off' and 'sequence on'"
                : "make the change in smaller steps");
}

enum pmicctl_status cross_check_plans(struct pmicctl *session)
{
    TRY(addresses_check_plans(session));
    EACH_JOB (job, session) {
        if (!job->plan.entry || job->deferred)
            continue;
        check_supplies(session, &job->plan);
        if (job->opened)
            TRY(check_way(job, &session->diag));
    }
    return PMICCTL_OK;
}
