/*
 * Flicker is taken to follow  flicker^p = floor + slope * distance^p,  with a slope for each side.
 * p = 2 is a V with a rounded tip and p = 1 a sharp V on a pedestal; a panel may lie between them.
 * Once the tip's place and the ratio of the slopes are fixed the rest is linear, so those two are
 * tried on a grid, and each trial counts by how well least squares then fits the readings.
 */
#include "search/v_fit.h"

#include <math.h>

#define NOISE 0.025       /* of a reading: the meter's 2%, and a little for the grid */
#define WALL 1.15         /* a reading this far above the lowest is surely further from the tip */
#define TALLEST 1e6       /* over the lowest reading; keeps the sums finite */
#define OVERHANG 0.25     /* of the bracket: how far beyond an open end the tip is looked for */
#define STEEPEST 2.2      /* one slope over the other */
#define NEAR_CODES 0.6    /* this near the tip is good enough... */
#define NEAR_FLICKER 1.12 /* ...and so is this much of the least flicker */
#define FAR_CODES 1.5     /* further from the tip than this... */
#define FAR_FLICKER 1.35  /* ...and with this much of the least flicker, a code must not be kept */
#define RISK 0.2          /* the chance of a better code, below which the proof is tried */
#define MISFIT 9.0        /* in squared noise, and 2 more for each reading to spare */
#define SHALLOW 3.0       /* highest over lowest, across half the range: the meter has an offset */
#define TRUST 6.0         /* Student's degrees of freedom: a misfit widens the spread */

enum {
    PLACES = 48,
    RATIOS = 11,
    PARAMETERS = 3, /* that three readings always meet */
    ENOUGH_READINGS = 4,
};

struct shape {
    bool rounded;
    double prior;
};

static const struct shape shapes[] = {{true, 1.0}, {false, 0.2}};

/* Heights are flicker over the lowest reading's. */
struct evidence {
    double code[MAX_READINGS];
    double height[MAX_READINGS];
    size_t count;
    double kept_code;
    double blur; /* the error in a height that the spacing of the places causes */
};

/* Evenly spaced places for the tip. */
struct grid {
    double first_place;
    double spacing;
    double chance[PLACES]; /* that the tip is there */
    double regret[PLACES]; /* that it is there, and the lowest code is not good enough */
    double danger[PLACES]; /* ...and is far from it */
    double least_misfit;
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
    double misfit;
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
        return (struct line){.misfit = INFINITY};

    struct line line = {
        .floor = (xx * sums->y - x * xy) / determinant,
        .slope = (sums->w * xy - x * sums->y) / determinant,
    };
    if (line.floor < 0)
        line = (struct line){.slope = xy / xx};
    else if (line.slope < 0)
        line = (struct line){.floor = sums->y / sums->w};

    line.misfit = fmax(sums->yy - line.floor * sums->y - line.slope * xy, 0);
    /* Every order of magnitude of the floor is as likely as any other. */
    const double floor_error = sqrt(xx / determinant);
    line.weight = pow(1 + line.misfit / TRUST, -(TRUST + (double)count) / 2) * floor_error /
                  (line.floor + floor_error);
    return line;
}

static double place_of(const struct grid *grid, size_t index)
{
    return grid->first_place + grid->spacing * (double)index;
}

static void weigh_shape(struct grid *grid, const struct evidence *evidence,
                        const struct shape *shape)
{
    const double first_ratio = raised(shape, 1 / STEEPEST);
    const double ratio_step = pow(first_ratio, -2.0 / (RATIOS - 1));
    const double allowance = raised(shape, NEAR_FLICKER) - 1;
    const double far_allowance = raised(shape, FAR_FLICKER) - 1;

    for (size_t i = 0; i < PLACES; i++) {
        const double tip = place_of(grid, i);
        const double miss = evidence->kept_code - tip;
        const struct sums sums = sum_up(evidence, shape, tip);
        double ratio = first_ratio;

        for (int r = 0; r < RATIOS; r++) {
            const struct line line = fit_line(&sums, ratio, evidence->count);
            const double excess = line.slope * (miss > 0 ? ratio : 1) * raised(shape, miss);

            grid->least_misfit = fmin(grid->least_misfit, line.misfit);
            grid->chance[i] += shape->prior * line.weight;
            if (fabs(miss) > NEAR_CODES && excess > allowance * line.floor)
                grid->regret[i] += shape->prior * line.weight;
            if (fabs(miss) > FAR_CODES && excess > far_allowance * line.floor)
                grid->danger[i] += shape->prior * line.weight;
            ratio *= ratio_step;
        }
    }
}

static double height_of(const struct spots *spots, const struct spot *spot)
{
    return fmin(spot->value / spots->best->value, TALLEST);
}

/*
 * A meter clips or bends at the top of its scale, so the highest readings are left out as soon as
 * there are enough others, or at once when they repeat exactly.
 */
static bool is_suspect(const struct spots *spots, const struct spot *spot)
{
    size_t lower = 0;

    for (size_t i = 0; i < spots->count; i++)
        lower += spots->items[i].value < spots->highest;
    return spot->value == spots->highest &&
           lower >= (spots->count - lower > 1 ? 1 : ENOUGH_READINGS);
}

/* Spreads the places between the nearest walls on either side of the lowest reading. */
static void bracket(struct grid *grid, const struct spots *spots)
{
    const double first = spots->readings->first_code;
    const double last = spots->readings->last_code;
    double left = first - 1;
    double right = last + 1;

    for (const struct spot *spot = spots->items; spot < spots->items + spots->count; spot++) {
        if (height_of(spots, spot) <= WALL)
            continue;
        if (spot < spots->best)
            left = fmax(left, spot->code);
        else
            right = fmin(right, spot->code);
    }
    const double overhang = OVERHANG * (right - left);

    left -= left < first ? overhang : 0;
    right += right > last ? overhang : 0;
    *grid = (struct grid){.spacing = (right - left) / PLACES, .least_misfit = INFINITY};
    grid->first_place = left + grid->spacing / 2;
}

static struct evidence gather(const struct spots *spots, double spacing)
{
    struct evidence evidence = {.kept_code = spots->best->code};

    for (const struct spot *spot = spots->items; spot < spots->items + spots->count; spot++) {
        const double height = height_of(spots, spot);

        if (height > WALL)
            evidence.blur = fmax(evidence.blur, (height - 1) / spots_distance(spots, spot->code) *
                                                    spacing / sqrt(12));
        if (is_suspect(spots, spot))
            continue;
        evidence.code[evidence.count] = spot->code;
        evidence.height[evidence.count++] = height;
    }
    return evidence;
}

/* Gives the place that halves the weights, and returns their sum. */
static double find_median(const struct grid *grid, const double weights[PLACES], double *median)
{
    double total = 0;
    double sum = weights[0];
    size_t at = 0;

    for (size_t i = 0; i < PLACES; i++)
        total += weights[i];
    while (at < PLACES - 1 && sum < total / 2)
        sum += weights[++at];
    *median = place_of(grid, at);
    return total;
}

static bool draw_conclusions(struct grid *grid, const struct spots *spots, struct v_fit *fit)
{
    *fit = (struct v_fit){0};
    const double total = find_median(grid, grid->chance, &fit->tip);

    for (size_t i = 0; i < PLACES && total > 0; i++) {
        uint32_t code;
        const bool is_unread = spots_offer(spots, place_of(grid, i), &code);

        *(code > spots->best->code ? &fit->risk_above : &fit->risk_below) +=
            grid->danger[i] / total;
        grid->regret[i] *= is_unread;
    }
    fit->has_doubt = find_median(grid, grid->regret, &fit->doubt) > RISK * total;
    return total > 0;
}

/* In proportion to the flicker, and with the lag taken out. */
static struct readings linearise(const struct readings *readings, double lag)
{
    struct readings linear = *readings;
    struct spots spots;
    double before = NAN;

    spots_gather(&spots, readings);
    linear.in_db = false;
    for (struct point *point = linear.items; point < linear.items + linear.count; point++) {
        const double now =
            spots.in_db ? pow(10, (point->flicker - spots.highest) / 20) : point->flicker;

        point->flicker = isnan(before) ? now : fmax((now - lag * before) / (1 - lag), now * lag);
        before = now;
    }
    return linear;
}

static bool is_shallow(const struct spots *spots)
{
    return spots_within(spots, spots->highest, SHALLOW) &&
           spots->items[spots->count - 1].code - spots->items->code >
               readings_width(spots->readings) / 2;
}

bool v_fit_make(const struct readings *readings, double lag, struct v_fit *fit)
{
    const struct readings linear = linearise(readings, lag);
    struct spots spots;
    struct grid grid;

    spots_gather(&spots, &linear);
    if (spots.best->value <= 0 || is_shallow(&spots))
        return false;
    bracket(&grid, &spots);
    const struct evidence evidence = gather(&spots, grid.spacing);

    if (evidence.count < PARAMETERS)
        return false;
    for (size_t i = 0; i < COUNT(shapes); i++)
        weigh_shape(&grid, &evidence, &shapes[i]);
    return grid.least_misfit <= MISFIT + 2.0 * (double)(evidence.count - PARAMETERS) &&
           draw_conclusions(&grid, &spots, fit);
}
