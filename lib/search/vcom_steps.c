#include "search/vcom_steps.h"

#include <math.h>

#define GOLDEN_RATIO 1.618
#define GOLDEN_SECTION (2 - GOLDEN_RATIO)

enum {
    RESOLUTION = 2,    /* a code that beats those this far away is within one of the best */
    EDGE_PARTS = 4,    /* edges known to a quarter of the bottom give its middle to an eighth */
    SURVEY_PARTS = 32, /* a dip that is narrower than this part of the range may be missed */
};

/* One side of the bottom. */
struct side {
    int direction;
    uint32_t end;                       /* of the range */
    const struct flicker_point *edge;   /* the last point of the bottom */
    const struct flicker_point *higher; /* the next point, or NULL */
    const struct flicker_point *outermost;
    double gap; /* from the edge to the next point, or else to the end */
};

struct bracket {
    const struct vcom_request *request;
    const struct flicker_curve *curve;
    struct side sides[2];
};

static uint32_t nearest_code(const struct vcom_request *request, double place)
{
    return (uint32_t)lround(fmin(fmax(place, request->first_code), request->last_code));
}

static double range_width(const struct vcom_request *request)
{
    return request->last_code - request->first_code;
}

static struct side side_of(int direction, uint32_t end, const struct flicker_point *edge,
                           const struct flicker_point *outermost)
{
    const struct flicker_point *higher = edge == outermost ? NULL : edge + direction;
    const double limit = higher ? higher->code : end;

    return (struct side){direction, end, edge, higher, outermost, fabs(limit - edge->code)};
}

static double rise_of(const struct side *side)
{
    return side->higher ? side->higher->value - side->edge->value : 0;
}

static double steeper_slope(const struct side sides[2])
{
    return fmax(rise_of(&sides[0]) / sides[0].gap, rise_of(&sides[1]) / sides[1].gap);
}

/*
 * How far from the lowest code the tip lies, if the V is straight and even. This only chooses where
 * to look. It is NAN with no bracket to fit, and when a step to the tip has just shown it wrong.
 */
static double fitted_shift(const struct bracket *bracket)
{
    const struct side *sides = bracket->sides;
    const uint32_t last_read = bracket->curve->samples[bracket->curve->sample_count - 1].code;

    if (!sides[0].higher || !sides[1].higher || sides[0].edge != sides[1].edge ||
        (last_read == sides[0].edge->code && fmin(sides[0].gap, sides[1].gap) <= RESOLUTION))
        return NAN;
    return (sides[1].gap - sides[0].gap +
            (rise_of(&sides[0]) - rise_of(&sides[1])) / steeper_slope(sides)) /
           2;
}

static bool next_of_bracket(const struct bracket *bracket, uint32_t *code)
{
    const struct vcom_request *request = bracket->request;
    const struct side *sides = bracket->sides;
    const uint32_t bottom = sides[1].edge->code - sides[0].edge->code;
    const double resolution = fmax(RESOLUTION, floor((double)bottom / EDGE_PARTS));
    const double shift = fitted_shift(bracket);
    const bool is_open[] = {sides[0].gap > (sides[0].higher ? resolution : 0),
                            sides[1].gap > (sides[1].higher ? resolution : 0)};
    const bool wanted = isfinite(shift) ? shift > 0 : sides[1].gap >= sides[0].gap;
    const struct side *side = &sides[is_open[wanted] ? wanted : !wanted];
    double step = isfinite(shift) ? side->direction * shift : GOLDEN_SECTION * side->gap;

    /* From a known start the steps begin small, and grow by the golden ratio. */
    if (request->start_spread > 0)
        step = fmin(step, GOLDEN_RATIO * fmax(request->start_spread,
                                              fabs(side->edge->code - request->start_code)));
    *code = nearest_code(request, side->edge->code + side->direction * fmax(step, resolution));
    return is_open[0] || is_open[1];
}

/* While all codes read alike, a saturated meter may yet have a dip between two of them. */
static bool next_of_survey(const struct bracket *bracket, uint32_t *code)
{
    const struct flicker_point *points = bracket->curve->points;
    const double finest = ceil(range_width(bracket->request) / SURVEY_PARTS);
    uint32_t widest = 0;

    for (size_t i = 1; i < bracket->curve->point_count; i++)
        if (points[i].code - points[i - 1].code > widest) {
            widest = points[i].code - points[i - 1].code;
            *code = points[i - 1].code + widest / 2;
        }
    return widest > finest;
}

/*
 * The middle of the bottom. A code that has been read will do if it is so near that, should the V
 * go on falling under a noise floor, it would lose no more than half of the margin.
 */
static uint32_t middle_code(const struct bracket *bracket)
{
    const struct flicker_curve *curve = bracket->curve;
    const struct side *sides = bracket->sides;
    const double first = sides[0].edge->code - sides[0].gap / 2;
    const double last = sides[1].edge->code + sides[1].gap / 2;
    const double reach =
        fmin(curve->margin / 2 / steeper_slope(sides), (last - first) / EDGE_PARTS);
    const struct flicker_point *best = NULL;

    if (curve->repeats < 2)
        return curve->lowest->code;
    for (const struct flicker_point *point = sides[0].edge; point <= sides[1].edge; point++)
        if (fabs(point->code - (first + last) / 2) <= fmax(reach, 0.5) &&
            (!best || point->value < best->value))
            best = point;
    /* A bottom that falls toward an end of the range is no floor: the tip lies beyond. */
    for (size_t i = 0; i < 2; i++)
        if (best && !sides[i].higher && sides[i].edge->value < best->value - curve->margin / 3 &&
            sides[i].edge->value < sides[1 - i].edge->value - curve->margin / 2)
            best = sides[i].edge;
    return best ? best->code : nearest_code(bracket->request, (first + last) / 2);
}

static bool has_risen(const struct flicker_curve *curve, const struct side *side)
{
    for (const struct flicker_point *at = side->edge; at != side->outermost; at += side->direction)
        if (curve_rises_to(curve, at[side->direction].value))
            return true;
    return false;
}

/*
 * Goes on outward, to where the curve rises or the range ends. Readings that have lost their minus
 * sign lead to an end too, and only their peak shows it, which may be close to the other end.
 */
static bool next_outward(const struct bracket *bracket, const struct side *side, uint32_t *code)
{
    const struct side *far = &bracket->sides[side == bracket->sides];
    const double from = side->outermost->code;
    const double span = fmax(1, fabs(from - far->edge->code));

    *code = nearest_code(bracket->request, from + side->direction * GOLDEN_RATIO * span);
    for (int parts = 0; curve_at(bracket->curve, *code); parts = 2 * parts + 1) {
        if (parts > SURVEY_PARTS / 4)
            return false;
        *code = nearest_code(bracket->request, far->end + side->direction * parts *
                                                              range_width(bracket->request) /
                                                              SURVEY_PARTS);
    }
    return true;
}

static bool needs_repeat(const struct flicker_curve *curve, uint32_t candidate, uint32_t *code)
{
    *code = candidate;
    return !curve_confirms(curve, curve_at(curve, candidate));
}

static bool next_of_repeats(const struct bracket *bracket, uint32_t middle, uint32_t *code)
{
    const struct flicker_curve *curve = bracket->curve;
    const struct flicker_point *point = curve_at(curve, middle);

    *code = middle;
    if (!point || point->count < 2)
        return true;
    for (size_t i = 0; i < 2; i++)
        if (bracket->sides[i].higher && needs_repeat(curve, bracket->sides[i].higher->code, code))
            return true;
    if (needs_repeat(curve, middle, code))
        return true;
    *code = curve->lowest->code;
    return !curve_knows_noise(curve);
}

static bool keeps_start(const struct bracket *bracket, const struct flicker_point *start,
                        uint32_t middle)
{
    if (bracket->request->has_good_enough)
        return start->upper_median <= bracket->request->good_enough;
    return (start >= bracket->sides[0].edge && start <= bracket->sides[1].edge) ||
           fabs((double)start->code - middle) <= 1;
}

static bool next_of_proof(const struct bracket *bracket, struct vcom_result *result, uint32_t *code)
{
    const struct vcom_request *request = bracket->request;
    const struct flicker_curve *curve = bracket->curve;
    const struct flicker_point *inner;
    const struct flicker_point *outer;

    result->code = middle_code(bracket);
    result->at_edge = false;
    if (next_of_repeats(bracket, result->code, code))
        return true;
    for (size_t i = 0; i < 2; i++) {
        if (has_risen(curve, &bracket->sides[i]))
            continue;
        if (next_outward(bracket, &bracket->sides[i], code))
            return true;
        result->at_edge = true;
    }
    if (curve_find_hump(curve, &inner, &outer)) {
        result->end = VCOM_HUMP;
        return needs_repeat(curve, inner->code, code) || needs_repeat(curve, outer->code, code);
    }
    if (request->prefers_start) {
        if (needs_repeat(curve, nearest_code(request, request->start_code), code))
            return true;
        if (keeps_start(bracket, curve_at(curve, *code), result->code))
            result->code = *code;
    }
    result->end = VCOM_FOUND;
    result->flicker = curve_at(curve, result->code)->upper_median;
    return false;
}

bool vcom_next_code(const struct vcom_request *request, const struct flicker_curve *curve,
                    struct vcom_result *result, uint32_t *code)
{
    *code =
        nearest_code(request, request->start_spread > 0
                                  ? request->start_code
                                  : request->first_code + GOLDEN_SECTION * range_width(request));
    if (!curve->bottom_first || !curve->bottom_last) /* nothing has been read */
        return true;
    const struct bracket bracket = {
        request,
        curve,
        {side_of(-1, request->first_code, curve->bottom_first, curve->points),
         side_of(1, request->last_code, curve->bottom_last,
                 &curve->points[curve->point_count - 1])}};

    if (next_of_bracket(&bracket, code))
        return true;
    if (bracket.sides[0].higher || bracket.sides[1].higher)
        return next_of_proof(&bracket, result, code);
    result->end = isinf(curve->lowest->value) ? VCOM_OVER_RANGE : VCOM_FLAT;
    /* Two spoilt readings may have made the noise seem that large. */
    *code = curve->lowest->code;
    return (curve->margin > 0 && !curve_knows_noise(curve)) || next_of_survey(&bracket, code);
}
