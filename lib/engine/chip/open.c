#include "engine/chip/open.h"

#include <string.h>

#include "device/identity.h"
#include "engine/chip/commit.h"
#include "engine/plan/guesses.h"
#include "engine/plan/violation.h"
#include "engine/session/addresses.h"

/* The first read had no earlier one to vouch for it, so ones there are read again now. */
static enum pmicctl_status recheck_ones(struct device *device)
{
    const struct image *image = &device->live.image;
    struct reg_set ones = {{false}};

    for (unsigned reg = 0; reg < REG_COUNT && !(image->known[reg] && image->bytes[reg] != 0xff);
         reg++)
        ones.has[reg] = image->known[reg];
    device_forget(device, &ones);
    return device_fetch(device, &ones);
}

static enum pmicctl_status refuse_if_doubted(struct pmicctl *session, const struct device *device,
                                             const struct message *doubt)
{
    struct message text;

    if (!doubt->text[0])
        return PMICCTL_OK;
    explain(&text, "%.100s: the chip at 0x%02x may not be the %s: %.120s", device->bus->name,
            device->address, device->live.chip->part, doubt->text);
    if (!session_has_flag(session, PMICCTL_FORCE))
        return diag_error(&session->diag, ERROR_IDENTITY, NULL,
                          "%s; check --chip and the bus, or use --force", text.text);
    diag_warn(&session->diag, NULL, "%s", text.text);
    return PMICCTL_OK;
}

/* An empty bus reads so too. Only a write that reads back tells the two apart. */
static enum pmicctl_status check_erased(struct pmicctl *session, struct job *job)
{
    const char *remedy =
        session->op.unit_id
            ? "if its memory is erased, " REPAIR_UNIT
            : "if its memory is erased, 'burn-mtp --force' with a profile repairs it";
    const struct device *device = &job->device;
    const char *part = device->live.chip->part;
    const bool forced = session_has_flag(session, PMICCTL_FORCE);

    job->erased = forced && job->to_change;
    if (job->erased)
        diag_warn(&session->diag, NULL,
                  "the %s reads as erased, so what is not named gets its factory default", part);
    else if (image_is_all_ones(&device->live.image))
        return diag_error(
            device->diag, ERROR_ALL_ONES, NULL,
            "%s: every register at 0x%02x reads 0xff, as an empty bus does behind some "
            "adapters; check the %s's power and wiring; %s",
            device->bus->name, device->address, part, remedy);
    else if (!forced)
        return diag_error(device->diag, ERROR_ERASED, NULL,
                          "%s: the chip at 0x%02x may not be the %s: every setting is all ones; %s",
                          device->bus->name, device->address, part, remedy);
    return PMICCTL_OK;
}

static enum pmicctl_status fetch_ports(struct device *device, struct reg_set registers,
                                       unsigned end)
{
    for (unsigned reg = end; reg < REG_COUNT; reg++)
        registers.has[reg] = false;
    return device_fetch(device, &registers);
}

static enum pmicctl_status check_identity(struct pmicctl *session, struct job *job)
{
    const struct state *live = &job->device.live;
    struct message doubt = {""};

    if (live->chip->may_be_zeros && identity_is_all_zeros(live->chip, &live->image, &doubt))
        diag_warn(&session->diag, NULL, "%s; those are also valid settings of the %s", doubt.text,
                  live->chip->part);
    if (!identity_mismatch(live->chip, &live->image, &doubt))
        return PMICCTL_OK;
    if (identity_is_erased(live->chip, &live->image))
        return check_erased(session, job);
    if (image_is_all_ones(&live->image) && !session_has_flag(session, PMICCTL_FORCE))
        return diag_error(&session->diag, ERROR_ALL_ONES, NULL,
                          "%s: at 0x%02x, every register reads 0xff, as an empty bus does behind "
                          "some adapters; check the %s's power and wiring",
                          job->device.bus->name, job->device.address, live->chip->part);
    if (!identity_nearly_fits(live->chip, &live->image))
        return refuse_if_doubted(session, &job->device, &doubt);
    diag_warn(&session->diag, NULL, "the %s's %s; they are kept", live->chip->part, doubt.text);
    return PMICCTL_OK;
}

static enum pmicctl_status read_and_identify(struct pmicctl *session, struct job *job,
                                             struct reg_set wanted)
{
    const struct chip *chip = job->entry.chip;
    struct device *device = &job->device;
    struct reg_set registers = identity_evidence(chip);
    const struct image earlier = device->live.image;
    struct message doubt = {""};

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        registers.has[reg] |= wanted.has[reg];
    device->live.image = (struct image){{0}, {false}};
    device->live_selected = false;
    job->erased = false;
    if (chip->probe)
        TRY(chip->probe(device, &doubt));
    TRY(refuse_if_doubted(session, device, &doubt));
    TRY(fetch_ports(device, registers, SECOND_PORT));
    TRY(recheck_ones(device));
    TRY(check_identity(session, job));
    /* With --force past a silent second port, the rest can still be had. */
    TRY(fetch_ports(device, registers, doubt.text[0] ? SECOND_PORT : REG_COUNT));
    commit_note_drift(device, earlier);
    job->opened = true;
    return PMICCTL_OK;
}

/* Unless this operation has raised it, a pin of the rig is the likeliest cause of silence. */
static bool may_be_held_off(const struct pmicctl *session, const struct job *job)
{
    const struct rig *rig = &session->op.rig;

    return session->op.error_id &&
           strcmp(session->op.error_id, error_id(ERROR_NO_ACKNOWLEDGE)) == 0 &&
           !session->op.unit_id && !job->device.started_us &&
           (rig->pins[PIN_SUPPLY].wired ||
            (rig->pins[PIN_ENABLE].wired && job->entry.chip->enable.role >= ENABLE_WAKES));
}

enum pmicctl_status job_open(struct pmicctl *session, struct job *job, struct reg_set wanted)
{
    const enum pmicctl_status status = read_and_identify(session, job, wanted);

    if (status != PMICCTL_OK && may_be_held_off(session, job))
        diag_note(&session->diag, NULL,
                  "the rig may be holding the %s off; 'pmicctl sequence on' starts it",
                  job->entry.chip->part);
    return status;
}

bool job_answers(struct job *job)
{
    uint8_t byte;

    return device_answers(&job->device, job->entry.address,
                          (uint8_t)job->entry.chip->identity_regs.first, &byte, 1);
}

/* One read could be lost, and some adapters give 0xff for an empty bus. */
bool job_is_silent(struct job *job)
{
    const uint8_t reg = (uint8_t)job->entry.chip->identity_regs.first;
    uint8_t byte;

    for (unsigned look = 0; look < 2; look++)
        if (device_answers(&job->device, job->entry.address, reg, &byte, 1) && byte != 0xff)
            return false;
    return true;
}

void job_start_from(struct job *job, const struct image *image)
{
    const struct chip *chip = job->entry.chip;

    job->base_is_factory = !image;
    job->base = image ? *image : chip_factory_image(chip);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        job->base.known[reg] &= chip_span(chip, reg)->access == REG_STORED;
}

enum pmicctl_status job_open_to_change(struct pmicctl *session, struct job *job,
                                       struct reg_set wanted)
{
    job->to_change = true;
    TRY(addresses_check_next(session, job));
    return job_open(session, job, wanted);
}

enum pmicctl_status job_plan(struct pmicctl *session, struct job *job)
{
    const struct image *live = &job->device.live.image;

    if (job->erased && image_is_empty(&job->base))
        job_start_from(job, NULL);
    if (image_is_empty(&job->base))
        return plan_make(&job->plan, &job->entry, live, &session->diag);
    const struct image start = image_after_load(live, &job->base);
    const enum pmicctl_status status = plan_make(&job->plan, &job->entry, &start, &session->diag);

    job->plan.before.image = *live;
    plan_review(&job->plan);
    TRY(status);
    const struct reg_set stored = chip_registers(job->entry.chip, REG_STORED);

    return job->base_is_factory ? plan_refuse_guesses(&job->plan, &stored, &session->diag)
                                : PMICCTL_OK;
}
