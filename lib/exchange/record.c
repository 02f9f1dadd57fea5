#include "exchange/record.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chips/list.h"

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

/* A station that died in mid-line may have left the start of the file torn. */
bool record_is_log(const struct text *raw)
{
    return raw->bytes[0] == '{' && strstr(raw->bytes, "\"record\":");
}

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));

    return text ? text : "";
}

static bool is_wanted(const json_t *record, const char *serial, const struct chip *chip)
{
    return strcmp(text_at(record, "record"), "intent") == 0 &&
           (!serial || strcmp(text_at(record, "serial"), serial) == 0) &&
           (!chip || chip == chip_find(text_at(record, "chip")));
}

static json_t *find_last(const struct text *raw, const char *serial, const struct chip *chip,
                         struct place *place)
{
    const char *const end = raw->bytes + raw->size;
    json_t *last = NULL;
    unsigned number = 1;

    for (const char *line = raw->bytes; line < end; number++) {
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        const size_t length = (size_t)((newline ? newline : end) - line);
        json_t *record = json_loadb(line, length, 0, NULL);

        if (is_wanted(record, serial, chip)) {
            json_decref(last);
            last = json_incref(record);
            place->line = number;
        }
        json_decref(record);
        line += length + 1;
    }
    return last;
}

static bool read_run(const json_t *run, const struct entry *entry, struct image *image)
{
    const char *hex = text_at(run, "bytes");
    uint32_t address;
    uint32_t reg;

    if (integer_parse(text_at(run, "address"), UINT8_MAX, &address) ||
        integer_parse(text_at(run, "start"), UINT8_MAX, &reg))
        return false;
    for (reg += address == entry->address ? 0 : SECOND_PORT; *hex; reg++) {
        char *end;
        const unsigned long byte = strtoul(hex, &end, 16);

        if (!isxdigit((unsigned char)*hex) || end != hex + 2 ||
            chip_span(entry->chip, reg)->access != REG_STORED)
            return false;
        image->bytes[reg] = (uint8_t)byte;
        image->known[reg] = true;
        hex = end + (*end == ' ');
    }
    return true;
}

static enum pmicctl_status read_record(const json_t *record, const struct place *place,
                                       const struct diag *diag, struct entry *entry,
                                       struct image *image)
{
    const json_t *before = json_object_get(record, "before");
    const json_t *run;
    size_t index;

    if (json_integer_value(json_object_get(record, "format")) != RECORD_FORMAT)
        return diag_error(diag, PMICCTL_INVALID, place,
                          "this record is not in format %d; a newer pmicctl may read it",
                          RECORD_FORMAT);
    TRY(entry_set_chip(entry, text_at(record, "chip"), place, diag));
    TRY(entry_set_address(entry, text_at(record, "address"), place, diag));
    if (json_array_size(before) == 0)
        return diag_error(diag, PMICCTL_UNAVAILABLE, place,
                          "this burn has no earlier image: the memory was blank, or could not be "
                          "read");
    json_array_foreach (before, index, run)
        if (!read_run(run, entry, image))
            return diag_error(diag, PMICCTL_INVALID, place, "this record's image is damaged");
    diag_note(diag, place, "taking what the %s held before the burn of %.40s, serial \"%.80s\"",
              entry->chip->part, text_at(record, "time"), text_at(record, "serial"));
    return PMICCTL_OK;
}

enum pmicctl_status record_find_before(const char *path, const struct text *raw, const char *serial,
                                       const struct diag *diag, struct entry *entry,
                                       struct image *image)
{
    struct place place = {.file = path};
    json_t *record = find_last(raw, serial, entry->chip, &place);

    if (!record)
        return diag_error(diag, PMICCTL_INVALID, &place,
                          "this log has no burn that matches; check --serial and --chip");
    const enum pmicctl_status status = read_record(record, &place, diag, entry, image);

    json_decref(record);
    return status;
}
