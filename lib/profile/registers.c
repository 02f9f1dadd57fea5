#include "profile/registers.h"

#include "device/identity.h"
#include "device/register_bits.h"
#include "device/register_names.h"

enum pmicctl_status expect_no_command(const struct chip *chip, unsigned reg, uint8_t byte,
                                      const struct place *place, const struct diag *diag)
{
    const uint8_t commands = byte & chip_span(chip, reg)->command_bits;
    const char *purpose = register_bits_purpose(chip, reg, commands);

    if (!commands)
        return PMICCTL_OK;
    return diag_error(diag, ERROR_NOT_ALLOWED, place, "0x%02x=0x%02x is a command to the %s%s%s",
                      reg, byte, chip->part,
                      purpose ? ": it " : "'s memory; use burn-mtp or read --mtp",
                      purpose ? purpose : "");
}

static enum pmicctl_status read_byte(const char *text, const char *what, const struct place *place,
                                     const struct diag *diag, uint8_t *byte)
{
    if (byte_parse_hex(text, byte))
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, place,
                      "registers: \"%.80s\" is not %s; write it in hex, from 0x00 to 0xff", text,
                      what);
}

static enum pmicctl_status expect_unnamed_bits(const struct chip *chip, unsigned reg,
                                               const struct place *place, const struct diag *diag)
{
    const struct setting *setting = chip->settings;

    if (register_unnamed_bits(chip, reg))
        return PMICCTL_OK;
    if (!chip_is_writable(chip, reg))
        return diag_error(diag, ERROR_NOT_ALLOWED, place,
                          "registers: 0x%02x of the %s %s; leave it out", reg, chip->part,
                          register_access_text(chip, reg));
    while (setting->name && !(setting_is_primary(setting) && field_mask(&setting->field, reg)))
        setting++;
    return diag_error(
        diag, ERROR_NOT_ALLOWED, place, "registers: 0x%02x of the %s %s%s; leave it out%s", reg,
        chip->part, setting->name ? "holds only settings, such as " : "is worked out for you",
        setting->name ? setting->name : "", setting->name ? ", and give those by name" : "");
}

static enum pmicctl_status read_register(struct entry *entry, const struct node *member,
                                         const struct diag *diag)
{
    const struct chip *chip = entry->chip;
    const int named = register_by_name(chip, member->key);
    uint8_t reg = (uint8_t)named;
    uint8_t byte = 0;

    if (named < 0)
        TRY(read_byte(member->key, "a register", &member->key_place, diag, &reg));
    TRY(node_expect(member, NODE_SCALAR, diag));
    TRY(read_byte(member->text, "a byte", &member->place, diag, &byte));
    TRY(expect_unnamed_bits(chip, reg, &member->key_place, diag));
    TRY(expect_no_command(chip, reg, byte, &member->place, diag));
    if (entry->registers.known[reg])
        return diag_error(diag, ERROR_INVALID, &member->key_place,
                          "registers: 0x%02x is given twice", reg);
    if (identity_stray_bits(chip, reg, byte))
        diag_warn(diag, &member->place,
                  "registers: 0x%02x=0x%02x sets bits 0x%02x, which the %s reserves", reg, byte,
                  identity_stray_bits(chip, reg, byte), chip->part);
    entry->registers.bytes[reg] = byte;
    entry->registers.known[reg] = true;
    return PMICCTL_OK;
}

enum pmicctl_status profile_read_registers(struct entry *entry, const struct node *map,
                                           const struct diag *diag)
{
    enum pmicctl_status status = PMICCTL_OK;

    TRY(node_expect(map, NODE_MAP, diag));
    entry->registers_place = map->key_place;
    for (const struct node *member = map->first; member; member = member->next)
        keep_gravest(&status, read_register(entry, member, diag));
    return status;
}

void registers_warn_of_settings(const struct entry *entry, const struct diag *diag)
{
    const struct chip *chip = entry->chip;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const unsigned reg = setting->field.parts[0].reg;

        if (setting_is_primary(setting) && entry->registers.known[reg] &&
            entry->registers.bytes[reg] & field_mask(&setting->field, reg) &&
            entry->asks[chip_index(chip, setting)].kind == ASK_NOTHING)
            diag_warn(diag, &entry->registers_place,
                      "registers: 0x%02x=0x%02x does not set %s, whose bits are in it; give that "
                      "by name",
                      reg, entry->registers.bytes[reg], setting->name);
    }
}

static struct image given_by_settings(const struct state *state)
{
    struct state fresh = {state->chip, state->board, chip_factory_image(state->chip)};

    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (setting_is_primary(setting) &&
            state_meaning(state, setting).kind != PMICCTL_VALUE_UNDEFINED)
            state_put(&fresh, setting, field_get(&setting->field, &state->image));
    return fresh.image;
}

void print_registers(FILE *out, const struct state *state)
{
    const struct chip *chip = state->chip;
    const struct image usual = given_by_settings(state);
    const char *heading = "    registers:  # for the bits that no setting holds\n";

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        const uint8_t unusual = register_unnamed_change(chip, &usual, &state->image, reg);

        if (!unusual)
            continue;
        const char *name = register_name(chip, reg);
        const char *purpose = register_bits_purpose(chip, reg, unusual & state->image.bytes[reg]);

        fprintf(out, "%s      0x%02x: 0x%02x  # %s%sbits 0x%02x%s%s\n", heading, reg,
                state->image.bytes[reg] & register_held_bits(chip, reg), name ? name : "",
                name ? ", " : "", register_unnamed_bits(chip, reg), purpose ? "; this " : "",
                purpose ? purpose : "");
        heading = "";
    }
}
