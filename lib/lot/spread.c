/* How the trims of good units lie, and how they move at each station. */
#include <stdlib.h>
#include <string.h>

#include "log/record.h"
#include "lot/statistics.h"
#include "lot/summary.h"

enum {
    MOST_RUN_POINTS = 500,
};

/* One setting of one panel and chip. Each array has room for all of the lot's attempts. */
struct spread {
    struct lot *lot;
    int name;
    bool is_drawn;
    struct bins bins;
    size_t units_a_point;
    int32_t *uv;
    struct lot_attempt **attempts;  /* those that have this trim */
    struct lot_position *positions; /* of those, in order */
    size_t count;
    struct statistics *stations;
};

static struct sample sample_of(const struct spread *spread, struct lot_group group)
{
    for (size_t i = 0; i < group.count; i++)
        lot_standing_trim(group.attempts[i], spread->name, &spread->uv[i]);
    return (struct sample){spread->uv, group.count};
}

static json_t *extent_json(const struct statistics *found)
{
    return json_pack("{s:o, s:o, s:o, s:o}", "units", lot_count(found->count), "mean",
                     lot_volts(found->mean), "min", lot_volts(found->min), "max",
                     lot_volts(found->max));
}

static json_t *statistics_json(struct lot *lot, const struct statistics *found)
{
    json_t *object = extent_json(found);

    lot_put_all(lot, object,
                json_pack("{s:o, s:o, s:b}", "sd", lot_volts(found->sd), "drift",
                          lot_volts(found->drift), "drifting", found->drifting));
    return object;
}

static int compare_positions(const void *a, const void *b)
{
    return lot_compare_positions(*(const struct lot_position *)a, *(const struct lot_position *)b);
}

/* Among the units of all stations, from 1. */
static size_t unit_number(const struct spread *spread, const struct lot_attempt *attempt)
{
    const struct lot_position *found = bsearch(&attempt->position, spread->positions, spread->count,
                                               sizeof *found, compare_positions);

    return (size_t)(found - spread->positions) + 1;
}

static json_t *run_chart(const struct spread *spread, struct lot_group group, struct sample sample)
{
    json_t *points = json_array();

    for (size_t first = 0; first < sample.count; first += spread->units_a_point) {
        const size_t left = sample.count - first;
        const size_t count = left < spread->units_a_point ? left : spread->units_a_point;
        const struct statistics found = statistics_of((struct sample){sample.uv + first, count});
        json_t *point = extent_json(&found);

        lot_put(spread->lot, point, "at",
                lot_count(unit_number(spread, group.attempts[first + count / 2])));
        lot_append(spread->lot, points, point);
    }
    return points;
}

static json_t *histogram(const struct spread *spread, struct sample sample)
{
    const struct bins *bins = &spread->bins;
    size_t counts[MOST_BINS] = {0};
    json_t *list = json_array();

    for (size_t i = 0; i < sample.count; i++)
        counts[(size_t)fmin((sample.uv[i] - bins->from_uv) / bins->width_uv,
                            (double)bins->count - 1)]++;
    for (size_t bin = 0; bin < bins->count; bin++)
        lot_append(spread->lot, list, lot_count(counts[bin]));
    return json_pack("{s:o, s:o, s:o}", "from", lot_volts(bins->from_uv), "width",
                     lot_volts(bins->width_uv), "counts", list);
}

static json_t *describe(const struct spread *spread, struct lot_group group,
                        struct statistics *found)
{
    const struct sample sample = sample_of(spread, group);

    *found = statistics_of(sample);
    json_t *object = statistics_json(spread->lot, found);

    if (spread->is_drawn) {
        lot_put(spread->lot, object, "run", run_chart(spread, group, sample));
        lot_put(spread->lot, object, "histogram", histogram(spread, sample));
    }
    return object;
}

int lot_compare_stations(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->setup->station, b->setup->station);
}

/* The lot's drift is that of the station that drifts most, or else of the busiest. */
static bool tells_more(const struct statistics *a, const struct statistics *b)
{
    if (a->drifting != b->drifting)
        return a->drifting;
    return a->drifting ? fabs(a->drift) > fabs(b->drift) : a->count > b->count;
}

/* One line through all stations would take an offset between them for a drift. */
static void add_stations(const struct spread *spread, json_t *setting)
{
    const struct lot_group whole = {spread->attempts, spread->count};
    const struct statistics *telling = spread->stations;
    struct statistics *found = spread->stations;
    struct lot *lot = spread->lot;
    json_t *stations = json_array();

    for (struct lot_group group = {0}; lot_next_group(whole, lot_compare_stations, &group);
         found++) {
        json_t *station =
            json_pack("{s:s?}", "station", lot_known(group.attempts[0]->setup->station));

        lot_put_all(lot, station, describe(spread, group, found));
        lot_append(lot, stations, station);
        telling = tells_more(found, telling) ? found : telling;
    }
    lot_put(lot, setting, "drift", lot_volts(telling->drift));
    lot_put(lot, setting, "drifting", json_boolean(telling->drifting));
    lot_put(lot, setting, "stations_differ",
            json_boolean(statistics_differ(spread->stations, (size_t)(found - spread->stations))));
    lot_put(lot, setting, "stations", lot_largest_first(stations, "units"));
}

static int compare_limits(const struct lot_attempt *a, const struct lot_attempt *b)
{
    return strcmp(a->setup->limits, b->setup->limits);
}

/* Where the recipes had different limits, the tightest count. */
static void add_capability(const struct spread *spread, const struct statistics *found,
                           json_t *setting)
{
    const struct lot_group whole = {spread->attempts, spread->count};
    double min_uv = NAN;
    double max_uv = NAN;

    for (struct lot_group group = {0}; lot_next_group(whole, compare_limits, &group);) {
        json_t *limits = json_loads(group.attempts[0]->setup->limits, 0, NULL);
        const struct bounds bounds =
            record_read_limit(json_object_get(limits, spread->lot->names[spread->name].text));

        min_uv = fmax(min_uv, bounds.min_uv == INT32_MIN ? NAN : (double)bounds.min_uv);
        max_uv = fmin(max_uv, bounds.max_uv == INT32_MAX ? NAN : (double)bounds.max_uv);
        json_decref(limits);
    }
    const double cpk = statistics_cpk(found, min_uv, max_uv);

    lot_put_all(spread->lot, setting,
                json_pack("{s:{s:o, s:o}, s:o}", "limits", "min", lot_volts(min_uv), "max",
                          lot_volts(max_uv), "cpk", isnan(cpk) ? json_null() : json_real(cpk)));
}

static json_t *describe_setting(struct spread *spread)
{
    const struct lot_group whole = {spread->attempts, spread->count};
    struct statistics found;

    spread->is_drawn = strcmp(spread->lot->names[spread->name].text, "vcom") == 0;
    spread->units_a_point = (spread->count + MOST_RUN_POINTS - 1) / MOST_RUN_POINTS;
    if (spread->is_drawn)
        spread->bins = bins_for(sample_of(spread, whole));
    json_t *setting = describe(spread, whole, &found);

    add_capability(spread, &found, setting);
    add_stations(spread, setting);
    return setting;
}

static void choose_setting(struct spread *spread, struct lot_group product, int name)
{
    int32_t uv;

    spread->name = name;
    spread->count = 0;
    for (size_t i = 0; i < product.count; i++)
        if (lot_standing_trim(product.attempts[i], name, &uv)) {
            spread->positions[spread->count] = product.attempts[i]->position;
            spread->attempts[spread->count++] = product.attempts[i];
        }
}

/* A unit may have had its VCOM from one attempt and its gamma from another. */
static size_t count_units(struct lot_group product)
{
    size_t count = 0;

    for (struct lot_group unit = {0}; lot_next_group(product, lot_compare_serials, &unit);)
        count += *unit.attempts[0]->serial ? 1 : unit.count;
    return count;
}

static json_t *describe_product(struct spread *spread, struct lot_group product)
{
    const struct lot_attempt *first = product.attempts[0];
    struct lot *lot = spread->lot;
    uint8_t names[LOT_MAX_NAMES];
    const size_t name_count = lot_list_names(lot, false, names);
    json_t *settings = json_object();

    for (size_t n = 0; n < name_count; n++) {
        choose_setting(spread, product, names[n]);
        if (spread->count > 0)
            lot_put(lot, settings, lot->names[names[n]].text, describe_setting(spread));
    }
    return json_pack("{s:s?, s:s?, s:s?, s:o, s:o}", "panel", lot_known(first->unit_panel), "chip",
                     lot_known(first->setup->chip), "address", lot_known(first->setup->address),
                     "units", lot_count(count_units(product)), "settings", settings);
}

int lot_compare_products(const struct lot_attempt *a, const struct lot_attempt *b)
{
    int order = a->trims_stand - b->trims_stand;

    order = order ? order : strcmp(a->unit_panel, b->unit_panel);
    order = order ? order : strcmp(a->setup->chip, b->setup->chip);
    return order ? order : strcmp(a->setup->address, b->setup->address);
}

json_t *lot_spreads(struct lot *lot, struct lot_group attempts)
{
    const size_t room = attempts.count + 1;
    struct spread spread = {.lot = lot,
                            .uv = calloc(room, sizeof *spread.uv),
                            .attempts = calloc(room, sizeof(struct lot_attempt *)),
                            .positions = calloc(room, sizeof *spread.positions),
                            .stations = calloc(room, sizeof *spread.stations)};
    json_t *spreads =
        spread.uv && spread.attempts && spread.positions && spread.stations ? json_array() : NULL;

    for (struct lot_group product = {0};
         spreads && lot_next_group(attempts, lot_compare_products, &product);)
        if (product.attempts[0]->trims_stand)
            lot_append(lot, spreads, describe_product(&spread, product));
    free(spread.uv);
    free(spread.attempts);
    free(spread.positions);
    free(spread.stations);
    return lot_largest_first(spreads, "units");
}
