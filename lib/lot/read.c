#include "lot/read.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "log/skim.h"
#include "log/utc.h"
#include "lot/decode.h"
#include "lot/group.h"

enum {
    MOST_WARNINGS = 5,
    MOST_LOCATED = 1000,
    LINES_A_PROGRESS = 20000,
    /* Enough for sixteen stations that burn two chips each at once. More would only be slower. */
    MOST_HELD = 64,
    /* Stations that share a log may disagree on the time by this much, and get no warning. */
    CLOCK_SLACK_S = 60,
};

/*
 * The intent and the result of program say nothing that its unit record does not, and are more
 * than half of a log. So they are held back, and parsed only if that record does not come.
 */
struct held_line {
    char *bytes; /* NULL for a free slot */
    size_t size;
    struct record_id unit;
    struct place place;
    struct lot_position position;
};

struct reading {
    struct lot *lot;
    const char *serial;
    const struct diag *diag;
    struct lot_decoder decoder;
    struct place first_foreign;
    size_t lines;             /* of all files so far */
    struct lot_position last; /* of this file's latest attempt */
    bool told_of_clock;       /* in this file */
    struct held_line held[MOST_HELD];
    size_t held_count; /* line n is in slot n % MOST_HELD */
};

static void skip(struct reading *reading, const struct place *place, enum record_flaw flaw)
{
    static const struct {
        const char *reason;
        const char *text;
    } flaws[] = {
        [FLAW_TORN] = {"torn", "a torn record"},
        [FLAW_FOREIGN] = {"foreign", "a line that is no record of pmicctl's"},
        [FLAW_NEWER] = {"newer", "a record in a later format; a newer pmicctl may read it"},
    };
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

/* An attempt that an earlier file had too must still come after this file's earlier ones. */
static void take_repeat(struct reading *reading, struct lot_attempt *known,
                        const struct lot_attempt *news)
{
    reading->lot->repeated++;
    if (known->file != news->file && lot_compare_positions(known->position, reading->last) < 0)
        known->position = news->position;
    if (lot_compare_positions(known->position, reading->last) > 0)
        reading->last = known->position;
}

static void take_record(struct reading *reading, const struct record *record, struct place place,
                        struct lot_position position)
{
    struct lot_attempt attempt;

    if (!lot_decode(&reading->decoder, record, place, &attempt))
        return;
    attempt.position = position;
    if (attempt.time > position.time)
        attempt.position.time = attempt.time;
    struct lot_attempt *known = lot_add(reading->lot, &attempt);

    if (known)
        take_repeat(reading, known, &attempt);
    else if (attempt.finished)
        reading->last = attempt.position;
}

/* For every attempt, so that --serial does not change where its own ones stand. */
static void follow_clock(struct reading *reading, const struct record *record,
                         const struct place *place)
{
    int64_t time;

    if (record->kind == RECORD_INTENT || *record->unit_id || !log_time_parse(record->time, &time))
        return;
    if (time > reading->last.time) {
        reading->last.time = time;
    } else if (time + CLOCK_SLACK_S < reading->last.time && !reading->told_of_clock) {
        diag_warn(reading->diag, place,
                  "the time goes back here, and the order of the lines is believed; if this file "
                  "was joined from several logs, give those separately");
        reading->told_of_clock = true;
    }
}

static void drop_held(struct reading *reading, const char *unit_id)
{
    for (struct held_line *held = reading->held; held < reading->held + MOST_HELD; held++)
        if (held->bytes && strcmp(held->unit.text, unit_id) == 0) {
            free(held->bytes);
            held->bytes = NULL;
        }
}

static void parse_line(struct reading *reading, struct log_line line, struct place place,
                       struct lot_position position)
{
    struct record record;
    enum record_flaw flaw;
    const bool is_valid = record_parse(line, &record, &flaw);

    if (flaw != FLAW_NONE)
        skip(reading, &place, flaw);
    if (is_valid) {
        reading->lot->records++;
        if (!record.simulated && !record.station_error)
            reading->lot->has_real_unit = true;
        if (record.kind == RECORD_UNIT)
            drop_held(reading, record.id);
        if (!reading->serial || strcmp(record.serial, reading->serial) == 0)
            take_record(reading, &record, place, position);
        follow_clock(reading, &record, &place);
    }
    record_release(&record);
}

/* NOLINTBEGIN(clang-analyzer-unix.Malloc): read_log() ends by emptying every slot */
/* Makes room for one more, by parsing the oldest if that is still there. */
static struct held_line *next_slot(struct reading *reading)
{
    struct held_line *slot = &reading->held[reading->held_count++ % MOST_HELD];
    char *bytes = slot->bytes;

    slot->bytes = NULL;
    if (bytes)
        parse_line(reading, (struct log_line){bytes, slot->size}, slot->place, slot->position);
    free(bytes);
    return slot;
}
/* NOLINTEND(clang-analyzer-unix.Malloc) */

static void take_line(struct reading *reading, struct log_line line, struct place place)
{
    const struct lot_position position = {reading->last.time, ++reading->lines};
    const struct record_id unit = line_unit_id(line);
    char *copy = *unit.text ? malloc(line.size) : NULL;

    if (copy)
        *next_slot(reading) = (struct held_line){memcpy(copy, line.bytes, line.size), line.size,
                                                 unit, place, position};
    else
        parse_line(reading, line, place, position);
}

static enum pmicctl_status read_log(struct reading *reading, const char *path)
{
    struct log_reader reader;
    struct log_line line;

    TRY(log_reader_open(&reader, path, reading->diag));
    reading->last = (struct lot_position){LOT_NO_TIME, 0};
    reading->told_of_clock = false;
    while (!reading->lot->out_of_memory && log_reader_next(&reader, &line)) {
        take_line(reading, line, reader.place);
        if (reading->lines % LINES_A_PROGRESS == 0) {
            char doing[48];

            snprintf(doing, sizeof doing, "%zu lines read", reading->lines);
            diag_progress(reading->diag, doing, 0);
        }
    }
    for (size_t i = 0; i < MOST_HELD; i++)
        next_slot(reading);
    return log_reader_close(&reader, reading->diag);
}

enum pmicctl_status lot_read(struct lot *lot, const char *const *logs, const char *serial,
                             const struct profile *profile, const struct diag *diag)
{
    struct reading reading = {.lot = lot,
                              .serial = serial,
                              .diag = diag,
                              .decoder = {.lot = lot, .profile = profile, .diag = diag}};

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
