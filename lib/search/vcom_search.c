#include "search/vcom_search.h"

#include <math.h>

#include "search/flicker_curve.h"
#include "search/statistics.h"
#include "search/vcom_steps.h"

/* Of a step. What is left of it then is about a flicker meter's own noise. */
#define SETTLED 0.03
/* Of the control's first lead. A gamma trim may halve all flicker, and this allows twice that. */
#define CONTROL_LEAD 0.25

enum {
    OPENING_SAMPLES = 3,  /* the next lies within a seventh of the range of the best */
    MOST_DISCARDS = 8,    /* enough for a meter that carries 70% of a reading into the next */
    CONTROL_ATTEMPTS = 3, /* the highest reading may have been spoilt, and so may the next */
};

struct search {
    const struct vcom_request *request;
    struct vcom_result *result;
    struct flicker_curve curve;
    uint32_t last_read;
    bool knows_settling;
};

static enum pmicctl_status read_once(struct search *search, uint32_t code, double *flicker)
{
    search->last_read = code;
    return search->request->read(search->request->user, code, flicker);
}

static enum pmicctl_status read_settled(struct search *search, uint32_t code, double *flicker)
{
    for (unsigned left = code == search->last_read ? 0 : search->result->discards; left > 0; left--)
        TRY(read_once(search, code, flicker));
    return read_once(search, code, flicker);
}

static void start_afresh(struct search *search, unsigned discards)
{
    search->result->discards = discards;
    search->curve = (struct flicker_curve){.sample_count = 0};
}

/*
 * How near to the last of these readings one must be to count as settled. A meter that settles
 * moves one way, so once the readings turn round, what still moves them is noise.
 */
static double settled_within(const double *readings, size_t last)
{
    const double *latest = &readings[last];
    double step = 0;

    if (last > 3 && (latest[0] > latest[-1]) != (latest[-1] > latest[-2]))
        step = 2 *
               fmax(distance_between(latest[0], latest[-1]),
                    distance_between(latest[-1], latest[-2])) /
               SETTLED;
    /* A step from over range has no size, and is taken as a few times the reading. */
    for (size_t i = 0; i < last; i++)
        step = fmax(step, isinf(readings[i]) ? 3 * fabs(*latest) : fabs(readings[i] - *latest));
    return SETTLED * step;
}

/*
 * Steps to the code from the far end of the range, and reads until the readings stand still. A step
 * down shows most, since noise is least at the bottom.
 */
static enum pmicctl_status learn_settling(struct search *search, uint32_t code)
{
    const struct vcom_request *request = search->request;
    const bool is_low = code - request->first_code < request->last_code - code;
    const uint32_t far_code = is_low ? request->last_code : request->first_code;
    double readings[MOST_DISCARDS + 3] = {0};
    size_t last = 1;
    size_t first = 1;

    TRY(read_once(search, far_code, &readings[0]));
    TRY(read_once(search, code, &readings[1]));
    do
        TRY(read_once(search, code, &readings[++last]));
    while (last + 1 < COUNT(readings) &&
           distance_between(readings[last - 1], readings[last]) > settled_within(readings, last));
    for (size_t i = 1; i < last; i++)
        if (distance_between(readings[i], readings[last]) > settled_within(readings, last))
            first = i + 1;
    if (first - 1 > search->result->discards)
        start_afresh(search, (unsigned)first - 1);
    else if (search->knows_settling)
        return PMICCTL_OK;
    search->knows_settling = true;
    /* A stale meter gives the far end's reading late. */
    curve_add(&search->curve, far_code, first > 1 ? fmax(readings[0], readings[1]) : readings[0]);
    for (size_t i = first > 1 ? last : first; i <= last; i++)
        curve_add(&search->curve, code, readings[i]);
    return PMICCTL_OK;
}

static enum pmicctl_status close_in(struct search *search)
{
    struct flicker_curve *curve = &search->curve;
    const size_t opening = search->request->start_spread > 0 ? 0 : OPENING_SAMPLES;
    uint32_t code;

    while (vcom_next_code(search->request, curve, search->result, &code)) {
        double flicker = 0;

        if (curve->sample_count == MAX_FLICKER_SAMPLES) {
            search->result->end = VCOM_UNSTEADY;
            break;
        }
        if (!search->knows_settling && curve->sample_count == opening) {
            TRY(learn_settling(search, code));
        } else {
            TRY(read_settled(search, code, &flicker));
            curve_add(curve, code, flicker);
        }
    }
    return PMICCTL_OK;
}

/* The highest reading below the ceiling that is well above the bottom, or NULL. */
static const struct flicker_sample *highest_sample(const struct flicker_curve *curve,
                                                   double ceiling)
{
    const struct flicker_sample *highest = NULL;

    for (size_t i = 0; i < curve->sample_count; i++) {
        const struct flicker_sample *sample = &curve->samples[i];

        if (curve_rises_to(curve, sample->flicker) && sample->flicker <= ceiling &&
            (!highest || sample->flicker > highest->flicker))
            highest = sample;
    }
    return highest;
}

enum control {
    CONTROL_HIGH,
    CONTROL_LATE, /* it read high only the second time */
    CONTROL_LOW,
    CONTROL_NONE, /* nothing has ever read high */
};

static enum pmicctl_status read_control(struct search *search, enum control *control)
{
    const struct flicker_curve *curve = &search->curve;
    struct vcom_result *result = search->result;
    const double bottom = curve->lowest->value + curve->margin;
    const struct flicker_sample *high = highest_sample(curve, HUGE_VAL);

    *control = high ? CONTROL_LOW : CONTROL_NONE;
    for (int attempt = 0; high && attempt < CONTROL_ATTEMPTS; attempt++) {
        const double lead = isinf(high->flicker) ? curve_height(curve) : high->flicker - bottom;

        result->control_code = high->code;
        result->control_mark = bottom + CONTROL_LEAD * lead;
        for (*control = CONTROL_HIGH; *control < CONTROL_LOW; ++*control) {
            double flicker = 0;

            TRY(read_settled(search, high->code, &flicker));
            if (flicker > bottom + lead / 2)
                return PMICCTL_OK;
        }
        high = highest_sample(curve, nextafter(high->flicker, -HUGE_VAL));
    }
    return PMICCTL_OK;
}

enum pmicctl_status vcom_search(const struct vcom_request *request, struct vcom_result *result)
{
    struct search search = {request, result, .last_read = UINT32_MAX};
    enum control control;

    *result = (struct vcom_result){.discards = 0};
    TRY(close_in(&search));
    if (result->discards > 0) {
        /* A slow meter misled the choice of the first step, which may have been a small one. */
        TRY(learn_settling(&search, search.curve.lowest->code));
        TRY(close_in(&search));
    }
    TRY(read_control(&search, &control));
    if (control == CONTROL_LATE) {
        /* The meter is slower than the step showed, so no reading can be trusted. */
        start_afresh(&search, result->discards + 1);
        TRY(close_in(&search));
        TRY(read_control(&search, &control));
    }
    /* A meter that has lost sight of the panel explains any other failure too. */
    if (control == CONTROL_LOW)
        result->end = VCOM_NO_CONTROL;
    else if (control != CONTROL_HIGH && result->end == VCOM_FOUND)
        result->end = control == CONTROL_LATE ? VCOM_UNSTEADY : VCOM_FLAT;
    return PMICCTL_OK;
}

bool vcom_control_holds(const struct vcom_result *result, double flicker, double control)
{
    return control > result->control_mark &&
           control - flicker > result->control_mark - result->flicker;
}
