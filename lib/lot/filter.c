#include "lot/filter.h"

#include <string.h>

#include "log/utc.h"

struct filtering {
    const struct lot_filter *filter;
    struct lot *lot;
    const char *other_station; /* one that was not asked for, as an example */
    bool has_met_station;
};

static enum pmicctl_status parse_time(const char *option, const char *text, int64_t *seconds,
                                      const struct diag *diag)
{
    if (!text || log_time_parse(text, seconds))
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, NULL,
                      "%s: \"%.40s\" is not a time; write 2026-03-01, 2026-03-01T06:00 for UTC, or "
                      "2026-03-01T06:00+08:00",
                      option, text);
}

enum pmicctl_status lot_filter_parse(struct lot_filter *filter, const char *since,
                                     const char *until, const char *station,
                                     const struct diag *diag)
{
    *filter = (struct lot_filter){INT64_MIN, INT64_MAX, station};
    TRY(parse_time("--since", since, &filter->since, diag));
    TRY(parse_time("--until", until, &filter->until, diag));
    if (filter->since < filter->until)
        return PMICCTL_OK;
    return diag_error(
        diag, ERROR_INVALID, NULL,
        "--until must be later than --since; a date alone means the start of its day");
}

static bool is_wanted(const struct lot_attempt *attempt, void *context)
{
    struct filtering *filtering = context;
    const struct lot_filter *filter = filtering->filter;
    const int64_t time = attempt->time == LOT_NO_TIME ? attempt->position.time : attempt->time;

    if (filter->station && strcmp(attempt->setup->station, filter->station) != 0 &&
        strcmp(attempt->setup->host, filter->station) != 0) {
        filtering->other_station = attempt->setup->station;
        return false;
    }
    filtering->has_met_station = true;
    if (time < filter->since || time >= filter->until)
        return false;
    const bool is_left_out = attempt->simulated && filtering->lot->has_real_unit;

    filtering->lot->simulated_left_out += is_left_out;
    return !is_left_out;
}

enum pmicctl_status lot_filter_apply(const struct lot_filter *filter, struct lot *lot,
                                     const struct diag *diag)
{
    struct filtering filtering = {.filter = filter, .lot = lot};

    lot_keep(lot, is_wanted, &filtering);
    if (filtering.other_station && !filtering.has_met_station)
        return diag_error(diag, ERROR_NOT_FOUND, NULL,
                          "no attempt is from the station \"%.80s\"; give a name as the report "
                          "without --station shows it, such as \"%.80s\"",
                          filter->station, filtering.other_station);
    if (lot->simulated_left_out > 0)
        diag_note(diag, NULL, "%zu simulated attempt%s left out, since the logs have real ones",
                  lot->simulated_left_out, lot->simulated_left_out == 1 ? " is" : "s are");
    return PMICCTL_OK;
}
