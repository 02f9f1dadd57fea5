#include "lot/read.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "chips/catalogue.h"
#include "device/state.h"
#include "log/blame.h"
#include "log/images.h"

enum {
    MOST_WARNINGS = 5,
    MOST_LOCATED = 1000,
    LINES_A_PROGRESS = 20000,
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

static void decode_trims(struct reading *reading, const struct record *record,
                         struct lot_attempt *attempt)
{
    struct state state = {.chip = catalogue_find(reading->catalogue, attempt->setup->chip)};

    if (state.chip)
        state.image = record_read_image(record, record->after, state.chip);
    if (image_is_empty(&state.image))
        return;
    state.board = board_for(reading->profile, state.chip, attempt->setup);
    for (const struct setting *setting = state.chip->settings; setting->name; setting++)
        if (strcmp(setting->name, "vcom") == 0 || setting_in_list(setting, "gamma"))
            decode_trim(reading, &state, setting, attempt);
}

static void take_unit(struct reading *reading, const struct record *record,
                      struct lot_attempt *attempt)
{
    const char *name;
    json_t *number;
    int32_t uv;

    attempt->whole_unit = attempt->finished = true;
    attempt->step = lot_text(reading->lot, record->facts.step);
    attempt->cause = lot_text(reading->lot, record->facts.cause);
    json_object_foreach (record->facts.trims, name, number)
        if (record_read_volts(number, &uv))
            add_figure(reading, attempt, name, false, uv);
    json_object_foreach (record->facts.steps_ms, name, number)
        if (json_is_number(number) && fabs(json_number_value(number)) < INT32_MAX)
            add_figure(reading, attempt, name, true, (int32_t)lround(json_number_value(number)));
}

static const char *cause_of_outcome(const char *outcome)
{
    static const char *const causes[][2] = {
        {"verified", "the burn was verified, but something failed after it"},
        {"unproven", "a store was sent, and what it did is not known"},
        {"burn_failed", "a store was sent, and the stored copy is wrong"},
    };

    for (size_t i = 0; i < COUNT(causes); i++)
        if (strcmp(outcome, causes[i][0]) == 0)
            return causes[i][1];
    return "it failed before a store was sent";
}

/* Until its last record comes, an attempt stands as one that was cut off. */
static void take_burn(struct reading *reading, const struct record *record,
                      struct lot_attempt *attempt)
{
    attempt->step = "burn";
    attempt->cause = cause_of_outcome(record->outcome);
    attempt->whole_unit = *record->unit_id;
    attempt->finished = record->kind == RECORD_RESULT && !attempt->whole_unit;
    if (attempt->whole_unit)
        attempt->id = record->unit_id;
    else
        decode_trims(reading, record, attempt);
    if (attempt->finished)
        return;
    attempt->cause = "the run was cut off, and the unit must be checked";
    attempt->passed = false;
    attempt->status = -1;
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

static const struct lot_setup *setup_of(struct lot *lot, const struct record *record)
{
    return lot_setup(lot, (struct lot_setup){.panel = record->panel,
                                             .revision = record->revision,
                                             .profile = record->profile_file,
                                             .chip = record->chip,
                                             .address = record->address,
                                             .host = record->host,
                                             .bus = record->bus,
                                             .adapter = record->adapter});
}

static void take_record(struct reading *reading, const struct record *record)
{
    struct lot_figure figures[LOT_MAX_NAMES];
    struct lot_attempt attempt = {.id = record->id,
                                  .serial = lot_text(reading->lot, record->serial),
                                  .setup = setup_of(reading->lot, record),
                                  .figures = figures,
                                  .file = reading->reader.place.file,
                                  .line = reading->reader.place.line,
                                  .flicker = record->facts.flicker,
                                  .status = (int16_t)record->status,
                                  .readings = (int16_t)record->facts.readings,
                                  .writes_left = (int16_t)record->writes_left,
                                  .passed = record->passed,
                                  .burned = record_has_burned(record),
                                  .is_timed = is_time(record->time)};

    if (!attempt.setup)
        return;
    if (attempt.is_timed)
        memcpy(reading->last_time, record->time, LOT_TIME_SIZE);
    memcpy(attempt.time, reading->last_time, LOT_TIME_SIZE);
    (record->kind == RECORD_UNIT ? take_unit : take_burn)(reading, record, &attempt);
    if (attempt.passed)
        attempt.step = attempt.cause = "";
    else if (!*attempt.step)
        attempt.step = "unknown";
    lot_add(reading->lot, &attempt);
}

static void skip(struct reading *reading, enum record_flaw flaw)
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

static void take_line(struct reading *reading, struct log_line line)
{
    struct record record;
    enum record_flaw flaw;
    const bool is_valid = record_parse(line, &record, &flaw);

    if (flaw != FLAW_NONE)
        skip(reading, flaw);
    reading->lot->records += is_valid;
    if (is_valid && (!reading->serial || strcmp(record.serial, reading->serial) == 0))
        take_record(reading, &record);
    record_release(&record);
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
