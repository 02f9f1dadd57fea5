/* A record of the log, to JSON and back. pmicctl-log(5) says what each member means. */
#ifndef LOG_RECORD_H
#define LOG_RECORD_H

#include <jansson.h>
#include <math.h>

#include "log/reader.h"
#include "log/serial.h"

#define RECORD_START "{\"format\":"

enum {
    RECORD_FORMAT = 1,
};

enum record_kind {
    RECORD_INTENT,
    RECORD_RESULT,
    RECORD_UNIT,
};

/* What the steps of program found. A record borrows the objects. NULL stands for an empty one. */
struct unit_facts {
    const char *step; /* that failed; like cause, it is not recorded for a unit that passed */
    const char *cause;
    bool burned;
    int readings;
    double flicker; /* NAN for none, as are the next three */
    double gamma_error_percent;
    double max_flicker;
    double gamma_tolerance_percent;
    json_t *trims;     /* setting: volts */
    json_t *steps_ms;  /* step: milliseconds */
    json_t *measured;  /* rail: volts */
    json_t *overrides; /* key of the recipe: the text of the option that took its place */
    json_t *values;    /* setting: the text that this unit alone was given */
};

#define NO_UNIT_FACTS                                                                              \
    ((struct unit_facts){.flicker = NAN,                                                           \
                         .gamma_error_percent = NAN,                                               \
                         .max_flicker = NAN,                                                       \
                         .gamma_tolerance_percent = NAN})

void unit_facts_release(struct unit_facts *facts);

/* A text that is not known is "", though a writer may leave it NULL. Such a count is -1. */
struct record {
    enum record_kind kind;
    const char *id;
    const char *time;
    const char *station;
    const char *host;
    const char *bus;
    bool simulated;
    const char *chip;
    const char *address;
    const char *serial;
    const char *profile_file;
    const char *panel;
    const char *profile_sha256;
    const char *revision;
    json_t *chip_files; /* chip: SHA-256 */
    bool no_panel;
    int writes_left;

    /* Of an intent and a result. */
    json_t *before; /* see record_image() */
    json_t *after;
    bool was_blank;
    const char *unit_id; /* of the unit record that is to follow */
    const char *outcome; /* of a result only */

    /* Of a result and a unit. */
    const char *error_id;
    int status;
    bool passed;
    bool station_error;

    /* Of a unit. */
    bool rework;
    const char *adapter;
    json_t *limits; /* trimmed setting: see record_limit() */
    struct unit_facts facts;

    json_t *source;     /* the line that was read, or a list of what a writer has had kept */
    bool is_incomplete; /* memory ran out while it was made */
};

/* What is wrong with a line. */
enum record_flaw {
    FLAW_NONE,
    FLAW_TORN,
    FLAW_FOREIGN,
    FLAW_NEWER,
};

struct record_id {
    char text[40];
};

struct station_name {
    char text[512];
};

/* The name of a station whose rig file gives none: "HOST:BUS", such as "pi:1". */
struct station_name station_name(const char *host, const char *bus);

/* By its name, which may be NULL. */
bool bus_is_simulated(const char *bus);
const char *record_kind_name(enum record_kind kind);

/* For a writer. These last until the record is released; the first takes over the value. */
json_t *record_keep(struct record *record, json_t *value);
const char *record_keep_text(struct record *record, const char *text);
/* NULL when memory runs out. */
json_t *record_to_json(const struct record *record);

/*
 * Returns whether the line holds a valid record, and fills in what earlier releases left out. A
 * torn line may still end in a whole record. With FLAW_NEWER the record is filled in too, though it
 * is not valid. flaw may be NULL. Release the record whatever is returned.
 */
bool record_parse(struct log_line line, struct record *record, enum record_flaw *flaw);
void record_release(struct record *record);

/* A value of limits, and the way back. A bound that is not given is INT32_MIN or INT32_MAX. */
struct bounds {
    int32_t min_uv;
    int32_t max_uv;
};

json_t *record_limit(struct bounds bounds);
struct bounds record_read_limit(const json_t *limit);
/* A number of volts, in microvolts. Returns false for anything that is no trim. */
bool record_read_volts(const json_t *number, int32_t *uv);

/* A JSON string, with ? for the bytes of text that is not UTF-8; null for NULL. */
json_t *log_string(const char *text);

#endif
