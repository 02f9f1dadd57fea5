#include "device/register_names.h"

#include <string.h>

int register_by_name(const struct chip *chip, const char *name)
{
    for (const struct register_name *row = chip->register_names; row && row->name; row++)
        if (name_equal(row->name, name))
            return row->reg;
    return -1;
}

const char *register_name(const struct chip *chip, unsigned reg)
{
    for (const struct register_name *row = chip->register_names; row && row->name; row++)
        if (row->reg == reg)
            return row->name;
    return NULL;
}

const char *register_bits_purpose(const struct chip *chip, unsigned reg, uint8_t bits)
{
    for (const struct bit_purpose *row = chip->bit_purposes; row && row->text; row++)
        if (row->reg == reg && row->mask & bits)
            return row->text;
    return NULL;
}

const char *register_access_text(const struct chip *chip, unsigned reg)
{
    static const char *const texts[] = {
        [REG_UNDOCUMENTED] = "is not documented",
        [REG_STORED] = "is stored",
        [REG_LIVE] = "is not stored",
        [REG_STATUS] = "is read-only",
        [REG_FILLER] = "holds no setting",
        [REG_CLEARS] = "is read-only",
        [REG_COMMAND] = "is a command",
    };

    return texts[chip_span(chip, reg)->access];
}

bool byte_parse_hex(const char *text, uint8_t *byte)
{
    uint32_t number;

    if (!(name_after(text, "0x") || strpbrk(text, "hH")) || integer_parse(text, UINT8_MAX, &number))
        return false;
    *byte = (uint8_t)number;
    return true;
}
