#include "search/gamma_evidence.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "search/gamma_target.h"

#define USUAL_NOISE 0.005
#define USUAL_WEIGHT 3    /* how many repeated readings that assumption is worth */
#define STRAY 1.08        /* readings of one thing that differ by this factor are not averaged */
#define REVERSAL 1.25     /* real responses fall here and there, but by far less */
#define RESPONSE 8        /* a change, in units of noise, that is no accident */
#define NUDGES_PER_GAP 12 /* a neighbour that moves less leaves a reading good */
#define DARKEST 1e-6      /* stands in for a reading of nothing, so that ratios stay finite */

static bool agree(double a, double b)
{
    return a < b * STRAY && b < a * STRAY;
}

static bool is_sample_of(const struct sample *sample, size_t tap, const struct drives *drives)
{
    return sample->tap == tap && memcmp(&sample->drives, drives, sizeof *drives) == 0;
}

static struct point sum_up(const struct evidence *evidence, const struct sample *latest)
{
    const size_t tap = latest->tap;
    struct point point = {tap, latest->drives.at[tap], .latest = latest->luminance};
    double sum = 0;
    double squares = 0;

    for (const struct sample *sample = evidence->samples; sample <= latest; sample++) {
        if (sample->tap != tap || sample->drives.at[tap] != point.drive)
            continue;
        const double deviation = sample->luminance / point.latest - 1;

        if (!agree(sample->luminance, point.latest)) {
            point.disputed = true;
            continue;
        }
        point.count++;
        sum += deviation;
        squares += deviation * deviation;
    }
    point.disputed = point.disputed && point.count == 1;
    point.mean = point.latest * (1 + sum / point.count);
    point.scatter = squares - sum * sum / point.count;
    return point;
}

/* A few readings that happen to agree must not pass for a quiet meter, unless one is needed. */
static double estimate_noise(const struct evidence *evidence)
{
    double scatter = USUAL_WEIGHT * USUAL_NOISE * USUAL_NOISE;
    double weight = USUAL_WEIGHT;

    for (size_t i = 0; i < evidence->point_count; i++) {
        scatter += evidence->points[i].scatter;
        weight += evidence->points[i].count - 1;
    }
    return fmax(sqrt(scatter / weight), fmin(USUAL_NOISE, evidence->tolerance / 6));
}

static void set_targets(struct evidence *evidence)
{
    const double nudge = 0.01;
    const double black = evidence->points[0].mean;
    const double white = evidence->points[evidence->tap_count - 1].mean;

    for (size_t tap = 0; tap < evidence->tap_count; tap++) {
        const double grey = evidence->greys[tap];
        const double target = gamma_target_luminance(evidence->target, black, white, grey);
        const double nudged =
            gamma_target_luminance(evidence->target, black * (1 + nudge), white, grey);

        evidence->targets[tap] = target;
        evidence->black_share[tap] = (nudged / target - 1) / nudge;
    }
}

static size_t find_point(const struct evidence *evidence, size_t tap, int drive)
{
    size_t i = 0;

    while (i < evidence->point_count &&
           (evidence->points[i].tap != tap || evidence->points[i].drive != drive))
        i++;
    return i;
}

void evidence_add(struct evidence *evidence, size_t tap, const struct drives *drives,
                  double luminance)
{
    struct sample *sample = &evidence->samples[evidence->sample_count++];
    const size_t index = find_point(evidence, tap, drives->at[tap]);

    *sample = (struct sample){tap, *drives, fmax(luminance, DARKEST)};
    evidence->points[index] = sum_up(evidence, sample);
    evidence->point_count += index == evidence->point_count;
    evidence->noise = estimate_noise(evidence);
    if (evidence->point_count >= evidence->tap_count)
        set_targets(evidence);
}

struct point evidence_at(const struct evidence *evidence, size_t tap, int drive)
{
    const size_t index = find_point(evidence, tap, drive);

    return index < evidence->point_count ? evidence->points[index]
                                         : (struct point){.tap = tap, .drive = drive};
}

/* Were the levels wrong, a grey would lie between two pairs, and follow the neighbour a little. */
static bool still_holds(const struct sample *sample, const struct drives *drives)
{
    const size_t tap = sample->tap;
    const int *then = sample->drives.at;

    for (size_t other = tap - 1; other <= tap + 1; other += 2)
        if (abs(drives->at[other] - then[other]) * NUDGES_PER_GAP > abs(then[other] - then[tap]))
            return false;
    return then[tap] == drives->at[tap];
}

bool evidence_holds_for(const struct evidence *evidence, size_t tap, const struct drives *drives)
{
    for (size_t i = 0; i < evidence->sample_count; i++)
        if (evidence->samples[i].tap == tap && still_holds(&evidence->samples[i], drives))
            return true;
    return false;
}

double evidence_error(const struct evidence *evidence, const struct point *point)
{
    return point->mean / evidence->targets[point->tap] - 1;
}

struct point evidence_best(const struct evidence *evidence, size_t tap)
{
    const struct point *best = &evidence->points[tap];

    for (const struct point *point = best; point < evidence->points + evidence->point_count;
         point++)
        if (point->tap == tap &&
            fabs(evidence_error(evidence, point)) < fabs(evidence_error(evidence, best)))
            best = point;
    return *best;
}

double evidence_target_noise(const struct evidence *evidence, size_t tap)
{
    const double share = evidence->black_share[tap];

    return evidence->noise *
           hypot(share / sqrt(evidence->points[0].count),
                 (1 - share) / sqrt(evidence->points[evidence->tap_count - 1].count));
}

/* By how much one more reading would lessen a variance in which the point has this share. */
static double gain(const struct point *point, double share)
{
    return share * share / (point->count * (point->count + 1.0));
}

size_t evidence_weakest(const struct evidence *evidence, const struct point *point)
{
    const double share = evidence->black_share[point->tap];
    const size_t white = evidence->tap_count - 1;
    const double by_black = gain(&evidence->points[0], share);
    const double by_white = gain(&evidence->points[white], 1 - share);

    if (gain(point, 1) >= fmax(by_black, by_white))
        return point->tap;
    return by_black > by_white ? 0 : white;
}

bool evidence_shows_response(const struct evidence *evidence)
{
    for (size_t i = evidence->tap_count; i < evidence->point_count; i++) {
        const struct point *point = &evidence->points[i];

        if (fabs(log(point->mean / evidence->points[point->tap].mean)) > RESPONSE * evidence->noise)
            return true;
    }
    return false;
}

/* How many readings of the same thing bear this one out, itself too; 0 if the latest does not. */
static unsigned support(const struct evidence *evidence, const struct sample *sample)
{
    unsigned count = 0;
    bool stands = true;

    for (size_t i = 0; i < evidence->sample_count; i++)
        if (is_sample_of(&evidence->samples[i], sample->tap, &sample->drives)) {
            stands = agree(evidence->samples[i].luminance, sample->luminance);
            count += stands;
        }
    return stands ? count : 0;
}

/* Whether a should be no brighter than b. */
static bool is_below(const struct sample *a, const struct sample *b)
{
    if (a->tap == b->tap)
        return a->drives.at[a->tap] <= b->drives.at[a->tap];
    return a->tap < b->tap && is_sample_of(a, a->tap, &b->drives);
}

const struct sample *evidence_contradiction(const struct evidence *evidence,
                                            const struct sample **unsure)
{
    const struct sample *end = evidence->samples + evidence->sample_count;

    for (const struct sample *a = evidence->samples; a < end; a++)
        for (const struct sample *b = evidence->samples; b < end; b++) {
            if (a->luminance < b->luminance * REVERSAL || !is_below(a, b) ||
                !support(evidence, a) || !support(evidence, b))
                continue;
            const struct sample *later = a > b ? a : b;
            const struct sample *weaker = support(evidence, a) < support(evidence, b) ? a : b;

            *unsure = support(evidence, weaker) == 1 ? weaker : NULL;
            return later;
        }
    return NULL;
}

/* A grey that is hardly above black says little, since black's noise is all of the difference. */
double evidence_fit_exponent(const struct evidence *evidence, const double *luminances)
{
    const double black = luminances[0];
    const double white = luminances[evidence->tap_count - 1];
    double products = 0;
    double squares = 0;

    for (size_t tap = 1; tap + 1 < evidence->tap_count; tap++) {
        const double lift = luminances[tap] - black;
        const double weight = pow(lift / luminances[tap], 4);
        const double x = log(evidence->greys[tap]);

        if (lift <= 0)
            continue;
        products += weight * x * log(lift / (white - black));
        squares += weight * x * x;
    }
    return squares > 0 ? products / squares : 0;
}
