#include "engine/chip/stored.h"

#include <string.h>

#include "base/signals.h"
#include "device/memory.h"
#include "engine/chip/commit.h"
#include "engine/chip/enable.h"
#include "engine/chip/open.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/violation.h"

bool stored_is_readable(const struct pmicctl *session, const struct job *job)
{
    const struct memory *memory = job->entry.chip->memory;

    return memory && (!memory->loads_on_enable || enable_restart_pin(session, job) != PIN_COUNT);
}

const char *stored_missing_pin(const struct job *job)
{
    return job->entry.chip->memory->needs_supply ? "a supply pin" : "an enable pin";
}

const char *stored_start_name(const struct job *job)
{
    return job->entry.chip->memory ? "stored settings" : "factory settings";
}

enum pmicctl_status stored_expect_memory(struct pmicctl *session, const struct job *job)
{
    if (job->entry.chip->memory)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                      "the %s stores nothing, so firmware must set it at each power-up; 'pmicctl "
                      "export PROFILE' gives those writes%s",
                      job->entry.chip->part,
                      session->op.job_count > 1 ? ", and --chip picks another chip" : "");
}

bool stored_reads_harmlessly(const struct job *job)
{
    const struct memory *memory = job->entry.chip->memory;

    return !memory || (!memory->canary && !memory->loads_on_enable);
}

static const struct field *canary_of(const struct chip *chip)
{
    return chip->memory->canary ? &chip_setting(chip, chip->memory->canary)->field : NULL;
}

static enum pmicctl_status explain_no_restart(struct pmicctl *session, const struct job *job,
                                              enum error error)
{
    return diag_error(&session->diag, error, NULL,
                      "the %s did not restart, so the unit may still be powered; check the wiring "
                      "of the rig's %s pin",
                      job->entry.chip->part, pin_name(enable_restart_pin(session, job)));
}

/*
 * The pins are raised again whatever happens, and the board's other chips get their settings back.
 * With no canary, the proof is that the chip fell silent.
 */
static enum pmicctl_status restart(struct pmicctl *session, struct job *job)
{
    const bool by_supply = enable_restart_pin(session, job) == PIN_SUPPLY;
    struct whole_board board;

    TRY(selection_whole_board(session, &board));
    EACH_ON_BOARD (other, &board)
        if (other != job)
            TRY(enable_keep(session, other));
    enum pmicctl_status status = enable_set(session, &board, false);

    if (by_supply)
        status = first_failure(status, enable_set_supply(session, &board, false));
    if (status == PMICCTL_OK && !canary_of(job->entry.chip) && !job_is_silent(job))
        status = explain_no_restart(session, job, ERROR_NOT_LOADED);
    if (by_supply)
        status = first_failure(status, enable_set_supply(session, &board, true));
    status = first_failure(status, enable_set(session, &board, true));
    EACH_ON_BOARD (other, &board)
        status = first_failure(status, enable_give_back(session, other));
    return status;
}

static enum pmicctl_status load(struct pmicctl *session, struct job *job, struct image *stored)
{
    const struct memory *memory = job->entry.chip->memory;
    struct pins *pins = &session->op.pins;

    *stored = (struct image){{0}, {false}};
    if (memory->loads_on_enable)
        TRY(restart(session, job));
    if (!memory->read_protected)
        return device_load(&job->device, stored);
    enum pmicctl_status status = pins_set(pins, PIN_WRITE_PROTECT, false);

    if (status == PMICCTL_OK)
        status = device_load(&job->device, stored);
    return first_failure(status, pins_set(pins, PIN_WRITE_PROTECT, true));
}

const char *stored_protection_remedy(const struct pmicctl *session)
{
    return pins_wired(&session->op.pins, PIN_WRITE_PROTECT)
               ? "check the wiring of the rig's write_protect pin"
               : "pull that pin low, or give a rig file with a write_protect pin";
}

static enum pmicctl_status explain_no_load(struct pmicctl *session, const struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const bool wired = pins_wired(&session->op.pins, PIN_WRITE_PROTECT);

    if (chip->memory->loads_on_enable)
        return explain_no_restart(session, job, ERROR_NOT_LOADED);
    if (chip->memory->read_protected)
        return diag_error(&session->diag, wired ? ERROR_NOT_LOADED : ERROR_NOT_WIRED, NULL,
                          "the %s ignored the command to load its memory, as it does under write "
                          "protection; %s",
                          chip->part, stored_protection_remedy(session));
    return diag_error(&session->diag, ERROR_NOT_LOADED, NULL,
                      "the %s gave its live registers in place of its memory; check that it is the "
                      "chip named",
                      chip->part);
}

static void warn_if_canary_strays(struct pmicctl *session, const struct job *job,
                                  const struct image *live, const struct image *moved)
{
    struct message violation;

    if (violation_find(&job->entry, moved, &violation) &&
        !violation_find(&job->entry, live, &(struct message){""}))
        diag_warn(&session->diag, NULL,
                  "proving a read of the %s's memory moves a setting for a moment: %s",
                  job->entry.chip->part, violation.text);
}

/*
 * A load that is ignored shows the live registers, which could pass for the stored ones. So the
 * canary is moved first, and must come back different. The stored canary may by chance be the
 * moved one, but it cannot be both of two.
 */
static enum pmicctl_status load_with_proof(struct pmicctl *session, struct job *job,
                                           const struct image *live, struct image *moved,
                                           struct image *stored)
{
    const struct chip *chip = job->entry.chip;
    const struct field *canary = canary_of(chip);

    if (!canary)
        return load(session, job, stored);
    for (uint32_t flip = 1; flip <= 2; flip++) {
        field_put(canary, moved, field_get(canary, live) ^ flip);
        chip_seal(chip, moved);
        warn_if_canary_strays(session, job, live, moved);
        if (flip > 1)
            TRY(commit_reread(&job->device, live));
        TRY(commit(&job->device, moved));
        TRY(load(session, job, stored));
        if (field_get(canary, stored) != field_get(canary, moved))
            return PMICCTL_OK;
    }
    return explain_no_load(session, job);
}

/* A load may overwrite any live register, so the adapter must be able to write each back. */
static enum pmicctl_status expect_a_way_back(const struct device *device)
{
    struct device dry_device = *device;
    struct transfers unsent = {.count = 0};

    dry_device.rehearsal = &unsent;
    for (const struct span *span = device->live.chip->spans; span->access != REG_UNDOCUMENTED;
         span++)
        if (span->access == REG_STORED)
            TRY(device_write(&dry_device, &device->live.image, span->first, span->last));
    return PMICCTL_OK;
}

/* Were the memory still selected, its canary could pass for the live one; hence the second look. */
static enum pmicctl_status put_back(struct pmicctl *session, struct job *job,
                                    const struct image *live, const struct image *moved)
{
    const struct chip *chip = job->entry.chip;
    const struct field *canary = canary_of(chip);
    struct image canary_alone = *live;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        canary_alone.known[reg] = canary && field_mask(canary, reg) != 0;
    TRY(undo_load(session, job, live, moved, "reading"));
    return undo_load(session, job, &canary_alone, &canary_alone, "reading");
}

static enum pmicctl_status read_over_live(struct pmicctl *session, struct job *job,
                                          struct image *stored)
{
    const struct chip *chip = job->entry.chip;
    const struct reg_set all = registers_for_everything(chip);

    TRY(device_fetch(&job->device, &all));
    TRY(expect_a_way_back(&job->device));
    if (chip->memory->loads_on_enable && !job->told_restart && !session->op.unit_id)
        diag_note(&session->diag, NULL, "restarting the %s to read its memory", chip->part);
    job->told_restart = chip->memory->loads_on_enable;
    const struct image live = job->device.live.image;
    struct image moved = live;
    const sigset_t signals = signals_hold();

    job->device.may_be_erased = session_has_flag(session, PMICCTL_FORCE);
    const enum pmicctl_status status = load_with_proof(session, job, &live, &moved, stored);
    const enum pmicctl_status restored = put_back(session, job, &live, &moved);

    job->device.may_be_erased = false;
    signals_release(&signals);
    return first_failure(restored, status);
}

enum pmicctl_status stored_read(struct pmicctl *session, struct job *job, struct image *stored)
{
    const struct chip *chip = job->entry.chip;

    TRY(stored_expect_memory(session, job));
    if (!stored_is_readable(session, job))
        return diag_error(&session->diag, ERROR_NOT_WIRED, NULL,
                          "the %s's memory can be seen only by restarting it; give a rig file with "
                          "%s, or cycle the power and read the live settings",
                          chip->part, stored_missing_pin(job));
    if (session_has_flag(session, PMICCTL_DRY_RUN) && !stored_reads_harmlessly(job))
        return diag_error(
            &session->diag, ERROR_DRY_RUN, NULL,
            "the %s's memory was not read, because that can move its outputs; leave out --dry-run",
            chip->part);
    if (!job->has_stored)
        TRY(stored_reads_harmlessly(job) ? load(session, job, &job->stored)
                                         : read_over_live(session, job, &job->stored));
    job->has_stored = true;
    *stored = job->stored;
    return PMICCTL_OK;
}

bool stored_may_be_stale(const struct job *job)
{
    const struct chip *chip = job->entry.chip;

    return stored_reads_harmlessly(job) && chip->memory->after_store &&
           job->entry.address != chip->read_only_address;
}

enum pmicctl_status stored_read_afresh(struct pmicctl *session, struct job *job,
                                       struct image *stored)
{
    const struct image live = job->device.live.image;

    job->has_stored = false;
    TRY(stored_read(session, job, stored));
    if (!stored_may_be_stale(job) || image_is_empty(stored))
        return PMICCTL_OK;
    job->has_stored = false;
    const enum pmicctl_status status =
        device_run(&job->device, job->entry.chip->memory->after_store);

    TRY(first_failure(undo_load(session, job, &live, &live, "reading"), status));
    return stored_read(session, job, stored);
}

/* Auto-refresh would bring the canary back with no restart, so that goes off too. */
enum pmicctl_status stored_move_canary(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct field *canary = canary_of(chip);
    struct state moved = job->device.live;

    if (!canary)
        return PMICCTL_OK;
    state_switch(&moved, chip_setting(chip, "auto_refresh"), false);
    field_put(canary, &moved.image, field_get(canary, &job->base) ^ 1);
    chip_seal(chip, &moved.image);
    warn_if_canary_strays(session, job, &job->device.live.image, &moved.image);
    return commit_restore(&job->device, &moved.image);
}

enum pmicctl_status stored_expect_restart(struct pmicctl *session, const struct job *job)
{
    const struct field *canary = canary_of(job->entry.chip);

    if (canary ? field_get(canary, &job->device.live.image) != (field_get(canary, &job->base) ^ 1)
               : job->falls_silent)
        return PMICCTL_OK;
    return explain_no_restart(session, job, ERROR_PIN);
}

bool stored_skipped_by_dry_run(struct pmicctl *session, const struct job *job)
{
    if (!session_has_flag(session, PMICCTL_DRY_RUN) || stored_reads_harmlessly(job))
        return false;
    diag_note(
        &session->diag, NULL,
        "the %s's memory was not read, because that can move its outputs and this is a dry run",
        job->entry.chip->part);
    return true;
}

typedef bool violation_finder(const struct entry *entry, const struct image *image,
                              struct message *violation);

/* Whether a load reaches a second port is not known, so both cases are judged. */
static enum pmicctl_status check_load(struct pmicctl *session, struct job *job,
                                      const struct image *live, bool is_restart, const char *remedy)
{
    violation_finder *const find = is_restart ? violation_find_at_start : violation_find;
    struct message violation;
    struct image stored;

    if (session_has_flag(session, PMICCTL_NO_PANEL) || stored_skipped_by_dry_run(session, job))
        return PMICCTL_OK;
    TRY(stored_read(session, job, &stored));
    const struct image whole = image_after_load(live, &stored);

    memset(&stored.known[SECOND_PORT], false, REG_COUNT - SECOND_PORT);
    const struct image main_port = image_after_load(live, &stored);

    if (image_is_empty(&stored) ||
        (!find(&job->entry, &whole, &violation) && !find(&job->entry, &main_port, &violation)))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_LIMIT, NULL,
                      "%s would load the %s's stored settings, and in those %s; %s",
                      is_restart ? "a restart" : "auto_refresh", job->entry.chip->part,
                      violation.text, remedy);
}

enum pmicctl_status stored_check_restart(struct pmicctl *session, struct job *job,
                                         const struct image *live, const char *remedy)
{
    return check_load(session, job, live, true, remedy);
}

enum pmicctl_status stored_check_refresh(struct pmicctl *session, struct job *job,
                                         const char *remedy)
{
    const struct state *target = &job->plan.target;

    if (!state_is_on(target, chip_setting(target->chip, "auto_refresh")))
        return PMICCTL_OK;
    return check_load(session, job, &target->image, false, remedy);
}
