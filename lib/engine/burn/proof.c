/* After a store: what the chip says of it, and whether its memory holds what it should. */
#include <string.h>

#include "engine/burn/burn.h"
#include "engine/chip/faults.h"
#include "engine/chip/stored.h"

/* Whether the chips, once restarted, should hold all that a profile's file says. */
static bool stores_whole_profile(const struct pmicctl *session)
{
    if (!session->op.profile.path || session->op.unit_id ||
        session->options[PMICCTL_OPTION_EXCEPT] || session_has_flag(session, PMICCTL_ONLY_VCOM))
        return false;
    EACH_JOB (job, session) {
        const struct chip *chip = job->entry.chip;

        for (const struct setting *setting = chip->settings; setting->name; setting++)
            if (job->plan.named.has[chip_index(chip, setting)] && !chip_stores(chip, setting))
                return false;
    }
    return true;
}

/* Otherwise verify would fail on a good chip, and the preview shows what the memory should hold. */
static struct message how_to_check(const struct pmicctl *session, const char *option)
{
    struct message advice;

    if (stores_whole_profile(session))
        explain(&advice, "cycle its power and run 'pmicctl verify%s %.150s'", option,
                session->op.profile.path);
    else
        explain(&advice, "cycle its power and look at 'pmicctl read%s'", option);
    return advice;
}

/* text follows the name of the part, with no space between. */
static enum pmicctl_status conclude(struct pmicctl *session, struct job *job,
                                    enum pmicctl_outcome outcome, const char *text)
{
    job->result.public.outcome = outcome;
    return diag_error(&session->diag, ERROR_BURN_FAILED, NULL, "the %s%s", job->entry.chip->part,
                      text);
}

/* A register that clears on reading gets no second look, so a lost read shows every fault in it. */
static enum pmicctl_status blame_the_store(struct pmicctl *session, struct job *job,
                                           const struct fault *fault)
{
    struct message text;

    if (job->device.live.image.bytes[fault->field.parts[0].reg] == 0xff)
        return diag_error(&session->diag, ERROR_ALL_ONES, NULL,
                          "the %s's faults read as 0xff, as a lost read does; check the wiring",
                          job->entry.chip->part);
    explain(&text, " reports that the store failed; most likely VPROG was not at %s",
            volts(job->entry.chip->memory->vprog_uv).text);
    return conclude(session, job, PMICCTL_OUTCOME_BURN_FAILED, text.text);
}

/* What a chip that counts its writes and flags its failures says of the store. */
static enum pmicctl_status hear_the_chip(struct pmicctl *session, struct job *job)
{
    const struct memory *memory = job->entry.chip->memory;
    const int writes_left = job->result.public.writes_left;
    struct fault_list faults = {.count = 0};
    struct reg_set counter = {{false}};

    if (memory->store_fault)
        TRY(faults_read(session, job, &faults));
    faults_warn(session, job, &faults);
    if (memory->max_writes) {
        field_add_registers(&chip_setting(job->entry.chip, "writes_used")->field, &counter);
        device_forget(&job->device, &counter);
        TRY(device_fetch(&job->device, &counter));
        burn_count_writes(job);
    }
    for (size_t i = 0; i < faults.count; i++)
        if (strcmp(faults.items[i]->name, memory->store_fault) == 0)
            return blame_the_store(session, job, faults.items[i]);
    if (memory->max_writes && job->result.public.writes_left == writes_left)
        return conclude(session, job, PMICCTL_OUTCOME_BURN_FAILED,
                        "'s count of writes did not rise, so it stored nothing");
    return device_run(&job->device, memory->after_store);
}

/* Write protection is to blame only where the store arrived and no load has proved it open. */
static enum pmicctl_status explain_difference(struct pmicctl *session, const struct burn *burn,
                                              unsigned reg)
{
    const struct chip *chip = burn->job->entry.chip;
    struct message text;

    if (burn->acknowledged && chip->memory->write_protected && !chip->memory->read_protected &&
        chip_first_difference(chip, &burn->before, &burn->after) < 0)
        explain(&text, " ignored the store, as it does under write protection; %s",
                stored_protection_remedy(session));
    else
        explain(&text,
                "'s memory reads 0x%02x in register 0x%02x, not 0x%02x; before trying again, %s",
                burn->after.bytes[reg], reg % SECOND_PORT, burn->expected.bytes[reg],
                how_to_check(session, " --mtp").text);
    return conclude(session, burn->job, PMICCTL_OUTCOME_BURN_FAILED, text.text);
}

static enum pmicctl_status prove(struct pmicctl *session, struct burn *burn)
{
    struct job *job = burn->job;
    enum pmicctl_status status = hear_the_chip(session, job);

    if (status == PMICCTL_BURN_FAILED)
        return status;
    if (status == PMICCTL_OK)
        status = stored_read(session, job, &burn->after);
    if (status != PMICCTL_OK) {
        struct message text;

        burn->after = (struct image){{0}, {false}};
        explain(&text, "'s memory could not be checked after the store; before trying again, %s",
                how_to_check(session, " --mtp").text);
        return conclude(session, job, PMICCTL_OUTCOME_UNPROVEN, text.text);
    }
    const int reg = chip_first_difference(job->entry.chip, &burn->expected, &burn->after);

    if (reg >= 0)
        return explain_difference(session, burn, (unsigned)reg);
    job->result.public.outcome = PMICCTL_OUTCOME_VERIFIED;
    return PMICCTL_OK;
}

static enum pmicctl_status leave_unproven(struct pmicctl *session, struct job *job,
                                          bool acknowledged)
{
    const struct message remedy = how_to_check(session, "");

    job->result.public.outcome = PMICCTL_OUTCOME_UNPROVEN;
    if (!acknowledged)
        return diag_error(&session->diag, ERROR_BURN_FAILED, NULL,
                          "the store to the %s failed, and what it holds is not known; %s",
                          job->entry.chip->part, remedy.text);
    if (session_has_flag(session, PMICCTL_NO_VERIFY)) {
        diag_note(&session->diag, NULL, "to check the %s, %s", job->entry.chip->part, remedy.text);
        return PMICCTL_OK;
    }
    return diag_error(&session->diag, ERROR_UNPROVEN, NULL,
                      "the store was sent to the %s, with no proof; to check it, %s. A script "
                      "accepts that with --no-verify",
                      job->entry.chip->part, remedy.text);
}

enum pmicctl_status burn_prove(struct pmicctl *session, struct burn *burn)
{
    return burn->readable ? prove(session, burn)
                          : leave_unproven(session, burn->job, burn->acknowledged);
}
