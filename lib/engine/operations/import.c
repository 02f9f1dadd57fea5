/* Making a profile from another tool's file, or from a burn log. */
#include "engine/operations/import.h"

#include <stdlib.h>

#include "engine/chip/faults.h"
#include "engine/operations/dump.h"
#include "engine/session/selection.h"
#include "import/advice.h"
#include "log/images.h"

static enum pmicctl_status make_request(struct pmicctl *session, const char *path,
                                        struct listing_request *request)
{
    const char *option = session->options[PMICCTL_OPTION_START];
    uint32_t start = 0;
    const char *problem = option ? integer_parse(option, UINT8_MAX, &start) : NULL;

    *request = (struct listing_request){path, .form = session->options[PMICCTL_OPTION_AS],
                                        .has_start = option, .start = (uint8_t)start};
    if (problem)
        return diag_error(&session->diag, ERROR_INVALID, NULL, "--start: \"%.80s\" %s", option,
                          problem);
    return PMICCTL_OK;
}

/* How many settings the image holds, or with known false how many stored ones it lacks. */
static size_t count_settings(const struct chip *chip, const struct image *image, bool known,
                             const struct setting **first)
{
    size_t count = 0;

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting_is_primary(setting) && field_is_known(&setting->field, image) == known &&
            (known || chip_stores(chip, setting)) && count++ == 0 && first)
            *first = setting;
    return count;
}

enum pmicctl_status import_select(struct pmicctl *session, const char *path, const struct text *raw)
{
    struct listing_request request;

    if (session->options[PMICCTL_OPTION_CHIP] || session->options[PMICCTL_OPTION_PROFILE]) {
        TRY(selection_from_options(session));
        return selection_expect_one(session, "another tool's file");
    }
    TRY(make_request(session, path, &request));
    const struct message names = listing_fitting_chips(&session->catalogue, &request, raw);

    return diag_error(&session->diag, ERROR_INVALID, &(struct place){.file = path},
                      "no chip is named, and this file fits %s; give --chip CHIP%s",
                      names.text[0] ? names.text : "none as it stands",
                      names.text[0] ? "" : " to see why");
}

static enum pmicctl_status report_mismatch(struct pmicctl *session,
                                           const struct listing_request *request,
                                           const struct text *raw, const struct message *mismatch)
{
    const struct place place = {.file = request->name};

    if (session_has_flag(session, PMICCTL_FORCE)) {
        diag_warn(&session->diag, &place, "this does not fit the %s: %s", request->chip->part,
                  mismatch->text);
        return PMICCTL_OK;
    }
    const struct message names = listing_fitting_chips(&session->catalogue, request, raw);

    return diag_error(
        &session->diag, ERROR_IDENTITY, &place,
        "this does not fit the %s: %s; check --chip%s%s%s and --start, or use --force "
        "to read it all the same",
        request->chip->part, mismatch->text, names.text[0] ? " (it fits " : "", names.text,
        names.text[0] ? ")" : "");
}

/* A file that starts at register 0 and has every writable one can start nowhere else. */
static bool may_start_elsewhere(const struct chip *chip, const struct listing *listing)
{
    bool is_partial = false;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        is_partial |= chip_is_writable(chip, reg) && !listing->image.known[reg];
    return listing->needs_start && (listing->start > 0 || is_partial);
}

enum pmicctl_status import_image(struct pmicctl *session, const char *path, const struct text *raw,
                                 const struct entry *entry, struct image *image)
{
    struct listing_request request;
    struct listing listing;

    TRY(make_request(session, path, &request));
    request.chip = entry->chip;
    request.address = entry->address;
    TRY(listing_read(&request, raw, &session->diag, &listing));
    *image = listing.image;
    if (listing.mismatch.text[0])
        TRY(report_mismatch(session, &request, raw, &listing.mismatch));
    if (!request.has_start && may_start_elsewhere(entry->chip, &listing))
        diag_note(&session->diag, &(struct place){.file = path},
                  "taking the file to start at register 0x%02x; if it does not, give --start",
                  listing.start);
    return PMICCTL_OK;
}

static void point_out_fillers(const struct diag *diag, const char *path, const struct state *state)
{
    const struct image factory = chip_factory_image(state->chip);

    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        if (chip_span(state->chip, reg)->access == REG_FILLER && state->image.known[reg] &&
            state->image.bytes[reg] != factory.bytes[reg])
            diag_warn(
                diag, &(struct place){.file = path},
                "register 0x%02x is 0x%02x, not the factory's 0x%02x; it is never written, so "
                "a clone will not carry it",
                reg, state->image.bytes[reg], factory.bytes[reg]);
}

/* What would be refused when the profile is applied. The dump speaks of undefined codes. */
static void warn_of_rules(struct pmicctl *session, struct job *job)
{
    const struct diag soft = diag_softened(&session->diag);
    const struct chip *chip = job->entry.chip;
    struct plan *plan = &job->plan;

    plan->entry = &job->entry;
    plan->before = plan->target;
    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const enum pmicctl_value_kind kind = state_meaning(&plan->target, setting).kind;
        const size_t index = chip_index(chip, setting);

        plan->unsure.has[index] = kind != PMICCTL_VALUE_NUMBER && kind != PMICCTL_VALUE_WORD;
        plan->named.has[index] = plan->involved.has[index] = !plan->unsure.has[index];
    }
    plan_check(plan, &soft);
}

static enum pmicctl_status import_listing(struct pmicctl *session, const char *path,
                                          const struct text *raw)
{
    TRY(import_select(session, path, raw));
    struct job *job = session->op.jobs;

    job->plan.target = job->device.live;
    TRY(import_image(session, path, raw, &job->entry, &job->plan.target.image));
    point_out_fillers(&session->diag, path, &job->plan.target);
    faults_explain(&job->plan.target, &(struct place){.file = path}, &session->diag);
    warn_of_rules(session, job);
    return PMICCTL_OK;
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
    const size_t missing = count_settings(state->chip, &state->image, false, &first_missing);

    if (count_settings(state->chip, &state->image, true, NULL) == 0)
        return diag_error(&session->diag, ERROR_INVALID, &place,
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
        TRY(entry_set_chip(&entry, &session->catalogue, chip, NULL, &session->diag));
    TRY(record_read_input(path, session->options[PMICCTL_OPTION_SERIAL], &session->catalogue,
                          &session->diag, &raw, &entry, &image));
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
