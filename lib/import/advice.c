#include "import/advice.h"

#include "import/source.h"

enum fit {
    NO_FIT,
    FITS_IN_PART,
    FITS_WHOLE,
};

static enum fit fit_of_image(const struct chip *chip, const struct image *image)
{
    bool has_some = false;
    bool lacks_some = false;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!setting_is_primary(setting) || setting->field.parts[0].reg >= SECOND_PORT)
            continue;
        if (field_is_known(&setting->field, image))
            has_some = true;
        else
            lacks_some = true;
    }
    return !has_some ? NO_FIT : lacks_some ? FITS_IN_PART : FITS_WHOLE;
}

static enum fit fit_of(struct listing_request request, const struct text *raw,
                       const struct chip *chip)
{
    struct listing listing;

    request.chip = chip;
    for (size_t i = 0; i < COUNT(chip->addresses) && chip->addresses[i]; i++) {
        request.address = chip->addresses[i];
        if (listing_read(&request, raw, &(struct diag){0}, &listing) == PMICCTL_OK)
            return listing.mismatch.text[0] ? NO_FIT : fit_of_image(chip, &listing.image);
    }
    return NO_FIT;
}

/* A few bytes fit the start of many chips, so those count only if no chip is fitted whole. */
struct message listing_fitting_chips(struct catalogue *catalogue,
                                     const struct listing_request *request, const struct text *raw)
{
    struct message names[FITS_WHOLE + 1] = {{""}, {""}, {""}};

    for (const struct chip *const *chip = catalogue_all(catalogue, &(struct diag){0}); *chip;
         chip++)
        list_append(&names[fit_of(*request, raw, *chip)], ", ", "%s", (*chip)->name);
    return names[names[FITS_WHOLE].text[0] ? FITS_WHOLE : FITS_IN_PART];
}

enum pmicctl_status listing_refuse_as_profile(const char *name, const struct text *raw,
                                              struct catalogue *catalogue, const struct diag *diag)
{
    if (!listing_recognise(name, raw))
        return PMICCTL_OK;
    const struct message names =
        listing_fitting_chips(catalogue, &(struct listing_request){.name = name}, raw);
    const bool is_sure = names.text[0] && !strchr(names.text, ',');
    const char *quote = strpbrk(name, " \t()&;*?$\"") ? "'" : "";

    return diag_error(diag, ERROR_INVALID, &(struct place){.file = name},
                      "this is no profile, but a chip's bytes; make one with: pmicctl import "
                      "--chip %s %s%.200s%s > panel.yaml",
                      is_sure ? names.text : "CHIP", quote, name, quote);
}
