#include "station/verdict.h"

#include <stdarg.h>
#include <string.h>

#include "json.h"
#include "text.h"

static const struct {
    const char *error_id;
    const char *advice;
} advice_rows[] = {
    {"bad_serial", "Scan the unit's serial number again."},
    {"unit_not_changed", "Take this unit out, fit the next one, and scan it."},
    {"serial_in_use", "Check the label. If it is right, give the unit to the engineer."},
    {"hook_refused", "The line has not accepted this unit. Give it to the engineer."},
    {"no_acknowledge", "Seat the unit and its cable, and scan it again."},
    {"reads_all_ones", "Seat the unit and its cable, and scan it again."},
    {"no_response", "Check that the probe is on the lit panel, and scan the unit again."},
    {"meter", "Check the meter and its cable, and scan the unit again."},
    {"display", "Check the display cable, and scan the unit again."},
    {"stopped", "This unit is not finished. Scan it again in the next shift."},
};

static const char *advice_for(const struct verdict *verdict, const json_t *record)
{
    const char *id = json_text_at(record, "error_id");

    if (verdict->passed)
        return "Take the unit out, and fit the next one.";
    for (size_t i = 0; id && i < COUNT(advice_rows); i++)
        if (strcmp(id, advice_rows[i].error_id) == 0)
            return advice_rows[i].advice;
    return verdict->station_error ? "Scan the unit again. If this comes back, call the engineer."
                                  : "Put this unit with the rejects, and fit the next one.";
}

__attribute__((format(printf, 2, 3))) static void say(struct verdict *verdict, const char *format,
                                                      ...)
{
    const size_t used = strlen(verdict->summary);
    va_list args;

    va_start(args, format);
    vsnprintf(verdict->summary + used, sizeof verdict->summary - used, format, args);
    va_end(args);
}

static void say_findings(struct verdict *verdict, const json_t *record)
{
    const json_t *vcom = json_object_get(json_object_get(record, "trims"), "vcom");
    const json_t *flicker = json_object_get(record, "flicker");
    const json_t *gamma_error = json_object_get(record, "gamma_error");

    say(verdict, json_is_true(json_object_get(record, "burned")) ? "burned" : "no burn needed");
    if (json_is_number(vcom))
        say(verdict, ", vcom %.4g V", json_number_value(vcom));
    if (json_is_number(flicker))
        say(verdict, ", flicker %.3g", json_number_value(flicker));
    if (json_is_number(gamma_error))
        say(verdict, ", gamma error %+.1f%%", json_number_value(gamma_error));
}

static double seconds_of(const json_t *record)
{
    json_t *steps = json_object_get(record, "steps_ms");
    double total_ms = 0;
    const char *step;
    json_t *ms;

    json_object_foreach (steps, step, ms)
        total_ms += json_number_value(ms);
    return total_ms / 1000;
}

struct verdict verdict_of(const json_t *record)
{
    const char *serial = json_text_at(record, "serial");
    const char *step = json_text_at(record, "step");
    const char *cause = json_text_at(record, "cause");
    struct verdict verdict = {
        .passed = json_is_true(json_object_get(record, "passed")),
        .station_error = json_is_true(json_object_get(record, "station_error")),
        .seconds = seconds_of(record),
    };

    snprintf(verdict.serial, sizeof verdict.serial, "%s", serial ? serial : "");
    if (verdict.passed)
        say_findings(&verdict, record);
    else
        say(&verdict, "%s: %s", step ? step : "off", cause ? cause : "the cause is not known");
    verdict.advice = advice_for(&verdict, record);
    return verdict;
}

void tally_add(struct tally *tally, const struct verdict *verdict)
{
    if (verdict->station_error) {
        tally->station_errors++;
        return;
    }
    if (strcmp(verdict->serial, tally->last_serial) == 0)
        tally->passed -= tally->last_passed;
    else
        tally->units++;
    tally->passed += verdict->passed;
    tally->passes += verdict->passed;
    tally->pass_seconds += verdict->passed ? verdict->seconds : 0;
    tally->last_passed = verdict->passed;
    memcpy(tally->last_serial, verdict->serial, sizeof tally->last_serial);
}

struct tally_text tally_text(const struct tally *tally)
{
    struct tally_text line;
    char yield[24] = "";
    char cycle[32] = "";
    char errors[48] = "";

    /* Rounded down, so that 100% means that none has failed. */
    const unsigned long permille = tally->units ? 1000 * tally->passed / tally->units : 0;

    if (tally->units)
        snprintf(yield, sizeof yield, ", yield %.1f%%", (double)permille / 10);
    if (tally->passes)
        snprintf(cycle, sizeof cycle, ", cycle %.1f s",
                 tally->pass_seconds / (double)tally->passes);
    if (tally->station_errors)
        snprintf(errors, sizeof errors, ", %lu station error%s", tally->station_errors,
                 plural(tally->station_errors));
    snprintf(line.text, sizeof line.text, "%lu unit%s, %lu failed%s%s%s", tally->units,
             plural(tally->units), tally->units - tally->passed, yield, cycle, errors);
    return line;
}
