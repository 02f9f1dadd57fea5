#include "engine/session/faults.h"

static const struct fault pin_fault = {
    .name = "fault_pin",
    .meaning = "the chip's fault pin is asserted, and no register says why",
    .recovery = "look for a short, an overload, heat or a low input; then cycle the power",
};

static bool has_fault_pin(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->has_fault_pin && pins_wired(&session->op.pins, PIN_FAULT);
}

bool faults_are_readable(const struct pmicctl *session, const struct job *job)
{
    return job->entry.chip->faults || has_fault_pin(session, job);
}

static void add_fault(struct job *job, struct fault_list *list, const struct fault *fault)
{
    if (list->count < COUNT(list->items))
        list->items[list->count++] = fault;
    report_fault(&job->report, fault);
}

struct fault_list faults_collect(struct job *job, const struct reg_set *registers)
{
    const struct image *image = &job->device.live.image;
    struct fault_list found = {.count = 0};

    for (const struct fault *fault = job->entry.chip->faults; fault && fault->name; fault++)
        if (registers->has[fault->field.parts[0].reg] && field_is_known(&fault->field, image) &&
            field_get(&fault->field, image))
            add_fault(job, &found, fault);
    return found;
}

enum pmicctl_status faults_read(struct pmicctl *session, struct job *job, struct fault_list *found)
{
    struct reg_set registers = {{false}};
    bool asserted = false;

    for (const struct fault *fault = job->entry.chip->faults; fault && fault->name; fault++)
        field_add_registers(&fault->field, &registers);
    device_forget(&job->device, &registers);
    const enum pmicctl_status status = device_fetch(&job->device, &registers);

    *found = faults_collect(job, &registers);
    TRY(status);
    if (found->count == 0 && has_fault_pin(session, job))
        TRY(pins_get(&session->op.pins, PIN_FAULT, &asserted));
    if (asserted)
        add_fault(job, found, &pin_fault);
    return PMICCTL_OK;
}

void faults_warn(struct pmicctl *session, const struct job *job, const struct fault_list *faults)
{
    for (size_t i = 0; i < faults->count; i++)
        diag_warn(&session->diag, NULL, "the %s reports %s: %s", job->entry.chip->part,
                  faults->items[i]->name, faults->items[i]->meaning);
}
