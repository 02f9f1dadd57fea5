#include "log/images.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chips/catalogue.h"
#include "log/reader.h"

static bool is_recorded(const struct chip *chip, const struct image *image, unsigned reg)
{
    return reg < REG_COUNT && image->known[reg] && chip_span(chip, reg)->access == REG_STORED;
}

json_t *record_image(const struct device *device, const struct image *image)
{
    const struct chip *chip = device->live.chip;
    json_t *runs = json_array();

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        const unsigned first = reg;
        char hex[3 * REG_COUNT + 1];
        char address[8];
        char start[8];

        for (; is_recorded(chip, image, reg); reg++)
            snprintf(hex + 3 * (size_t)(reg - first), 4, " %02x", image->bytes[reg]);
        if (reg == first)
            continue;
        snprintf(address, sizeof address, "0x%02x", device_address_of(device, first));
        snprintf(start, sizeof start, "0x%02x", first % SECOND_PORT);
        json_array_append_new(runs, json_pack("{s:s, s:s, s:s}", "address", address, "start", start,
                                              "bytes", hex + 1));
    }
    if (json_array_size(runs) > 0)
        return runs;
    json_decref(runs);
    return json_null();
}

/* The start may be torn, by a station that died in mid-line or by whoever cut the file short. */
bool record_is_log(const struct text *raw)
{
    const struct log_line all = {raw->bytes, raw->size};

    return log_line_has(all, "\"record\":") &&
           (raw->bytes[0] == '{' || log_line_has(all, "{\"format\":"));
}

static bool is_wanted(const json_t *record, const char *serial, const struct chip *chip)
{
    return strcmp(log_text(record, "record"), "intent") == 0 &&
           (!serial || log_has_serial(record, serial)) &&
           (!chip || strcmp(chip->name, log_text(record, "chip")) == 0);
}

static json_t *find_last(struct log_reader *reader, const char *serial, const struct chip *chip,
                         struct place *place)
{
    struct log_line line;
    json_t *last = NULL;

    while (log_reader_next(reader, &line)) {
        json_t *record = log_line_has(line, "\"intent\"") ? log_line_parse(line) : NULL;

        if (is_wanted(record, serial, chip)) {
            json_decref(last);
            last = json_incref(record);
            *place = reader->place;
        }
        json_decref(record);
    }
    return last;
}

static bool read_run(const json_t *run, const struct chip *chip, uint32_t main_address,
                     struct image *image)
{
    const char *hex = log_text(run, "bytes");
    uint32_t address;
    uint32_t reg;

    if (integer_parse(log_text(run, "address"), UINT8_MAX, &address) ||
        integer_parse(log_text(run, "start"), UINT8_MAX, &reg))
        return false;
    for (reg += address == main_address ? 0 : SECOND_PORT; *hex; reg++) {
        char *end;
        const unsigned long byte = strtoul(hex, &end, 16);

        if (!isxdigit((unsigned char)*hex) || end != hex + 2 ||
            chip_span(chip, reg)->access != REG_STORED)
            return false;
        image->bytes[reg] = (uint8_t)byte;
        image->known[reg] = true;
        hex = end + (*end == ' ');
    }
    return true;
}

bool record_read_image(const json_t *record, const char *key, const struct chip *chip,
                       struct image *image)
{
    const json_t *run;
    uint32_t address;
    size_t index;

    if (integer_parse(log_text(record, "address"), UINT8_MAX, &address))
        return false;
    json_array_foreach (json_object_get(record, key), index, run)
        if (!read_run(run, chip, address, image))
            return false;
    return index > 0;
}

static enum pmicctl_status read_record(const json_t *record, const struct place *place,
                                       struct catalogue *catalogue, const struct diag *diag,
                                       struct entry *entry, struct image *image)
{
    if (json_integer_value(json_object_get(record, "format")) != RECORD_FORMAT)
        return diag_error(diag, ERROR_INVALID, place,
                          "this record is not in format %d; a newer pmicctl may read it",
                          RECORD_FORMAT);
    if (!entry->chip)
        TRY(entry_set_chip(entry, catalogue, log_text(record, "chip"), place, diag));
    TRY(entry_set_address(entry, log_text(record, "address"), place, diag));
    if (json_array_size(json_object_get(record, "before")) == 0)
        return diag_error(diag, ERROR_UNSUPPORTED, place,
                          "this burn has no earlier image: the memory was blank, or could not be "
                          "read");
    if (!record_read_image(record, "before", entry->chip, image))
        return diag_error(diag, ERROR_INVALID, place, "this record's image is damaged");
    diag_note(diag, place, "taking what the %s held before the burn of %.40s, serial \"%.80s\"",
              entry->chip->part, log_text(record, "time"), log_text(record, "serial"));
    return PMICCTL_OK;
}

static enum pmicctl_status find_before(struct log_reader *reader, const char *serial,
                                       struct catalogue *catalogue, const struct diag *diag,
                                       struct entry *entry, struct image *image)
{
    struct place place = {.file = reader->place.file};
    json_t *record = find_last(reader, serial, entry->chip, &place);
    enum pmicctl_status status = log_reader_close(reader, diag);

    if (status == PMICCTL_OK)
        status = record
                     ? read_record(record, &place, catalogue, diag, entry, image)
                     : diag_error(diag, ERROR_INVALID, &place,
                                  "this log has no burn that matches; check --serial and --chip");
    json_decref(record);
    return status;
}

enum pmicctl_status record_read_input(const char *path, const char *serial,
                                      struct catalogue *catalogue, const struct diag *diag,
                                      struct text *raw, struct entry *entry, struct image *image)
{
    struct log_reader reader;

    *raw = (struct text){0};
    TRY(log_reader_open(&reader, path, diag));
    if (record_is_log(&reader.buffer))
        return find_before(&reader, serial, catalogue, diag, entry, image);
    const enum pmicctl_status status = text_check_size(path, &reader.buffer, diag);

    if (status == PMICCTL_OK) {
        *raw = reader.buffer;
        reader.buffer.bytes = NULL;
    }
    return first_failure(status, log_reader_close(&reader, diag));
}
