#include "lot/read.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "chips/catalogue.h"
#include "device/state.h"
#include "log/images.h"
#include "log/reader.h"

#define RECORD_START "{\"format\":"

enum {
    MOST_WARNINGS = 5,
    MOST_LOCATED = 1000,
    LINES_A_PROGRESS = 20000,
};

enum flaw {
    FLAW_NONE,
    FLAW_TORN,
    FLAW_FOREIGN,
    FLAW_NEWER,
};

struct reading {
    struct lot *lot;
    const char *serial;
    const struct profile *profile;
    struct catalogue *catalogue;
    const struct diag *diag;
    struct log_reader reader;
    struct place first_foreign;
    char last_time[LOT_TIME_SIZE];
    bool told_of_board;
    bool told_of_names;
};

static void add_figure(struct reading *reading, struct lot_attempt *attempt, const char *text,
                       bool is_step, int32_t value)
{
    const int name = lot_name(reading->lot, text, is_step);

    if (name >= 0) {
        attempt->figures[attempt->figure_count++] = (struct lot_figure){value, (uint8_t)name};
    } else if (!reading->told_of_names) {
        diag_warn(reading->diag, &reading->reader.place,
                  "only the first %d names of trims and steps are reported", LOT_MAX_NAMES);
        reading->told_of_names = true;
    }
}

/* Another panel's resistors would give volts that look right and are not. */
static const struct board *board_for(const struct profile *profile, const struct chip *chip,
                                     const struct lot_setup *setup)
{
    static const struct board unknown;
    uint32_t address;

    if (integer_parse(setup->address, UINT8_MAX, &address) ||
        (*setup->panel && strcmp(setup->panel, profile->panel ? profile->panel : "") != 0))
        return &unknown;
    for (size_t i = 0; i < profile->count; i++)
        if (profile->entries[i]->chip == chip && profile->entries[i]->address == address)
            return &profile->entries[i]->board;
    return &unknown;
}

static void decode_trim(struct reading *reading, const struct state *state,
                        const struct setting *setting, struct lot_attempt *attempt)
{
    const struct meaning meaning = state_meaning(state, setting);

    if (meaning.kind == PMICCTL_VALUE_NUMBER) {
        add_figure(reading, attempt, setting->name, false, (int32_t)meaning.micro);
    } else if (meaning.kind == PMICCTL_VALUE_CODE && state->chip->board_keys &&
               !reading->told_of_board) {
        diag_note(reading->diag, &reading->reader.place,
                  "the %s's %s is left out, since it depends on board values; give this panel's "
                  "--profile",
                  state->chip->part, setting->name);
        reading->told_of_board = true;
    }
}

static void decode_trims(struct reading *reading, const json_t *record, struct lot_attempt *attempt)
{
    struct state state = {.chip = catalogue_find(reading->catalogue, attempt->setup->chip)};

    if (!state.chip || !record_read_image(record, "after", state.chip, &state.image))
        return;
    state.board = board_for(reading->profile, state.chip, attempt->setup);
    for (const struct setting *setting = state.chip->settings; setting->name; setting++)
        if (strcmp(setting->name, "vcom") == 0 || setting_in_list(setting, "gamma"))
            decode_trim(reading, &state, setting, attempt);
}

static int16_t count_at(const json_t *record, const char *key)
{
    const json_t *number = json_object_get(record, key);
    const json_int_t count = json_is_integer(number) ? json_integer_value(number) : -1;

    return (int16_t)(count >= 0 && count <= INT16_MAX ? count : -1);
}

static void take_unit(struct reading *reading, json_t *record, struct lot_attempt *attempt)
{
    const json_t *flicker = json_object_get(record, "flicker");
    const char *name;
    json_t *number;
    int32_t uv;

    attempt->whole_unit = attempt->finished = true;
    attempt->passed = json_is_true(json_object_get(record, "passed"));
    attempt->burned = json_is_true(json_object_get(record, "burned"));
    attempt->step = lot_text(reading->lot, log_text(record, "step"));
    attempt->cause = lot_text(reading->lot, log_text(record, "cause"));
    attempt->status = count_at(record, "status");
    attempt->readings = count_at(record, "readings");
    attempt->flicker = json_is_number(flicker) ? json_number_value(flicker) : NAN;
    json_object_foreach (json_object_get(record, "trims"), name, number)
        if (log_volts(number, &uv))
            add_figure(reading, attempt, name, false, uv);
    json_object_foreach (json_object_get(record, "steps_ms"), name, number)
        if (json_is_number(number) && fabs(json_number_value(number)) < INT32_MAX)
            add_figure(reading, attempt, name, true, (int32_t)lround(json_number_value(number)));
}

static void take_outcome(const json_t *record, struct lot_attempt *attempt)
{
    static const struct {
        const char *outcome;
        bool burned;
        const char *cause;
    } outcomes[] = {
        {"verified", true, "the burn was verified, but something failed after it"},
        {"unproven", true, "a store was sent, and what it did is not known"},
        {"burn_failed", true, "a store was sent, and the stored copy is wrong"},
    };

    attempt->cause = "it failed before a store was sent";
    attempt->burned = false;
    for (size_t i = 0; i < COUNT(outcomes); i++)
        if (strcmp(log_text(record, "outcome"), outcomes[i].outcome) == 0) {
            attempt->burned = outcomes[i].burned;
            attempt->cause = outcomes[i].cause;
        }
}

/* Until its last record comes, an attempt stands as one that was cut off. */
static void take_burn(struct reading *reading, const json_t *record, bool is_result,
                      struct lot_attempt *attempt)
{
    const char *unit = log_text(record, "unit");

    attempt->step = "burn";
    attempt->burned = true;
    if (is_result)
        take_outcome(record, attempt);
    attempt->whole_unit = *unit;
    attempt->finished = is_result && !*unit;
    if (*unit)
        attempt->id = unit;
    else
        decode_trims(reading, record, attempt);
    if (attempt->finished)
        attempt->status = count_at(record, "status");
    else
        attempt->cause = "the run was cut off, and the unit must be checked";
    attempt->passed = attempt->status == PMICCTL_OK;
}

/* Times in this one form sort as text. */
static bool is_time(const char *text)
{
    static const char form[] = "0000-00-00T00:00:00Z";

    for (size_t i = 0; i < sizeof form; i++)
        if (form[i] == '0' ? !isdigit((unsigned char)text[i]) : text[i] != form[i])
            return false;
    return true;
}

static const struct lot_setup *setup_of(struct lot *lot, const json_t *record)
{
    const json_t *profile = json_object_get(record, "profile");

    return lot_setup(lot, (struct lot_setup){.panel = log_text(profile, "panel"),
                                             .revision = log_text(record, "revision"),
                                             .profile = log_text(profile, "file"),
                                             .chip = log_text(record, "chip"),
                                             .address = log_text(record, "address"),
                                             .host = log_text(record, "host"),
                                             .bus = log_text(record, "bus"),
                                             .adapter = log_text(record, "adapter")});
}

static const char *serial_of(struct lot *lot, json_t *record)
{
    const char *serial = log_text(record, "serial");
    json_t *bare = json_stringn_nocheck(serial, log_serial_length(serial));

    lot_put(lot, record, "serial", bare);
    return lot_text(lot, log_text(record, "serial"));
}

static void take_record(struct reading *reading, json_t *record)
{
    const char *kind = log_text(record, "record");
    struct lot_figure figures[LOT_MAX_NAMES];
    struct lot_attempt attempt = {.id = log_text(record, "id"),
                                  .serial = serial_of(reading->lot, record),
                                  .setup = setup_of(reading->lot, record),
                                  .figures = figures,
                                  .file = reading->reader.place.file,
                                  .line = reading->reader.place.line,
                                  .flicker = NAN,
                                  .status = -1,
                                  .readings = -1,
                                  .writes_left = count_at(record, "writes_left"),
                                  .is_timed = is_time(log_text(record, "time"))};

    if (!attempt.setup)
        return;
    if (attempt.is_timed)
        memcpy(reading->last_time, log_text(record, "time"), LOT_TIME_SIZE);
    memcpy(attempt.time, reading->last_time, LOT_TIME_SIZE);
    if (strcmp(kind, "unit") == 0)
        take_unit(reading, record, &attempt);
    else
        take_burn(reading, record, strcmp(kind, "result") == 0, &attempt);
    if (attempt.passed)
        attempt.step = attempt.cause = "";
    else if (!*attempt.step)
        attempt.step = "unknown";
    lot_add(reading->lot, &attempt);
}

/* A record must say at least how its attempt ended. */
static enum flaw flaw_of(const json_t *record)
{
    const json_int_t format = json_integer_value(json_object_get(record, "format"));
    const char *kind = log_text(record, "record");
    const bool is_known =
        strcmp(kind, "intent") == 0 ||
        (strcmp(kind, "result") == 0 && count_at(record, "status") >= 0) ||
        (strcmp(kind, "unit") == 0 && json_is_boolean(json_object_get(record, "passed")));

    if (format > RECORD_FORMAT && *kind)
        return FLAW_NEWER;
    return format == RECORD_FORMAT && is_known ? FLAW_NONE : FLAW_FOREIGN;
}

static void skip(struct reading *reading, enum flaw flaw)
{
    static const struct {
        const char *reason;
        const char *text;
    } flaws[] = {
        [FLAW_TORN] = {"torn", "a torn record"},
        [FLAW_FOREIGN] = {"foreign", "a line that is no record of pmicctl's"},
        [FLAW_NEWER] = {"newer", "a record in a later format; a newer pmicctl may read it"},
    };
    const struct place *place = &reading->reader.place;
    struct lot *lot = reading->lot;

    if (flaw != FLAW_TORN && !reading->first_foreign.file)
        reading->first_foreign = *place;
    if (++lot->skipped <= MOST_WARNINGS)
        diag_warn(reading->diag, place, "skipped %s", flaws[flaw].text);
    if (lot->skipped <= MOST_LOCATED)
        lot_append(lot, lot->skipped_lines,
                   json_pack("{s:o, s:I, s:s}", "file", log_string(place->file), "line",
                             (json_int_t)place->line, "reason", flaws[flaw].reason));
}

/* Joining a torn log to another, or a power cut's NULs, leave a whole record in mid-line. */
static json_t *salvage(struct log_line line)
{
    const char *const end = line.bytes + line.size;
    const char *last = NULL;

    for (const char *at = line.bytes;
         at < end && (at = memmem(at, (size_t)(end - at), RECORD_START, strlen(RECORD_START)));
         at++)
        last = at;
    return last ? log_line_parse((struct log_line){last, (size_t)(end - last)}) : NULL;
}

static void take_line(struct reading *reading, struct log_line line)
{
    json_t *record = log_line_parse(line);
    enum flaw flaw = flaw_of(record);

    if (!record) {
        const bool is_torn = line.size > 0 && (line.bytes[0] == '{' || line.bytes[0] == '\0');

        flaw = is_torn ? FLAW_TORN : FLAW_FOREIGN;
        record = salvage(line);
    }
    if (flaw != FLAW_NONE)
        skip(reading, flaw);
    if (flaw_of(record) == FLAW_NONE) {
        reading->lot->records++;
        if (!reading->serial || log_has_serial(record, reading->serial))
            take_record(reading, record);
    }
    json_decref(record);
}

static enum pmicctl_status read_log(struct reading *reading, const char *path)
{
    struct log_line line;

    TRY(log_reader_open(&reading->reader, path, reading->diag));
    while (!reading->lot->out_of_memory && log_reader_next(&reading->reader, &line)) {
        take_line(reading, line);
        if (reading->reader.place.line % LINES_A_PROGRESS == 0) {
            char doing[48];

            snprintf(doing, sizeof doing, "%zu records read", reading->lot->records);
            diag_progress(reading->diag, doing, 0);
        }
    }
    return log_reader_close(&reading->reader, reading->diag);
}

enum pmicctl_status lot_read(struct lot *lot, const char *const *logs, const char *serial,
                             const struct profile *profile, struct catalogue *catalogue,
                             const struct diag *diag)
{
    struct reading reading = {
        .lot = lot, .serial = serial, .profile = profile, .catalogue = catalogue, .diag = diag};

    lot->skipped_lines = json_array();
    for (; *logs; logs++)
        TRY(read_log(&reading, *logs));
    if (lot->out_of_memory)
        return diag_no_memory(diag);
    if (lot->records == 0 && reading.first_foreign.file)
        return diag_error(diag, ERROR_INVALID, &(struct place){.file = reading.first_foreign.file},
                          "this holds no record that can be read; name the file of --log, "
                          "uncompressed and in UTF-8");
    if (lot->skipped > MOST_WARNINGS)
        diag_warn(diag, NULL, "skipped %zu lines in all; --json has the places of up to %d",
                  lot->skipped, MOST_LOCATED);
    if (lot->repeated > 0)
        diag_note(diag, NULL, "the logs overlap: %zu attempt%s met again, and counted once",
                  lot->repeated, lot->repeated == 1 ? " was" : "s were");
    return PMICCTL_OK;
}
