#include "engine/program/burn_step.h"

#include "engine/chip/open.h"
#include "engine/chip/power.h"
#include "engine/program/fault_step.h"
#include "engine/program/log_check.h"

void unit_ask_for_burn(struct entry *entry)
{
    const struct setting *outputs = chip_setting(entry->chip, "outputs");
    struct ask *ask = outputs ? &entry->asks[chip_index(entry->chip, outputs)] : NULL;

    if (ask && !chip_stores(entry->chip, outputs))
        *ask = (struct ask){0};
    else if (ask && ask->kind == ASK_NOTHING)
        *ask = (struct ask){ASK_WORD, .word = "on", .text = "on"};
}

/*
 * A chip that its pin only wakes needs no rails for a store, and a refresh between the last write
 * and the store would put its old memory on them.
 */
static enum pmicctl_status make_ready(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct setting *outputs = chip_setting(chip, "outputs");

    unit_ask_for_burn(&job->entry);
    if (chip->memory && outputs && !chip_stores(chip, outputs) &&
        (chip->enable.role == ENABLE_WAKES || chip_setting(chip, "auto_refresh")))
        TRY(power_stop_chip(session, job));
    result_next_step(&job->result);
    if (!chip->memory)
        job->result.public.outcome = PMICCTL_OUTCOME_WRITTEN;
    return PMICCTL_OK;
}

static void say_outcome(struct unit *unit, const struct pmicctl_result *result)
{
    static const char *const outcomes[] = {
        [PMICCTL_OUTCOME_WRITTEN] = "stores nothing, so there is no burn",
        [PMICCTL_OUTCOME_ALREADY_STORED] = "already stored, no write spent",
        [PMICCTL_OUTCOME_VERIFIED] = "burned and verified",
        [PMICCTL_OUTCOME_UNPROVEN] = "store sent, with no proof that it took",
    };
    char writes[32] = "";

    if (result->writes_left >= 0)
        snprintf(writes, sizeof writes, "; %d write%s left", result->writes_left,
                 result->writes_left == 1 ? "" : "s");
    unit_say(unit, "%s %s%s", result->part, outcomes[result->outcome], writes);
}

enum pmicctl_status unit_burn(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    struct burns burns;

    EACH_JOB (job, session)
        TRY(make_ready(session, job));
    TRY(burns_prepare(session, &burns));
    TRY(unit_expect_no_fault(session));
    TRY(unit_check_against_log(unit, &burns));
    TRY(burns_carry_out(session, &burns));
    unit->must_finish = burns_are_needed(&burns);
    EACH_BURN (burn, &burns)
        job_start_from(burn->job, &burn->expected);
    EACH_JOB (job, session)
        say_outcome(unit, &job->result.public);
    return PMICCTL_OK;
}
