#include "engine/measure/evidence.h"

#include <jansson.h>
#include <time.h>

#include "base/json_with.h"
#include "engine/measure/voltmeter.h"
#include "engine/session/connect.h"
#include "log/record.h"
#include "log/utc.h"

static json_t *image_json(const struct job *job)
{
    const struct image *image = &job->device.live.image;
    json_t *registers = json_object();

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        char key[16];

        if (!image->known[reg])
            continue;
        snprintf(key, sizeof key, "0x%02x:0x%02x", device_address_of(&job->device, reg),
                 reg % SECOND_PORT);
        registers = json_with(registers, key, json_sprintf("0x%02x", image->bytes[reg]));
    }
    return json_pack("{s:s, s:i, s:o}", "chip", job->entry.chip->name, "address",
                     job->entry.address, "registers", registers);
}

static json_t *rail_json(const struct pmicctl *session, const struct rail *rail)
{
    static const char *const phases[] = {
        [RAIL_AS_FOUND] = "as_found", [RAIL_MOVED] = "moved", [RAIL_BACK] = "back"};
    static const char *const meters[] = {[VOLTMETER_NONE] = NULL,
                                         [VOLTMETER_SIMULATOR] = "simulator",
                                         [VOLTMETER_COMMAND] = "command",
                                         [VOLTMETER_HAND] = "hand"};
    json_t *readings = json_array();

    for (size_t i = 0; i < COUNT(phases) && i < rail->reading_count; i++) {
        const struct rail_reading *reading = &rail->readings[i];

        readings = json_with(readings, NULL,
                             json_pack("{s:s, s:i, s:f, s:f, s:b}", "phase", phases[i], "code",
                                       (int)reading->code, "expected",
                                       (double)reading->expected_uv / UNIT, "measured",
                                       (double)reading->measured_uv / UNIT, "ok", reading->is_ok));
    }
    return json_pack("{s:s, s:s, s:i, s:s?, s:o, s:s?, s:o}", "rail", rail->setting->name, "chip",
                     rail->job->entry.chip->name, "address", rail->job->entry.address, "meter",
                     meters[voltmeter_kind(session, rail)], "ok",
                     rail->reading_count ? json_boolean(rail_is_ok(rail)) : json_null(), "left_out",
                     rail->left_out, "readings", readings);
}

static json_t *evidence_json(struct pmicctl *session, const struct rail_list *list,
                             int64_t tolerance)
{
    const struct bus *bus = session->op.bus;
    const bool has_adapter = bus->adapter && *bus->adapter;
    json_t *images = json_array();
    json_t *rails = json_array();

    EACH_JOB (job, session)
        if (job->opened)
            images = json_with(images, NULL, image_json(job));
    EACH_RAIL (rail, list)
        rails = json_with(rails, NULL, rail_json(session, rail));
    return json_pack("{s:s, s:s, s:o, s:o, s:b, s:b, s:f, s:o, s:o}", "version", PMICCTL_VERSION,
                     "time", log_time_text(time(NULL)).text, "bus", log_string(bus->name),
                     "adapter", log_string(has_adapter ? bus->adapter : NULL), "simulated",
                     session_is_simulated(session), "sweep",
                     session_has_flag(session, PMICCTL_SWEEP), "tolerance_percent",
                     (double)tolerance / UNIT, "images", images, "rails", rails);
}

enum pmicctl_status evidence_write(struct pmicctl *session, const struct rail_list *list,
                                   int64_t tolerance)
{
    json_t *evidence = evidence_json(session, list, tolerance);
    FILE *out = evidence ? session_open_output(session) : NULL;

    if (out)
        json_dumpf(evidence, out, JSON_REAL_PRECISION(12));
    json_decref(evidence);
    return out ? session_close_output(session, out) : diag_no_memory(&session->diag);
}
