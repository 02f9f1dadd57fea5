#include "engine/calibrate/scheme.h"

#include <math.h>
#include <stdlib.h>

#include "engine/calibrate/settle.h"
#include "engine/session/instruments.h"

/* The right pattern's lead over the middle one, in spreads of the lower half, which is noise. */
#define CLEAR_LEAD 10

struct candidate {
    double flicker; /* the least of its readings, since a stray one must not make it the winner */
    enum inversion scheme;
    int count;
};

static int most_flicker_first(const void *a, const void *b)
{
    const struct candidate *left = a;
    const struct candidate *right = b;

    if (!left->count != !right->count)
        return left->count ? 1 : -1;
    if (left->flicker == right->flicker)
        return (int)left->scheme - (int)right->scheme;
    return left->flicker > right->flicker ? -1 : 1;
}

/* Reads whichever leads, until that one has been read twice. Those not yet read lead. */
static enum pmicctl_status rank(struct pmicctl *session, int64_t settle_us, size_t discards,
                                struct candidate ranking[INVERSION_COUNT], unsigned *readings)
{
    for (int i = 0; i < INVERSION_COUNT; i++)
        ranking[i] = (struct candidate){INFINITY, (enum inversion)i, 0};
    while (ranking[0].count < 2) {
        double flicker = 0;

        TRY(instruments_show_flicker(session, ranking[0].scheme));
        for (size_t i = 0; i <= discards; i++, ++*readings)
            TRY(settle_and_read(session, settle_us, MEASURE_FLICKER, &flicker));
        ranking[0].flicker = fmin(ranking[0].flicker, flicker);
        ranking[0].count++;
        qsort(ranking, INVERSION_COUNT, sizeof *ranking, most_flicker_first);
    }
    return PMICCTL_OK;
}

static bool has_winner(const struct candidate ranking[INVERSION_COUNT])
{
    const double middle = ranking[INVERSION_COUNT / 2].flicker;
    const double lead = ranking[0].flicker - middle;

    return lead > CLEAR_LEAD * (middle - ranking[INVERSION_COUNT - 1].flicker) &&
           lead > 2 * (ranking[1].flicker - middle);
}

enum pmicctl_status scheme_find(struct trim *trim, int64_t settle_us, enum inversion *scheme,
                                unsigned *readings)
{
    /* At its best VCOM the right pattern hardly flickers either, and that cannot be at both. */
    const uint32_t inset = (trim->last_code - trim->first_code) / 6;
    const uint32_t codes[] = {trim->first_code + inset, trim->last_code - inset};
    struct candidate ranking[INVERSION_COUNT];

    for (size_t i = 0; i < COUNT(codes); i++) {
        TRY(trim_try(trim, codes[i]));
        /* The first try may also have failed because the meter is a reading behind. */
        TRY(rank(trim->session, settle_us, i, ranking, readings));
        *scheme = ranking[0].scheme;
        if (has_winner(ranking))
            return PMICCTL_OK;
    }
    /* All of such a panel's sub-pixels share a polarity, so every pattern flickers alike. */
    *scheme = INVERSION_FRAME;
    return PMICCTL_OK;
}
