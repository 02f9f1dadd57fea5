#include "device/encode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"

enum {
    FEW_VALUES = 4, /* are listed, rather than given as a range */
};

bool scale_is_choice(const struct scale *scale)
{
    return scale->unit != PMICCTL_UNIT_VOLT && scale->unit != PMICCTL_UNIT_SECOND &&
           scale->unit != PMICCTL_UNIT_CELSIUS;
}

bool scale_has_numbers(const struct scale *scale)
{
    return scale->formula || scale_ranges(scale)->kind != RANGE_END;
}

void scale_words(const struct scale *scale, const char *words[MAX_WORDS + 1])
{
    size_t count = 0;

    for (; scale; scale = scale->alternate)
        for (size_t code = 0; code < MAX_WORDS && count < MAX_WORDS; code++)
            if (scale->words[code])
                words[count++] = scale->words[code];
    words[count] = NULL;
}

/* The numbers that a converter offers, and the one nearest to an aim. */
struct survey {
    size_t count;
    int64_t min;
    int64_t max;
    struct meaning nearest;
};

/* Halfway between two steps, the smaller magnitude is the safer. */
static bool is_nearer(int64_t candidate, int64_t best, int64_t aim)
{
    const int64_t gain = llabs(best - aim) - llabs(candidate - aim);

    return gain > 0 || (gain == 0 && llabs(candidate) < llabs(best));
}

static bool is_offered(struct meaning meaning)
{
    return meaning.kind == PMICCTL_VALUE_NUMBER && !meaning.spare;
}

static void consider(struct survey *found, struct meaning meaning, int64_t aim)
{
    if (found->min > found->max || is_nearer(meaning.micro, found->nearest.micro, aim))
        found->nearest = meaning;
    found->min = meaning.micro < found->min ? meaning.micro : found->min;
    found->max = meaning.micro > found->max ? meaning.micro : found->max;
}

/* These codes run one way, so their ends speak for them all unless the aim lies between. */
static void survey_codes(struct survey *found, const struct converter *converter, uint32_t first,
                         uint32_t last, int64_t aim)
{
    const struct meaning low = converter_meaning(converter, first);
    const struct meaning high = first < last ? converter_meaning(converter, last) : low;

    if (is_offered(low) && is_offered(high) && (low.micro < aim) == (high.micro < aim)) {
        found->count += last - first + 1;
        consider(found, low, aim);
        consider(found, high, aim);
    } else if (first < last) {
        survey_codes(found, converter, first, (first + last) / 2, aim);
        survey_codes(found, converter, (first + last) / 2 + 1, last, aim);
    }
}

static struct survey survey(const struct converter *converter, int64_t aim)
{
    const struct scale *scale = converter->scale;
    struct survey found = {.min = INT64_MAX, .max = INT64_MIN};

    if (scale->formula)
        survey_codes(&found, converter, 0, converter->max_code, aim);
    for (const struct range *range = scale_ranges(scale); range->kind; range++)
        if (range->kind == STEPS)
            survey_codes(&found, converter, range->first_code,
                         range->last_code < converter->max_code ? range->last_code
                                                                : converter->max_code,
                         aim);
    return found;
}

static int64_t range_last(const struct range *range)
{
    return range->first + range->step * (range->last_code - range->first_code);
}

static bool is_in_a_gap(const struct scale *scale, int64_t micro)
{
    for (size_t i = 0; i < COUNT(scale->ranges); i++)
        if (scale->ranges[i].kind == STEPS && micro >= scale->ranges[i].first &&
            micro <= range_last(&scale->ranges[i]))
            return false;
    return scale->has_gaps;
}

bool encode_number(const struct converter *converter, int64_t micro, uint32_t *code)
{
    const struct scale *scale = converter->scale;
    const struct survey found = survey(converter, micro);

    *code = found.nearest.code;
    if (found.count == 0)
        return false;
    /* An end of the range must be accepted as it is printed, though that is rounded outward. */
    if (micro == quantity_shown(found.nearest.micro, scale->unit))
        return true;
    return !scale_is_choice(scale) && micro >= found.min && micro <= found.max &&
           !is_in_a_gap(scale, micro);
}

bool encode_word(const struct converter *converter, const char *word, uint32_t *code)
{
    for (*code = 0; *code < MAX_WORDS; ++*code)
        if (converter->scale->words[*code] && name_equal(converter->scale->words[*code], word))
            return true;
    return false;
}

static void add_to_list(struct offer *offer, const char *separator, const char *text)
{
    const size_t used = strlen(offer->range);

    snprintf(offer->range + used, sizeof offer->range - used, "%s%s", used ? separator : "", text);
}

static void offer_span(struct offer *offer, int64_t first, int64_t last, enum pmicctl_unit unit)
{
    add_to_list(offer, " or ", quantity_label(first, unit).text);
    add_to_list(offer, " to ", quantity_label(last, unit).text);
}

/* Labels stop at 0.1 mV, which would hide the difference between 6.83 mV and 6.8 mV. */
static void offer_step(struct offer *offer, int64_t step, enum pmicctl_unit unit)
{
    if (unit == PMICCTL_UNIT_VOLT && step < 100 * MILLI)
        snprintf(offer->step, sizeof offer->step, "%.20s mV",
                 quantity_label(divide_nearest(step, 10) * 10 * MILLI, PMICCTL_UNIT_NONE).text);
    else if (unit != PMICCTL_UNIT_CELSIUS)
        snprintf(offer->step, sizeof offer->step, "%s", quantity_label(step, unit).text);
}

struct offer encode_offer(const struct converter *converter)
{
    const struct scale *scale = converter->scale;
    const struct survey found = survey(converter, 0);
    const bool lists_numbers = found.count <= FEW_VALUES;
    struct offer offer = {"", ""};

    if (!lists_numbers && scale->has_gaps) {
        for (size_t i = 0; scale->ranges[i].kind == STEPS; i++)
            offer_span(&offer, scale->ranges[i].first, range_last(&scale->ranges[i]), scale->unit);
        offer_step(&offer, scale->ranges[0].step, scale->unit);
    } else if (!lists_numbers) {
        offer_span(&offer, found.min, found.max, scale->unit);
        offer_step(&offer, (found.max - found.min) / (int64_t)(found.count - 1), scale->unit);
    }
    for (uint32_t code = 0; code <= converter->max_code && code < MAX_WORDS; code++) {
        const struct meaning meaning = converter_meaning(converter, code);

        if (meaning.kind == PMICCTL_VALUE_WORD || (lists_numbers && is_offered(meaning)))
            add_to_list(&offer, lists_numbers ? ", " : " or ",
                        meaning_label(meaning, scale->unit).text);
    }
    return offer;
}
