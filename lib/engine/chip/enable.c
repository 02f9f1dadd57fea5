#include "engine/chip/enable.h"

#include "engine/chip/commit.h"
#include "engine/chip/open.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/violation.h"

enum pmicctl_status enable_set(struct pmicctl *session, const struct whole_board *board, bool on)
{
    const enum pmicctl_status status = pins_set(&session->op.pins, PIN_ENABLE, on);
    int64_t slowest_us = 0;

    EACH_ON_BOARD (job, board) {
        const struct enable_pin *pin = &job->entry.chip->enable;
        const int64_t wait_us = on ? pin->start_us : pin->off_us;

        slowest_us = wait_us > slowest_us ? wait_us : slowest_us;
        job->device.started_us = bus_now_us(session->op.bus);
        job->may_start = job->may_start && on;
    }
    bus_sleep(session->op.bus, &session->diag, slowest_us);
    return status;
}

enum pmicctl_status enable_keep(struct pmicctl *session, struct job *job)
{
    const struct reg_set all = registers_for_everything(job->entry.chip);

    job->kept = (struct image){{0}, {false}};
    if (!job->opened && !job_answers(job))
        return PMICCTL_OK;
    TRY(job->opened ? device_fetch(&job->device, &all) : job_open(session, job, all));
    job->kept = job->device.live.image;
    return PMICCTL_OK;
}

enum pmicctl_status enable_give_back(struct pmicctl *session, struct job *job)
{
    const struct image kept = job->kept;

    job->kept = (struct image){{0}, {false}};
    return image_is_empty(&kept) ? PMICCTL_OK : undo_load(session, job, &kept, &kept, "restarting");
}

/* The chip starts with these at every power-up, so loading them is not refused, only reported. */
static void say_what_was_loaded(struct pmicctl *session, const struct job *job,
                                const struct image *loaded, const char *cause)
{
    const struct chip *chip = job->entry.chip;
    struct message violation;

    if (violation_find(&job->entry, loaded, &violation))
        diag_warn(&session->diag, NULL,
                  "%s the %s loaded its stored settings over the live ones for a moment, and they "
                  "break the profile's limits or a rule: %s",
                  cause, chip->part, violation.text);
    else
        diag_note(&session->diag, NULL,
                  "%s the %s loaded its stored settings over the live ones for a moment", cause,
                  chip->part);
}

enum pmicctl_status undo_load(struct pmicctl *session, struct job *job, const struct image *live,
                              const struct image *expected, const char *cause)
{
    struct image found = *live;
    const enum pmicctl_status status = commit_restore_from(&job->device, live, &found);

    if (chip_first_difference(job->entry.chip, expected, &found) >= 0 &&
        chip_first_difference(job->entry.chip, live, &found) >= 0)
        say_what_was_loaded(session, job, &found, cause);
    if (status == PMICCTL_OK)
        return PMICCTL_OK;
    job->result.public.outcome = PMICCTL_OUTCOME_UNKNOWN;
    return diag_error(&session->diag, ERROR_NOT_RESTORED, NULL,
                      "the %s's live settings could not be put back after %s it; apply them again",
                      job->entry.chip->part, cause);
}
