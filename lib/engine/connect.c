/* Reaching the chips: the bus, the rig, and knowing who answers. */
#include <stdlib.h>
#include <string.h>

#include "bus/i2cdev.h"
#include "engine/commit.h"
#include "engine/needs.h"
#include "engine/session.h"

enum pmicctl_status session_load_rig(struct pmicctl *session)
{
    const char *path = session->options[PMICCTL_OPTION_RIG];
    struct text raw;

    if (!path || session->op.rig_loaded)
        return PMICCTL_OK;
    session->op.rig_loaded = true;
    TRY(text_read(path, &session->diag, &raw));
    const enum pmicctl_status status = rig_parse(path, &raw, &session->diag, &session->op.rig);

    free(raw.bytes);
    return status;
}

const char *session_bus_name(const struct pmicctl *session)
{
    const char *option = session->options[PMICCTL_OPTION_BUS];

    return option ? option : session->op.rig.bus;
}

static enum pmicctl_status open_bus(struct pmicctl *session, const char *name)
{
    struct operation *op = &session->op;

    if (sim_path_in(name)) {
        TRY(sim_open(sim_path_in(name), &session->diag, &op->sim));
    } else if (strcmp(name, SIM_BUS) == 0) {
        op->sim = session->scratch_sim = session->scratch_sim ? session->scratch_sim : sim_new();
        if (!op->sim)
            return diag_no_memory(&session->diag);
    } else {
        return i2cdev_open(name, session_has_flag(session, PMICCTL_FORCE), &session->diag,
                           &op->bus);
    }
    EACH_JOB (job, session)
        sim_fit(op->sim, job->entry.chip->name, job->entry.address);
    op->bus = sim_bus(op->sim);
    return PMICCTL_OK;
}

enum pmicctl_status session_connect(struct pmicctl *session)
{
    struct operation *op = &session->op;

    TRY(session_load_rig(session));
    if (!session_bus_name(session))
        return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                          "no bus is named; give --bus N for /dev/i2c-N, or --bus sim to try "
                          "things on a simulated board");
    TRY(open_bus(session, session_bus_name(session)));
    EACH_JOB (job, session)
        job->device.bus = op->bus;
    op->pins = (struct pins){&op->rig, &session->diag, op->bus, op->sim, {NULL}};
    /* A run that was killed may have left the programming voltage on. */
    if (!session->pins_are_safe)
        TRY(pins_make_safe(&op->pins));
    session->pins_are_safe = true;
    return PMICCTL_OK;
}

enum pmicctl_status session_disconnect(struct pmicctl *session)
{
    struct operation *op = &session->op;
    enum pmicctl_status status = PMICCTL_OK;

    if (!op->bus)
        return PMICCTL_OK;
    pins_release(&op->pins);
    if (!op->sim) {
        i2cdev_close(op->bus);
    } else if (op->sim != session->scratch_sim) {
        status = sim_save(op->sim, &session->diag);
        sim_free(op->sim);
    }
    op->bus = NULL;
    op->sim = NULL;
    return status;
}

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
    const struct reg_set all = needs_everything(device->live.chip);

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
