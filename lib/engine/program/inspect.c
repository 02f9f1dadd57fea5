/*
 * It restarts the unit from its memory and looks at all of it anew, so it does not matter what has
 * happened before: a lost write, a reset, a swapped board or a stuck relay shows here.
 */
#include "engine/program/inspect.h"

#include <math.h>

#include "engine/chip/commit.h"
#include "engine/chip/enable.h"
#include "engine/chip/stored.h"
#include "engine/measure/rails.h"
#include "engine/plan/violation.h"
#include "engine/program/fault_step.h"
#include "engine/program/power_steps.h"
#include "engine/program/trim_steps.h"

static bool restarts(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->memory && enable_restart_pin(session, job) != PIN_COUNT;
}

/* "vgh 20 V, and not 17 V", or the register where no setting differs. */
static bool find_difference(const struct job *job, const struct image *expected,
                            const struct image *found, struct message *difference)
{
    const struct chip *chip = job->entry.chip;
    const int reg = chip_first_difference(chip, expected, found);
    const struct state wanted = {chip, &job->entry.board, *expected};
    const struct state held = {chip, &job->entry.board, *found};

    if (reg < 0)
        return false;
    if (image_is_empty(found))
        return explain(difference, "a blank memory");
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting_is_primary(setting) && field_mask(&setting->field, (unsigned)reg) &&
            state_differs(&wanted, &held, setting))
            return explain(difference, "%s %s, and not %s", setting->name,
                           state_label(&held, setting).text, state_label(&wanted, setting).text);
    return explain(difference, "0x%02x in register 0x%02x, and not 0x%02x", found->bytes[reg],
                   (unsigned)reg % SECOND_PORT, expected->bytes[reg]);
}

static enum pmicctl_status expect_memory(struct pmicctl *session, const struct job *job,
                                         const struct image *found)
{
    struct message difference;

    if (!find_difference(job, &job->base, found, &difference))
        return PMICCTL_OK;
    return diag_error(
        &session->diag, ERROR_DIFFERS, NULL,
        "the %s starts with %s; if the unit was swapped or disturbed, program it again",
        job->entry.chip->part, difference.text);
}

/* A chip that has just restarted shows its memory in its live registers. */
static enum pmicctl_status check_start(struct unit *unit, struct job *job)
{
    job->device.has_drifted = false;
    if (!restarts(unit->session, job))
        return PMICCTL_OK;
    TRY(stored_expect_restart(unit->session, job));
    unit->has_restarted = true;
    return expect_memory(unit->session, job, &job->device.live.image);
}

/* The readings took time, and they count only if the same unit stood there throughout. */
static enum pmicctl_status check_end(struct pmicctl *session, struct job *job)
{
    const struct image earlier = job->device.live.image;
    struct message violation;
    struct image stored;

    TRY(commit_reread(&job->device, &earlier));
    if (job->device.has_drifted)
        return diag_error(&session->diag, ERROR_DIFFERS, NULL,
                          "the %s's settings have changed by themselves, as if it was reset or "
                          "swapped; check the contacts and the supply, and program it again",
                          job->entry.chip->part);
    if (violation_find(&job->entry, &earlier, &violation))
        return diag_error(&session->diag, ERROR_LIMIT, NULL, "%s; set it in the profile",
                          violation.text);
    if (restarts(session, job) || !stored_is_readable(session, job))
        return PMICCTL_OK;
    TRY(stored_read_afresh(session, job, &stored));
    return expect_memory(session, job, &stored);
}

static enum pmicctl_status inspect(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    /* The restart would end a fault of the burn unseen. */
    TRY(unit_read_faults(unit));
    EACH_JOB (job, session)
        if (restarts(session, job))
            TRY(stored_move_canary(session, job));
    TRY(unit_start_again(unit, check_start));
    TRY(unit_read_faults(unit));
    TRY(rails_inspect(session, unit->facts.measured));
    TRY(unit_inspect_flicker(unit));
    /* A fault may have changed the settings, and is then the better explanation. */
    TRY(unit_read_faults(unit));
    EACH_JOB (job, session)
        TRY(check_end(session, job));
    return unit_read_faults(unit);
}

/* Of the chip whose proof is the weakest. */
static const char *proof_of_memory(struct pmicctl *session)
{
    const char *proof = NULL;
    bool any_memory = false;

    EACH_JOB (job, session) {
        any_memory = any_memory || job->entry.chip->memory;
        if (!job->entry.chip->memory || restarts(session, job))
            continue;
        if (!stored_is_readable(session, job))
            return "live settings right, memory not seen";
        diag_note(&session->diag, NULL,
                  "no pin restarts the %s, so its memory was only loaded afresh, which is a weaker "
                  "proof; a supply pin in the rig file would restart it",
                  job->entry.chip->part);
        proof = "memory right, with no restart";
    }
    return proof ? proof : any_memory ? "restarted, memory right" : "live settings right";
}

static void say_findings(struct unit *unit)
{
    const size_t rails = json_object_size(unit->facts.measured);
    struct message measured = {""};
    struct message flicker = {""};

    if (rails > 0)
        explain(&measured, ", %zu rail%s measured", rails, rails == 1 ? "" : "s");
    if (!isnan(unit->facts.flicker))
        explain(&flicker, ", flicker %.3g", unit->facts.flicker);
    unit_say(unit, "%s%s%s", proof_of_memory(unit->session), measured.text, flicker.text);
}

enum pmicctl_status unit_inspect(struct unit *unit)
{
    struct pmicctl_result burned[MAX_CHIPS];
    size_t count = 0;

    EACH_JOB (job, unit->session) {
        burned[count++] = job->result.public;
        result_next_step(&job->result);
    }
    const enum pmicctl_status status = inspect(unit);

    count = 0;
    EACH_JOB (job, unit->session)
        result_return_to_step(&job->result, &burned[count++]);
    TRY(status);
    say_findings(unit);
    return PMICCTL_OK;
}
