#include "log/images.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "log/skim.h"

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

static const char *text_at(const json_t *run, const char *key)
{
    const char *text = json_string_value(json_object_get(run, key));

    return text ? text : "";
}

static bool read_run(const json_t *run, const struct chip *chip, uint32_t main_address,
                     struct image *image)
{
    const char *hex = text_at(run, "bytes");
    uint32_t address;
    uint32_t reg;

    if (integer_parse(text_at(run, "address"), UINT8_MAX, &address) ||
        integer_parse(text_at(run, "start"), UINT8_MAX, &reg))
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

struct image record_read_image(const struct record *record, const json_t *runs,
                               const struct chip *chip)
{
    static const struct image none;
    struct image image = none;
    uint32_t address;

    if (integer_parse(record->address, UINT8_MAX, &address))
        return none;
    for (size_t i = 0; i < json_array_size(runs); i++)
        if (!read_run(json_array_get(runs, i), chip, address, &image))
            return none;
    return image;
}

bool record_is_of_chip(const struct record *record, const struct chip *chip, uint8_t address)
{
    uint32_t own;

    return chip_goes_by(chip, record->chip) && !integer_parse(record->address, UINT8_MAX, &own) &&
           own == address;
}

struct found_intent {
    struct record record;
    enum record_flaw flaw;
    struct place place;
    char other_chip[32]; /* one more that was burned on the same unit, or empty */
};

static bool is_wanted(const struct record *record, const char *serial, const struct chip *chip)
{
    return record->kind == RECORD_INTENT && (!serial || strcmp(record->serial, serial) == 0) &&
           (!chip || chip_goes_by(chip, record->chip));
}

/* One of a later format is found too, or an older burn would be taken for the last. */
static void find_last(struct log_reader *reader, const char *serial, const struct chip *chip,
                      struct found_intent *last)
{
    struct log_line line;

    while (log_reader_next(reader, &line)) {
        if (!line_may_be_of_kind(line, RECORD_INTENT) ||
            (serial && !line_may_have_serial(line, serial)))
            continue;
        struct found_intent next = {.place = reader->place};
        const bool is_record =
            record_parse(line, &next.record, &next.flaw) || next.flaw == FLAW_NEWER;

        if (is_record && is_wanted(&next.record, serial, chip)) {
            if (last->record.source && *next.record.serial &&
                strcmp(last->record.serial, next.record.serial) == 0)
                snprintf(next.other_chip, sizeof next.other_chip, "%s",
                         strcmp(last->record.chip, next.record.chip) != 0 ? last->record.chip
                                                                          : last->other_chip);
            record_release(&last->record);
            *last = next;
        } else {
            record_release(&next.record);
        }
    }
}

static const char *why_no_image(const struct record *record)
{
    if (!json_object_get(record->source, "was_blank"))
        return "the record does not say why";
    return record->was_blank ? "the memory was blank" : "the memory was not read";
}

static enum pmicctl_status read_before(const struct found_intent *found,
                                       struct catalogue *catalogue, const struct diag *diag,
                                       struct entry *entry, struct image *image)
{
    const struct record *record = &found->record;
    const struct place *place = &found->place;

    if (!record->source)
        return diag_error(diag, ERROR_INVALID, place,
                          "this log has no burn that matches; check --serial and --chip");
    if (found->flaw == FLAW_NEWER)
        return diag_error(diag, ERROR_INVALID, place,
                          "this record is not in format %d; a newer pmicctl may read it",
                          RECORD_FORMAT);
    if (!entry->chip)
        TRY(entry_set_chip(entry, catalogue, record->chip, place, diag));
    TRY(entry_set_address(entry, record->address, place, diag));
    if (json_array_size(record->before) == 0)
        return diag_error(diag, ERROR_UNSUPPORTED, place, "this burn has no earlier image: %s",
                          why_no_image(record));
    *image = record_read_image(record, record->before, entry->chip);
    if (image_is_empty(image))
        return diag_error(diag, ERROR_INVALID, place, "this record's image is damaged");
    diag_note(diag, place, "taking what the %s held before the burn of %.40s, serial \"%.80s\"",
              entry->chip->part, record->time, record->serial);
    if (*found->other_chip)
        diag_warn(diag, place, "this unit's %s is left out; import it too, with --chip %s",
                  found->other_chip, found->other_chip);
    return PMICCTL_OK;
}

static enum pmicctl_status find_before(struct log_reader *reader, const char *given,
                                       struct catalogue *catalogue, const struct diag *diag,
                                       struct entry *entry, struct image *image)
{
    struct found_intent last = {.place.file = reader->place.file};
    struct serial_number serial;
    enum pmicctl_status status = given ? serial_clean(given, &serial, diag) : PMICCTL_OK;

    if (status == PMICCTL_OK)
        find_last(reader, given ? serial.text : NULL, entry->chip, &last);
    status = first_failure(status, log_reader_close(reader, diag));
    if (status == PMICCTL_OK)
        status = read_before(&last, catalogue, diag, entry, image);
    record_release(&last.record);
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
