#include "engine/plan/plan.h"

#include <stdlib.h>
#include <string.h>

#include "device/encode.h"
#include "device/identity.h"
#include "device/register_bits.h"
#include "engine/plan/dependencies.h"

struct resolver {
    struct plan *plan;
    const struct diag *diag;
    bool blind;
    struct setting_set done;
    enum pmicctl_status status;
};

static const struct ask *ask_for(const struct plan *plan, const struct setting *setting)
{
    return &plan->entry->asks[chip_index(plan->entry->chip, setting)];
}

/* A panel's cable often gives VCOM in millivolts, or without its sign: "1560" for -1.56 V. */
static struct message suggest_volts(const struct ask *ask, const struct converter *converter)
{
    /* No rail comes near this, so a number beyond it must be millivolts. */
    const int64_t uv = llabs(ask->micro) >= 100 * UNIT ? ask->micro / 1000 : ask->micro;
    const int64_t candidates[] = {uv, -uv};
    struct message hint = {""};
    uint32_t code;

    if (ask->kind != ASK_NUMBER || converter->scale->unit != PMICCTL_UNIT_VOLT)
        return hint;
    for (size_t i = 0; i < COUNT(candidates); i++)
        if (encode_number(converter, candidates[i], &code)) {
            const struct message earlier = hint;

            explain(&hint, "%s%s%s", earlier.text, *earlier.text ? " or " : "; did you mean ",
                    volts(candidates[i]).text);
        }
    if (*hint.text)
        strncat(hint.text, "?", 2);
    return hint;
}

static enum pmicctl_status refuse_value(const struct plan *plan, const struct setting *setting,
                                        const struct converter *converter, const struct diag *diag)
{
    const struct chip *chip = plan->entry->chip;
    const struct ask *ask = ask_for(plan, setting);
    const struct scale *scale = setting->scale->alternate ? setting->scale : converter->scale;
    const struct setting *cause = scale->inputs[0] ? chip_setting(chip, scale->inputs[0]) : NULL;
    const struct label number = quantity_label(ask->micro, setting->scale->unit);
    struct message context = {""};

    if (cause)
        explain(&context, ", while %s is %s", cause->name, state_label(&plan->target, cause).text);
    return diag_error(diag, ERROR_RANGE, &ask->place, "%s: %s is %s %s on the %s%s%s",
                      setting->name, ask->kind == ASK_WORD ? ask->word : number.text,
                      scale_is_choice(setting->scale) ? "not one of" : "outside",
                      encode_offer(converter).range, chip->part, context.text,
                      suggest_volts(ask, converter).text);
}

static enum pmicctl_status refuse_missing(const struct plan *plan, const struct setting *setting,
                                          const char *missing, const struct diag *diag)
{
    const struct ask *ask = ask_for(plan, setting);

    if (chip_setting(plan->entry->chip, missing))
        return diag_error(diag, ERROR_RANGE, &ask->place,
                          "%s depends on %s, which holds an undefined code; set that too",
                          setting->name, missing);
    return diag_error(diag, ERROR_INVALID, &ask->place,
                      "%s: %s needs the board's %s; give it under \"board\" in the profile, or "
                      "give a raw code, as in code:0x40",
                      setting->name, ask->text, missing);
}

/* Centres the coarse adjustment on a value that the fine one cannot reach, unless it is pinned. */
static enum pmicctl_status encode_with_coarse(struct plan *plan, const struct setting *setting,
                                              const struct diag *diag, uint32_t *code)
{
    const struct setting *coarse = chip_setting(plan->entry->chip, setting->scale->inputs[0]);
    const int64_t micro = ask_for(plan, setting)->micro;
    const struct converter whole = converter_for(&plan->target, coarse);
    struct converter fine = converter_for(&plan->target, setting);
    uint32_t coarse_code;

    if (!encode_number(&whole, micro, &coarse_code))
        return refuse_value(plan, setting, &whole, diag);
    if (!encode_number(&fine, micro, code) && ask_for(plan, coarse)->kind == ASK_NOTHING) {
        field_put(&coarse->field, &plan->target.image, coarse_code);
        fine = converter_for(&plan->target, setting);
    }
    return encode_number(&fine, micro, code) ? PMICCTL_OK
                                             : refuse_value(plan, setting, &fine, diag);
}

static enum pmicctl_status encode(struct plan *plan, const struct setting *setting,
                                  const struct diag *diag, uint32_t *code)
{
    const struct ask *ask = ask_for(plan, setting);
    const struct converter converter = converter_for(&plan->target, setting);

    *code = ask->code;
    if (!field_is_known(&setting->field, &plan->target.image))
        return diag_error(diag, ERROR_NO_ACKNOWLEDGE, &ask->place,
                          "%s is behind an address of the %s that does not answer; check the "
                          "wiring, or leave it out",
                          setting->name, plan->entry->chip->part);
    if (ask->kind == ASK_CODE)
        return PMICCTL_OK;
    if (setting->scale->has_coarse)
        return encode_with_coarse(plan, setting, diag, code);
    if (converter.missing)
        return refuse_missing(plan, setting, converter.missing, diag);
    if (ask->kind == ASK_WORD ? encode_word(&converter, ask->word, code)
                              : encode_number(&converter, ask->micro, code))
        return PMICCTL_OK;
    return refuse_value(plan, setting, &converter, diag);
}

/* A setting's inputs come first, wherever they stand in the table. */
static void resolve(struct resolver *resolver, const struct setting *setting)
{
    struct plan *plan = resolver->plan;
    const size_t index = chip_index(plan->entry->chip, setting);
    const enum ask_kind asked = plan->entry->asks[index].kind;
    bool *unsure = &plan->unsure.has[index];
    uint32_t code;

    if (resolver->done.has[index])
        return;
    resolver->done.has[index] = true;
    *unsure = asked == ASK_BROKEN ||
              (resolver->blind && asked == ASK_NOTHING && setting->field.parts[0].width);
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++) {
        const struct setting *input = chip_setting(plan->entry->chip, setting->scale->inputs[i]);

        if (input) {
            resolve(resolver, input);
            *unsure = *unsure || plan->unsure.has[chip_index(plan->entry->chip, input)];
        }
    }
    if (*unsure || asked == ASK_NOTHING)
        return;
    const enum pmicctl_status status = encode(plan, setting, resolver->diag, &code);

    keep_gravest(&resolver->status, status);
    *unsure = status != PMICCTL_OK;
    if (!*unsure)
        state_put(&plan->target, setting, code);
}

static void lay_bits(struct plan *plan, unsigned reg, unsigned byte, unsigned mask)
{
    uint8_t *target = &plan->target.image.bytes[reg];

    *target = (uint8_t)((*target & ~mask) | (byte & mask));
}

/* A bit that is set already may be written back, whatever it is. */
static enum pmicctl_status lay_raw_byte(struct plan *plan, unsigned reg, const struct diag *diag)
{
    const struct chip *chip = plan->entry->chip;
    const uint8_t wanted = plan->entry->raw.bytes[reg];
    const uint8_t raised = wanted & (uint8_t)~plan->before.image.bytes[reg];
    const unsigned reserved = identity_stray_bits(chip, reg, raised);
    const unsigned read_only = raised & chip_span(chip, reg)->status_bits;

    if (reserved || read_only)
        return diag_error(diag, ERROR_RULE, NULL, "0x%02x=0x%02x sets bits 0x%02x, which the %s %s",
                          reg, wanted, reserved ? reserved : read_only, chip->part,
                          reserved ? "reserves" : "sets by itself; leave them 0");
    lay_bits(plan, reg, wanted, register_held_bits(chip, reg));
    return PMICCTL_OK;
}

static enum pmicctl_status seal(struct plan *plan, const struct diag *diag)
{
    const struct image *raw = &plan->entry->raw;
    const struct image asked = plan->target.image;

    chip_seal(plan->entry->chip, &plan->target.image);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (raw->known[reg] && asked.bytes[reg] != plan->target.image.bytes[reg])
            return diag_error(diag, ERROR_RULE, NULL,
                              "register 0x%02x is a checksum and must be 0x%02x, not 0x%02x; leave "
                              "it out, and it is worked out for you",
                              reg, plan->target.image.bytes[reg], raw->bytes[reg]);
    return PMICCTL_OK;
}

static bool turns_on(const struct plan *plan, const struct setting *setting)
{
    return !state_is_on(&plan->before, setting) && state_is_on(&plan->target, setting);
}

/* From off, or from part of the way there. */
static bool powers_up(const struct plan *plan)
{
    const struct setting *outputs = chip_setting(plan->entry->chip, "outputs");

    return outputs && plan_changes_code(plan, outputs) && !state_is_on(&plan->before, outputs) &&
           !state_is_off(&plan->target, outputs);
}

/* Turning a rail on puts its voltage on the panel as surely as changing it does. */
void plan_review(struct plan *plan)
{
    const struct chip *chip = plan->entry->chip;
    const bool powering = powers_up(plan);

    plan->involved = plan->named;
    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!powering && !state_differs(&plan->before, &plan->target, setting))
            continue;
        plan->involved.has[chip_index(chip, setting)] = true;
        if (turns_on(plan, setting))
            settings_add_switched(chip, setting, &plan->involved);
    }
}

static enum pmicctl_status make(struct resolver *resolver, const struct entry *entry,
                                const struct image *before)
{
    struct plan *plan = resolver->plan;
    const struct state state = {entry->chip, &entry->board, *before};

    *plan = (struct plan){entry, state, state, .named = settings_named(entry)};
    for (unsigned reg = 0; reg < REG_COUNT && !resolver->blind; reg++)
        if (entry->raw.known[reg])
            keep_gravest(&resolver->status, lay_raw_byte(plan, reg, resolver->diag));
    for (const struct setting *setting = entry->chip->settings; setting->name; setting++)
        resolve(resolver, setting);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (entry->registers.known[reg])
            lay_bits(plan, reg, entry->registers.bytes[reg],
                     register_unnamed_bits(entry->chip, reg));
    if (!resolver->blind)
        keep_gravest(&resolver->status, seal(plan, resolver->diag));
    plan_review(plan);
    return resolver->status;
}

enum pmicctl_status plan_make(struct plan *plan, const struct entry *entry,
                              const struct image *before, const struct diag *diag)
{
    struct resolver resolver = {.plan = plan, .diag = diag};

    return make(&resolver, entry, before);
}

enum pmicctl_status plan_blind(struct plan *plan, const struct entry *entry,
                               const struct diag *diag)
{
    struct resolver resolver = {.plan = plan, .diag = diag, .blind = true};
    const struct image factory = chip_factory_image(entry->chip);

    return make(&resolver, entry, &factory);
}

enum pmicctl_status plan_make_checked(struct plan *plan, const struct entry *entry,
                                      const struct image *before, const struct diag *diag)
{
    enum pmicctl_status status = plan_make(plan, entry, before, diag);

    keep_gravest(&status, plan_check(plan, diag));
    return status;
}

bool plan_changes_code(const struct plan *plan, const struct setting *setting)
{
    return field_get(&setting->field, &plan->before.image) !=
           field_get(&setting->field, &plan->target.image);
}
