#include "device/identity.h"

#include "device/device.h"

enum {
    /* One undefined code is a mistake that a user can mend by setting it. */
    TELLING_CODES = 2,
};

static uint8_t bits_in_use(const struct chip *chip, unsigned reg)
{
    const struct span *span = chip_span(chip, reg);
    uint8_t bits =
        span->checksummed ? 0xff : span->command_bits | span->status_bits | span->kept_bits;

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        bits |= field_mask(&setting->field, reg);
    for (const struct fault *fault = chip->faults; fault && fault->name; fault++)
        bits |= field_mask(&fault->field, reg);
    return bits;
}

uint8_t identity_stray_bits(const struct chip *chip, unsigned reg, uint8_t byte)
{
    const uint8_t used = chip_is_readable(chip, reg) ? bits_in_use(chip, reg) : 0;

    /* A register with no field at all is a filler, an ID or a copy, and may hold anything. */
    return used ? byte & (uint8_t)~used : 0;
}

struct reg_set identity_evidence(const struct chip *chip)
{
    struct reg_set evidence = chip_registers(chip, chip->memory ? REG_STORED : REG_LIVE);

    for (const struct part_id *id = chip->ids; id && id->code_count; id++)
        if (!id->look_alike)
            field_add_registers(&id->field, &evidence);
    for (unsigned reg = chip->identity_regs.first; reg <= chip->identity_regs.last; reg++)
        evidence.has[reg] = true;
    return evidence;
}

bool identity_is_erased(const struct chip *chip, const struct image *image)
{
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        if (chip_span(chip, reg)->access == REG_STORED &&
            (!image->known[reg] || chip_documented_bits(chip, reg) & ~image->bytes[reg]))
            return false;
    return chip->memory;
}

static bool fails_id(const struct part_id *id, const struct image *image, struct message *mismatch)
{
    const unsigned reg = id->field.parts[0].reg;
    bool is_listed = false;

    if (!field_is_known(&id->field, image))
        return false;
    for (size_t i = 0; i < id->code_count; i++)
        is_listed = is_listed || field_get(&id->field, image) == id->codes[i];
    if (id->look_alike)
        return is_listed && explain(mismatch, "register 0x%02x is 0x%02x, as on the %s", reg,
                                    image->bytes[reg], id->look_alike);
    return !is_listed &&
           explain(mismatch, "its device ID is 0x%02x, not 0x%02x%s", field_get(&id->field, image),
                   id->codes[0], id->code_count > 1 ? " or another of that part's" : "");
}

bool identity_fails_id(const struct chip *chip, const struct image *image, struct message *mismatch)
{
    for (const struct part_id *id = chip->ids; id && id->code_count; id++)
        if (fails_id(id, image, mismatch))
            return true;
    for (unsigned reg = chip->identity_regs.first; reg <= chip->identity_regs.last; reg++)
        if (!image->known[reg])
            return false;
    return chip->check_identity && chip->check_identity(image, mismatch);
}

/* A few registers may well hold any one byte, so it takes most of the chip. */
static bool is_filled_with(const struct chip *chip, const struct image *image, uint8_t byte)
{
    unsigned writable = 0;
    unsigned known = 0;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        if (image->known[reg] && image->bytes[reg] != byte && chip_is_readable(chip, reg))
            return false;
        writable += chip_is_writable(chip, reg);
        known += chip_is_writable(chip, reg) && image->known[reg];
    }
    return 2 * known > writable;
}

bool identity_is_all_zeros(const struct chip *chip, const struct image *image,
                           struct message *mismatch)
{
    return is_filled_with(chip, image, 0x00) &&
           explain(mismatch, "every register reads 0x00, as on a stuck bus");
}

/* This catches a chip on which every bit and every code is in use. */
static bool is_all_ones(const struct chip *chip, const struct image *image,
                        struct message *mismatch)
{
    return is_filled_with(chip, image, 0xff) &&
           explain(mismatch,
                   "every register reads 0xff, as an empty bus does behind some adapters");
}

static bool has_stray_bits(const struct chip *chip, const struct image *image,
                           struct message *mismatch)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        const uint8_t stray =
            image->known[reg] ? identity_stray_bits(chip, reg, image->bytes[reg]) : 0;

        if (stray)
            return explain(mismatch,
                           "register 0x%02x%s is 0x%02x, and bits 0x%02x of it are in no field",
                           reg % SECOND_PORT, reg < SECOND_PORT ? "" : " of its second port",
                           image->bytes[reg], stray);
    }
    return false;
}

/* A formula's codes depend on the board and on other settings, so only tables count. */
static bool has_undefined_codes(const struct chip *chip, const struct image *image,
                                struct message *mismatch)
{
    static const struct board no_board;
    const struct state state = {chip, &no_board, *image};
    const char *names[TELLING_CODES];
    size_t count = 0;

    for (const struct setting *setting = chip->settings; setting->name && count < COUNT(names);
         setting++)
        if (setting_is_primary(setting) && !setting->scale->formula &&
            state_meaning(&state, setting).kind == PMICCTL_VALUE_UNDEFINED)
            names[count++] = setting->name;
    return count == COUNT(names) &&
           explain(mismatch, "%s and %s hold codes that it does not define", names[0], names[1]);
}

bool identity_mismatch(const struct chip *chip, const struct image *image, struct message *mismatch)
{
    return identity_fails_id(chip, image, mismatch) ||
           (!chip->may_be_zeros && identity_is_all_zeros(chip, image, mismatch)) ||
           has_stray_bits(chip, image, mismatch) || has_undefined_codes(chip, image, mismatch) ||
           is_all_ones(chip, image, mismatch);
}

bool identity_nearly_fits(const struct chip *chip, const struct image *image)
{
    struct image tidied = *image;
    struct message unheard;
    unsigned reg = 0;

    while (reg < REG_COUNT &&
           !(image->known[reg] && identity_stray_bits(chip, reg, image->bytes[reg])))
        reg++;
    if (reg == REG_COUNT || chip_span(chip, reg)->access != REG_STORED ||
        is_all_ones(chip, image, &unheard))
        return false;
    tidied.bytes[reg] ^= identity_stray_bits(chip, reg, image->bytes[reg]);
    return !identity_mismatch(chip, &tidied, &unheard);
}

/* What the chip does with a read of a look-alike's ID is not known, so that may go unanswered. */
enum pmicctl_status identity_probe(struct device *device, struct message *mismatch)
{
    const struct chip *chip = device->live.chip;
    const struct reg_set wanted = identity_evidence(chip);
    struct image seen = {{0}, {false}};

    TRY(device_read_image(device, &wanted, &seen));
    for (const struct part_id *id = chip->ids; id && id->code_count; id++) {
        const unsigned reg = id->field.parts[0].reg;

        if (!seen.known[reg])
            seen.known[reg] =
                device_answers(device, device->address, (uint8_t)reg, &seen.bytes[reg], 1);
    }
    if (!image_is_all_ones(&seen) && !identity_is_erased(chip, &seen) &&
        !identity_nearly_fits(chip, &seen))
        identity_mismatch(chip, &seen, mismatch);
    return PMICCTL_OK;
}
