/* Making a profile from another tool's file, or from a burn log. */
#include <stdlib.h>

#include "engine/operations/dump.h"
#include "engine/session/selection.h"
#include "exchange/listing.h"
#include "exchange/record.h"

static enum pmicctl_status misfit(struct pmicctl *session, const char *path, const char *text)
{
    const struct place place = {.file = path};

    if (!session_has_flag(session, PMICCTL_FORCE))
        return diag_error(&session->diag, PMICCTL_REFUSED, &place,
                          "%s; check --chip and --start, or use --force to read it all the same",
                          text);
    diag_warn(&session->diag, &place, "%s", text);
    return PMICCTL_OK;
}

/* A few registers may well hold FFh, but no chip holds it in all. */
static bool is_blank(const struct chip *chip, const struct image *image)
{
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        if (image->known[reg] ? image->bytes[reg] != 0xff
                              : chip_span(chip, reg)->access == REG_STORED)
            return false;
    return true;
}

/* A listing, or an image of all 256 registers, may hold anything past the chip's last. */
static enum pmicctl_status check_fit(struct pmicctl *session, const char *path,
                                     const struct chip *chip, const struct listing *listing,
                                     const struct image *image)
{
    struct complaint doubt;
    struct complaint text;
    unsigned end = SECOND_PORT;
    unsigned given = SECOND_PORT;
    bool identifiable = chip->doubt;

    if (is_blank(chip, image))
        return misfit(session, path,
                      "every register is 0xff, as from an empty bus or an erased memory");
    while (!chip_is_readable(chip, end - 1))
        end--;
    while (given > 0 && !listing->known[given - 1])
        given--;
    if (listing->kind != LISTING_I2CDUMP && given > end && given < SECOND_PORT) {
        complain(&text, "these bytes run to register 0x%02x, and the %s's end at 0x%02x", given - 1,
                 chip->part, end - 1);
        TRY(misfit(session, path, text.text));
    }
    for (unsigned reg = chip->identity_regs.first; reg <= chip->identity_regs.last; reg++)
        identifiable = identifiable && image->known[reg];
    if (identifiable && chip->doubt(image, &doubt)) {
        complain(&text, "this does not fit the %s: %.160s", chip->part, doubt.text);
        TRY(misfit(session, path, text.text));
    }
    return PMICCTL_OK;
}

/* Unless a start is given, hex bytes begin at the chip's first register, and an image at 0. */
static enum pmicctl_status parse_listing(struct pmicctl *session, const char *path,
                                         const struct text *raw, const struct chip *chip,
                                         struct listing *listing)
{
    const char *option = session->options[PMICCTL_OPTION_START];
    uint32_t start = 0;
    const char *problem = option ? integer_parse(option, UINT8_MAX, &start) : NULL;

    if (problem)
        return diag_error(&session->diag, PMICCTL_INVALID, NULL, "--start: \"%.80s\" %s", option,
                          problem);
    TRY(listing_parse(path, raw, (uint8_t)start, &session->diag, listing));
    if (option || listing->kind != LISTING_HEX || chip_is_readable(chip, 0) ||
        listing->known[UINT8_MAX])
        return PMICCTL_OK;
    diag_note(&session->diag, NULL, "taking the first byte as register 0x%02x; see --start",
              chip->spans->first);
    return listing_parse(path, raw, (uint8_t)chip->spans->first, &session->diag, listing);
}

static enum pmicctl_status import_listing(struct pmicctl *session, const char *path,
                                          const struct text *raw)
{
    struct listing listing = {0};

    TRY(selection_from_options(session));
    TRY(selection_expect_one(session, "import"));
    struct job *job = session->op.jobs;
    const struct chip *chip = job->entry.chip;
    struct image *image = &job->plan.target.image;

    TRY(parse_listing(session, path, raw, chip, &listing));
    job->plan.target = job->device.live;
    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        image->bytes[reg] = listing.bytes[reg];
        image->known[reg] = listing.known[reg] && chip_is_readable(chip, reg);
    }
    return check_fit(session, path, chip, &listing, image);
}

static enum pmicctl_status import_log(struct pmicctl *session, const struct entry *entry,
                                      const struct image *image)
{
    struct job *job = selection_add(session, entry);

    if (!job)
        return diag_no_memory(&session->diag);
    job->plan.target = job->device.live;
    job->plan.target.image = *image;
    return PMICCTL_OK;
}

static enum pmicctl_status write_imported(struct pmicctl *session, const char *path)
{
    const struct state *state = &session->op.jobs->plan.target;
    const struct place place = {.file = path};
    const struct setting *first_missing = NULL;
    size_t missing = 0;
    size_t found = 0;

    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        if (!setting_is_primary(setting))
            continue;
        if (field_is_known(&setting->field, &state->image))
            found++;
        else if (chip_stores(state->chip, setting) && missing++ == 0)
            first_missing = setting;
    }
    if (found == 0)
        return diag_error(&session->diag, PMICCTL_INVALID, &place,
                          "this holds no whole setting of the %s; check --chip and --start",
                          state->chip->part);
    if (!first_missing)
        return dump_jobs(session, "From pmicctl import");
    diag_warn(&session->diag, &place,
              "the profile is partial: the input lacks the registers of %zu setting%s (%s%s)",
              missing, missing > 1 ? "s" : "", first_missing->name, missing > 1 ? ", ..." : "");
    return dump_jobs(session, "A partial profile, from pmicctl import");
}

static enum pmicctl_status import(struct pmicctl *session, const char *path)
{
    const char *chip = session->options[PMICCTL_OPTION_CHIP];
    struct image image = {{0}, {false}};
    struct entry entry = {0};
    struct text raw;

    if (chip)
        TRY(entry_set_chip(&entry, chip, NULL, &session->diag));
    TRY(record_read_input(path, session->options[PMICCTL_OPTION_SERIAL], &session->diag, &raw,
                          &entry, &image));
    const enum pmicctl_status status =
        raw.bytes ? import_listing(session, path, &raw) : import_log(session, &entry, &image);

    free(raw.bytes);
    TRY(status);
    return write_imported(session, path);
}

enum pmicctl_status pmicctl_import(struct pmicctl *session, const char *file, unsigned flags)
{
    TRY(session_begin(session, flags));
    TRY(session_expect(session, file, "file"));
    return session_end(session, import(session, file));
}
