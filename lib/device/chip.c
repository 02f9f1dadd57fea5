#include "device/chip.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/names.h"

bool explain(struct message *message, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    vsnprintf(message->text, sizeof message->text, format, args);
    va_end(args);
    return true;
}

int64_t ramps_add(struct ramps *ramps, struct ramp ramp)
{
    if (ramps->count < COUNT(ramps->items))
        ramps->items[ramps->count++] = ramp;
    return ramp.start_us + ramp.length_us;
}

bool fault_is_raised(const struct fault *fault, const struct image *image)
{
    const uint32_t code = field_get(&fault->field, image);

    return field_is_known(&fault->field, image) && (fault->number ? code == fault->number : code);
}

bool chip_is(const struct chip *chip, const struct chip *other)
{
    return chip == other || chip->same_as == other || other->same_as == chip;
}

bool chip_goes_by(const struct chip *chip, const char *name)
{
    return strcmp(chip->name, name) == 0 || (chip->same_as && chip_goes_by(chip->same_as, name));
}

const char *chip_reference(const struct chip *chip)
{
    return chip->given_path ? chip->given_path : chip->name;
}

bool chip_answers_at(const struct chip *chip, uint32_t address)
{
    return address && address <= UINT8_MAX && memchr(chip->addresses, (int)address, MAX_ADDRESSES);
}

struct message chip_addresses_text(const struct chip *chip)
{
    struct message list = {""};
    size_t used = 0;

    for (size_t i = 0; i < MAX_ADDRESSES && chip->addresses[i]; i++) {
        const bool is_last = i + 1 == MAX_ADDRESSES || !chip->addresses[i + 1];
        const char *separator = is_last ? " or " : ", ";

        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s0x%02x",
                                 i ? separator : "", chip->addresses[i]);
    }
    return list;
}

const char *chip_tried_text(const struct chip *chip)
{
    static const char *const texts[] = {
        [0] = "Not tried on silicon.",
        [TRIED_READ] = "Tried on silicon: read only.",
        [TRIED_WRITE] = "Tried on silicon: write only.",
        [TRIED_STORE] = "Tried on silicon: store only.",
        [TRIED_READ | TRIED_WRITE] = "Tried on silicon: read and write only.",
        [TRIED_READ | TRIED_STORE] = "Tried on silicon: read and store only.",
        [TRIED_WRITE | TRIED_STORE] = "Tried on silicon: write and store only.",
        [TRIED_READ | TRIED_WRITE | TRIED_STORE] = "Tried on silicon: read, write and store.",
    };

    return texts[chip->tried];
}

const struct setting *chip_setting(const struct chip *chip, const char *name)
{
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting->name[0] == name[0] && strcmp(setting->name, name) == 0)
            return setting;
    return NULL;
}

const struct setting *chip_own_setting(const struct chip *chip, const char *name)
{
    for (const struct alias *alias = chip->aliases; alias && alias->name; alias++)
        if (name_equal(alias->name, name))
            return chip_setting(chip, alias->setting);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (name_equal(setting->name, name))
            return setting;
    return NULL;
}

/* A panel sheet's name for a rail counts only where it can mean nothing else. */
const struct setting *chip_find_setting(const struct chip *chip, const char *name)
{
    const struct setting *found = chip_own_setting(chip, name);

    if (found || chip_find_board_key(chip, name))
        return found;
    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!name_stands_for(name, setting->name))
            continue;
        if (found)
            return NULL;
        found = setting;
    }
    return found;
}

const struct board_key *chip_find_board_key(const struct chip *chip, const char *name)
{
    for (const struct board_key *key = chip->board_keys; key && key->name; key++)
        if (name_equal(key->name, name))
            return key;
    return NULL;
}

const struct setting *chip_rail_switch(const struct chip *chip, const char *rail)
{
    char name[64];

    snprintf(name, sizeof name, "%s_enable", rail);
    return chip_setting(chip, name);
}

bool setting_in_list(const struct setting *setting, const char *list)
{
    const char *number = name_after(setting->name, list);

    return number && is_digits(number);
}

size_t chip_index(const struct chip *chip, const struct setting *setting)
{
    return (size_t)(setting - chip->settings);
}

bool chip_pick(const struct chip *chip, const char *name, struct setting_set *set)
{
    const struct setting *named = chip_find_setting(chip, name);
    const char *list = name_of_list(name);
    bool found = false;

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (named ? setting == named : setting_in_list(setting, list))
            found = set->has[chip_index(chip, setting)] = true;
    return found;
}

void chip_offer_names(const struct chip *chip, struct guess *guess)
{
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        guess_offer(guess, setting->name);
}

const struct span *chip_span(const struct chip *chip, unsigned reg)
{
    const struct span *span = chip->spans;

    while (span->access != REG_UNDOCUMENTED && (reg < span->first || reg > span->last))
        span++;
    return span;
}

unsigned span_group_start(const struct span *span, unsigned reg)
{
    return span->group ? reg - (reg - span->first) % span->group : reg;
}

bool chip_is_readable(const struct chip *chip, unsigned reg)
{
    const enum access access = chip_span(chip, reg)->access;

    return access != REG_UNDOCUMENTED && access != REG_COMMAND;
}

bool chip_is_writable(const struct chip *chip, unsigned reg)
{
    const enum access access = chip_span(chip, reg)->access;

    return access == REG_STORED || access == REG_LIVE;
}

bool chip_stores(const struct chip *chip, const struct setting *setting)
{
    if (!setting->field.parts[0].width)
        return chip_stores(chip, chip_setting(chip, setting->scale->inputs[0]));
    return chip_span(chip, setting->field.parts[0].reg)->access == REG_STORED;
}

uint8_t chip_documented_bits(const struct chip *chip, unsigned reg)
{
    uint8_t bits = chip_span(chip, reg)->checksummed ? 0xff : 0;

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting_is_writable(setting))
            bits |= field_mask(&setting->field, reg);
    return bits;
}

bool chip_same(const struct chip *chip, const struct image *a, const struct image *b, unsigned reg)
{
    const unsigned differing = a->bytes[reg] ^ b->bytes[reg];
    const struct span *span = differing ? chip_span(chip, reg) : NULL;

    return a->known[reg] && b->known[reg] &&
           (!span ||
            !(differing & ~(span->command_bits | span->status_bits | span->unstored_bits)));
}

int chip_first_difference(const struct chip *chip, const struct image *a, const struct image *b)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (a->known[reg] && !chip_same(chip, a, b, reg) && chip_is_writable(chip, reg))
            return (int)reg;
    return -1;
}

struct reg_set chip_registers(const struct chip *chip, enum access access)
{
    struct reg_set set = {{false}};

    for (const struct span *span = chip->spans; span->access != REG_UNDOCUMENTED; span++)
        for (unsigned reg = span->first; span->access == access && reg <= span->last; reg++)
            set.has[reg] = true;
    return set;
}

bool chip_knows_default(const struct chip *chip, const struct setting *setting)
{
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++) {
        const struct setting *input = chip_setting(chip, setting->scale->inputs[i]);

        if (input && input->traits & NO_DEFAULT)
            return false;
    }
    return !(setting->traits & NO_DEFAULT);
}

bool chip_knows_defaults(const struct chip *chip)
{
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting->traits & NO_DEFAULT)
            return false;
    return true;
}

struct image chip_factory_image(const struct chip *chip)
{
    struct image image = {{0}, {false}};

    for (const struct span *span = chip->spans; span->access != REG_UNDOCUMENTED; span++)
        for (unsigned reg = span->first; reg <= span->last; reg++)
            image.known[reg] = true;
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (!(setting->traits & VIEW))
            field_put(&setting->field, &image, setting->factory_code);
    for (const struct preset *preset = chip->presets; preset && preset->bits; preset++)
        image.bytes[preset->reg] |= preset->bits;
    for (const struct part_id *id = chip->ids; id && id->code_count; id++)
        if (!id->look_alike)
            field_put(&id->field, &image, id->codes[0]);
    chip_seal(chip, &image);
    return image;
}

uint8_t span_checksum(const struct span *span, const struct image *image)
{
    unsigned sum = 0;

    for (unsigned reg = span->first; reg < span->last; reg++)
        sum += image->bytes[reg];
    return (uint8_t)(0U - sum);
}

void chip_seal(const struct chip *chip, struct image *image)
{
    for (const struct span *span = chip->spans; span->access != REG_UNDOCUMENTED; span++)
        if (span->checksummed)
            image->bytes[span->last] = span_checksum(span, image);
}
