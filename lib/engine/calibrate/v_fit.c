/*
 * Flicker is taken to follow  flicker^p = floor + slope * distance^p,  with a slope for each side.
 * p = 2 is a V with a rounded tip and p = 1 a sharp V on a pedestal; a panel may lie between them.
 * Once the tip's place and the ratio of the slopes are fixed the rest is linear, so those two are
 * tried on a grid, and each trial counts by how well least squares then fits the readings.
 */
#include "engine/calibrate/v_fit.h"

#include <math.h>

#define NOISE 0.025       /* of a reading: the meter's 2%, and a little for the grid */
#define WALL 1.15         /* a reading this far above the lowest is surely further from the tip */
#define TALLEST 1e6       /* over the lowest reading; keeps the sums finite */
#define OVERHANG 0.25     /* of the bracket: how far beyond an open end the tip is looked for */
#define STEEPEST 2.2      /* one slope over the other */
#define NEAR_CODES 1.0    /* this near the tip is good enough... */
#define NEAR_FLICKER 1.08 /* ...and so is this much of the least flicker */
#define TRUST 6.0         /* Student's degrees of freedom: a misfit widens the spread */

enum {
    RATIOS = 15,
    ENOUGH_READINGS = 4,
};

struct shape {
    bool rounded;
    double prior;
};

static const struct shape shapes[] = {{true, 1.0}, {false, 0.2}};

/* Heights are flicker over the lowest reading's. */
struct evidence {
    double code[SEARCH_MAX_READINGS];
    double height[SEARCH_MAX_READINGS];
    size_t count;
    double kept_code;
    double blur; /* the error in a height that the spacing of the places causes */
};

/* Weighted sums of x = distance^p and y = height^p. Index 0 is left of the tip, 1 right of it. */
struct sums {
    double w, y, yy;
    double x[2], xx[2], xy[2];
};

struct line {
    double floor;
    double slope;
    double weight;
};

static double raised(const struct shape *shape, double value)
{
    return shape->rounded ? value * value : fabs(value);
}

static struct sums sum_up(const struct evidence *evidence, const struct shape *shape, double tip)
{
    struct sums sums = {0};

    for (size_t i = 0; i < evidence->count; i++) {
        const double height = evidence->height[i];
        const double blur = evidence->blur / height;
        const double x = raised(shape, evidence->code[i] - tip);
        const double y = raised(shape, height);
        const double scale = shape->rounded ? 2 * y : y; /* squaring doubles a relative error */
        const double w = 1 / (scale * scale * (NOISE * NOISE + blur * blur));
        const bool side = evidence->code[i] > tip;

        sums.w += w;
        sums.y += w * y;
        sums.yy += w * y * y;
        sums.x[side] += w * x;
        sums.xx[side] += w * x * x;
        sums.xy[side] += w * x * y;
    }
    return sums;
}

/* The slope is the left one's; the right one is ratio times that. */
static struct line fit_line(const struct sums *sums, double ratio, size_t count)
{
    const double x = sums->x[0] + ratio * sums->x[1];
    const double xx = sums->xx[0] + ratio * ratio * sums->xx[1];
    const double xy = sums->xy[0] + ratio * sums->xy[1];
    const double determinant = sums->w * xx - x * x;

    if (determinant <= 0)
        return (struct line){0};

    struct line line = {
        .floor = (xx * sums->y - x * xy) / determinant,
        .slope = (sums->w * xy - x * sums->y) / determinant,
    };
    if (line.floor < 0)
        line = (struct line){.slope = xy / xx};
    else if (line.slope < 0)
        line = (struct line){.floor = sums->y / sums->w};

    const double misfit = fmax(sums->yy - line.floor * sums->y - line.slope * xy, 0);
    /* Every order of magnitude of the floor is as likely as any other. */
    const double floor_error = sqrt(xx / determinant);
    line.weight = pow(1 + misfit / TRUST, -(TRUST + (double)count) / 2) * floor_error /
                  (line.floor + floor_error);
    return line;
}

static void weigh_shape(struct v_fit *fit, const struct evidence *evidence,
                        const struct shape *shape)
{
    const double first_ratio = raised(shape, 1 / STEEPEST);
    const double ratio_step = pow(first_ratio, -2.0 / (RATIOS - 1));
    const double allowance = raised(shape, NEAR_FLICKER) - 1;

    for (size_t i = 0; i < V_FIT_PLACES; i++) {
        const double tip = v_fit_place(fit, i);
        const double miss = evidence->kept_code - tip;
        const struct sums sums = sum_up(evidence, shape, tip);
        double ratio = first_ratio;

        for (int r = 0; r < RATIOS; r++) {
            const struct line line = fit_line(&sums, ratio, evidence->count);
            const double excess = line.slope * (miss > 0 ? ratio : 1) * raised(shape, miss);

            fit->chance[i] += shape->prior * line.weight;
            if (fabs(miss) > NEAR_CODES && excess > allowance * line.floor)
                fit->regret[i] += shape->prior * line.weight;
            ratio *= ratio_step;
        }
    }
}

/* Spreads the places between the nearest walls on either side of the lowest reading. */
static struct v_fit bracket(const struct search *search, const struct search_point *lowest)
{
    double left = search->first_code - 1.0;
    double right = search->last_code + 1.0;

    for (size_t i = 0; i < search->count; i++) {
        const struct search_point *point = &search->points[i];

        if (point->flicker / WALL <= lowest->flicker)
            continue;
        if (point->code < lowest->code)
            left = fmax(left, point->code);
        else
            right = fmin(right, point->code);
    }

    const double overhang = OVERHANG * (right - left);
    if (left < search->first_code)
        left -= overhang;
    if (right > search->last_code)
        right += overhang;

    const double spacing = (right - left) / V_FIT_PLACES;
    return (struct v_fit){.first_place = left + spacing / 2, .spacing = spacing};
}

/*
 * A meter clips or bends at the top of its scale, so the highest readings are left out as soon as
 * there are enough others, or at once when they repeat exactly.
 */
static bool is_suspect(const struct search *search, const struct search_point *point)
{
    size_t lower = 0;
    size_t equal = 0;

    for (size_t i = 0; i < search->count; i++) {
        lower += search->points[i].flicker < point->flicker;
        equal += search->points[i].flicker == point->flicker;
    }
    return lower + equal == search->count && lower >= (equal > 1 ? 1 : ENOUGH_READINGS);
}

static struct evidence gather(const struct search *search, const struct search_point *lowest,
                              double spacing)
{
    struct evidence evidence = {0};

    for (size_t i = 0; i < search->count; i++) {
        const struct search_point *point = &search->points[i];
        const double height = fmin(point->flicker / lowest->flicker, TALLEST);
        const double distance = fabs((double)point->code - lowest->code);

        if (height > WALL)
            evidence.blur = fmax(evidence.blur, (height - 1) / distance * spacing / sqrt(12));
        if (is_suspect(search, point))
            continue;
        evidence.code[evidence.count] = point->code;
        evidence.height[evidence.count++] = height;
    }
    return evidence;
}

struct v_fit v_fit_make(const struct search *search, const struct search_point *lowest,
                        uint32_t kept_code)
{
    struct v_fit fit = bracket(search, lowest);
    struct evidence evidence = gather(search, lowest, fit.spacing);
    double total = 0;

    evidence.kept_code = kept_code;
    for (size_t i = 0; evidence.count >= 3 && i < COUNT(shapes); i++)
        weigh_shape(&fit, &evidence, &shapes[i]);
    for (size_t i = 0; i < V_FIT_PLACES; i++)
        total += fit.chance[i];
    for (size_t i = 0; i < V_FIT_PLACES; i++) {
        /* With too little to fit, the tip may be anywhere in the bracket. */
        fit.chance[i] = total > 0 ? fit.chance[i] / total : 1.0 / V_FIT_PLACES;
        fit.regret[i] = total > 0 ? fit.regret[i] / total : 1.0 / V_FIT_PLACES;
    }
    return fit;
}
