#include "log/recent_trims.h"

#include <string.h>

#include "log/images.h"
#include "log/reader.h"

enum {
    /* About a hundred units with their burns, so that a few panels can share one log. */
    TAIL_BYTES = 256 * 1024,
};

struct finds {
    struct recent_trims trims;
    json_t *serials[MAX_RECENT_TRIMS]; /* NULL for a unit without one, which equals no other */
};

static bool is_good_unit(const json_t *record, const char *panel, const char *chip)
{
    return json_integer_value(json_object_get(record, "format")) == RECORD_FORMAT &&
           strcmp(log_text(record, "record"), "unit") == 0 &&
           json_is_true(json_object_get(record, "passed")) &&
           strcmp(log_text(record, "chip"), chip) == 0 &&
           strcmp(log_text(json_object_get(record, "profile"), "panel"), panel) == 0;
}

/* The trim takes the place of the same unit's earlier one, or else of the oldest. */
static void put_first(struct finds *finds, json_t *serial, int64_t uv)
{
    struct recent_trims *trims = &finds->trims;
    size_t at = 0;

    while (at < trims->count && at < MAX_RECENT_TRIMS - 1 &&
           !json_equal(serial, finds->serials[at]))
        at++;
    if (at == trims->count)
        trims->count++;
    json_decref(finds->serials[at]);
    for (; at > 0; at--) {
        finds->serials[at] = finds->serials[at - 1];
        trims->vcom_uv[at] = trims->vcom_uv[at - 1];
    }
    finds->serials[0] = json_string_length(serial) > 0 ? json_incref(serial) : NULL;
    trims->vcom_uv[0] = uv;
}

struct recent_trims recent_trims_read(const char *log, const char *panel, const char *chip)
{
    struct finds finds = {0};
    struct log_reader reader;
    struct log_line line;

    if (!log || !log_reader_open_tail(&reader, log, TAIL_BYTES))
        return finds.trims;
    while (log_reader_next(&reader, &line)) {
        json_t *record = log_line_has(line, "\"trims\"") ? log_line_parse(line) : NULL;
        int32_t uv;

        if (is_good_unit(record, panel ? panel : "", chip) &&
            log_volts(json_object_get(json_object_get(record, "trims"), "vcom"), &uv))
            put_first(&finds, json_object_get(record, "serial"), uv);
        json_decref(record);
    }
    log_reader_close(&reader, &(struct diag){0});
    for (size_t i = 0; i < finds.trims.count; i++)
        json_decref(finds.serials[i]);
    return finds.trims;
}
