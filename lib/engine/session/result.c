#include "engine/session/result.h"

#include <stdio.h>
#include <string.h>

#include "device/encode.h"

static void *keep(struct result *result, const void *bytes, size_t size)
{
    void *copy = pool_keep(&result->pool, bytes, size);

    if (!copy)
        result->out_of_memory = true;
    return copy;
}

static const char *keep_text(struct result *result, const char *text)
{
    const char *copy = keep(result, text, strlen(text) + 1);

    return copy ? copy : "";
}

/* Copies a row to the end of a list, whose last link is *tail. */
#define APPEND(result, tail, row)                                                                  \
    do {                                                                                           \
        __typeof__(row) *copy = keep(result, &(row), sizeof(row));                                 \
        if (copy) {                                                                                \
            *(result)->tail = copy;                                                                \
            (result)->tail = &copy->next;                                                          \
        }                                                                                          \
    } while (0)

void result_start(struct result *result, const struct entry *entry, const char *panel)
{
    struct pmicctl_result *public = &result->public;

    *result = (struct result){
        .public = {.chip = entry->chip->name,
                   .part = entry->chip->part,
                   .summary = entry->chip->summary,
                   .panel = panel,
                   .address = entry->address,
                   .writes_left = -1,
                   .tried = chip_tried_text(entry->chip),
                   .was_tried = entry->chip->tried != 0,
                   .chip_sha256 = entry->chip->sha256},
        .next_setting = &public->settings,
        .next_register = &public->registers,
        .next_transfer = &public->transfers,
        .next_fault = &public->faults,
        .next_ramp = &public->ramps,
        .next_gap = &public->gaps,
        .next_reading = &public->readings,
    };
}

void result_next_step(struct result *result)
{
    result->public.outcome = PMICCTL_OUTCOME_NONE;
    result->public.settings = NULL;
    result->public.registers = NULL;
    result->public.transfers = NULL;
    result->next_setting = &result->public.settings;
    result->next_register = &result->public.registers;
    result->next_transfer = &result->public.transfers;
}

void result_return_to_step(struct result *result, const struct pmicctl_result *earlier)
{
    result->public.outcome = earlier->outcome;
    result->public.settings = earlier->settings;
    result->public.transfers = earlier->transfers;
}

void result_release(struct result *result)
{
    pool_release(&result->pool);
}

struct pmicctl_value result_value(const struct state *state, const struct setting *setting)
{
    const struct meaning meaning = state_meaning(state, setting);
    struct pmicctl_value value = {.kind = meaning.kind, .code = meaning.code};

    if (meaning.kind == PMICCTL_VALUE_NUMBER) {
        value.unit = setting->scale->unit;
        value.micro = meaning.micro;
    }
    snprintf(value.text, sizeof value.text, "%s", meaning_label(meaning, value.unit).text);
    return value;
}

struct phrase {
    char text[96];
};

/* A register behind the second address is written ADDRESS:REGISTER. */
static void add_register(struct phrase *phrase, const struct state *state, unsigned reg,
                         const char *suffix)
{
    const size_t used = strlen(phrase->text);
    char port[8] = "";

    if (reg >= SECOND_PORT)
        snprintf(port, sizeof port, "0x%02x:", state->chip->second_address(&state->image));
    snprintf(phrase->text + used, sizeof phrase->text - used, "%s%s0x%02x%s", used ? " " : "", port,
             reg % SECOND_PORT, suffix);
}

static void locate(struct result *result, const struct setting_row *row,
                   struct pmicctl_setting *out)
{
    const struct bit_range *parts = row->setting->field.parts;
    struct phrase bits = {""};
    struct phrase bytes = {""};
    char suffix[16];

    for (size_t i = 0; i < COUNT(row->setting->field.parts) && parts[i].width; i++) {
        if (parts[i].width == 1)
            snprintf(suffix, sizeof suffix, "[%d]", parts[i].lsb);
        else
            snprintf(suffix, sizeof suffix, "[%d:%d]", parts[i].lsb + parts[i].width - 1,
                     parts[i].lsb);
        add_register(&bits, row->state, parts[i].reg, suffix);
        snprintf(suffix, sizeof suffix, "=0x%02x", row->state->image.bytes[parts[i].reg]);
        if (i == 0 || parts[i].reg != parts[0].reg)
            add_register(&bytes, row->state, parts[i].reg, suffix);
    }
    out->bits = keep_text(result, bits.text);
    out->bytes = keep_text(result, bytes.text);
}

static void add_range(struct result *result, const struct setting_row *row,
                      struct pmicctl_setting *out)
{
    const struct scale *scale = row->setting->scale;
    const struct converter converter = converter_for(row->state, row->setting);
    struct offer offer = encode_offer(&converter);

    out->step = keep_text(result, offer.step);
    if (scale->has_coarse) {
        const struct converter coarse =
            converter_for(row->state, chip_setting(row->state->chip, scale->inputs[0]));

        offer = encode_offer(&coarse);
    }
    if (converter.missing)
        snprintf(offer.range, sizeof offer.range, "code:0 to code:%u; see board",
                 converter.max_code);
    out->range = keep_text(result, converter.max_code ? offer.range : "");
}

static unsigned marks_of(const struct setting_row *row, const struct pmicctl_setting *out)
{
    const enum ask_kind asked = row->ask ? row->ask->kind : ASK_NOTHING;
    unsigned marks = row->marks;

    if (asked != ASK_NOTHING)
        marks |= PMICCTL_MARK_NAMED;
    if (asked == ASK_NUMBER && row->ask->micro != out->value.micro &&
        row->ask->micro != quantity_shown(out->value.micro, out->value.unit))
        marks |= PMICCTL_MARK_ROUNDED;
    if (row->before && state_differs(row->before, row->state, row->setting))
        marks |= PMICCTL_MARK_DIFFERS;
    if (!setting_is_writable(row->setting))
        marks |= PMICCTL_MARK_READ_ONLY;
    else if (!chip_stores(row->state->chip, row->setting))
        marks |= PMICCTL_MARK_LIVE_ONLY;
    return marks;
}

static const char *alias_of(const struct chip *chip, const struct setting *setting)
{
    for (const struct alias *alias = chip->aliases; alias && alias->name; alias++)
        if (strcmp(alias->setting, setting->name) == 0)
            return alias->name;
    return NULL;
}

void result_add_setting(struct result *result, struct setting_row row)
{
    const struct setting *setting = row.setting;
    const char *words[MAX_WORDS + 1] = {NULL};
    struct pmicctl_setting out = {
        .name = setting->name,
        .alias = alias_of(row.state->chip, setting),
        .section = section_name(setting->section),
        .help = setting->help,
        .value = result_value(row.state, setting),
        .position = row.position,
    };

    scale_words(setting->scale, words);
    out.words = keep(result, words, sizeof words);
    locate(result, &row, &out);
    if (row.marks & PMICCTL_MARK_DEFAULT && !row.before &&
        !chip_knows_default(row.state->chip, setting)) {
        out.value = (struct pmicctl_value){.kind = PMICCTL_VALUE_ABSENT};
        out.bytes = "";
    }
    if (row.before)
        out.before = result_value(row.before, setting);
    if (row.ask && row.ask->text)
        out.asked = keep_text(result, row.ask->text);
    if (row.with_range)
        add_range(result, &row, &out);
    out.marks = marks_of(&row, &out);
    if (out.words)
        APPEND(result, next_setting, out);
}

void result_add_board_key(struct result *result, const struct board_key *key)
{
    static const char *const no_words[] = {NULL};
    struct phrase range;

    snprintf(range.text, sizeof range.text, "%s to %s", quantity_label(key->min, key->unit).text,
             quantity_label(key->max, key->unit).text);
    struct pmicctl_setting out = {.name = key->name,
                                  .section = "board",
                                  .help = key->help,
                                  .bits = "",
                                  .bytes = "",
                                  .range = keep_text(result, range.text),
                                  .step = "",
                                  .words = no_words};

    APPEND(result, next_setting, out);
}

void result_add_register(struct result *result, struct pmicctl_register row)
{
    APPEND(result, next_register, row);
}

void result_add_transfers(struct result *result, const struct transfers *transfers)
{
    for (size_t i = 0; i < transfers->count; i++) {
        struct pmicctl_transfer row = {
            .text = keep_text(result, transfer_text(&transfers->items[i]).text)};

        APPEND(result, next_transfer, row);
    }
}

void result_add_fault(struct result *result, const struct fault *fault)
{
    struct pmicctl_fault row = {NULL, fault->name, fault->rail, fault->meaning, fault->recovery};

    for (const struct pmicctl_fault *seen = result->public.faults; seen; seen = seen->next)
        if (seen->name == fault->name)
            return;
    APPEND(result, next_fault, row);
}

void result_add_ramp(struct result *result, struct pmicctl_ramp ramp)
{
    APPEND(result, next_ramp, ramp);
}

void result_add_gap(struct result *result, struct pmicctl_gap gap)
{
    APPEND(result, next_gap, gap);
}

void result_set_source(struct result *result, const char *text)
{
    result->public.source = keep_text(result, text);
}

const struct pmicctl_reading *result_add_reading(struct result *result,
                                                 struct pmicctl_reading reading)
{
    const struct pmicctl_reading **link = result->next_reading;

    APPEND(result, next_reading, reading);
    return *link;
}
