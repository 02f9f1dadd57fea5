/* How the trims of good units lie, and how they move through the lot. */
#include <stdlib.h>
#include <string.h>

#include "lot/summary.h"

enum {
    MOST_BINS = 48,
    MOST_RUN_POINTS = 500,
    FEWEST_TO_DRIFT = 10,
    /* Standard errors. With fifteen trims to a unit, three would often cry wolf. */
    DRIFT_THRESHOLD = 4,
};

struct sample {
    int32_t *uv; /* in order of time, until the histogram sorts them */
    size_t count;
};

struct extent {
    double mean;
    int32_t min;
    int32_t max;
};

static struct extent extent_of(const int32_t *uv, size_t count)
{
    struct extent extent = {0, uv[0], uv[0]};

    for (size_t i = 0; i < count; i++) {
        extent.mean += uv[i];
        extent.min = uv[i] < extent.min ? uv[i] : extent.min;
        extent.max = uv[i] > extent.max ? uv[i] : extent.max;
    }
    extent.mean /= (double)count;
    return extent;
}

static json_t *extent_json(struct extent extent, size_t count)
{
    return json_pack("{s:I, s:o, s:o, s:o}", "units", (json_int_t)count, "mean",
                     lot_volts(extent.mean), "min", lot_volts(extent.min), "max",
                     lot_volts(extent.max));
}

/* The drift is the rise, from the first unit to the last, of the least-squares line. */
static json_t *statistics(struct lot *lot, struct sample sample)
{
    const struct extent extent = extent_of(sample.uv, sample.count);
    const double n = (double)sample.count;
    const double xx = n * (n * n - 1) / 12;
    json_t *object = extent_json(extent, sample.count);
    double xy = 0;
    double yy = 0;

    for (size_t i = 0; i < sample.count; i++) {
        xy += ((double)i - (n - 1) / 2) * (sample.uv[i] - extent.mean);
        yy += (sample.uv[i] - extent.mean) * (sample.uv[i] - extent.mean);
    }
    const double explained = sample.count > 1 ? xy * xy / xx : 0;

    lot_put(lot, object, "sd", sample.count > 1 ? lot_volts(sqrt(yy / (n - 1))) : json_null());
    lot_put(lot, object, "drift", sample.count > 1 ? lot_volts(xy / xx * (n - 1)) : json_null());
    lot_put(lot, object, "drifting",
            json_boolean(sample.count >= FEWEST_TO_DRIFT &&
                         explained * (n - 2) >
                             DRIFT_THRESHOLD * DRIFT_THRESHOLD * fmax(yy - explained, 0)));
    return object;
}

static json_t *run_chart(struct lot *lot, struct sample sample)
{
    const size_t each = (sample.count + MOST_RUN_POINTS - 1) / MOST_RUN_POINTS;
    json_t *points = json_array();

    for (size_t first = 0; first < sample.count; first += each) {
        const size_t count = sample.count - first < each ? sample.count - first : each;

        lot_append(lot, points, extent_json(extent_of(sample.uv + first, count), count));
    }
    return points;
}

static int compare_uv(const void *a, const void *b)
{
    return (*(const int32_t *)a > *(const int32_t *)b) -
           (*(const int32_t *)a < *(const int32_t *)b);
}

/* How many of the chip's steps the sorted values span, taking the least gap for one step. */
static double steps_spanned(struct sample sample)
{
    double least_gap = INFINITY;
    double steps = 0;

    for (size_t i = 1; i < sample.count; i++)
        if (sample.uv[i] != sample.uv[i - 1])
            least_gap = fmin(least_gap, (double)sample.uv[i] - sample.uv[i - 1]);
    for (size_t i = 1; i < sample.count; i++)
        steps += round(((double)sample.uv[i] - sample.uv[i - 1]) / least_gap);
    return steps;
}

/* Each bin holds a whole number of steps, or a smooth spread would be drawn as a comb. */
static json_t *histogram(struct lot *lot, struct sample sample)
{
    qsort(sample.uv, sample.count, sizeof *sample.uv, compare_uv);
    const double steps = steps_spanned(sample);
    const double range_uv = (double)sample.uv[sample.count - 1] - sample.uv[0];
    const double step_uv = steps > 0 ? range_uv / steps : (double)MILLI;
    const double width_uv = step_uv * ceil((steps + 1) / MOST_BINS);
    const double from_uv = sample.uv[0] - step_uv / 2;
    json_t *counts = json_array();

    for (size_t bin = 1, i = 0; i < sample.count; bin++) {
        const size_t first = i;

        while (i < sample.count && sample.uv[i] < from_uv + (double)bin * width_uv)
            i++;
        lot_append(lot, counts, json_integer((json_int_t)(i - first)));
    }
    return json_pack("{s:o, s:o, s:o}", "from", lot_volts(from_uv), "width", lot_volts(width_uv),
                     "counts", counts);
}

static json_t *spread_of(struct lot *lot, struct lot_group group, struct sample sample)
{
    const struct lot_setup *setup = group.attempts[0]->setup;
    uint8_t names[LOT_MAX_NAMES];
    const size_t name_count = lot_list_names(lot, false, names);
    json_t *settings = json_object();

    for (size_t n = 0; n < name_count; n++) {
        const char *name = lot->names[names[n]].text;

        sample.count = 0;
        for (size_t i = 0; i < group.count; i++)
            sample.count += lot_figure(group.attempts[i], names[n], &sample.uv[sample.count]);
        if (sample.count == 0)
            continue;
        json_t *setting = statistics(lot, sample);

        if (strcmp(name, "vcom") == 0) {
            lot_put(lot, setting, "run", run_chart(lot, sample));
            lot_put(lot, setting, "histogram", histogram(lot, sample));
        }
        lot_put(lot, settings, name, setting);
    }
    return json_pack("{s:s?, s:s?, s:s?, s:I, s:o}", "panel", lot_known(setup->panel), "chip",
                     lot_known(setup->chip), "address", lot_known(setup->address), "units",
                     (json_int_t)group.count, "settings", settings);
}

int lot_compare_products(const struct lot_attempt *a, const struct lot_attempt *b)
{
    int order = a->trims_stand - b->trims_stand;

    order = order ? order : strcmp(a->setup->panel, b->setup->panel);
    order = order ? order : strcmp(a->setup->chip, b->setup->chip);
    return order ? order : strcmp(a->setup->address, b->setup->address);
}

json_t *lot_spreads(struct lot *lot)
{
    const struct sample room = {calloc(lot->count + 1, sizeof *room.uv), 0};
    json_t *spreads = room.uv ? json_array() : NULL;

    for (struct lot_group group = {0};
         spreads && lot_next_group(lot, lot_compare_products, &group);)
        if (group.attempts[0]->trims_stand)
            lot_append(lot, spreads, spread_of(lot, group, room));
    free(room.uv);
    return lot_largest_first(spreads, "units");
}
