#include "log/recent_trims.h"

#include <string.h>

#include "log/skim.h"

enum {
    /* About a hundred units with their burns, so that a few panels can share one log. */
    TAIL_BYTES = 256 * 1024,
};

struct finds {
    struct recent_trims trims;
    struct serial_number
        serials[MAX_RECENT_TRIMS]; /* empty for a unit without one, which equals no other */
};

static bool is_good_unit(const struct record *record, const char *panel, const char *chip)
{
    return record->passed && strcmp(record->chip, chip) == 0 && strcmp(record->panel, panel) == 0;
}

/* The trim takes the place of the same unit's earlier one, or else of the oldest. */
static void put_first(struct finds *finds, const char *serial, int64_t uv)
{
    struct recent_trims *trims = &finds->trims;
    size_t at = 0;

    while (at < trims->count && at < MAX_RECENT_TRIMS - 1 &&
           (!*serial || strcmp(serial, finds->serials[at].text) != 0))
        at++;
    if (at == trims->count)
        trims->count++;
    for (; at > 0; at--) {
        finds->serials[at] = finds->serials[at - 1];
        trims->vcom_uv[at] = trims->vcom_uv[at - 1];
    }
    finds->serials[0] = serial_from_log(serial);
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
        struct record record = {0};
        int32_t uv;

        if (line_may_be_of_kind(line, RECORD_UNIT) && record_parse(line, &record, NULL) &&
            is_good_unit(&record, panel ? panel : "", chip) &&
            record_read_volts(json_object_get(record.facts.trims, "vcom"), &uv))
            put_first(&finds, record.serial, uv);
        record_release(&record);
    }
    log_reader_close(&reader, &(struct diag){0});
    return finds.trims;
}
