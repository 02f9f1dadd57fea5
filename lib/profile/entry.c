#include "profile/entry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "device/encode.h"

enum pmicctl_status entry_set_chip(struct entry *entry, struct catalogue *catalogue,
                                   const char *name, const struct place *place,
                                   const struct diag *diag)
{
    TRY(catalogue_open(catalogue, name, place, diag, &entry->chip));
    entry->address = entry->chip->addresses[0];
    return PMICCTL_OK;
}

static bool is_hex_without_prefix(const struct chip *chip, const char *text)
{
    return strlen(text) == 2 && chip_answers_at(chip, (uint32_t)strtoul(text, NULL, 16));
}

enum pmicctl_status entry_set_address(struct entry *entry, const char *text,
                                      const struct place *place, const struct diag *diag)
{
    const struct chip *chip = entry->chip;
    uint32_t address;
    const char *problem = integer_parse(text, UINT8_MAX, &address);

    if (problem)
        return diag_error(diag, ERROR_INVALID, place, "address: \"%.80s\" %s", text, problem);
    if (chip_answers_at(chip, address)) {
        entry->address = (uint8_t)address;
        entry->address_given = true;
        return PMICCTL_OK;
    }
    if (is_hex_without_prefix(chip, text))
        return diag_error(diag, ERROR_INVALID, place,
                          "address: %s is decimal, and the %s does not answer there; write 0x%s",
                          text, chip->part, text);
    if (chip_answers_at(chip, address >> 1))
        return diag_error(diag, ERROR_INVALID, place,
                          "address: 0x%02x is the datasheet's 8-bit form; the %s's 7-bit address "
                          "is 0x%02x",
                          address, chip->part, address >> 1);
    return diag_error(diag, ERROR_INVALID, place, "address: the %s answers at %s, not at 0x%02x",
                      chip->part, chip_addresses_text(chip).text, address);
}

static enum pmicctl_status parse_code(struct ask *ask, const char *digits, const struct chip *chip,
                                      const struct setting *setting, const struct diag *diag)
{
    const char *problem = integer_parse(digits, UINT32_MAX, &ask->code);

    if (problem)
        return diag_error(diag, ERROR_INVALID, &ask->place, "%s: the code \"%.80s\" %s",
                          setting->name, digits, problem);
    if (ask->code > field_max_code(&setting->field))
        return diag_error(diag, ERROR_RANGE, &ask->place,
                          "%s: code 0x%02x is outside 0x00 to 0x%02x on the %s", setting->name,
                          ask->code, field_max_code(&setting->field), chip->part);
    ask->kind = ASK_CODE;
    return PMICCTL_OK;
}

/* A word such as 80mA may be typed with a space before its unit. */
static bool is_word(const char *word, const char *text)
{
    const size_t digits = strspn(word, DIGITS);

    if (digits > 0 && strncmp(word, text, digits) == 0 && text[digits] == ' ')
        return name_equal(word + digits, text + digits + 1);
    return name_equal(word, text);
}

static const char *match_word(const struct scale *scale, const char *text)
{
    const char *words[MAX_WORDS + 1];
    bool on;

    if (!switch_parse(text, &on))
        text = on ? "on" : "off";
    scale_words(scale, words);
    for (const char *const *word = words; *word; word++)
        if (is_word(*word, text))
            return *word;
    return NULL;
}

enum pmicctl_status ask_parse(struct ask *ask, const struct chip *chip,
                              const struct setting *setting, const struct diag *diag)
{
    const struct scale *scale = setting->scale;
    const char *digits = name_after(ask->text, "code:");

    ask->kind = ASK_BROKEN;
    if (digits)
        return parse_code(ask, digits, chip, setting, diag);
    ask->word = match_word(scale, ask->text);
    const char *problem = quantity_parse(ask->text, scale->unit, &ask->micro);

    if (ask->word || (!problem && scale_has_numbers(scale))) {
        ask->kind = ask->word ? ASK_WORD : ASK_NUMBER;
        return PMICCTL_OK;
    }
    if (!scale_is_choice(scale))
        return diag_error(diag, ERROR_INVALID, &ask->place, "%s: \"%.80s\" %s", setting->name,
                          ask->text, problem);
    const struct converter choices = {.scale = scale, .max_code = field_max_code(&setting->field)};

    return diag_error(diag, ERROR_INVALID, &ask->place, "%s: \"%.80s\" %s; the %s takes %s",
                      setting->name, ask->text,
                      scale_has_numbers(scale) ? problem : "is not one of its choices", chip->part,
                      encode_offer(&choices).range);
}

/* Finds what was asked already for the same bits, under this name or another. */
static const struct setting *rival_of(const struct entry *entry, const struct setting *setting)
{
    const unsigned reg = setting->field.parts[0].reg;

    for (const struct setting *other = entry->chip->settings; other->name; other++)
        if (entry->asks[chip_index(entry->chip, other)].kind != ASK_NOTHING &&
            (field_mask(&other->field, reg) & field_mask(&setting->field, reg)))
            return other;
    return NULL;
}

enum pmicctl_status entry_ask(struct entry *entry, const struct setting *setting, const char *text,
                              const struct place *place, const struct diag *diag)
{
    struct ask *ask = &entry->asks[chip_index(entry->chip, setting)];
    const struct setting *rival = rival_of(entry, setting);

    if (setting->section == SECTION_STATUS)
        return diag_error(diag, ERROR_NOT_ALLOWED, place, "%s is read-only", setting->name);
    if (!setting_is_writable(setting))
        return diag_error(diag, ERROR_NOT_ALLOWED, place, "%s cannot be set; it follows %s",
                          setting->name, setting->scale->inputs[0]);
    if (rival == setting)
        return diag_error(diag, ERROR_INVALID, place, "%s is given twice", setting->name);
    if (rival)
        return diag_error(diag, ERROR_INVALID, place, "%s and %s set the same bits; give one",
                          rival->name, setting->name);
    *ask = (struct ask){.text = text, .place = place ? *place : (struct place){0}};
    return ask_parse(ask, entry->chip, setting, diag);
}

enum pmicctl_status entry_unknown_setting(const struct entry *entry, const char *name,
                                          const struct place *place, const struct diag *diag)
{
    struct guess guess = {.typed = name};

    if (chip_find_board_key(entry->chip, name))
        return diag_error(diag, ERROR_INVALID, place,
                          "%.80s is no setting of the %s; it belongs under board", name,
                          entry->chip->part);
    chip_offer_names(entry->chip, &guess);
    return diag_error(diag, ERROR_INVALID, place, "the %s has no setting \"%.80s\"%s",
                      entry->chip->part, name,
                      guess_hint(&guess, "; 'pmicctl describe CHIP' lists them"));
}

void entry_forget_asks(struct entry *entry)
{
    memset(entry->asks, 0, sizeof entry->asks);
    entry->registers = (struct image){{0}, {false}};
}
