/* Showing settings and raw registers. */
#include <stdlib.h>
#include <string.h>

#include "device/register_names.h"
#include "engine/chip/faults.h"
#include "engine/chip/read_state.h"
#include "engine/operations/register_args.h"
#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "engine/session/setting_names.h"

/* What one name asks for. */
struct pick {
    struct job *job;
    struct setting_set settings;
    struct reg_set registers;
};

static bool is_readable(const struct pmicctl *session, const struct chip *chip, unsigned reg)
{
    const enum access access = chip_span(chip, reg)->access;

    if (session_has_flag(session, PMICCTL_STORED))
        return access == REG_STORED || access == REG_FILLER;
    return chip_is_readable(chip, reg);
}

static enum pmicctl_status pick_registers(struct pmicctl *session, const char *name,
                                          struct pick *pick)
{
    const char *dash = strchr(name, '-');
    uint8_t first = 0;
    uint8_t last = 0;
    char start[81];

    TRY(selection_expect_one(session, "a raw register"));
    pick->job = session->op.jobs;
    snprintf(start, sizeof start, "%.*s", (int)strcspn(name, "-"), name);
    TRY(register_arg_parse(pick->job->entry.chip, start, &session->diag, &first));
    TRY(register_arg_parse(pick->job->entry.chip, dash ? dash + 1 : start, &session->diag, &last));
    if (first > last)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "the range %s runs backwards; put the lower register first", name);
    for (unsigned reg = first; reg <= last; reg++) {
        if (!is_readable(session, pick->job->entry.chip, reg))
            return register_arg_refuse(
                pick->job->entry.chip, reg,
                session_has_flag(session, PMICCTL_STORED) ? "read from the memory" : "read",
                &session->diag);
        if (pick->job->entry.chip->reading_releases &&
            chip_span(pick->job->entry.chip, reg)->access == REG_CLEARS)
            return diag_error(&session->diag, ERROR_NOT_ALLOWED, NULL,
                              "reading register 0x%02x of the %s clears its faults and can restart "
                              "its rails; use fault-status",
                              reg, pick->job->entry.chip->part);
        pick->registers.has[reg] = true;
    }
    return PMICCTL_OK;
}

static enum pmicctl_status pick_name(struct pmicctl *session, const char *name, struct pick *pick)
{
    if (is_register_arg(session, name))
        return pick_registers(session, name, pick);
    TRY(session_find_setting(session, name, &pick->job, &pick->settings));
    const struct chip *chip = pick->job->entry.chip;
    const struct setting *setting = chip_find_setting(chip, name);

    if (setting && session_has_flag(session, PMICCTL_STORED) && !chip_stores(chip, setting))
        return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                          "the %s does not store %s; read it without --mtp", chip->part,
                          setting->name);
    return PMICCTL_OK;
}

static void pick_everything(const struct pmicctl *session, struct job *job, struct pick *pick)
{
    const struct chip *chip = job->entry.chip;

    pick->job = job;
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        pick->settings.has[chip_index(chip, setting)] =
            !session_has_flag(session, PMICCTL_STORED) || chip_stores(chip, setting);
}

/* A blank memory shows its settings as the chip would start with them, and its bytes as FFh. */
static void report_pick(const struct pick *pick, const struct state *state, bool blank,
                        unsigned position)
{
    struct result *result = &pick->job->result;
    const unsigned marks = blank ? PMICCTL_MARK_DEFAULT : 0;

    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (pick->settings.has[chip_index(state->chip, setting)])
            result_add_setting(
                result, (struct setting_row){state, setting, .marks = marks, .position = position});
    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        const struct pmicctl_register row = {.reg = (uint8_t)reg,
                                             .value = blank ? 0xff : state->image.bytes[reg],
                                             .before = -1,
                                             .position = position,
                                             .name = register_name(state->chip, reg)};

        if (pick->registers.has[reg])
            result_add_register(result, row);
    }
}

/* Registers that clear on reading wait until the chip is known, and what they held is reported. */
static enum pmicctl_status read_clearing(struct pmicctl *session, struct job *job,
                                         const struct reg_set *clearing, struct state *state)
{
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return diag_error(&session->diag, ERROR_DRY_RUN, NULL,
                          "reading the %s's fault registers clears them; leave out --dry-run",
                          job->entry.chip->part);
    const enum pmicctl_status status = device_fetch(&job->device, clearing);
    const struct fault_list faults = faults_collect(job, clearing);

    faults_warn(session, job, &faults);
    if (faults.count > 0)
        diag_note(&session->diag, NULL, "reading has cleared what is no longer present");
    *state = job->device.live;
    return status;
}

static enum pmicctl_status read_job(struct pmicctl *session, struct job *job,
                                    const struct pick *picks, size_t count)
{
    const struct chip *chip = job->entry.chip;
    struct reg_set wanted = {{false}};
    struct reg_set clearing = {{false}};
    bool picked = false;
    struct state state;
    bool blank = false;

    for (const struct pick *pick = picks; pick < picks + count; pick++) {
        if (pick->job != job)
            continue;
        const struct reg_set needed = registers_to_show(chip, &pick->settings);

        picked = true;
        for (unsigned reg = 0; reg < REG_COUNT; reg++)
            if (needed.has[reg] || pick->registers.has[reg])
                (chip_span(chip, reg)->access == REG_CLEARS ? &clearing : &wanted)->has[reg] = true;
    }
    if (!picked)
        return PMICCTL_OK;
    TRY(job_read_or_default(session, job, wanted, &state, &blank));
    if (chip->measure && !session_has_flag(session, PMICCTL_STORED)) {
        TRY(job_measure(session, job, &wanted));
        state = job->device.live;
    }
    if (memchr(clearing.has, true, REG_COUNT))
        TRY(read_clearing(session, job, &clearing, &state));
    for (size_t i = 0; i < count; i++)
        if (picks[i].job == job)
            report_pick(&picks[i], &state, blank, (unsigned)i);
    job->reported = true;
    return PMICCTL_OK;
}

static enum pmicctl_status read_picks(struct pmicctl *session, const char *const *names,
                                      struct pick *picks, size_t name_count)
{
    enum pmicctl_status status = PMICCTL_OK;
    size_t count = name_count;

    TRY(selection_from_options(session));
    for (size_t i = 0; i < name_count; i++)
        keep_gravest(&status, pick_name(session, names[i], &picks[i]));
    TRY(status);
    EACH_JOB (job, session)
        if (name_count == 0)
            pick_everything(session, job, &picks[count++]);
    TRY(session_connect(session));
    EACH_JOB (job, session)
        TRY(read_job(session, job, picks, count));
    return PMICCTL_OK;
}

enum pmicctl_status pmicctl_read(struct pmicctl *session, const char *const *names, unsigned flags)
{
    size_t count = 0;

    TRY(session_begin(session, flags));
    while (names && names[count])
        count++;
    struct pick *picks = calloc(count + MAX_CHIPS, sizeof *picks);
    const enum pmicctl_status status =
        picks ? read_picks(session, names, picks, count) : diag_no_memory(&session->diag);

    free(picks);
    return session_end(session, status);
}
