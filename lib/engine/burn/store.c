/* The part of a burn that cannot be undone. Signals are held throughout. */
#include "device/memory.h"
#include "engine/burn/burn.h"
#include "engine/chip/commit.h"
#include "engine/chip/faults.h"
#include "engine/chip/read_state.h"

#define REFRESH_POLL_US (10 * MILLI)
#define STORE_POLL_US (20 * MILLI)

/* Since the chip was read, it may have been reset, or the panel on the bench swapped. */
static enum pmicctl_status expect_unchanged(struct pmicctl *session, struct job *job)
{
    struct image seen = job->plan.before.image;
    const int writes_left = job->result.public.writes_left;

    TRY(commit_reread(&job->device, &seen));
    struct image now = job->device.live.image;

    /* Reading the memory has mended a checksum that was wrong. */
    chip_seal(job->entry.chip, &seen);
    chip_seal(job->entry.chip, &now);
    burn_count_writes(job);
    if (chip_first_difference(job->entry.chip, &seen, &now) < 0 &&
        job->result.public.writes_left == writes_left)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_STORE_NOT_SENT, NULL,
                      "the %s has changed since it was read, as if reset or swapped, so it was not "
                      "burned; try again",
                      job->entry.chip->part);
}

/* Auto-refresh would undo the target, so it stays off until the last moment. */
static enum pmicctl_status stage(struct job *job)
{
    struct state staged = job->plan.target;

    state_switch(&staged, chip_setting(staged.chip, "auto_refresh"), false);
    return commit(&job->device, &staged.image);
}

/*
 * Turns auto-refresh on and waits until it strikes: the target and its store then have a whole
 * period to themselves. Gives the latest time at which the store may end.
 */
static enum pmicctl_status follow_refresh(struct pmicctl *session, struct burn *burn,
                                          int64_t *deadline_us)
{
    struct device *device = &burn->job->device;
    const struct chip *chip = device->live.chip;
    const struct image *target = &burn->job->plan.target.image;
    const int64_t period_us = chip->memory->refresh_period_us;
    const unsigned reg = (unsigned)chip_first_difference(chip, &burn->before, target);
    struct reg_set watched = {{false}};
    int64_t intact_us = bus_now_us(session->op.bus);

    /* It takes two tries when the refresh strikes before the read-back. */
    TRY(commit_restore(device, target));
    watched.has[reg] = true;
    for (const int64_t start_us = intact_us; intact_us - start_us < 2 * period_us;) {
        const int64_t polled_us = bus_now_us(session->op.bus);

        device_forget(device, &watched);
        TRY(device_fetch(device, &watched));
        if (chip_same(chip, &burn->before, &device->live.image, reg)) {
            *deadline_us = intact_us + period_us * 9 / 10;
            return PMICCTL_OK;
        }
        intact_us = polled_us;
        session->op.bus->ops->sleep(session->op.bus, REFRESH_POLL_US);
    }
    return diag_error(&session->diag, ERROR_STORE_NOT_SENT, NULL,
                      "the %s's auto-refresh did not run, so the store could not be timed and was "
                      "not sent",
                      chip->part);
}

static enum pmicctl_status set_gates(struct pmicctl *session, const struct memory *memory,
                                     bool open)
{
    enum pmicctl_status status = PMICCTL_OK;

    if (memory->vprog_uv)
        status = pins_set(&session->op.pins, PIN_VPROG, open);
    if (memory->write_protected)
        status = first_failure(status, pins_set(&session->op.pins, PIN_WRITE_PROTECT, !open));
    return status;
}

static int64_t wait_for(const struct job *job, const struct store *store)
{
    int64_t wait_us = store->wait_us;

    if (!store->fixed_wait)
        state_board_value(&job->device.live, "burn_wait", &wait_us);
    return wait_us;
}

/* Reading the flag may clear faults, so those are reported. A lost read has every bit set. */
static bool is_done(struct pmicctl *session, struct job *job, const struct field *flag)
{
    const struct image *live = &job->device.live.image;
    struct reg_set polled = {{false}};

    field_add_registers(flag, &polled);
    device_forget(&job->device, &polled);
    if (device_fetch(&job->device, &polled) != PMICCTL_OK ||
        live->bytes[flag->parts[0].reg] == 0xff)
        return false;
    const struct fault_list faults = faults_collect(job, &polled);

    faults_warn(session, job, &faults);
    return field_get(flag, live);
}

/* Returns false when a chip that should say that it has finished never does. */
static bool await_store(struct pmicctl *session, struct job *job, const struct store *store)
{
    if (!store->done.parts[0].width) {
        bus_wait(session->op.bus, &session->diag, wait_for(job, store), "burning");
        return true;
    }
    for (int64_t waited_us = 0; waited_us < store->wait_us; waited_us += STORE_POLL_US) {
        bus_sleep(session->op.bus, &session->diag, STORE_POLL_US);
        if (is_done(session, job, &store->done))
            return true;
    }
    diag_warn(&session->diag, NULL, "the %s did not say within %s that the store had ended",
              job->entry.chip->part, quantity_label(store->wait_us, PMICCTL_UNIT_SECOND).text);
    return false;
}

/* A command reported as failed may have arrived, so the wait and the proof follow anyway. */
static void send_stores(struct pmicctl *session, struct burn *burn)
{
    struct device *device = &burn->job->device;
    const struct diag soft = diag_softened(&session->diag);

    burn->acknowledged = true;
    burn->job->has_stored = false;
    device->diag = &soft;
    for (const struct store *const *store = burn->stores; *store && burn->acknowledged; store++) {
        burn->acknowledged = device_store(device, *store) == PMICCTL_OK;
        burn->acknowledged &= await_store(session, burn->job, *store);
    }
    device->diag = &session->diag;
}

/*
 * A refresh, or a reset as the pins switched, must not decide what is stored. So the last thing
 * before the store is a whole reading that finds nothing changed.
 */
static enum pmicctl_status hold_target(struct pmicctl *session, struct job *job)
{
    const struct image *target = &job->plan.target.image;

    for (unsigned try = 0; try < 2; try++) {
        job->device.has_drifted = false;
        TRY(commit_reread(&job->device, target));
        TRY(commit(&job->device, target));
        if (!job->device.has_drifted)
            return PMICCTL_OK;
    }
    return diag_error(
        &session->diag, ERROR_STORE_NOT_SENT, NULL,
        "the %s's settings keep changing by themselves; check the contacts and the supply",
        job->entry.chip->part);
}

static enum pmicctl_status make_ready(struct pmicctl *session, struct burn *burn)
{
    struct job *job = burn->job;
    const struct chip *chip = job->entry.chip;
    int64_t deadline_us = INT64_MAX;

    TRY(stage(job));
    if (chip->memory->refresh_period_us && !image_is_empty(&burn->before) &&
        state_is_on(&job->plan.target, chip_setting(chip, "auto_refresh")))
        TRY(follow_refresh(session, burn, &deadline_us));
    TRY(set_gates(session, chip->memory, true));
    TRY(hold_target(session, job));
    if (bus_now_us(session->op.bus) + wait_for(job, burn->stores[0]) <= deadline_us)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_STORE_NOT_SENT, NULL,
                      "the store would not have ended before the %s's next auto-refresh, so it was "
                      "not sent; switch VPROG faster, or shorten its settle time or burn_wait",
                      chip->part);
}

enum pmicctl_status burn_store(struct pmicctl *session, struct burn *burn)
{
    struct job *job = burn->job;
    const struct memory *memory = job->entry.chip->memory;

    TRY(expect_unchanged(session, job));
    if (make_ready(session, burn) != PMICCTL_OK) {
        set_gates(session, memory, false);
        job_roll_back(session, job);
        diag_note(&session->diag, NULL, "no store command was sent");
        return PMICCTL_FAILED;
    }
    send_stores(session, burn);
    const enum pmicctl_status closed = set_gates(session, memory, false);
    const enum pmicctl_status status = burn_prove(session, burn);
    const enum pmicctl_outcome outcome = job->result.public.outcome;

    if (status == PMICCTL_BURN_FAILED)
        job_roll_back(session, job);
    job->result.public.outcome = outcome;
    return status == PMICCTL_BURN_FAILED ? status : first_failure(closed, status);
}
