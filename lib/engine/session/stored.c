#include "engine/session/stored.h"

#include <string.h>

#include "engine/session/commit.h"
#include "engine/session/signals.h"

bool stored_is_readable(const struct pmicctl *session, const struct job *job)
{
    return !job->entry.chip->memory->loads_on_enable || pins_wired(&session->op.pins, PIN_ENABLE);
}

/* The chip is enabled again whatever happens. */
static enum pmicctl_status restart(struct pmicctl *session, const struct chip *chip)
{
    struct operation *op = &session->op;
    enum pmicctl_status status = pins_set(&op->pins, PIN_ENABLE, false);

    bus_sleep(op->bus, &session->diag, chip->enable.off_us);
    status = first_failure(status, pins_set(&op->pins, PIN_ENABLE, true));
    bus_sleep(op->bus, &session->diag, chip->enable.start_us);
    return status;
}

static enum pmicctl_status load(struct pmicctl *session, struct job *job, struct image *stored)
{
    const struct memory *memory = job->entry.chip->memory;
    struct pins *pins = &session->op.pins;

    *stored = (struct image){{0}, {false}};
    if (memory->loads_on_enable)
        TRY(restart(session, job->entry.chip));
    if (!memory->read_protected)
        return memory->load(&job->device, stored);
    enum pmicctl_status status = pins_set(pins, PIN_WRITE_PROTECT, false);

    if (status == PMICCTL_OK)
        status = memory->load(&job->device, stored);
    return first_failure(status, pins_set(pins, PIN_WRITE_PROTECT, true));
}

const char *stored_protection_remedy(const struct pmicctl *session)
{
    return pins_wired(&session->op.pins, PIN_WRITE_PROTECT)
               ? "check the wiring of the rig's write_protect pin"
               : "pull that pin low, or give a rig file with a write_protect pin";
}

static enum pmicctl_status explain_no_load(struct pmicctl *session, const struct chip *chip)
{
    const bool wired = pins_wired(&session->op.pins, PIN_WRITE_PROTECT);

    if (chip->memory->read_protected)
        return diag_error(&session->diag, wired ? PMICCTL_FAILED : PMICCTL_UNAVAILABLE, NULL,
                          "the %s ignored the command to load its memory, as it does under write "
                          "protection; %s",
                          chip->part, stored_protection_remedy(session));
    return diag_error(&session->diag, PMICCTL_FAILED, NULL,
                      "the %s gave its live registers in place of its memory; check %s", chip->part,
                      chip->memory->loads_on_enable ? "the wiring of the rig's enable pin"
                                                    : "that it is the chip named");
}

/*
 * A load that is ignored shows the live registers, which could pass for the stored ones. So the
 * canary is moved first, and must come back different. The stored canary may by chance be the
 * moved one, but it cannot be both of two.
 */
static enum pmicctl_status load_with_proof(struct pmicctl *session, struct job *job,
                                           const struct image *live, struct image *stored)
{
    const struct chip *chip = job->entry.chip;
    const struct field *canary = &chip_setting(chip, chip->memory->canary)->field;

    for (uint32_t flip = 1; flip <= 2; flip++) {
        const uint32_t moved_code = field_get(canary, live) ^ flip;
        struct image moved = *live;

        field_put(canary, &moved, moved_code);
        if (flip > 1)
            TRY(commit_reread(&job->device, live));
        TRY(commit(&job->device, &moved));
        TRY(load(session, job, stored));
        if (field_get(canary, stored) != moved_code)
            return PMICCTL_OK;
    }
    return explain_no_load(session, chip);
}

/* A load may overwrite any live register, so the adapter must be able to write each back. */
static enum pmicctl_status expect_a_way_back(const struct device *device)
{
    struct device understudy = *device;
    struct transfers unsent = {.count = 0};

    understudy.rehearsal = &unsent;
    for (const struct span *span = device->live.chip->spans; span->access != REG_UNDOCUMENTED;
         span++)
        if (span->access == REG_STORED)
            TRY(device_write(&understudy, &device->live.image, span->first, span->last));
    return PMICCTL_OK;
}

/* Were the memory still selected, its canary could pass for the live one; hence the second look. */
static enum pmicctl_status put_back(struct device *device, const struct image *live)
{
    const struct chip *chip = device->live.chip;
    const struct field *canary = &chip_setting(chip, chip->memory->canary)->field;
    struct image canary_alone = *live;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        canary_alone.known[reg] = field_mask(canary, reg) != 0;
    TRY(commit_restore(device, live));
    return commit_restore(device, &canary_alone);
}

/* The chip starts with these at every power-up, so loading them is not refused, only reported. */
static void warn_of_what_was_loaded(struct pmicctl *session, const struct job *job,
                                    const struct image *stored)
{
    const struct state loaded = {job->entry.chip, &job->entry.board, *stored};
    struct plan plan = {&job->entry, loaded, loaded, .named = {{false}}};
    const struct diag silent = {0};

    memset(&plan.involved, true, sizeof plan.involved);
    if (plan_vet(&plan, &silent) != PMICCTL_OK)
        diag_warn(&session->diag, NULL,
                  "the %s's stored settings break the profile's limits, and reading them put them "
                  "on its outputs for a moment, as every power-up does; 'read --mtp' shows them",
                  job->entry.chip->part);
}

enum pmicctl_status stored_read(struct pmicctl *session, struct job *job, struct image *stored)
{
    const struct chip *chip = job->entry.chip;
    const struct reg_set at_risk = chip_registers(chip, REG_STORED);

    if (!stored_is_readable(session, job))
        return diag_error(&session->diag, PMICCTL_UNAVAILABLE, NULL,
                          "the %s's memory can be seen only by restarting it; give a rig file with "
                          "an enable pin, or cycle the power and read the live settings",
                          chip->part);
    if (!chip->memory->canary)
        return load(session, job, stored);
    TRY(device_fetch(&job->device, &at_risk));
    TRY(expect_a_way_back(&job->device));
    if (chip->memory->loads_on_enable)
        diag_note(&session->diag, NULL, "restarting the %s to read its memory", chip->part);
    const struct image live = job->device.live.image;
    const sigset_t signals = signals_hold();
    enum pmicctl_status status = load_with_proof(session, job, &live, stored);

    if (put_back(&job->device, &live) != PMICCTL_OK) {
        job->report.result.outcome = PMICCTL_OUTCOME_UNKNOWN;
        status = diag_error(&session->diag, PMICCTL_FAILED, NULL,
                            "the %s's live settings could not be put back after reading its "
                            "memory; apply them again",
                            chip->part);
    }
    if (status == PMICCTL_OK && chip->memory->loads_over_live)
        warn_of_what_was_loaded(session, job, stored);
    signals_release(&signals);
    return status;
}
