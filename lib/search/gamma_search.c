#include "search/gamma_search.h"

#include <math.h>
#include <stdlib.h>

#include "search/gamma_target.h"

#define CLEAR_CHANGE 1.4 /* by this factor, a grey that is moved must show it through any noise */

enum {
    MOST_LOST_ROUNDS = 6, /* more than a few steps of the backlight would lose */
    PROBE_ROUNDS = 2,     /* kept back for finding the cause of a failure */
};

static size_t white_tap(const struct gamma_search *search)
{
    return search->evidence.tap_count - 1;
}

/* Pushes the other taps aside as far as the order needs. The room is such that they can yield. */
static void place(const struct gamma_search *search, struct drives *drives, size_t tap, int drive)
{
    const int *gap = search->room.gap.at;
    int *at = drives->at;

    at[tap] = drive;
    for (size_t i = tap + 1; i < white_tap(search) && at[i] < at[i - 1] + gap[i]; i++)
        at[i] = at[i - 1] + gap[i];
    for (size_t i = tap; i > 1 && at[i - 1] > at[i] - gap[i]; i--)
        at[i - 1] = at[i] - gap[i];
}

/* The readings between two of white. They go from dark to bright, which suits a slow meter. */
struct round {
    struct gamma_sample samples[MAX_TAPS]; /* their ratios are luminances until the round ends */
    unsigned times[MAX_TAPS];              /* counted in readings */
    size_t count;
    double white;
    unsigned white_time;
};

/* The latest reading must be of white, as it is after any round. */
static struct round begin_round(const struct gamma_search *search)
{
    return (struct round){.white = search->meter.latest, .white_time = search->meter.readings};
}

static void note_reading(const struct gamma_search *search, struct round *round,
                         const struct drives *drives, size_t tap)
{
    round->times[round->count] = search->meter.readings;
    round->samples[round->count++] = (struct gamma_sample){tap, *drives, search->meter.latest};
}

static enum pmicctl_status read_tap(struct gamma_search *search, struct round *round,
                                    const struct drives *drives, size_t tap)
{
    TRY(luminance_read(&search->meter, drives, tap));
    note_reading(search, round, drives, tap);
    return PMICCTL_OK;
}

static bool white_has_held(const struct gamma_search *search, const struct round *round)
{
    return fabs(log(search->meter.latest / round->white)) <= search->evidence.tolerance &&
           search->meter.latest > search->evidence.white / 2;
}

static enum pmicctl_status end_round(struct gamma_search *search, struct round *round,
                                     const struct drives *drives)
{
    TRY(luminance_read(&search->meter, drives, white_tap(search)));
    if (!white_has_held(search, round)) /* that one reading may be spoilt */
        TRY(luminance_read(&search->meter, drives, white_tap(search)));
    note_reading(search, round, drives, white_tap(search));
    const double white = search->meter.latest;
    const double slope = (white - round->white) / (search->meter.readings - round->white_time);

    if (!white_has_held(search, round)) {
        if (++search->lost_rounds == MOST_LOST_ROUNDS)
            search->end = GAMMA_WHITE_MOVES;
        return PMICCTL_OK;
    }
    for (size_t i = 0; i < round->count; i++)
        round->samples[i].ratio /= round->white + slope * (round->times[i] - round->white_time);
    /* White's ratio is always 1, so its repeats would say nothing of the noise. */
    evidence_add(&search->evidence, round->samples, round->count - (search->rounds++ > 0), white);
    return PMICCTL_OK;
}

static enum pmicctl_status survey(struct gamma_search *search)
{
    struct luminance_meter *meter = &search->meter;
    const struct drives *drives = &search->drives;
    bool has_settled;

    TRY(luminance_read(meter, drives, white_tap(search)));
    struct round round = begin_round(search);

    TRY(luminance_learn(meter, drives, &has_settled));
    if (!has_settled) {
        search->end = luminance_has_contrast(meter) ? GAMMA_NOT_SETTLED : GAMMA_NO_CONTRAST;
    } else if (luminance_is_slow(meter)) {
        TRY(luminance_read(meter, drives, white_tap(search)));
        round = begin_round(search);
    } else {
        note_reading(search, &round, drives, 0);
    }
    for (; !search->end && search->rounds == 0; round = begin_round(search)) {
        while (round.count < white_tap(search))
            TRY(read_tap(search, &round, drives, round.count));
        TRY(end_round(search, &round, drives));
    }
    return PMICCTL_OK;
}

/* A move of one tap toward a neighbour, and the factor by which its grey should then change. */
struct probe {
    size_t tap;
    int drive;
    double change;
};

/* The clearest move of any of these taps from where it started, which pushes no other aside. */
static struct probe choose_probe(const struct gamma_search *search, size_t first, size_t last)
{
    const struct room *room = &search->room;
    const struct point *starts = search->evidence.points;
    struct probe probe = {.change = 1};

    for (size_t tap = first; tap <= last; tap++)
        for (size_t other = tap - 1; other <= tap + 1; other += 2) {
            const int from = starts[tap].drive;
            const int to = starts[other].drive;
            const int drive =
                (int)(other < tap ? fmax(to + room->gap.at[tap], room->least.at[tap])
                                  : fmin(to - room->gap.at[other], room->most.at[tap]));
            const double change = exp(fabs(log(starts[other].mean / starts[tap].mean)) *
                                      (drive - from) / (to - from));

            if (drive != from && change > probe.change)
                probe = (struct probe){tap, drive, change};
        }
    return probe;
}

/* Ends the search in this way if the grey ignores its references. With no room it cannot tell. */
static enum pmicctl_status try_probe(struct gamma_search *search, struct probe probe,
                                     enum gamma_end end)
{
    struct drives drives = search->evidence.samples[0].drives;
    const unsigned rounds = search->rounds;

    drives.at[probe.tap] = probe.drive;
    while (probe.change > CLEAR_CHANGE && search->rounds == rounds &&
           search->end != GAMMA_WHITE_MOVES) {
        struct round round = begin_round(search);

        TRY(read_tap(search, &round, &drives, probe.tap));
        TRY(end_round(search, &round, &drives));
        const struct point point = {probe.tap, probe.drive, .mean = round.samples[0].ratio};

        if (search->rounds > rounds && evidence_response(&search->evidence, &point) <= 0) {
            search->end = end;
            search->culprit = probe.tap;
        }
    }
    return PMICCTL_OK;
}

/* Good readings say nothing of this ladder while another bank may be driving the panel. */
static enum pmicctl_status check_response(struct gamma_search *search)
{
    const struct evidence *evidence = &search->evidence;
    enum gamma_end end = GAMMA_NO_RESPONSE;

    for (size_t i = evidence->tap_count; i < evidence->point_count; i++) {
        const int response = evidence_response(evidence, &evidence->points[i]);

        if (response > 0)
            return PMICCTL_OK;
        if (response < 0)
            end = GAMMA_CONTRADICTED;
    }
    return try_probe(search, choose_probe(search, 1, white_tap(search) - 1), end);
}

/* Moves every tap to where it wants to be. Returns the set of those to read, a bit for each. */
static unsigned plan_search(struct gamma_search *search)
{
    const struct evidence *evidence = &search->evidence;
    const struct drives earlier = search->drives;
    unsigned taps = 0;

    for (size_t tap = 1; tap < white_tap(search); tap++) {
        const struct tap_step step = search->steps[tap] =
            gamma_next_step(evidence, &search->room, tap, earlier.at[tap], search->prefers_start);
        const unsigned count = evidence_at(evidence, tap, step.drive).count;

        place(search, &search->drives, tap, step.drive);
        if (step.action != TAP_READ)
            continue;
        taps |= 1U << tap;
        /* A dark grey's target is no better known than black is. */
        if (evidence->points[0].count <= (count + 1) * evidence->black_share[tap])
            taps |= 1;
    }
    return taps;
}

/* The set of those that have yet to be read on this ladder. */
static unsigned plan_proof(const struct gamma_search *search)
{
    unsigned taps = 0;

    for (size_t tap = 0; tap < white_tap(search); tap++)
        if ((tap > 0 && search->drives.at[tap] != search->steps[tap].drive) ||
            !evidence_confirms(&search->evidence, tap, &search->drives))
            taps |= 1U << tap;
    return taps;
}

static void judge(struct gamma_search *search, unsigned taps_to_read)
{
    /* With black as bright as white, any grey would be on target. */
    if (search->evidence.points[0].mean > 1.0 / LEAST_CONTRAST) {
        search->end = GAMMA_NO_CONTRAST;
        return;
    }
    if (!taps_to_read)
        search->end = GAMMA_MET;
    else if (search->rounds + PROBE_ROUNDS >= MAX_GAMMA_ROUNDS)
        search->end = GAMMA_UNSTEADY;
    for (size_t tap = 0; tap < white_tap(search); tap++) {
        if (search->steps[tap].action == TAP_CORNERED &&
            search->evidence.points[0].count >= CONFIRMED) {
            search->end = GAMMA_CORNERED;
            search->culprit = tap;
            return;
        }
        if (taps_to_read >> tap & 1)
            search->culprit = tap;
    }
}

static enum pmicctl_status trim_once(struct gamma_search *search)
{
    struct round round = begin_round(search);
    const unsigned rounds = search->rounds;
    unsigned taps = plan_search(search);

    taps = taps ? taps : plan_proof(search);
    judge(search, taps);
    if (search->end)
        return PMICCTL_OK;
    for (size_t tap = 0; tap < white_tap(search); tap++) {
        if (search->steps[tap].action == TAP_READ) /* a neighbour may have pushed it aside */
            place(search, &search->drives, tap, search->steps[tap].drive);
        if (taps >> tap & 1)
            TRY(read_tap(search, &round, &search->drives, tap));
    }
    TRY(end_round(search, &round, &search->drives));
    return rounds == 1 && search->rounds > 1 ? check_response(search) : PMICCTL_OK;
}

enum pmicctl_status gamma_search(struct gamma_search *search)
{
    const struct evidence *evidence = &search->evidence;

    TRY(survey(search));
    if (!search->end && evidence->target.curve == GAMMA_GSDF &&
        (evidence->points[0].mean * evidence->white < GSDF_DARKEST ||
         evidence->white > GSDF_BRIGHTEST))
        search->end = GAMMA_OUT_OF_RANGE;
    if (!search->end && search->only_survey)
        search->end = GAMMA_SURVEYED;
    while (!search->end)
        TRY(trim_once(search));
    if ((search->end != GAMMA_CORNERED && search->end != GAMMA_UNSTEADY) || search->culprit == 0)
        return PMICCTL_OK;
    return try_probe(search, choose_probe(search, search->culprit, search->culprit),
                     GAMMA_CONTRADICTED);
}
