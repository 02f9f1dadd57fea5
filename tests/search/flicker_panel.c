#include "flicker_panel.h"

#include <math.h>
#include <stdlib.h>

double between(double low, double high)
{
    return low * pow(high / low, drand48());
}

double gaussian(void)
{
    return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
}

struct panel any_panel(uint32_t codes)
{
    return (struct panel){codes,
                          (0.03 + 0.94 * drand48()) * (codes - 1),
                          fmax(1, between(0.004, 0.03) * codes),
                          {between(0.7, 1.4), between(0.7, 1.4)},
                          between(0.3, 3),
                          (unsigned)(drand48() * 3)};
}

double true_flicker(const struct panel *panel, uint32_t code)
{
    const double away = panel->slopes[code > panel->tip] * fabs(code - panel->tip) / panel->width;
    const double bend = panel->codes / panel->width;
    const double rises[] = {
        away + expm1(-away),                          /* a round tip, and straight sides */
        bend * tanh(away / bend),                     /* a sharp tip, and sides that level off */
        away * away / (1 + away) * (1 + away / bend), /* sides that grow steeper */
    };

    return panel->least * (1 + rises[panel->shape]);
}

uint32_t best_code(const struct panel *panel, const struct search *search)
{
    const uint32_t below =
        (uint32_t)fmin(fmax(panel->tip, search->readings.first_code), search->readings.last_code);
    const uint32_t above = below + (below < search->readings.last_code);

    return true_flicker(panel, below) <= true_flicker(panel, above) ? below : above;
}

enum search_state run_search(struct search *search, const struct panel *panel,
                             const struct flicker_meter *meter, uint32_t *code)
{
    const double drift = 1 + meter->drift * (2 * drand48() - 1);
    double last = true_flicker(panel, search->readings.first_code);
    double gain = 1;
    enum search_state state;

    search->readings.in_db = meter->in_db;
    while ((state = search_next(search, code)) == SEARCH_GOES_ON) {
        if (*code < search->readings.first_code || *code > search->readings.last_code)
            abort();
        last = meter->lag * last + (1 - meter->lag) * true_flicker(panel, *code);
        gain *= drift;
        double seen = last * gain * exp((meter->noise ? meter->noise : 0.02) * gaussian());

        if (drand48() < meter->spoilt)
            seen *= drand48() < 0.7 ? between(1.5, 10) : between(0.1, 0.7);
        search_add(search, *code, meter->scale ? meter->scale(seen) : seen);
    }
    return state;
}
