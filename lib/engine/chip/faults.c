#include "engine/chip/faults.h"

#include <string.h>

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

static void report_faults(struct job *job, const struct fault_list *faults)
{
    for (size_t i = 0; i < faults->count; i++)
        result_add_fault(&job->result, faults->items[i]);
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

    for (const struct setting *setting = live->chip->settings; setting->name; setting++)
        if (setting->traits & POWER_GOOD && !field_get(&setting->field, &live->image))
            return state_is_on(live, chip_setting(live->chip, "outputs"));
    return false;
}

/* A rail may be down with no flag, when an earlier reading has cleared that. */
static enum pmicctl_status consult_power(struct job *job, struct fault_list *found)
{
    const struct chip *chip = job->entry.chip;
    struct reg_set registers = {{false}};

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting->traits & POWER_GOOD) {
            field_add_registers(&setting->field, &registers);
            field_add_registers(&chip_setting(chip, "outputs")->field, &registers);
        }
    device_forget(&job->device, &registers);
    TRY(device_fetch(&job->device, &registers));
    if (found->count == 0 && faults_power_is_bad(job))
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

void faults_explain(const struct state *state, const struct place *place, const struct diag *diag)
{
    struct reg_set all;

    memset(&all, true, sizeof all);
    const struct fault_list found = flagged(state, &all);

    for (size_t i = 0; i < found.count; i++)
        diag_note(diag, place, "the %s reported %s: %s", state->chip->part, found.items[i]->name,
                  found.items[i]->meaning);
}
