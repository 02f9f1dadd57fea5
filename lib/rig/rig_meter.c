#include "rig/rig_meter.h"

#include <stdlib.h>

#include "base/names.h"
#include "base/quantity.h"
#include "rig/rig_values.h"

/* Wide enough for any panel. The meter itself refuses a rate that it cannot follow. */
#define LEAST_SYNC_UHZ (UNIT / 2)
#define MOST_SYNC_UHZ (1000 * UNIT)

enum {
    LAST_CHANNEL = 99,
};

static bool parse_sync(const char *text, struct minolta_settings *settings)
{
    if (name_equal(text, "universal") || name_equal(text, "external")) {
        settings->sync = name_equal(text, "external") ? MINOLTA_EXTERNAL : MINOLTA_UNIVERSAL;
        return true;
    }
    settings->sync = MINOLTA_INTERNAL;
    return !quantity_parse(text, PMICCTL_UNIT_HERTZ, &settings->rate_uhz) &&
           settings->rate_uhz >= LEAST_SYNC_UHZ && settings->rate_uhz <= MOST_SYNC_UHZ;
}

static bool parse_speed(const char *text, struct minolta_settings *settings)
{
    static const char *const words[] = {
        [MINOLTA_FAST] = "fast", [MINOLTA_SLOW] = "slow", [MINOLTA_AUTO] = "auto"};

    for (enum minolta_speed speed = 0; speed < COUNT(words); speed++)
        if (name_equal(text, words[speed])) {
            settings->speed = speed;
            return true;
        }
    return false;
}

static bool parse_channel(const char *text, struct minolta_settings *settings)
{
    return !integer_parse(text, LAST_CHANNEL, &settings->channel);
}

static void read_settings(const struct node *map, const struct diag *diag, struct rig *rig)
{
    static const struct {
        const char *key;
        bool (*parse)(const char *text, struct minolta_settings *settings);
        const char *wanted;
    } rows[] = {
        {"sync", parse_sync, "the frame rate, such as 60 Hz, or universal or external"},
        {"speed", parse_speed, "fast, slow or auto"},
        {"channel", parse_channel, "a number from 0 to 99"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        const struct node *node = node_find(map, rows[i].key);
        const char *text = text_of(node, diag);

        if (text && rig->instrument && !minolta_has_settings(rig->instrument))
            diag_error(diag, ERROR_INVALID, &node->key_place,
                       "%s: only a ca-410 takes this key; remove it", rows[i].key);
        else if (text && !rows[i].parse(text, &rig->instrument_settings))
            diag_error(diag, ERROR_INVALID, &node->place, "%s: \"%.80s\" is not valid; write %s",
                       rows[i].key, text, rows[i].wanted);
    }
    rig->gives_sync = node_find(map, "sync");
}

static enum pmicctl_status read_instrument(const struct node *map, const struct diag *diag,
                                           struct rig *rig)
{
    static const char *const keys[] = {
        "type", "port", "sync", "speed", "channel", "volts", "volts_tolerance", NULL};
    const struct node *type = node_find(map, "type");
    const char *name = text_of(type, diag);

    if (node_expect_keys(map, keys, diag) == PMICCTL_OK && (!type || !node_find(map, "port")))
        diag_error(diag, ERROR_INVALID, &map->key_place,
                   "meter: an instrument has a type and a port, as in {type: ca-410, port: "
                   "/dev/ttyACM0}");
    rig->instrument = name ? minolta_find(name) : NULL;
    if (name && !rig->instrument)
        diag_error(diag, ERROR_INVALID, &type->place,
                   "type: \"%.80s\" is not known; write ca-410, ca-310 or ca-210, or give the "
                   "meter a flicker command",
                   name);
    read_settings(map, diag, rig);
    const char *port = text_of(node_find(map, "port"), diag);

    return port ? copy_path("", port, map->place.file, diag, &rig->port) : PMICCTL_OK;
}

enum pmicctl_status rig_parse_tolerance(const char *text, const char *what,
                                        const struct place *place, const struct diag *diag,
                                        int64_t *tolerance)
{
    if (!text || (!quantity_parse(text, PMICCTL_UNIT_PERCENT, tolerance) && *tolerance > 0 &&
                  *tolerance < 100 * UNIT))
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, place,
                      "%s: \"%.80s\" is not a percentage above 0 and below 100; write it like 5",
                      what, text);
}

static enum pmicctl_status read_voltmeters(const struct node *meter, const struct diag *diag,
                                           struct rig *rig)
{
    const struct node *map = node_find(meter, "volts");
    const struct node *tolerance = node_find(meter, "volts_tolerance");
    size_t count = 0;

    if (tolerance)
        rig_parse_tolerance(text_of(tolerance, diag), tolerance->key, &tolerance->place, diag,
                            &rig->volts_tolerance);
    if (!map)
        return PMICCTL_OK;
    if (map->kind != NODE_MAP || !map->first) {
        diag_error(diag, ERROR_INVALID, &map->key_place,
                   "volts: give each rail a command, as in {avdd: [read-adc, \"0\"]}");
        return PMICCTL_OK;
    }
    for (const struct node *rail = map->first; rail; rail = rail->next)
        count++;
    rig->voltmeters = calloc(count, sizeof *rig->voltmeters);
    if (!rig->voltmeters)
        return diag_no_memory(diag);
    for (const struct node *rail = map->first; rail; rail = rail->next) {
        struct voltmeter *voltmeter = &rig->voltmeters[rig->voltmeter_count++];

        voltmeter->line = rail->key_place.line;
        voltmeter->column = rail->key_place.column;
        TRY(copy_text(rail->key, diag, &voltmeter->rail));
        TRY(copy_command(rail, diag, &voltmeter->words));
    }
    return PMICCTL_OK;
}

enum pmicctl_status rig_read_meter(const struct node *node, const struct diag *diag,
                                   struct rig *rig)
{
    static const char *const keys[] = {"flicker", "luminance",       "scale",
                                       "volts",   "volts_tolerance", NULL};

    if (!node || node->kind != NODE_MAP)
        return copy_command(node, diag, &rig->meters[MEASURE_FLICKER]);
    TRY(read_voltmeters(node, diag, rig));
    if (node_find(node, "type") || node_find(node, "port"))
        return read_instrument(node, diag, rig);
    const struct node *scale = node_find(node, "scale");
    const char *text = text_of(scale, diag);

    if (node_expect_keys(node, keys, diag) == PMICCTL_OK && !node_find(node, "flicker") &&
        (scale || !(node_find(node, "luminance") || node_find(node, "volts"))))
        diag_error(diag, ERROR_INVALID, &node->key_place,
                   "meter: this names no flicker command; write it like {flicker: [read-flicker]}");
    rig->flicker_in_db = text && name_equal(text, "db");
    if (text && !rig->flicker_in_db && !name_equal(text, "linear"))
        diag_error(diag, ERROR_INVALID, &scale->place,
                   "scale: \"%.80s\" is not known; write db or linear, or leave it out", text);
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        TRY(copy_command(node_find(node, measure_name(measure)), diag, &rig->meters[measure]));
    return PMICCTL_OK;
}
