#include "engine/chip/faults.h"

#include <string.h>

#include "engine/chip/power_good.h"

/* Converters run alone for a moment of each start and stop. Drivers allow a start this long. */
#define LOCK_UP_US (500 * MILLI)

static const struct fault pin_fault = {
    .name = "fault_pin",
    .meaning = "the chip's fault pin is asserted, and no register says why",
    .recovery = "look for a short, an overload, heat or a low input; then cycle the power",
};

static const struct fault power_fault = {
    .name = "power_bad",
    .meaning = "the outputs are switched on, and a rail is not up",
    .recovery = "fault-status shows any flag that says why; with --clear it restarts the rails",
};

static const struct fault lock_up = {
    .name = "locked_up",
    .meaning = "a converter is up and its rails are down, so the chip has locked up",
    .recovery = "remove VIN, the chip's input supply, and apply it again; no command or pin helps",
};

static bool has_fault_pin(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->has_fault_pin && pins_wired(&session->op.pins, PIN_FAULT);
}

bool faults_are_readable(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->faults || has_fault_pin(session, job);
}

static struct fault_list flagged(const struct state *state, const struct reg_set *registers)
{
    const struct image *image = &state->image;
    struct fault_list found = {.count = 0};

    for (const struct fault *fault = state->chip->faults; fault && fault->name; fault++)
        if (registers->has[fault->field.parts[0].reg] && fault_is_raised(fault, image) &&
            found.count < COUNT(found.items))
            found.items[found.count++] = fault;
    return found;
}

bool fault_stopped_outputs(const struct job *job, const struct fault *fault)
{
    return fault->outlasts_flag && power_good_rails(&job->device.live) != RAILS_UP;
}

/* A table's recovery is for outputs that are switched on, and that the fault has stopped. */
static const char *recovery_of(const struct job *job, const struct fault *fault)
{
    const struct state *live = &job->device.live;
    const enum rails rails = power_good_rails(live);

    if (!fault->outlasts_flag || rails == RAILS_UNKNOWN)
        return fault->recovery;
    if (rails == RAILS_UP)
        return "every rail is up, so the flag is old or false; reading has cleared it";
    if (state_is_off(live, chip_setting(live->chip, "outputs")))
        return "the rails are off; mend the cause, then start them with 'sequence on'";
    return fault->recovery;
}

static void report_faults(struct job *job, const struct fault_list *faults)
{
    for (size_t i = 0; i < faults->count; i++) {
        struct fault weighed = *faults->items[i];

        weighed.recovery = recovery_of(job, &weighed);
        result_add_fault(&job->result, &weighed);
    }
}

struct fault_list faults_collect(struct job *job, const struct reg_set *registers)
{
    const struct fault_list found = flagged(&job->device.live, registers);

    report_faults(job, &found);
    return found;
}

bool faults_clear_on_reading(const struct chip *chip)
{
    const struct reg_set clearing = chip_registers(chip, REG_CLEARS);

    return memchr(clearing.has, true, sizeof clearing.has);
}

bool faults_may_be_past(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->record_switch && !has_fault_pin(session, job);
}

/* The pin tells of faults that no register names, and whether a record is of the present. */
static enum pmicctl_status consult_pin(struct pmicctl *session, const struct job *job,
                                       struct fault_list *found)
{
    const struct chip *chip = job->entry.chip;
    bool asserted = false;

    if (!has_fault_pin(session, job) || (found->count > 0 && !chip->record_switch))
        return PMICCTL_OK;
    TRY(pins_get(&session->op.pins, PIN_FAULT, &asserted));
    if (asserted && found->count == 0)
        found->items[found->count++] = &pin_fault;
    for (size_t i = 0; !asserted && i < found->count; i++)
        diag_warn(
            &session->diag, NULL,
            "the %s has a record of %s from before its last restart; its fault pin is clear now",
            chip->part, found->items[i]->name);
    found->count = asserted ? found->count : 0;
    return PMICCTL_OK;
}

bool faults_power_is_bad(const struct job *job)
{
    const struct state *live = &job->device.live;
    const struct setting *outputs = chip_setting(live->chip, "outputs");
    const enum rails rails = power_good_rails(live);

    return outputs && !state_is_off(live, outputs) && !state_is(live, "outputs", "vcom_only") &&
           (rails == RAILS_DOWN || rails == RAILS_PARTLY_UP);
}

static enum pmicctl_status reread_power(struct device *device)
{
    const struct reg_set registers = power_good_registers(device->live.chip);

    device_forget(device, &registers);
    return device_fetch(device, &registers);
}

/* A rail may be down with no flag, when an earlier reading has cleared that. */
static enum pmicctl_status consult_power(struct job *job, struct fault_list *found)
{
    struct device *device = &job->device;

    TRY(reread_power(device));
    if (power_good_rails(&device->live) == RAILS_LOCKED) {
        device_pause(device, LOCK_UP_US);
        TRY(reread_power(device));
    }
    if (power_good_rails(&device->live) == RAILS_LOCKED && found->count < COUNT(found->items))
        found->items[found->count++] = &lock_up;
    else if (found->count == 0 && faults_power_is_bad(job))
        found->items[found->count++] = &power_fault;
    return PMICCTL_OK;
}

enum pmicctl_status faults_read_power(struct job *job, struct fault_list *found)
{
    *found = (struct fault_list){.count = 0};
    TRY(consult_power(job, found));
    report_faults(job, found);
    return PMICCTL_OK;
}

static enum pmicctl_status find(struct pmicctl *session, struct job *job, struct fault_list *found)
{
    struct reg_set registers = {{false}};

    for (const struct fault *fault = job->entry.chip->faults; fault && fault->name; fault++)
        field_add_registers(&fault->field, &registers);
    device_forget(&job->device, &registers);
    const enum pmicctl_status status = device_fetch(&job->device, &registers);

    *found = flagged(&job->device.live, &registers);
    TRY(status);
    TRY(consult_power(job, found));
    return consult_pin(session, job, found);
}

enum pmicctl_status faults_read(struct pmicctl *session, struct job *job, struct fault_list *found)
{
    const enum pmicctl_status status = find(session, job, found);

    report_faults(job, found);
    return status;
}

enum pmicctl_status faults_peek(struct pmicctl *session, struct job *job, struct fault_list *found)
{
    const enum pmicctl_status status = find(session, job, found);

    faults_warn(session, job, found);
    return status;
}

void faults_warn(struct pmicctl *session, const struct job *job, const struct fault_list *faults)
{
    for (size_t i = 0; i < faults->count; i++)
        diag_warn(&session->diag, NULL, "the %s reports %s: %s", job->entry.chip->part,
                  faults->items[i]->name, faults->items[i]->meaning);
}

static void explain_rails(const struct state *state, const struct place *place,
                          const struct diag *diag)
{
    const enum rails rails = power_good_rails(state);
    const char *part = state->chip->part;

    if (rails == RAILS_UP || rails == RAILS_DOWN)
        diag_note(diag, place, "the %s's power-good bits show that the rails are %s", part,
                  rails == RAILS_UP ? "up" : "down");
    else if (rails == RAILS_PARTLY_UP)
        diag_note(diag, place, "only some of the %s's rails are up; it lacks %s", part,
                  power_good_missing(state).text);
    else if (rails == RAILS_LOCKED)
        diag_note(diag, place, "the %s shows %s, unless it was starting or stopping: %s; %s", part,
                  lock_up.name, lock_up.meaning, lock_up.recovery);
}

/* A register of all ones is padding or a lost read, and not every fault at once. */
void faults_explain(const struct state *state, const struct place *place, const struct diag *diag)
{
    struct reg_set believed;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        believed.has[reg] = state->image.bytes[reg] != 0xff;
    const struct fault_list found = flagged(state, &believed);

    for (size_t i = 0; i < found.count; i++)
        diag_note(diag, place, "the %s shows %s: %s", state->chip->part, found.items[i]->name,
                  found.items[i]->meaning);
    explain_rails(state, place, diag);
}
