/* A value as it is typed: alone, or as NAME=VALUE for each chip. */
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "chips/catalogue.h"
#include "device/chip.h"
#include "fuzz.h"

#define LARGEST (1000000 * KILO)

static void parse_as(const char *text, enum pmicctl_unit unit)
{
    int64_t micro;
    int64_t again;

    if (quantity_parse(text, unit, &micro))
        return;
    require(llabs(micro) <= LARGEST, "a quantity lies within its stated bound");
    require(!quantity_parse(quantity_label(micro, unit).text, unit, &again) &&
                again == quantity_shown(micro, unit),
            "a label parses as the number that it shows");
}

static void write_to(const struct chip *chip, const struct text *raw)
{
    struct pmicctl *session = fuzz_session(chip->name);
    const char *const changes[] = {raw->bytes, NULL};
    const enum pmicctl_status status = pmicctl_write(session, changes, 0);

    succeeded(status);
    require(status != PMICCTL_FAILED, "a chip takes whatever is not refused");
    pmicctl_free(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct text *raw = as_text(data, size);
    uint32_t number;
    bool on;

    for (enum pmicctl_unit unit = PMICCTL_UNIT_NONE; unit <= PMICCTL_UNIT_PERCENT; unit++)
        parse_as(raw->bytes, unit);
    require(integer_parse(raw->bytes, 1023, &number) || number <= 1023,
            "an integer stays within its limit");
    switch_parse(raw->bytes, &on);
    for (const struct chip *const *chip = back_ends; *chip && strchr(raw->bytes, '='); chip++)
        write_to(*chip, raw);
    return 0;
}
