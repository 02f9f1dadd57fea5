#include "search/gamma_evidence.h"

#include <math.h>
#include <string.h>

#include "search/gamma_target.h"
#include "search/statistics.h"

/* In standard deviations. */
#define AGREEMENT 5 /* two readings are further apart than this once in 2,500 times */
#define RESPONSE 8  /* a change that is no accident */
/*
 * Of the tolerance. A few readings that happen to agree must not pass for a quiet meter, so it is
 * taken to be no better than just capable: six standard deviations to the tolerance.
 */
#define LEAST_NOISE (1 / 6.0)

enum {
    FEWEST_FOR_NOISE = 3, /* so that a spoilt reading is outvoted */
};

/* Gives their logarithms, in which noise is the same at any level. */
static size_t readings_of(const struct evidence *evidence, const struct point *point, double *logs)
{
    size_t count = 0;

    for (size_t i = 0; i < evidence->sample_count; i++)
        if (evidence->samples[i].tap == point->tap &&
            evidence->samples[i].drives.at[point->tap] == point->drive)
            logs[count++] = log(evidence->samples[i].ratio);
    return count;
}

static void update_noise(struct evidence *evidence)
{
    double distances[COUNT(evidence->samples)];
    double logs[MAX_GAMMA_ROUNDS];
    size_t count = 0;

    for (size_t i = 0; i < evidence->point_count; i++)
        count += repeat_distances(logs, readings_of(evidence, &evidence->points[i], logs),
                                  &distances[count]);
    evidence->noise = fmax(count < FEWEST_FOR_NOISE ? 0 : noise_of_repeats(distances, count),
                           LEAST_NOISE * evidence->tolerance);
}

static void update_point(const struct evidence *evidence, struct point *point)
{
    double logs[MAX_GAMMA_ROUNDS];
    const size_t count = readings_of(evidence, point, logs);
    size_t agreeing = 0;
    double sum = 0;

    median(logs, count);
    for (size_t i = 0; i < count; i++)
        if (fabs(logs[i] - logs[count / 2]) <= AGREEMENT * evidence->noise) {
            agreeing++;
            sum += logs[i];
        }
    point->mean = exp(sum / (double)agreeing);
    point->count = 2 * agreeing > count ? (unsigned)(2 * agreeing - count) : 1;
}

static void update_targets(struct evidence *evidence)
{
    const double nudge = 0.01;
    const double white = evidence->white;
    const double black = evidence->points[0].mean * white;

    for (size_t tap = 0; tap < evidence->tap_count; tap++) {
        const double grey = evidence->greys[tap];
        const double target = gamma_target_luminance(evidence->target, black, white, grey);
        const double nudged =
            gamma_target_luminance(evidence->target, black * (1 + nudge), white, grey);

        evidence->targets[tap] = target / white;
        evidence->black_share[tap] = (nudged / target - 1) / nudge;
    }
}

void evidence_add(struct evidence *evidence, const struct gamma_sample *samples, size_t count,
                  double white)
{
    for (const struct gamma_sample *sample = samples; sample < samples + count; sample++) {
        const struct point point =
            evidence_at(evidence, sample->tap, sample->drives.at[sample->tap]);

        evidence->samples[evidence->sample_count++] = *sample;
        if (!point.count)
            evidence->points[evidence->point_count++] = point;
    }
    evidence->white = white;
    update_noise(evidence);
    for (size_t i = 0; i < evidence->point_count; i++)
        update_point(evidence, &evidence->points[i]);
    update_targets(evidence);
}

struct point evidence_at(const struct evidence *evidence, size_t tap, int drive)
{
    for (size_t i = 0; i < evidence->point_count; i++)
        if (evidence->points[i].tap == tap && evidence->points[i].drive == drive)
            return evidence->points[i];
    return (struct point){.tap = tap, .drive = drive};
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

bool evidence_confirms(const struct evidence *evidence, size_t tap, const struct drives *drives)
{
    const struct point point = evidence_at(evidence, tap, drives->at[tap]);

    for (size_t i = evidence->sample_count; point.count >= CONFIRMED && i-- > 0;) {
        const struct gamma_sample *sample = &evidence->samples[i];

        if (sample->tap == tap && memcmp(&sample->drives, drives, sizeof *drives) == 0)
            return fabs(log(sample->ratio / point.mean)) <= AGREEMENT * evidence->noise;
    }
    return false;
}

double evidence_error(const struct evidence *evidence, const struct point *point)
{
    return point->mean / evidence->targets[point->tap] - 1;
}

double evidence_deviation(const struct evidence *evidence, const struct point *point,
                          unsigned count)
{
    return evidence->noise *
           hypot(1 / sqrt(fmax(point->count, count)),
                 evidence->black_share[point->tap] / sqrt(fmax(evidence->points[0].count, count)));
}

int evidence_response(const struct evidence *evidence, const struct point *point)
{
    const struct point *start = &evidence->points[point->tap];
    const double rise = log(point->mean / start->mean);

    if (fabs(rise) <= RESPONSE * evidence->noise)
        return 0;
    return (rise > 0) == (point->drive > start->drive) ? 1 : -1;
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
