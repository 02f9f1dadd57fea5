#include "chips/file/scale.h"

#include <stdlib.h>
#include <string.h>

/* The bound that quantity_parse() keeps too, so that sums of values cannot overflow. */
#define MAX_VALUE INT64_C(1000000000000000)

enum {
    MAX_RANGES = 256,
};

struct builder {
    struct reader *reader;
    const struct setting *setting;
    const struct node *map;
    struct scale scale;
    bool has_unit;
    struct range ranges[MAX_RANGES + 1];
    size_t count;
};

/* The section gives the unit, or else the first value does. */
static bool read_value(struct builder *builder, const struct node *node, int64_t *micro)
{
    if (node && !builder->has_unit) {
        builder->scale.unit = unit_of(node->text);
        builder->has_unit = true;
        if (node->kind == NODE_SCALAR && quantity_parse(node->text, builder->scale.unit, micro))
            return reader_fail(builder->reader, node,
                               "\"%.40s\" is not in V, s, Hz, ohm, C or %%; for anything else, "
                               "give words, as in [40mA, 80mA]",
                               node->text);
    }
    return read_quantity(builder->reader, node, builder->scale.unit, micro);
}

static int64_t last_value(const struct range *range)
{
    return range->first + range->step * (range->last_code - range->first_code);
}

/* A code that repeats the value before it is understood, and never chosen. */
static bool add_range(struct builder *builder, const struct node *node, struct range range)
{
    const struct range *earlier = builder->count ? &builder->ranges[builder->count - 1] : NULL;
    const int64_t most = builder->scale.unit == PMICCTL_UNIT_VOLT ? MAX_VOLTAGE_UV : MAX_VALUE;
    const int steps = range.last_code - range.first_code;

    if (earlier && range.first_code <= earlier->last_code)
        return reader_fail(builder->reader, node,
                           "code 0x%02x comes twice or out of order; list the codes rising",
                           range.first_code);
    if (builder->count == MAX_RANGES)
        return reader_fail(builder->reader, node, "a scale has at most %d parts", MAX_RANGES);
    if (steps && (llabs(range.step) > 2 * most / steps || llabs(last_value(&range)) > most))
        return reader_fail(builder->reader, node, "its values grow too large; check the step");
    if (earlier && range.first == last_value(earlier) && (!steps || !range.step))
        range.kind = SPARE;
    if (range.kind == SPARE || range.step || !steps) {
        builder->ranges[builder->count++] = range;
        return true;
    }
    return add_range(builder, node,
                     (struct range){STEPS, range.first_code, range.first_code, range.first, 0}) &&
           add_range(builder, node,
                     (struct range){SPARE, (uint16_t)(range.first_code + 1), range.last_code,
                                    range.first, 0});
}

static bool read_from_and_step(struct builder *builder, const struct node *map, struct range *range)
{
    return read_value(builder, reader_need(builder->reader, map, "from"), &range->first) &&
           read_value(builder, reader_need(builder->reader, map, "step"), &range->step);
}

static bool read_last(struct builder *builder, struct range *range)
{
    const struct node *node = reader_find(builder->map, "last");
    uint32_t last = field_max_code(&builder->setting->field);

    if (node && !read_number(builder->reader, node, MAX_CODE, &last))
        return false;
    range->last_code = (uint16_t)last;
    return true;
}

static bool add_input(struct builder *builder, const struct node *node, struct term *term)
{
    size_t index = 0;

    while (builder->scale.inputs[index])
        index++;
    *term = (struct term){true, (int64_t)index};
    return read_line(builder->reader, node, &builder->scale.inputs[index]);
}

static bool set_relation(struct builder *builder, struct relation relation)
{
    if (builder->setting->section != SECTION_VOLTAGES)
        return reader_fail(builder->reader, builder->map,
                           "only a setting under voltages can depend on another voltage");
    builder->scale.relation = reader_keep(builder->reader, &relation, sizeof relation);
    return builder->scale.relation;
}

/* In two's complement, the upper half of the codes lies below "from". */
static bool add_signed(struct builder *builder, struct range range)
{
    const uint16_t half = (uint16_t)(field_max_code(&builder->setting->field) / 2 + 1);
    const struct range upper = {STEPS, half, range.last_code, range.first, range.step};

    if (reader_find(builder->map, "last"))
        return reader_fail(builder->reader, builder->map, "a signed scale takes no \"last\"");
    builder->scale.is_unordered = true;
    range.last_code = half - 1;
    if (!add_range(builder, builder->map, range))
        return false;
    range = upper;
    range.first -= range.step * half;
    return add_range(builder, builder->map, range);
}

static bool read_linear(struct builder *builder, const struct node *from)
{
    const struct node *base = reader_find(builder->map, "base");
    struct range range = {.kind = STEPS};
    struct relation relation = {.of = 0};
    bool is_signed = false;

    if (!read_from_and_step(builder, builder->map, &range) || !read_last(builder, &range))
        return false;
    if (range.step == 0)
        return reader_fail(builder->reader, from, "with a step of 0, every code means the same");
    if (base && !(add_input(builder, base, &relation.low) && set_relation(builder, relation)))
        return false;
    read_flag(builder->reader, reader_find(builder->map, "signed"), &is_signed);
    return is_signed ? add_signed(builder, range) : add_range(builder, builder->map, range);
}

static bool read_run(struct builder *builder, const struct node *run)
{
    static const char *const keys[] = {"codes", "from", "step", NULL};
    struct range range = {.kind = STEPS};
    uint32_t ends[2];

    if (!reader_expect_keys(builder->reader, run, keys))
        return false;
    const struct node *codes = reader_need(builder->reader, run, "codes");

    if (!codes || !read_interval(builder->reader, codes, codes->text, MAX_CODE, ends) ||
        !read_from_and_step(builder, run, &range))
        return false;
    range.first_code = (uint16_t)ends[0];
    range.last_code = (uint16_t)ends[1];
    return add_range(builder, run, range);
}

static bool read_runs(struct builder *builder, const struct node *runs)
{
    if (node_expect(runs, NODE_LIST, builder->reader->diag) != PMICCTL_OK)
        return false;
    EACH_MEMBER (run, runs)
        if (!read_run(builder, run))
            return false;
    return true;
}

typedef bool item_reader(struct builder *builder, const struct node *item, const uint32_t codes[2]);

/* A list gives codes 0, 1 and so on. In a map, each key is a code or a range of them. */
static bool read_items(struct builder *builder, const struct node *items, item_reader *read_item)
{
    uint32_t position = 0;

    if (items->kind != NODE_MAP &&
        node_expect(items, NODE_LIST, builder->reader->diag) != PMICCTL_OK)
        return false;
    EACH_MEMBER (item, items) {
        uint32_t codes[2] = {position, position};

        if (item->key && item->kind == NODE_EMPTY)
            continue;
        if ((item->key && !read_interval(builder->reader, item, item->key, MAX_CODE, codes)) ||
            !read_item(builder, item, codes))
            return false;
        position++;
    }
    return true;
}

static bool add_value(struct builder *builder, const struct node *item, const uint32_t codes[2])
{
    struct range range = {STEPS, (uint16_t)codes[0], (uint16_t)codes[1], 0, 0};

    return read_value(builder, item, &range.first) && add_range(builder, item, range);
}

static bool read_values(struct builder *builder, const struct node *values)
{
    return read_items(builder, values, add_value);
}

/* A profile's yes, true, no and false all become on and off before a word is looked for. */
static bool add_word(struct builder *builder, const struct node *item, const uint32_t codes[2])
{
    const char *word;
    bool on;

    if (!read_word(builder->reader, item, &word))
        return false;
    if (codes[1] >= MAX_WORDS)
        return reader_fail(builder->reader, item, "words are for codes 0 to %d", MAX_WORDS - 1);
    if (!switch_parse(word, &on) && builder->setting->section != SECTION_STATUS)
        word = on ? "on" : "off";
    for (uint32_t code = codes[0]; code <= codes[1]; code++) {
        if (builder->scale.words[code])
            return reader_fail(builder->reader, item, "code %u has two words", code);
        builder->scale.words[code] = word;
    }
    return true;
}

static bool read_words(struct builder *builder, const struct node *words)
{
    builder->scale.unit = PMICCTL_UNIT_NONE;
    return read_items(builder, words, add_word);
}

static bool read_switch(struct builder *builder, const struct node *node)
{
    static const char *const senses[] = {"normal", "inverted", NULL};
    size_t sense;

    if (!read_choice(builder->reader, node, senses, &sense))
        return false;
    builder->scale = sense ? inverted_switch_scale : switch_scale;
    return field_max_code(&builder->setting->field) == 1 ||
           reader_fail(builder->reader, node,
                       "a switch is one bit; give words, as in {0: off, 4: on}");
}

static bool read_end(struct builder *builder, const struct node *node, struct term *term)
{
    if (strspn(node->text, "abcdefghijklmnopqrstuvwxyz"))
        return add_input(builder, node, term);
    return read_quantity(builder->reader, node, PMICCTL_UNIT_VOLT, &term->value);
}

static bool is_pair(struct builder *builder, const struct node *list, const char *example)
{
    return (list->kind == NODE_LIST && list->first && list->first->next &&
            !list->first->next->next) ||
           reader_fail(builder->reader, list, "expected a list of two, as in %s", example);
}

static bool read_between(struct builder *builder, const struct node *ends)
{
    struct reader *reader = builder->reader;
    struct range range = {.kind = STEPS, .step = 1};
    struct relation relation = {.of = 0};
    uint32_t first = 0;
    uint32_t of;

    read_number(reader, reader_find(builder->map, "first"), MAX_CODE, &first);
    if (!is_pair(builder, ends, "[0 V, vref]") || !read_end(builder, ends->first, &relation.low) ||
        !read_end(builder, ends->first->next, &relation.high) || !read_last(builder, &range) ||
        !read_number(reader, reader_need(reader, builder->map, "of"), 2 * MAX_CODE, &of))
        return false;
    if (of == 0 || first + range.last_code > of)
        return reader_fail(reader, builder->map,
                           "code 0x%02x would lie beyond the second end; check first, of and last",
                           range.last_code);
    range.first = first;
    relation.of = of;
    return set_relation(builder, relation) && add_range(builder, ends, range);
}

/* Its one code, 0, gives 0 V + (the other - 0 V) * -1 / 1. */
static bool read_mirror(struct builder *builder, const struct node *name)
{
    struct relation relation = {.of = 1};

    if (builder->setting->field.parts[0].width)
        return reader_fail(builder->reader, name, "a rail that mirrors another has no bits");
    return add_input(builder, name, &relation.high) && set_relation(builder, relation) &&
           add_range(builder, name, (struct range){STEPS, 0, 0, -1, 0});
}

static const struct scale *read_form(struct reader *reader, const struct node *map,
                                     const struct setting *setting, bool is_nested);

static bool read_chosen(struct builder *builder, const struct node *scales)
{
    struct reader *reader = builder->reader;
    const char *by;

    if (!is_pair(builder, scales, "[{from: 10 V, step: 1 V}, {from: 6 V, step: 200 mV}]") ||
        !read_line(reader, reader_need(reader, builder->map, "by"), &by))
        return false;
    const struct scale *first = read_form(reader, scales->first, builder->setting, true);
    const struct scale *second = read_form(reader, scales->first->next, builder->setting, true);

    if (!first || !second)
        return false;
    if (first->inputs[0] || second->inputs[0] || first->unit != second->unit)
        return reader_fail(reader, scales, "both must have one unit, and depend on nothing else");
    builder->scale = *first;
    builder->scale.inputs[0] = by;
    builder->scale.alternate = second;
    return true;
}

/* The first key of each is the one that shows the form. */
static const struct form {
    const char *keys[7];
    bool (*read)(struct builder *builder, const struct node *node);
} forms[] = {
    {{"from", "step", "last", "base", "signed"}, read_linear},
    {{"runs", "unordered"}, read_runs},
    {{"values", "unordered"}, read_values},
    {{"words"}, read_words},
    {{"switch"}, read_switch},
    {{"between", "first", "of", "last"}, read_between},
    {{"mirrors"}, read_mirror},
    {{"scales", "by"}, read_chosen},
};

/* With no form, the keys of all are allowed, so that a misspelt one gets its "did you mean". */
static bool expect_keys(struct reader *reader, const struct node *map, const struct form *form,
                        bool is_nested)
{
    const char *keys[32] = {"bits", "default", "help", "starts", "power_good", "measured"};
    size_t count = is_nested ? 0 : 6;

    for (const struct form *each = forms; each < forms + COUNT(forms); each++)
        for (size_t i = 0; (!form || each == form) && each->keys[i]; i++)
            keys[count++] = each->keys[i];
    keys[count] = NULL;
    return reader_expect_keys(reader, map, keys);
}

static const struct scale *finish(struct builder *builder, const struct node *node)
{
    struct reader *reader = builder->reader;
    bool is_empty = builder->count == 0 && !builder->scale.alternate;

    for (size_t code = 0; code < MAX_WORDS; code++)
        is_empty &= !builder->scale.words[code];
    if (is_empty) {
        reader_fail(reader, node, "this gives no code a meaning");
        return NULL;
    }
    read_flag(reader, reader_find(builder->map, "unordered"), &builder->scale.is_unordered);
    if (builder->count)
        builder->scale.many_ranges =
            reader_keep(reader, builder->ranges, (builder->count + 1) * sizeof(struct range));
    return reader_keep(reader, &builder->scale, sizeof builder->scale);
}

static const struct scale *read_form(struct reader *reader, const struct node *map,
                                     const struct setting *setting, bool is_nested)
{
    static const enum pmicctl_unit units[SECTION_STATUS + 1] = {
        [SECTION_VOLTAGES] = PMICCTL_UNIT_VOLT, [SECTION_SEQUENCE] = PMICCTL_UNIT_SECOND};
    struct builder builder = {reader, setting, map, .scale.unit = units[setting->section],
                              .has_unit = setting->section < SECTION_OPTIONS};
    const struct form *form = NULL;

    for (size_t i = 0; i < COUNT(forms) && !form; i++)
        if (reader_find(map, forms[i].keys[0]))
            form = &forms[i];
    if (!expect_keys(reader, map, form, is_nested))
        return NULL;
    if (!form) {
        reader_fail(reader, map,
                    "nothing says what its codes mean; give from and step, runs, values, between, "
                    "words or switch");
        return NULL;
    }
    const struct node *node = reader_find(map, form->keys[0]);

    return form->read(&builder, node) ? finish(&builder, node) : NULL;
}

const struct scale *read_scale(struct reader *reader, const struct node *map,
                               const struct setting *setting)
{
    return read_form(reader, map, setting, false);
}
