#include "log/witness.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "log/images.h"
#include "log/skim.h"

#define WHOLE_FILE (INT64_MAX / 2)

enum {
    /* An intent and a result for each chip, and the unit record. */
    LINES_OF_A_UNIT = 2 * MAX_CHIPS + 1,
    /* About a hundred units, so the whole file is read only for a station that has stood idle. */
    TAIL_BYTES = 256 * 1024,
};

static bool code_moved(const struct setting *setting, const struct witness_chip *known)
{
    const struct field *field = &setting->field;

    return field_is_known(field, &known->before) && field_is_known(field, &known->image) &&
           field_get(field, &known->before) != field_get(field, &known->image);
}

static void follow_intent(struct witness_chip *known, const struct record *record)
{
    const bool is_certain = !image_is_empty(&known->image) && image_is_empty(&known->before);

    known->was_burned = true;
    known->before =
        is_certain ? known->image : record_read_image(record, record->before, known->chip);
    known->image = record_read_image(record, record->after, known->chip);
}

/* burn-mtp with no profile stores the live settings, which is how calibrate-vcom's trim is kept. */
static void follow_result(struct witness_chip *known, const struct record *record)
{
    const struct chip *chip = known->chip;
    const struct image read_back = record_read_image(record, record->after, chip);
    const bool is_proved = !image_is_empty(&read_back);

    if (!is_proved && record->status != PMICCTL_OK)
        return;
    if (image_is_empty(&known->before))
        known->before = known->image;
    if (is_proved)
        known->image = read_back;
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (code_moved(setting, known))
            known->trims.has[chip_index(chip, setting)] =
                !*record->profile_file && setting == chip_setting(chip, "vcom");
    if (is_proved)
        known->before = (struct image){0};
}

/* The record names one chip, though VCOM and gamma may have been trimmed on two. */
static void mark_trim(struct witness *witness, const struct record *record, const char *name)
{
    struct witness_chip *owner = NULL;

    for (size_t i = 0; i < witness->chip_count; i++) {
        struct witness_chip *known = &witness->chips[i];

        if (chip_setting(known->chip, name) &&
            (!owner || record_is_of_chip(record, known->chip, known->address)))
            owner = known;
    }
    if (owner)
        owner->trims.has[chip_index(owner->chip, chip_setting(owner->chip, name))] = true;
}

static void follow(struct witness *witness, const struct record *record)
{
    const bool is_burn = record->kind != RECORD_UNIT;
    const char *name;
    json_t *volts;

    if (!is_burn && !record->passed && !record->facts.burned)
        return;
    witness->seen = true;
    witness->passed = witness->passed || (record->passed && !*record->unit_id);
    witness->serial = serial_from_log(record->serial);
    snprintf(witness->time, sizeof witness->time, "%s", record->time);
    json_object_foreach (record->facts.trims, name, volts)
        mark_trim(witness, record, name);
    json_object_foreach (record->facts.values, name, volts)
        mark_trim(witness, record, name);
    for (size_t i = 0; is_burn && i < witness->chip_count; i++) {
        struct witness_chip *known = &witness->chips[i];

        if (record_is_of_chip(record, known->chip, known->address))
            (record->kind == RECORD_INTENT ? follow_intent : follow_result)(known, record);
    }
}

static enum pmicctl_status conclude(const char *path, int error, const struct diag *diag)
{
    if (error == 0 || error == ENOENT)
        return PMICCTL_OK;
    return diag_error(diag, ERROR_LOG, NULL, "cannot read the log %s: %s", path, strerror(error));
}

static bool is_same_unit(const struct witness_query *query, const struct record *record)
{
    return record->simulated == query->simulated && strcmp(record->serial, query->serial) == 0 &&
           (!*record->panel || !*query->panel || strcmp(record->panel, query->panel) == 0);
}

enum pmicctl_status witness_of_serial(const struct witness_query *query, struct witness *witness,
                                      const struct diag *diag)
{
    struct log_reader reader;
    struct log_line line;

    if (!query->log || !*query->serial)
        return PMICCTL_OK;
    if (!log_reader_open_tail(&reader, query->log, WHOLE_FILE))
        return conclude(query->log, reader.error, diag);
    while (log_reader_next(&reader, &line)) {
        if (!line_may_have_serial(line, query->serial))
            continue;
        struct record record;

        if (record_parse(line, &record, NULL) && is_same_unit(query, &record))
            follow(witness, &record);
        record_release(&record);
    }
    log_reader_close(&reader, &(struct diag){0});
    return conclude(query->log, reader.error, diag);
}

/* A ring of copies. Line n of those that were kept is at n % LINES_OF_A_UNIT. */
struct last_lines {
    char *bytes[LINES_OF_A_UNIT];
    size_t sizes[LINES_OF_A_UNIT];
    size_t count;
};

static bool keep_line(struct last_lines *last, struct log_line line)
{
    const size_t at = last->count % LINES_OF_A_UNIT;
    char *copy = realloc(last->bytes[at], line.size);

    if (!copy)
        return false;
    last->bytes[at] = memcpy(copy, line.bytes, line.size);
    last->sizes[at] = line.size;
    last->count++;
    return true;
}

/* Attempts that did not come as far as the burn are passed over. Returns 0 or an errno. */
static int find_last_lines(const struct witness_query *query, int64_t bytes,
                           struct last_lines *last)
{
    struct log_reader reader;
    struct log_line line;
    bool follows_burn = false;

    last->count = 0;
    if (!log_reader_open_tail(&reader, query->log, bytes))
        return reader.error;
    while (!reader.error && log_reader_next(&reader, &line)) {
        if (!line_may_be_from(line, query->station, query->host, query->bus))
            continue;
        const bool is_burn = !line_may_be_of_kind(line, RECORD_UNIT);

        if ((is_burn || follows_burn) && !keep_line(last, line))
            reader.error = ENOMEM;
        follows_burn = is_burn;
    }
    log_reader_close(&reader, &(struct diag){0});
    return reader.error;
}

static void follow_last_lines(const struct witness_query *query, const struct last_lines *last,
                              struct witness *witness)
{
    const struct witness blank = *witness;

    for (size_t n = last->count > LINES_OF_A_UNIT ? last->count - LINES_OF_A_UNIT : 0;
         n < last->count; n++) {
        const size_t at = n % LINES_OF_A_UNIT;
        struct record record;

        if (record_parse((struct log_line){last->bytes[at], last->sizes[at]}, &record, NULL) &&
            record.simulated == query->simulated) {
            if (record.kind != RECORD_UNIT && strcmp(record.serial, witness->serial.text) != 0)
                *witness = blank;
            follow(witness, &record);
        }
        record_release(&record);
    }
}

enum pmicctl_status witness_of_last_unit(const struct witness_query *query, struct witness *witness,
                                         const struct diag *diag)
{
    struct last_lines last = {0};

    if (!query->log)
        return PMICCTL_OK;
    int error = find_last_lines(query, TAIL_BYTES, &last);

    if (!error && last.count < 2 * witness->chip_count + 1)
        error = find_last_lines(query, WHOLE_FILE, &last);
    if (!error)
        follow_last_lines(query, &last, witness);
    for (size_t i = 0; i < LINES_OF_A_UNIT; i++)
        free(last.bytes[i]);
    return conclude(query->log, error, diag);
}

static bool is_same_image(const struct chip *chip, const struct image *logged,
                          const struct image *stored)
{
    return !image_is_empty(logged) && !image_is_empty(stored) &&
           chip_first_difference(chip, logged, stored) < 0;
}

bool witness_chip_holds(const struct witness_chip *known, const struct image *stored)
{
    return is_same_image(known->chip, &known->image, stored) ||
           is_same_image(known->chip, &known->before, stored);
}
