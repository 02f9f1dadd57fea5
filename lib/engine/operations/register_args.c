#include "engine/operations/register_args.h"

#include <stdio.h>
#include <string.h>

#include "device/register_names.h"

bool is_register_arg(const struct pmicctl *session, const char *text)
{
    char first[81];
    bool is_named = false;

    snprintf(first, sizeof first, "%.*s", (int)strcspn(text, "-"), text);
    EACH_JOB (job, session) {
        if (chip_find_setting(job->entry.chip, text))
            return false;
        is_named = is_named || register_by_name(job->entry.chip, first) >= 0;
    }
    return is_named || (*text >= '0' && *text <= '9');
}

enum pmicctl_status register_arg_parse_byte(const char *text, const char *what,
                                            const struct diag *diag, uint8_t *byte)
{
    if (byte_parse_hex(text, byte))
        return PMICCTL_OK;
    return diag_error(diag, ERROR_INVALID, NULL,
                      "\"%.80s\" is not %s; write it in hex, from 0x00 to 0xff", text, what);
}

enum pmicctl_status register_arg_parse(const struct chip *chip, const char *text,
                                       const struct diag *diag, uint8_t *reg)
{
    const int named = register_by_name(chip, text);

    *reg = (uint8_t)named;
    return named >= 0 ? PMICCTL_OK : register_arg_parse_byte(text, "a register", diag, reg);
}

enum pmicctl_status register_arg_refuse(const struct chip *chip, unsigned reg, const char *use,
                                        const struct diag *diag)
{
    return diag_error(diag, ERROR_NOT_ALLOWED, NULL,
                      "register 0x%02x of the %s %s, so it cannot be %s", reg, chip->part,
                      register_access_text(chip, reg), use);
}
