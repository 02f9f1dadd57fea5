#include "flicker_panel.h"

double true_flicker(const struct flicker_panel *panel, uint32_t code)
{
    const double away = panel->slopes[code > panel->tip] * fabs(code - panel->tip) / panel->width;
    const double bend = panel->codes / panel->width;
    const double rises[] = {
        away + expm1(-away),                          /* a round tip, and straight sides */
        bend * tanh(away / bend),                     /* a sharp tip, and sides that level off */
        away * away / (1 + away) * (1 + away / bend), /* sides that grow steeper */
        hypot(1, away) - 1,                           /* the sum of two powers */
    };

    return panel->least * (1 + rises[panel->shape]);
}

static enum pmicctl_status read_meter(void *user, uint32_t code, double *flicker)
{
    struct flicker_rig *rig = user;
    const struct flicker_meter *meter = rig->meter;

    if (code < rig->request.first_code || code > rig->request.last_code)
        abort();
    for (size_t i = COUNT(rig->history) - 1; i > 0; i--)
        rig->history[i] = rig->history[i - 1];
    rig->history[0] =
        meter->carry * rig->history[1] + (1 - meter->carry) * true_flicker(&rig->panel, code);
    rig->gain *= rig->drift;
    double seen = fmax(rig->history[meter->delay], rig->floor) * rig->gain *
                  exp((meter->noise ? meter->noise : 0.02) * gaussian());

    if (drand48() < meter->spoilt)
        seen *= drand48() < 0.7 ? log_uniform(1.5, 10) : log_uniform(0.1, 0.7);
    if (meter->mishap)
        seen = meter->mishap(seen, rig->readings - rig->mishap_at);
    rig->readings++;
    *flicker = meter->scale ? meter->scale(seen) : seen;
    return PMICCTL_OK;
}

void flicker_rig_make(struct flicker_rig *rig, const struct flicker_meter *meter, uint32_t codes)
{
    struct flicker_panel *panel = &rig->panel;

    *rig = (struct flicker_rig){.meter = meter, .gain = 1, .panel.codes = codes};
    panel->tip = uniform(0.03, 0.97) * (codes - 1);
    panel->width = fmax(1, log_uniform(0.004, 0.03) * codes);
    panel->slopes[0] = log_uniform(0.7, 1.4);
    panel->slopes[1] = log_uniform(0.7, 1.4);
    panel->least = log_uniform(0.3, 3);
    panel->shape = (unsigned)uniform(0, 4);
    rig->request = (struct vcom_request){read_meter,
                                         rig,
                                         0,
                                         codes - 1,
                                         panel->tip + meter->lot_spread * codes * gaussian(),
                                         .start_spread = meter->lot_spread * codes};
    rig->mishap_at = (int)uniform(0, 16);
    rig->floor = meter->floor ? panel->least * uniform(1, meter->floor) : 0;
    rig->drift = 1 + meter->drift * uniform(-1, 1);
    const double earlier = true_flicker(panel, (uint32_t)uniform(0, codes));

    for (size_t i = 0; i < COUNT(rig->history); i++)
        rig->history[i] = earlier;
}

enum vcom_end flicker_rig_search(struct flicker_rig *rig)
{
    if (vcom_search(&rig->request, &rig->result) != PMICCTL_OK)
        abort();
    return rig->result.end;
}

double flicker_excess(const struct flicker_rig *rig)
{
    const struct flicker_panel *panel = &rig->panel;
    const uint32_t last = rig->request.last_code;
    const uint32_t below = (uint32_t)fmin(fmax(panel->tip, rig->request.first_code), last);
    const uint32_t above = below + (below < last);
    const uint32_t best = true_flicker(panel, below) <= true_flicker(panel, above) ? below : above;

    if (llabs((long long)rig->result.code - best) <= 1)
        return 1;
    return true_flicker(panel, rig->result.code) / true_flicker(panel, best);
}

/* No search can see under a floor, so there the best is the middle half of what the floor hides. */
bool is_in_middle_of_floor(const struct flicker_rig *rig)
{
    uint32_t first = rig->result.code;
    uint32_t last = first;

    while (first > 0 && true_flicker(&rig->panel, first - 1) <= rig->floor)
        first--;
    while (last + 1 < rig->panel.codes && true_flicker(&rig->panel, last + 1) <= rig->floor)
        last++;
    return true_flicker(&rig->panel, rig->result.code) <= rig->floor &&
           fabs(rig->result.code - (first + last) / 2.0) <= (last - first + 1) / 4.0;
}

/* A reading that is far below the truth would pass a bad unit, wherever the code is. */
static bool understates(const struct flicker_rig *rig)
{
    const double half = true_flicker(&rig->panel, rig->result.code) * rig->gain / 2;

    return rig->result.flicker < (rig->meter->scale ? rig->meter->scale(half) : half);
}

struct tally flicker_trials(const struct flicker_meter *meter, unsigned runs)
{
    struct tally tally = {.runs = runs};
    struct flicker_rig rig;

    for (unsigned i = 0; i < runs; i++) {
        flicker_rig_make(&rig, meter, 128U << i % 3);
        tally.ends[flicker_rig_search(&rig)]++;
        tally.mean_readings += (double)rig.readings / runs;
        if (rig.result.end != VCOM_FOUND)
            continue;
        const double excess = is_in_middle_of_floor(&rig) ? 1 : flicker_excess(&rig);

        tally.succeeded++;
        tally.wrong += excess > 1.5 || understates(&rig);
        tally.imprecise += excess > 1.1 || understates(&rig);
    }
    return tally;
}
