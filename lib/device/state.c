#include "device/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool state_board_value(const struct state *state, const char *key, int64_t *micro)
{
    const struct board_key *found = chip_find_board_key(state->chip, key);

    if (!found || !state->board->given[found - state->chip->board_keys])
        return false;
    *micro = state->board->micro[found - state->chip->board_keys];
    return true;
}

/* A choice stands for its code. */
static bool look_up_input(const struct state *state, const char *name, int64_t *micro)
{
    const struct setting *setting = chip_setting(state->chip, name);

    if (!setting)
        return state_board_value(state, name, micro);
    const struct meaning meaning = state_meaning(state, setting);

    *micro = meaning.kind == PMICCTL_VALUE_WORD ? meaning.code : meaning.micro;
    return meaning.kind == PMICCTL_VALUE_NUMBER || meaning.kind == PMICCTL_VALUE_WORD;
}

struct converter converter_for(const struct state *state, const struct setting *setting)
{
    const struct scale *scale = setting->scale;
    struct converter converter = {
        .scale = scale, .inputs.board = state->board, .max_code = field_max_code(&setting->field)};

    for (size_t i = 0; i < MAX_INPUTS && scale->inputs[i]; i++) {
        if (!look_up_input(state, scale->inputs[i], &converter.inputs.micro[i])) {
            converter.missing = scale->inputs[i];
            break;
        }
        if (scale->alternate && converter.inputs.micro[0] == 1) {
            converter.scale = scale->alternate;
            break;
        }
    }
    return converter;
}

static int64_t term_value(struct term term, const struct inputs *inputs)
{
    return term.is_input ? inputs->micro[term.value] : term.value;
}

static int64_t relate(const struct relation *relation, const struct inputs *inputs, int64_t number)
{
    const int64_t low = term_value(relation->low, inputs);

    if (!relation->of)
        return low + number;
    return low + divide_nearest((term_value(relation->high, inputs) - low) * number, relation->of);
}

static struct meaning look_up_code(const struct scale *scale, uint32_t code)
{
    const char *word = code < MAX_WORDS ? scale->words[code] : NULL;

    for (const struct range *range = scale_ranges(scale); range->kind; range++)
        if (code >= range->first_code && code <= range->last_code)
            return (struct meaning){PMICCTL_VALUE_NUMBER, code,
                                    range->first + range->step * (code - range->first_code), word,
                                    .spare = range->kind == SPARE};
    return (struct meaning){word ? PMICCTL_VALUE_WORD : PMICCTL_VALUE_UNDEFINED, code,
                            .word = word};
}

struct meaning converter_meaning(const struct converter *converter, uint32_t code)
{
    const struct scale *scale = converter->scale;
    struct meaning meaning = {.kind = PMICCTL_VALUE_CODE, .code = code};

    if (scale->formula) {
        if (!converter->missing && scale->formula(&converter->inputs, code, &meaning.micro))
            meaning.kind = PMICCTL_VALUE_NUMBER;
        return meaning;
    }
    struct meaning listed = look_up_code(scale, code);

    if (scale->relation && listed.kind == PMICCTL_VALUE_UNDEFINED)
        return listed;
    if (converter->missing)
        return meaning;
    if (scale->relation)
        listed.micro = relate(scale->relation, &converter->inputs, listed.micro);
    return listed;
}

struct meaning state_meaning(const struct state *state, const struct setting *setting)
{
    const struct meaning absent = {.kind = PMICCTL_VALUE_ABSENT};

    if (!field_is_known(&setting->field, &state->image))
        return absent;
    const struct converter converter = converter_for(state, setting);

    if (converter.missing && converter.max_code == 0)
        return absent;
    return converter_meaning(&converter, field_get(&setting->field, &state->image));
}

bool meaning_equal(struct meaning a, struct meaning b)
{
    if (a.kind != b.kind)
        return false;
    return a.kind == PMICCTL_VALUE_NUMBER ? a.micro == b.micro : a.code == b.code;
}

bool state_differs(const struct state *a, const struct state *b, const struct setting *setting)
{
    const struct meaning in_a = state_meaning(a, setting);
    const struct meaning in_b = state_meaning(b, setting);

    return in_a.code != in_b.code || !meaning_equal(in_a, in_b);
}

struct label meaning_label(struct meaning meaning, enum pmicctl_unit unit)
{
    struct label label = {""};

    if (meaning.kind == PMICCTL_VALUE_NUMBER)
        label = quantity_label(meaning.micro, unit);
    else if (meaning.kind == PMICCTL_VALUE_WORD)
        snprintf(label.text, sizeof label.text, "%s", meaning.word);
    else if (meaning.kind == PMICCTL_VALUE_CODE)
        snprintf(label.text, sizeof label.text, "code:0x%02x", meaning.code);
    else if (meaning.kind == PMICCTL_VALUE_UNDEFINED)
        snprintf(label.text, sizeof label.text, "undefined (code:0x%02x)", meaning.code);
    return label;
}

struct label state_label(const struct state *state, const struct setting *setting)
{
    return meaning_label(state_meaning(state, setting), setting->scale->unit);
}

uint32_t state_code(const struct state *state, const char *name)
{
    return field_get(&chip_setting(state->chip, name)->field, &state->image);
}

int64_t state_micro(const struct state *state, const char *name)
{
    return state_meaning(state, chip_setting(state->chip, name)).micro;
}

static bool holds_word(const struct state *state, const struct setting *setting, const char *word)
{
    const struct meaning meaning = state_meaning(state, setting);

    return meaning.kind == PMICCTL_VALUE_WORD && strcmp(meaning.word, word) == 0;
}

bool state_is(const struct state *state, const char *name, const char *word)
{
    return holds_word(state, chip_setting(state->chip, name), word);
}

bool state_is_on(const struct state *state, const struct setting *setting)
{
    return setting && holds_word(state, setting, "on");
}

bool state_is_off(const struct state *state, const struct setting *setting)
{
    return setting && holds_word(state, setting, "off");
}

void state_switch(struct state *state, const struct setting *setting, bool on)
{
    for (uint32_t code = 0; setting && code < MAX_WORDS; code++)
        if (setting->scale->words[code] && !strcmp(setting->scale->words[code], on ? "on" : "off"))
            state_put(state, setting, code);
}

void state_put(struct state *state, const struct setting *setting, uint32_t code)
{
    const unsigned reg = setting->field.parts[0].reg;
    const unsigned bits = setting->traits & STARTS ? chip_span(state->chip, reg)->with_outputs : 0;
    uint8_t *byte = &state->image.bytes[reg];

    field_put(&setting->field, &state->image, code);
    *byte = (uint8_t)(state_is_off(state, setting) ? *byte & ~bits : *byte | bits);
}

struct label volts(int64_t uv)
{
    return quantity_label(uv, PMICCTL_UNIT_VOLT);
}

/* Whether equal codes of these two are equal voltages. */
static bool share_scale(const struct setting *a, const struct setting *b)
{
    static const struct relation none;
    const struct scale *scales[] = {a->scale, b->scale};
    const struct range *ranges[] = {scale_ranges(a->scale), scale_ranges(b->scale)};
    const struct relation *ratios[] = {a->scale->relation ? a->scale->relation : &none,
                                       b->scale->relation ? b->scale->relation : &none};

    for (size_t i = 0; i < MAX_INPUTS && (scales[0]->inputs[i] || scales[1]->inputs[i]); i++)
        if (!scales[0]->inputs[i] || !scales[1]->inputs[i] ||
            strcmp(scales[0]->inputs[i], scales[1]->inputs[i]) != 0)
            return false;
    return field_max_code(&a->field) == field_max_code(&b->field) && !a->scale->is_unordered &&
           ranges[0]->first == ranges[1]->first && ranges[0]->step == ranges[1]->step &&
           ratios[0]->of == ratios[1]->of && ratios[0]->low.value == ratios[1]->low.value &&
           ratios[0]->high.value == ratios[1]->high.value;
}

const struct setting *ladder_find(const struct chip *chip, const char *list, size_t *pair_count)
{
    const struct setting *first = NULL;
    size_t count = 0;

    *pair_count = 0;
    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!setting_in_list(setting, list))
            continue;
        first = first ? first : setting;
        if (setting != first + count || !share_scale(first, setting) ||
            strtoul(name_after(setting->name, list), NULL, 10) != ++count)
            return NULL;
    }
    if (count % 2 || count < 6)
        return NULL;
    *pair_count = count / 2;
    return first;
}

/* A ladder may run either way, so its first and last steps say which. */
bool ladder_is_out_of_order(const struct state *state, const char *list, struct message *message)
{
    const struct setting *first = state->chip->settings;

    while (!setting_in_list(first, list))
        first++;
    const struct setting *last = first;

    while (last[1].name && setting_in_list(last + 1, list))
        last++;
    const bool rising =
        field_get(&last->field, &state->image) > field_get(&first->field, &state->image);

    for (const struct setting *step = first; step < last; step++) {
        const uint32_t here = field_get(&step->field, &state->image);
        const uint32_t next = field_get(&step[1].field, &state->image);

        if (rising ? next < here : next > here)
            return explain(message, "the %s ladder is out of order: %s is %s and %s is %s", list,
                           step->name, state_label(state, step).text, step[1].name,
                           state_label(state, step + 1).text);
    }
    return false;
}
