#include "engine/session/job.h"

#include "engine/plan/dependencies.h"
#include "engine/session/commit.h"
#include "engine/session/stored.h"

static bool is_all_ones(const struct image *image)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (image->known[reg] && image->bytes[reg] != 0xff)
            return false;
    return true;
}

/* A few registers may well hold FFh, but no chip holds it in all. */
static enum pmicctl_status check_presence(struct device *device)
{
    if (!is_all_ones(&device->live.image))
        return PMICCTL_OK;
    const struct reg_set all = registers_for_everything(device->live.chip);

    TRY(device_fetch(device, &all));
    if (!is_all_ones(&device->live.image))
        return PMICCTL_OK;
    return diag_error(device->diag, PMICCTL_FAILED, NULL,
                      "%s: every register at 0x%02x reads 0xff, as an empty bus does behind some "
                      "adapters; check the %s's power and wiring",
                      device->bus->name, device->address, device->live.chip->part);
}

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

static enum pmicctl_status weigh_doubt(struct pmicctl *session, const struct device *device,
                                       const struct complaint *doubt)
{
    struct complaint text;

    if (!doubt->text[0])
        return PMICCTL_OK;
    complain(&text, "%.100s: the chip at 0x%02x may not be the %s: %.120s", device->bus->name,
             device->address, device->live.chip->part, doubt->text);
    if (!session_has_flag(session, PMICCTL_FORCE))
        return diag_error(&session->diag, PMICCTL_REFUSED, NULL,
                          "%s; check --chip and the bus, or use --force", text.text);
    diag_warn(&session->diag, NULL, "%s", text.text);
    return PMICCTL_OK;
}

enum pmicctl_status job_open(struct pmicctl *session, struct job *job, struct reg_set wanted)
{
    const struct chip *chip = job->entry.chip;
    struct device *device = &job->device;
    struct complaint doubt = {""};
    struct reg_set registers = wanted;

    if (chip->greet)
        TRY(chip->greet(device, &doubt));
    TRY(weigh_doubt(session, device, &doubt));
    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        if (reg >= chip->identity_regs.first && reg <= chip->identity_regs.last)
            registers.has[reg] = true;
        /* With --force past a silent second port, the rest can still be had. */
        if (doubt.text[0] && reg >= SECOND_PORT)
            registers.has[reg] = false;
    }
    TRY(device_fetch(device, &registers));
    TRY(check_presence(device));
    TRY(recheck_ones(device));
    job->opened = true;
    if (chip->doubt && chip->doubt(&device->live.image, &doubt))
        return weigh_doubt(session, device, &doubt);
    return PMICCTL_OK;
}

enum pmicctl_status job_read(struct pmicctl *session, struct job *job, struct reg_set wanted,
                             struct state *state)
{
    const bool stored = session_has_flag(session, PMICCTL_STORED);

    job->device.careful = stored;
    TRY(job_open(session, job, stored ? chip_registers(job->entry.chip, REG_STORED) : wanted));
    *state = job->device.live;
    return stored ? stored_read(session, job, &state->image) : PMICCTL_OK;
}

enum pmicctl_status job_read_or_default(struct pmicctl *session, struct job *job,
                                        struct reg_set wanted, struct state *state, bool *blank)
{
    const struct chip *chip = job->entry.chip;

    TRY(job_read(session, job, wanted, state));
    *blank = image_is_empty(&state->image);
    if (!*blank)
        return PMICCTL_OK;
    diag_warn(&session->diag, NULL,
              "the %s's memory is blank; these are the factory defaults that it starts with",
              chip->part);
    state->image = chip_factory_image(chip);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        state->image.known[reg] = chip_span(chip, reg)->access == REG_STORED;
    return PMICCTL_OK;
}

void job_roll_back(struct pmicctl *session, struct job *job)
{
    const char *part = job->entry.chip->part;
    const bool restored = commit_restore(&job->device, &job->plan.before.image) == PMICCTL_OK;

    job->report.result.outcome = restored ? PMICCTL_OUTCOME_RESTORED : PMICCTL_OUTCOME_UNKNOWN;
    if (restored)
        diag_note(&session->diag, NULL,
                  "the %s's live settings are back as they were, and read back", part);
    else
        diag_error(&session->diag, PMICCTL_FAILED, NULL,
                   "the %s's old settings could not be put back, so its live registers may hold a "
                   "mix of old and new; cycle its power to load the stored ones",
                   part);
}
