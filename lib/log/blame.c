#include "log/blame.h"

#include <string.h>

struct station_fault {
    const char *error_id;
    const char *old_words; /* in the cause of a record from before there were error ids */
    bool is_silence;
};

static const struct station_fault station_faults[] = {
    {"no_acknowledge", "no acknowledge", true},
    {"reads_all_ones", "as an empty bus does", true},
    {"not_confirmed", "was not confirmed", false},
    {"stopped", "was stopped", false},
    {"stopped", "interrupted", false},
    {"meter", "meter: ", false},
    {"display", "display: ", false},
    {"log", "cannot write the log", false},
    {.error_id = "pin"},
    {.error_id = "rig_command"},
    {.error_id = "not_wired"},
    {.error_id = "bus"},
    {.error_id = "bus_locked"},
    {.error_id = "adapter"},
    {.error_id = "kernel_driver"},
    {.error_id = "cannot_write"},
    {.error_id = "out_of_memory"},
    {.error_id = "unit_not_changed"},
    {.error_id = "serial_in_use"},
    {.error_id = "trim_in_use"},
};

static bool equals(const char *text, const char *other)
{
    return text && strcmp(text, other) == 0;
}

bool record_has_burned(const struct record *record)
{
    return record->kind == RECORD_INTENT || record->facts.burned ||
           equals(record->outcome, "verified") || equals(record->outcome, "unproven") ||
           equals(record->outcome, "burn_failed");
}

static bool shows(const struct record *record, const struct station_fault *fault)
{
    if (record->error_id && *record->error_id)
        return equals(record->error_id, fault->error_id);
    return fault->old_words && record->facts.cause && strstr(record->facts.cause, fault->old_words);
}

bool record_is_station_error(const struct record *record, bool chip_has_answered)
{
    const bool may_be_empty = !chip_has_answered && equals(record->facts.step, "power");

    if (record->passed || record_has_burned(record))
        return false;
    if (record->status == PMICCTL_INVALID || equals(record->facts.step, "check"))
        return true;
    for (const struct station_fault *fault = station_faults;
         fault < station_faults + COUNT(station_faults); fault++)
        if (shows(record, fault) && (may_be_empty || !fault->is_silence))
            return true;
    return false;
}
