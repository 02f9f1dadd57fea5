#include "engine/program/unit.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/wait.h"
#include "engine/session/connect.h"
#include "log/writer.h"

static const char *const step_names[STEP_COUNT] = {"check", "power", "apply",   "faults", "vcom",
                                                   "gamma", "burn",  "inspect", "off"};

/* By FNV-1a. */
static bool is_news(struct unit *unit, const char *text)
{
    uint64_t digest = UINT64_C(0xcbf29ce484222325);

    for (; *text; text++)
        digest = (digest ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    for (size_t i = 0; i < unit->heard_count; i++)
        if (unit->heard[i] == digest)
            return false;
    if (unit->heard_count < COUNT(unit->heard))
        unit->heard[unit->heard_count++] = digest;
    return true;
}

static enum pmicctl_answer listen_in(void *user, const struct pmicctl_event *event)
{
    struct unit *unit = user;

    if (event->kind == PMICCTL_EVENT_ERROR && !unit->cause[0])
        snprintf(unit->cause, sizeof unit->cause, "%s", event->text);
    if (event->kind <= PMICCTL_EVENT_NOTE && !is_news(unit, event->text) &&
        event->kind != PMICCTL_EVENT_ERROR)
        return PMICCTL_ANSWER_NONE;
    const enum pmicctl_answer answer = diag_ask(&unit->caller, event);

    return unit->must_finish ? PMICCTL_ANSWER_NONE : answer;
}

void unit_begin(struct unit *unit, struct pmicctl *session)
{
    *unit = (struct unit){.session = session,
                          .caller = session->diag,
                          .id = record_new_id(0),
                          .step_start_us = clock_us(CLOCK_MONOTONIC),
                          .facts = NO_UNIT_FACTS};
    unit->facts.trims = json_object();
    unit->facts.measured = json_object();
    session->diag.listener = listen_in;
    session->diag.user = unit;
    session->op.unit_id = unit->id.text;
    unit->began[STEP_CHECK] = true;
}

/* The check opens the bus, so it is timed by the machine's clock, and all else by the bus's. */
void unit_enter(struct unit *unit, enum step step)
{
    struct bus *bus = unit->session->op.bus;
    const int64_t machine_us = clock_us(CLOCK_MONOTONIC);
    const int64_t bus_us = bus ? bus_now_us(bus) : machine_us;

    unit->spent_us[unit->step] +=
        (unit->step == STEP_CHECK ? machine_us : bus_us) - unit->step_start_us;
    unit->step = step;
    unit->step_start_us = step == STEP_CHECK ? machine_us : bus_us;
    unit->began[step] = true;
}

void unit_say(struct unit *unit, const char *format, ...)
{
    char text[512];
    const int used = snprintf(text, sizeof text, "%s: ", step_names[unit->step]);
    va_list args;

    va_start(args, format);
    vsnprintf(text + used, sizeof text - (size_t)used, format, args);
    va_end(args);
    diag_defuse(text);
    diag_ask(&unit->caller, &(struct pmicctl_event){.kind = PMICCTL_EVENT_STEP, .text = text});
}

void unit_ask_code(struct entry *entry, const struct setting *setting, const struct image *image)
{
    entry->asks[chip_index(entry->chip, setting)] =
        (struct ask){ASK_CODE, .code = field_get(&setting->field, image), .text = "trim"};
}

static json_t *step_times(const struct unit *unit)
{
    json_t *times = json_object();

    for (enum step step = 0; step < STEP_COUNT; step++)
        if (unit->began[step])
            json_object_set_new(times, step_names[step],
                                json_integer((unit->spent_us[step] + MILLI / 2) / MILLI));
    return times;
}

static bool has_burned(const struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (job->result.public.outcome >= PMICCTL_OUTCOME_VERIFIED)
            return true;
    return false;
}

static struct record start_record(const struct unit *unit)
{
    const struct pmicctl *session = unit->session;
    const struct job *trimmed = unit->vcom_job ? unit->vcom_job : unit->gamma_job;
    struct record record =
        session_start_record(session, trimmed ? trimmed : session->op.jobs, RECORD_UNIT, &unit->id);

    record.facts = unit->facts;
    record.facts.burned = has_burned(session);
    record.facts.steps_ms = record_keep(&record, step_times(unit));
    return record;
}

static void set_verdict(const struct unit *unit, struct record *record, enum pmicctl_status status,
                        enum step failed)
{
    record->facts.step = status == PMICCTL_OK ? NULL : step_names[failed];
    record->facts.cause = status == PMICCTL_OK ? NULL : unit->cause;
    session_end_record(unit->session, record, status);
}

enum pmicctl_status unit_end(struct unit *unit, enum pmicctl_status status, enum step failed)
{
    struct pmicctl *session = unit->session;

    unit_enter(unit, unit->step);
    struct record record = start_record(unit);

    /* A simulated board that cannot be saved has not been programmed. */
    if (!unit->keeps_bus)
        status = first_failure(status, session_disconnect(session));
    set_verdict(unit, &record, status, failed);
    if (!unit->log_is_unfit && !session_has_flag(session, PMICCTL_DRY_RUN))
        status = first_failure(status, session_append_record(session, &record));
    set_verdict(unit, &record, status, failed);
    json_t *json = record_to_json(&record);

    session->op.output = json_dumps(json, LOG_DUMP_FLAGS);
    session->op.output_size = session->op.output ? strlen(session->op.output) : 0;
    json_decref(json);
    record_release(&record);
    unit_facts_release(&unit->facts);
    session->diag = unit->caller;
    session->op.unit_id = session->op.serial = NULL;
    return status;
}
