#include "profile/optics.h"

#include <stdio.h>

#define LEAST_EXPONENT UNIT
#define MOST_EXPONENT (4 * UNIT)

enum {
    LEAST_BITS = 6,
    MOST_BITS = 12,
    FEWEST_LEVELS = 3, /* both ends, and one to move */
};

/* A curve's first name is the one shown. */
static const struct {
    const char *name;
    enum gamma_curve curve;
} curves[] = {
    {"srgb", GAMMA_SRGB},      {"bt1886", GAMMA_BT1886}, {"gsdf", GAMMA_GSDF},
    {"bt.1886", GAMMA_BT1886}, {"dicom", GAMMA_GSDF},
};

const char *gamma_target_parse(const char *text, struct gamma_target *target)
{
    int64_t micro;

    for (size_t i = 0; i < COUNT(curves); i++)
        if (name_equal(text, curves[i].name)) {
            *target = (struct gamma_target){curves[i].curve, 0};
            return NULL;
        }
    if (quantity_parse(text, PMICCTL_UNIT_NONE, &micro) || micro < LEAST_EXPONENT ||
        micro > MOST_EXPONENT)
        return "is not a gamma target; give an exponent from 1 to 4, srgb, bt1886 or gsdf";
    *target = (struct gamma_target){GAMMA_POWER, micro};
    return NULL;
}

struct label gamma_target_label(struct gamma_target target)
{
    struct label label = quantity_label(target.exponent_micro, PMICCTL_UNIT_NONE);

    for (size_t i = COUNT(curves); i-- > 0;)
        if (curves[i].curve == target.curve)
            snprintf(label.text, sizeof label.text, "%s", curves[i].name);
    return label;
}

/* A key with no value is as good as none. */
static const struct node *find_given(const struct node *map, const char *key)
{
    const struct node *node = node_find(map, key);

    return node && node->kind != NODE_EMPTY ? node : NULL;
}

static enum pmicctl_status refuse(const struct node *node, const char *problem,
                                  const struct diag *diag)
{
    return diag_error(diag, ERROR_INVALID, &node->place, "%s: \"%.80s\" %s", node->key, node->text,
                      problem);
}

static enum pmicctl_status read_inversion(struct optics *optics, const struct node *node,
                                          const struct diag *diag)
{
    if (!node)
        return PMICCTL_OK;
    TRY(node_expect(node, NODE_SCALAR, diag));
    TRY(inversion_parse(node->text, "inversion", &node->place, diag, &optics->inversion));
    optics->has_inversion = true;
    return PMICCTL_OK;
}

static enum pmicctl_status read_target(struct gamma_spec *gamma, const struct node *node,
                                       const struct diag *diag)
{
    if (!node)
        return PMICCTL_OK;
    TRY(node_expect(node, NODE_SCALAR, diag));
    const char *problem = gamma_target_parse(node->text, &gamma->target);

    return problem ? refuse(node, problem, diag) : PMICCTL_OK;
}

static enum pmicctl_status read_bits(struct gamma_spec *gamma, const struct node *node,
                                     const struct diag *diag)
{
    uint32_t bits;

    gamma->bits = DEFAULT_GAMMA_BITS;
    if (!node)
        return PMICCTL_OK;
    TRY(node_expect(node, NODE_SCALAR, diag));
    if (integer_parse(node->text, MOST_BITS, &bits) || bits < LEAST_BITS)
        return refuse(node, "is not a depth of grey; give 6 to 12 bits", diag);
    gamma->bits = bits;
    return PMICCTL_OK;
}

static enum pmicctl_status read_level(struct gamma_spec *gamma, size_t index,
                                      const struct node *item, const struct diag *diag)
{
    const uint32_t white = (1U << gamma->bits) - 1;
    uint16_t *levels = gamma->levels;
    uint32_t level;

    TRY(node_expect(item, NODE_SCALAR, diag));
    if (index == MAX_GAMMA_LEVELS)
        return diag_error(diag, ERROR_INVALID, &item->place,
                          "levels: the list holds at most %d greys", MAX_GAMMA_LEVELS);
    if (integer_parse(item->text, white, &level))
        return diag_error(diag, ERROR_INVALID, &item->place,
                          "levels: \"%.80s\" is not a grey from 0 to %u, as bits is %u", item->text,
                          white, gamma->bits);
    levels[index] = (uint16_t)level;
    if (index > 0 &&
        (level == levels[index - 1] || (level > levels[index - 1]) != (levels[1] > levels[0])))
        return diag_error(diag, ERROR_INVALID, &item->place,
                          "levels: %u is out of order after %u; from gamma1 inward, the greys "
                          "must only fall or only rise",
                          level, levels[index - 1]);
    return PMICCTL_OK;
}

static enum pmicctl_status read_levels(struct gamma_spec *gamma, const struct node *list,
                                       const struct diag *diag)
{
    size_t count = 0;

    if (!list)
        return PMICCTL_OK;
    TRY(node_expect(list, NODE_LIST, diag));
    for (const struct node *item = list->first; item; item = item->next)
        TRY(read_level(gamma, count++, item, diag));
    if (count < FEWEST_LEVELS)
        return diag_error(diag, ERROR_INVALID, &list->place,
                          "levels: give the grey of each pair of references, from gamma1 inward, "
                          "as in [255, 223, 191, 127, 63, 31, 0]");
    gamma->level_count = count;
    gamma->levels_place = list->place;
    return PMICCTL_OK;
}

static enum pmicctl_status read_gamma(struct gamma_spec *gamma, const struct node *map,
                                      const struct diag *diag)
{
    static const char *const keys[] = {"target", "bits", "levels", NULL};

    if (!map)
        return PMICCTL_OK;
    if (map->kind != NODE_MAP)
        return diag_error(diag, ERROR_INVALID, &map->place,
                          "gamma: under optics it takes target, bits and levels, as in "
                          "{target: 2.2}; a chip's references go under its voltages");
    enum pmicctl_status status = node_expect_keys(map, keys, diag);

    keep_gravest(&status, read_target(gamma, find_given(map, "target"), diag));
    TRY(read_bits(gamma, find_given(map, "bits"), diag));
    keep_gravest(&status, read_levels(gamma, find_given(map, "levels"), diag));
    return status;
}

enum pmicctl_status optics_read(struct optics *optics, const struct node *map,
                                const struct diag *diag)
{
    static const char *const keys[] = {"inversion", "gamma", NULL};
    enum pmicctl_status status = node_expect_keys(map, keys, diag);

    keep_gravest(&status, read_inversion(optics, find_given(map, "inversion"), diag));
    keep_gravest(&status, read_gamma(&optics->gamma, find_given(map, "gamma"), diag));
    return status;
}

enum pmicctl_status optics_check_chip(const struct optics *optics, const struct chip *chip,
                                      const struct diag *diag)
{
    const struct gamma_spec *gamma = &optics->gamma;
    size_t references = 0;

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        references += setting_in_list(setting, "gamma");
    if (references == 0 || gamma->level_count == 0 || gamma->level_count == references / 2)
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, &gamma->levels_place,
                      "levels: the %s has %zu pairs of references, and the list has %zu greys; "
                      "give those of gamma1 to gamma%zu",
                      chip->part, references / 2, gamma->level_count, references / 2);
}
