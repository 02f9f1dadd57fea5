/* A listing or a burn log. What comes out of its import must be a profile. */
#include "chips/list.h"
#include "device/chip.h"
#include "exchange/listing.h"
#include "exchange/record.h"
#include "fuzz.h"

/* One chip an input, which is several times faster than trying them all. */
static const char *chip_for(size_t size)
{
    size_t count = 1;

    while (chips[count])
        count++;
    return chips[size % count]->name;
}

static void import(const char *chip, const struct text *raw)
{
    struct pmicctl *session = fuzz_session(chip);
    size_t size;

    if (succeeded(pmicctl_import(session, as_file(raw->bytes, raw->size), PMICCTL_FORCE))) {
        const char *profile = pmicctl_output(session, &size);
        const enum pmicctl_status status = pmicctl_check(session, as_file(profile, size));

        require(status != PMICCTL_INVALID, "an imported profile is understood");
        succeeded(status);
    }
    pmicctl_free(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct text *raw = as_text(data, size);
    struct listing listing;

    succeeded(listing_parse("image.bin", raw, (uint8_t)size, &fuzz_diag, &listing));
    if (record_is_log(raw))
        import(NULL, raw);
    else if (succeeded(listing_parse("bytes.txt", raw, 0, &fuzz_diag, &listing)))
        import(chip_for(size), raw);
    return 0;
}
