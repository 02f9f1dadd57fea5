/*
 * Each tap is read once where it stands. From then on all move to their best guesses, and the least
 * certain is read, so that a tap's last correction and its proof are often one reading. A guess
 * proves nothing: the search ends only when each has been read where it is left.
 */
#include "search/gamma_search.h"

#include <math.h>
#include <stdlib.h>

#include "search/gamma_aim.h"
#include "search/gamma_target.h"

#define SURE 2.8         /* standard deviations by which a proof must clear the tolerance */
#define SURER 3.6        /* ...once it has taken more than one reading */
#define LIKELY 1.2       /* ...and by which one of two codes leads, for a few readings to do */
#define LEAST_CONTRAST 2 /* of white to black */

enum {
    MOST_REPEATS = 8, /* of one point; two that still tie then are equally near */
    TIE_REPEATS = 3,  /* of two points, when one leads but not surely */
    MOST_OF_A_TAP = 32,
    ENDS_LAST = 24, /* readings, for which black and white are trusted not to drift */
};

enum urgency {
    DONE,
    TO_CONFIRM, /* it was good before other taps moved */
    TO_REPEAT,
    TO_FIND,
};

/* What one tap needs next. */
struct wish {
    enum urgency urgency;
    int drive;
    size_t read; /* the tap itself, or the end that its target rests on */
    double doubt;
    enum verdict verdict;
};

static size_t white_tap(const struct gamma_search *search)
{
    return search->evidence.tap_count - 1;
}

static double miss_of(const struct gamma_search *search, const struct point *point)
{
    return fabs(evidence_error(&search->evidence, point));
}

static bool is_spared(const struct gamma_search *search, const struct point *point)
{
    return search->reluctant && point->drive == search->evidence.points[point->tap].drive;
}

static double deviation_of(const struct evidence *evidence, const struct point *point)
{
    return hypot(evidence->noise / sqrt(point->count), evidence_target_noise(evidence, point->tap));
}

static bool is_proven(const struct gamma_search *search, const struct point *point)
{
    const struct evidence *evidence = &search->evidence;

    if (!point->count || point->disputed)
        return false;
    /* A stored ladder has been proved once, and is not to be burned anew for a doubt. */
    if (is_spared(search, point) && point->count >= TIE_REPEATS &&
        miss_of(search, point) <= evidence->tolerance)
        return true;
    /* Each further look is another chance for noise to pass it. */
    const double margin = (point->count > 1 ? SURER : SURE) * deviation_of(evidence, point);

    return fabs(point->latest / evidence->targets[point->tap] - 1) <= evidence->tolerance &&
           miss_of(search, point) + margin <= evidence->tolerance;
}

/* Whether more readings may yet prove it. */
static bool is_hopeful(const struct gamma_search *search, const struct point *point)
{
    const struct evidence *evidence = &search->evidence;
    const double margin = is_spared(search, point)
                              ? -SURE * deviation_of(evidence, point)
                              : SURER * evidence->noise * sqrt(2.0 / MOST_REPEATS);

    return point->count < MOST_REPEATS && miss_of(search, point) + margin <= evidence->tolerance;
}

static struct wish settle(const struct point *point, enum verdict verdict)
{
    return (struct wish){TO_CONFIRM, point->drive, point->tap, .verdict = verdict};
}

static struct wish repeat(const struct gamma_search *search, const struct point *point)
{
    return (struct wish){TO_REPEAT, point->drive,
                         .read = evidence_weakest(&search->evidence, point)};
}

/* The target lies between two neighbouring codes, and neither is proved to be within tolerance. */
static struct wish choose_nearer(const struct gamma_search *search, const struct aim *aim)
{
    const struct evidence *evidence = &search->evidence;
    const bool far_wins = miss_of(search, &aim->far) < miss_of(search, &aim->near);
    const struct point *winner = far_wins ? &aim->far : &aim->near;
    const struct point *loser = far_wins ? &aim->near : &aim->far;
    const double lead = miss_of(search, loser) - miss_of(search, winner);
    const double deviation = hypot(evidence->noise * sqrt(1.0 / winner->count + 1.0 / loser->count),
                                   2 * evidence_target_noise(evidence, winner->tap));
    const bool is_clear = lead > SURE * deviation;
    /* One stray reading can fake a crossing, so a tap that is off needs two on each side. */
    const unsigned if_clear = miss_of(search, winner) > evidence->tolerance / 2 ? 2 : 1;
    const unsigned needed = is_clear                    ? if_clear
                            : lead > LIKELY * deviation ? TIE_REPEATS
                                                        : MOST_REPEATS;
    const struct point *here = loser->drive == search->drives.at[loser->tap] ? loser : winner;
    const struct point *other = here == loser ? winner : loser;

    if (here->count < needed)
        return repeat(search, here);
    if (other->count < needed)
        return repeat(search, other);
    /* Noise alone must not move it to and fro. */
    const bool stays = search->reluctant ? is_spared(search, loser) && !is_clear
                                         : here == loser && lead < deviation / 4;

    return settle(stays ? loser : winner, TAP_NEAREST);
}

static int clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

static struct wish pursue(const struct gamma_search *search, const struct point *best)
{
    const struct aim aim = gamma_aim(&search->evidence, best);
    const size_t tap = best->tap;
    const int wall = aim.direction > 0 ? search->room.most.at[tap] : search->room.least.at[tap];
    const int last = aim.far.count ? aim.far.drive - aim.direction : wall;
    const int untried = (last - aim.near.drive) / aim.direction;
    const int steps = (int)lround((aim.drive - aim.near.drive) / aim.direction);
    const bool is_guess = aim.near.drive + steps * aim.direction == best->drive;

    if ((is_guess || untried <= 0) && is_hopeful(search, best))
        return repeat(search, best);
    if (untried > 0)
        return (struct wish){TO_FIND, aim.near.drive + clamp(steps, 1, untried) * aim.direction,
                             tap, .doubt = aim.doubt};
    if (aim.far.count)
        return choose_nearer(search, &aim);
    /* With nowhere else to go, it is worth many readings to prove what lies inside the tolerance.
     */
    if (miss_of(search, best) < search->evidence.tolerance && best->count < MOST_REPEATS)
        return repeat(search, best);
    return aim.near.count < 2 ? repeat(search, &aim.near) : settle(best, TAP_CORNERED);
}

static unsigned readings_of(const struct evidence *evidence, size_t tap, size_t since)
{
    unsigned count = 0;

    for (size_t i = since; i < evidence->sample_count; i++)
        count += evidence->samples[i].tap == tap;
    return count;
}

static struct wish wish_of_tap(const struct gamma_search *search, size_t tap)
{
    const struct evidence *evidence = &search->evidence;
    const struct point *start = &evidence->points[tap];
    const struct point here = evidence_at(evidence, tap, search->drives.at[tap]);
    const struct point best = evidence_best(evidence, tap);

    if (is_proven(search, &here))
        return settle(&here, TAP_WITHIN);
    if (readings_of(evidence, tap, 0) >= MOST_OF_A_TAP)
        return (struct wish){DONE, here.drive, .verdict = TAP_UNSTEADY};
    /* A neighbour has pushed it from where it was good, or its last reading may be a stray. */
    if ((!here.count && is_proven(search, &best)) || here.disputed)
        return (struct wish){TO_REPEAT, here.drive, .read = tap};
    if (search->reluctant && is_hopeful(search, start))
        return repeat(search, start);
    if (is_proven(search, &best))
        return settle(&best, TAP_WITHIN);
    return pursue(search, &best);
}

/* Every target rests on black and white, so they are read again before all else. */
static struct wish wish_of_end(const struct gamma_search *search, size_t tap)
{
    const struct evidence *evidence = &search->evidence;
    const size_t since =
        evidence->sample_count > ENDS_LAST ? evidence->sample_count - ENDS_LAST : 0;
    struct wish wish = {TO_FIND, search->drives.at[tap], tap, INFINITY, TAP_WITHIN};

    if (evidence->points[tap].count > 1)
        wish.urgency = readings_of(evidence, tap, since) ? DONE : TO_REPEAT;
    else if (readings_of(evidence, tap, 0) >= MOST_REPEATS)
        wish = (struct wish){DONE, wish.drive, .verdict = TAP_UNSTEADY};
    return wish;
}

/* Pushes the other taps aside as far as the order needs. The room is such that they can yield. */
static void place(struct gamma_search *search, size_t tap, int drive)
{
    const int *gap = search->room.gap.at;
    int *at = search->drives.at;

    at[tap] = drive;
    for (size_t i = tap + 1; i < white_tap(search) && at[i] < at[i - 1] + gap[i]; i++)
        at[i] = at[i - 1] + gap[i];
    for (size_t i = tap; i > 1 && at[i - 1] > at[i] - gap[i]; i--)
        at[i - 1] = at[i] - gap[i];
}

static bool is_more_urgent(const struct wish *a, const struct wish *b)
{
    return a->urgency != b->urgency ? a->urgency > b->urgency : a->doubt > b->doubt;
}

/* Returns false when no tap needs another reading. */
static bool serve_wishes(struct gamma_search *search, size_t *read)
{
    const size_t count = search->evidence.tap_count;
    struct wish wishes[MAX_TAPS] = {{.urgency = DONE}};
    size_t first = 0;

    for (size_t tap = 0; tap < count; tap++)
        wishes[tap] = tap == 0 || tap == white_tap(search) ? wish_of_end(search, tap)
                                                           : wish_of_tap(search, tap);
    const struct drives earlier = search->drives;

    for (size_t tap = 0; tap < count; tap++)
        if (wishes[tap].drive != earlier.at[tap])
            place(search, tap, wishes[tap].drive);
    for (size_t tap = 0; tap < count; tap++) {
        struct wish *wish = &wishes[tap];

        if (wish->urgency == TO_CONFIRM && wish->drive == search->drives.at[tap] &&
            evidence_holds_for(&search->evidence, tap, &search->drives))
            wish->urgency = DONE;
        search->verdicts[tap] = wish->urgency == DONE ? wish->verdict : TAP_OPEN;
        if (is_more_urgent(wish, &wishes[first]))
            first = tap;
    }
    if (wishes[first].urgency > TO_CONFIRM)
        place(search, first, wishes[first].drive);
    *read = wishes[first].read;
    return wishes[first].urgency != DONE;
}

/*
 * Good readings say nothing of this ladder while another bank may be driving the panel. So one tap
 * goes toward the darker neighbour that differs most. Returns false if there is no room for that.
 */
static bool start_probe(struct gamma_search *search, size_t *read)
{
    const struct point *starts = search->evidence.points;
    double clearest = log(LEAST_CONTRAST) / 2;
    int drive = 0;

    search->has_probed = true;
    for (size_t tap = 1; tap < white_tap(search); tap++) {
        const int width = starts[tap].drive - starts[tap - 1].drive;
        const int way = clamp(width - search->room.gap.at[tap], 0,
                              starts[tap].drive - search->room.least.at[tap]);
        const double change = way ? log(starts[tap].mean / starts[tap - 1].mean) * way / width : 0;

        if (change > clearest) {
            clearest = change;
            drive = starts[tap].drive - way;
            *read = tap;
            search->probing = true;
        }
    }
    search->before_probe = search->drives;
    if (search->probing)
        place(search, *read, drive);
    return search->probing;
}

static bool finish(struct gamma_search *search, enum gamma_end end, size_t culprit)
{
    search->end = end;
    search->culprit = culprit;
    return false;
}

static bool pass_judgement(struct gamma_search *search)
{
    for (size_t tap = 0; tap <= white_tap(search); tap++)
        if (search->verdicts[tap] > TAP_NEAREST)
            return finish(search, GAMMA_MISSED, tap);
    for (size_t tap = 0; tap <= white_tap(search); tap++)
        if (search->verdicts[tap] == TAP_OPEN)
            return finish(search, GAMMA_MISSED, tap);
    return finish(search, GAMMA_MET, 0);
}

static bool next_of_trim(struct gamma_search *search, size_t *tap)
{
    const struct evidence *evidence = &search->evidence;
    const bool responds = evidence_shows_response(evidence);

    if (search->probing) {
        search->probing = false;
        search->drives = search->before_probe;
        if (!responds)
            return finish(search, GAMMA_NO_RESPONSE, 0);
    }
    const bool goes_on = serve_wishes(search, tap);

    if (evidence->sample_count == MAX_GAMMA_READINGS)
        return pass_judgement(search);
    if (!responds && !search->has_probed &&
        (!goes_on || evidence->sample_count >= 2 * evidence->tap_count) && start_probe(search, tap))
        return true;
    return goes_on || pass_judgement(search);
}

bool gamma_search_next(struct gamma_search *search, size_t *tap)
{
    const struct evidence *evidence = &search->evidence;
    const struct point *black = &evidence->points[0];
    const struct point *white = &evidence->points[white_tap(search)];
    const struct sample *unsure = NULL;

    *tap = evidence->sample_count;
    if (*tap < evidence->tap_count)
        return true;
    const struct sample *odd = evidence_contradiction(evidence, &unsure);

    if (unsure && evidence->sample_count < MAX_GAMMA_READINGS) {
        search->drives = unsure->drives;
        *tap = unsure->tap;
        return true;
    }
    if (white->mean < black->mean * LEAST_CONTRAST)
        return finish(search, GAMMA_NO_CONTRAST, 0);
    if (evidence->target.curve == GAMMA_GSDF &&
        (black->mean < GSDF_DARKEST || white->mean > GSDF_BRIGHTEST))
        return finish(search, GAMMA_OUT_OF_RANGE, 0);
    if (search->only_survey)
        return finish(search, GAMMA_SURVEYED, 0);
    return odd ? finish(search, GAMMA_CONTRADICTED, odd->tap) : next_of_trim(search, tap);
}

void gamma_search_add(struct gamma_search *search, size_t tap, double luminance)
{
    evidence_add(&search->evidence, tap, &search->drives, luminance);
}
