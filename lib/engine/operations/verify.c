/* Comparing chips with a profile. */
#include <string.h>

#include "device/register_bits.h"
#include "engine/chip/read_state.h"
#include "engine/chip/stored.h"
#include "engine/chip/unnamed_bits.h"
#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"

/* A value is met by any code that gives it; a code, only by itself. */
static bool is_met(const struct plan *plan, const struct setting *setting)
{
    const size_t index = chip_index(plan->entry->chip, setting);
    const struct meaning held = state_meaning(&plan->before, setting);
    const struct meaning wanted = state_meaning(&plan->target, setting);

    return plan->entry->asks[index].kind == ASK_CODE ? held.code == wanted.code
                                                     : meaning_equal(held, wanted);
}

/* Whether a setting that this one depends on has a row that accounts for it. */
static bool has_unmet_input(const struct plan *plan, const struct setting *setting)
{
    const struct chip *chip = plan->entry->chip;

    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++) {
        const struct setting *input = chip_setting(chip, setting->scale->inputs[i]);

        if (input && ((plan->named.has[chip_index(chip, input)] && !is_met(plan, input)) ||
                      has_unmet_input(plan, input)))
            return true;
    }
    return false;
}

static void leave_out_live_only(struct pmicctl *session, struct entry *entry)
{
    for (const struct setting *setting = entry->chip->settings; setting->name; setting++) {
        struct ask *ask = &entry->asks[chip_index(entry->chip, setting)];

        if (ask->kind == ASK_NOTHING || chip_stores(entry->chip, setting))
            continue;
        diag_note(&session->diag, &ask->place, "the %s does not store %s, so it is not compared",
                  entry->chip->part, setting->name);
        *ask = (struct ask){0};
    }
    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        if (!entry->registers.known[reg] ||
            register_stored_bits(entry->chip, reg) & register_unnamed_bits(entry->chip, reg))
            continue;
        diag_note(&session->diag, &entry->registers_place,
                  "the %s does not store these bits of 0x%02x, so they are not compared",
                  entry->chip->part, reg);
        entry->registers.known[reg] = false;
    }
}

static bool has_named_registers(const struct pmicctl *session, struct job *job)
{
    struct image wanted = job->plan.target.image;

    memcpy(wanted.known, job->entry.registers.known, sizeof wanted.known);
    return !unnamed_bits_report(
        &job->result, (struct register_pair){job->entry.chip, &job->plan.before.image, &wanted,
                                             &wanted, session_has_flag(session, PMICCTL_STORED)});
}

static enum pmicctl_status compare(struct pmicctl *session, struct job *job,
                                   const struct image *held)
{
    const struct chip *chip = job->entry.chip;
    const struct diag soft = diag_softened(&session->diag);
    struct plan *plan = &job->plan;
    /* A value that is out of reach with what the chip holds is one that it does not have. */
    const enum pmicctl_status planned = plan_make(plan, &job->entry, held, &soft);
    bool matches = planned == PMICCTL_OK;

    if (planned == PMICCTL_INVALID)
        return plan_make(plan, &job->entry, held, &session->diag);
    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const size_t index = chip_index(chip, setting);
        const bool met = is_met(plan, setting) && !plan->unsure.has[index];
        const bool follows = !plan->unsure.has[index] && !plan_changes_code(plan, setting) &&
                             has_unmet_input(plan, setting);
        const unsigned marks = PMICCTL_MARK_DIFFERS | (follows ? PMICCTL_MARK_FOLLOWS : 0);

        if (!plan->named.has[index])
            continue;
        matches = matches && met;
        result_add_setting(&job->result,
                           (struct setting_row){met ? &plan->before : &plan->target, setting,
                                                &plan->before, &job->entry.asks[index],
                                                .marks = met ? 0 : marks});
    }
    return has_named_registers(session, job) && matches ? PMICCTL_OK : PMICCTL_NO;
}

static enum pmicctl_status verify_job(struct pmicctl *session, struct job *job)
{
    const struct setting_set named = settings_named(&job->entry);
    struct state state;

    if (session_has_flag(session, PMICCTL_STORED)) {
        TRY(stored_expect_memory(session, job));
        leave_out_live_only(session, &job->entry);
    }
    TRY(job_read(session, job,
                 registers_with_named(&job->entry, registers_to_show(job->entry.chip, &named)),
                 &state));
    job->reported = true;
    if (!image_is_empty(&state.image))
        return compare(session, job, &state.image);
    diag_warn(&session->diag, NULL, "the %s's memory is blank", job->entry.chip->part);
    return PMICCTL_NO;
}

/* A chip that could not be read outranks one that differs. */
static enum pmicctl_status verify(struct pmicctl *session, const char *path)
{
    enum pmicctl_status status = PMICCTL_OK;

    TRY(selection_from_checked_profile(session, path));
    TRY(session_connect(session));
    EACH_JOB (job, session) {
        const enum pmicctl_status found = verify_job(session, job);

        job->result.public.status = found;
        status = status == PMICCTL_NO && found != PMICCTL_OK ? found : first_failure(status, found);
    }
    return status;
}

enum pmicctl_status pmicctl_verify(struct pmicctl *session, const char *profile, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end_answer(session, verify(session, profile), ERROR_DIFFERS);
}
