#include "engine/operations/register_args.h"

#include <string.h>

bool is_register_arg(const char *text)
{
    return *text >= '0' && *text <= '9';
}

enum pmicctl_status register_arg_parse_byte(const char *text, const char *what,
                                            const struct diag *diag, uint8_t *byte)
{
    uint32_t number;

    if (!(name_after(text, "0x") || strpbrk(text, "hH")) || integer_parse(text, UINT8_MAX, &number))
        return diag_error(diag, ERROR_INVALID, NULL,
                          "\"%.80s\" is not %s; write it in hex, from 0x00 to 0xff", text, what);
    *byte = (uint8_t)number;
    return PMICCTL_OK;
}

enum pmicctl_status register_arg_refuse(const struct chip *chip, unsigned reg, const char *use,
                                        const struct diag *diag)
{
    static const char *const reasons[] = {
        [REG_UNDOCUMENTED] = "is not documented",
        [REG_LIVE] = "is not stored",
        [REG_STATUS] = "is read-only",
        [REG_FILLER] = "holds no setting",
        [REG_CLEARS] = "is read-only",
        [REG_COMMAND] = "is a command",
    };

    return diag_error(diag, ERROR_NOT_ALLOWED, NULL,
                      "register 0x%02x of the %s %s, so it cannot be %s", reg, chip->part,
                      reasons[chip_span(chip, reg)->access], use);
}
