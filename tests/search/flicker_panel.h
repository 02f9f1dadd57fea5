/* Seeded panels and meters for the VCOM search. No curve here has the formula of its fit. */
#ifndef TESTS_ENGINE_FLICKER_PANEL_H
#define TESTS_ENGINE_FLICKER_PANEL_H

#include "search/vcom_search.h"

struct panel {
    uint32_t codes;
    double tip;
    double width;     /* of the tip, in codes */
    double slopes[2]; /* below the tip, and above */
    double least;
    unsigned shape;
};

struct flicker_meter {
    const char *name;
    double (*scale)(double flicker); /* NULL for a plain one */
    bool in_db;                      /* and the search is told so */
    double noise;                    /* 2% unless given */
    double lag;                      /* the share of the last reading in the next */
    double drift;                    /* of its gain, at most, from one reading to the next */
    double spoilt;                   /* the share of its readings that are far too high or low */
};

double between(double low, double high);
double gaussian(void);
struct panel any_panel(uint32_t codes);
double true_flicker(const struct panel *panel, uint32_t code);
uint32_t best_code(const struct panel *panel, const struct search *search);
/* Runs the search to its end, inside its range. */
enum search_state run_search(struct search *search, const struct panel *panel,
                             const struct flicker_meter *meter, uint32_t *code);

#endif
