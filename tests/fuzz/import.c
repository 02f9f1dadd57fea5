/* Another tool's file, or a burn log. What comes out of its import must be a profile. */
#include "chips/catalogue.h"
#include "fuzz.h"
#include "import/listing.h"
#include "log/images.h"

enum {
    /* Making a profile and checking it takes far longer than reading a file. */
    INPUTS_PER_PROFILE = 16,
};

static const char *const forms[] = {
    "bin",    "ihex",         "srec",           "dump",     "list",          "pairs",  "script",
    "writes", "kernel-trace", "register-first", "commands", "decimal-pairs", "sigrok", "sigrok8",
    "saleae", "saleae8",      "bus-pirate",     "aardvark", "calls",
};

/* One chip an input, which is several times faster than trying them all. */
static const struct chip *chip_for(size_t size)
{
    size_t count = 1;

    while (back_ends[count])
        count++;
    return back_ends[size % count];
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

static void report(const struct text *raw)
{
    struct pmicctl *session = fuzz_session(NULL);

    succeeded(pmicctl_report(session, (const char *[]){as_file(raw->bytes, raw->size), NULL},
                             PMICCTL_CSV));
    pmicctl_free(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct text *raw = as_text(data, size);
    const struct chip *chip = chip_for(size);
    struct listing_request request = {"file", chip, .address = chip->addresses[0]};
    struct listing listing;
    unsigned sum = 0;

    for (size_t i = 0; i < size; i++)
        sum += data[i];
    if (record_is_log(raw)) {
        import(NULL, raw);
        report(raw);
    } else if (succeeded(listing_read(&request, raw, &fuzz_diag, &listing)) &&
               sum % INPUTS_PER_PROFILE == 0) {
        import(chip->name, raw);
    }
    /* --as takes any file to any reader. */
    request.form = forms[sum % COUNT(forms)];
    request.has_start = size % 2;
    request.start = (uint8_t)(sum / COUNT(forms));
    succeeded(listing_read(&request, raw, &fuzz_diag, &listing));
    return 0;
}
