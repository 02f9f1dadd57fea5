#include "engine/session/selection.h"

#include <stdlib.h>
#include <string.h>

#include "chips/catalogue.h"
#include "chips/file/file.h"
#include "engine/session/addresses.h"
#include "engine/session/setting_names.h"
#include "import/advice.h"

static struct job *append(struct pmicctl *session, struct job **link, const struct entry *entry)
{
    struct job *job = calloc(1, sizeof *job);

    if (!job)
        return NULL;
    while (*link)
        link = &(*link)->next;
    *link = job;
    job->entry = *entry;
    job->device = (struct device){.live = {.chip = entry->chip, .board = &job->entry.board},
                                  .address = entry->address,
                                  .bus = session->op.bus,
                                  .diag = &session->diag,
                                  .entry = &job->entry};
    result_start(&job->result, entry, session_profile(session)->panel);
    return job;
}

struct job *selection_add(struct pmicctl *session, const struct entry *entry)
{
    struct job *job = append(session, &session->op.jobs, entry);

    session->op.job_count += job != NULL;
    return job;
}

static enum pmicctl_status parse(struct pmicctl *session, const char *path, const struct text *raw,
                                 struct profile *profile)
{
    const struct diag *diag = &session->diag;

    if (chip_file_recognise(raw))
        return diag_error(diag, ERROR_INVALID, &(struct place){.file = path},
                          "this is a chip file, and a profile is wanted; 'pmicctl init' with this "
                          "file prints one");
    TRY(listing_refuse_as_profile(path, raw, &session->catalogue, diag));
    enum pmicctl_status status = profile_parse(path, raw, &session->catalogue, diag, profile);

    keep_gravest(&status, addresses_check_profile(profile, diag));
    return status;
}

static enum pmicctl_status load(struct pmicctl *session, const char *path, struct profile *profile)
{
    struct text raw;

    TRY(text_read(path, &session->diag, &raw));
    const enum pmicctl_status status = parse(session, path, &raw, profile);

    free(raw.bytes);
    return status;
}

/* What the profile option knows of the same chip: its address, board values and limits. */
static void inherit(struct entry *entry, const struct profile *context)
{
    const struct entry *known = NULL;

    for (size_t i = 0; i < context->count; i++)
        if (chip_is(context->entries[i]->chip, entry->chip) &&
            (!known || context->entries[i]->address == entry->address))
            known = context->entries[i];
    if (!known)
        return;
    if (!entry->address_given)
        entry->address = known->address;
    if (entry->board.ntc_count == 0) {
        memcpy(entry->board.ntc, known->board.ntc, sizeof entry->board.ntc);
        entry->board.ntc_count = known->board.ntc_count;
    }
    for (size_t i = 0; i < MAX_BOARD_KEYS; i++)
        if (!entry->board.given[i]) {
            entry->board.given[i] = known->board.given[i];
            entry->board.micro[i] = known->board.micro[i];
        }
    entry_add_limits(entry, known);
}

static enum pmicctl_status move(const struct profile *profile, struct entry *entry,
                                const char *address, const struct diag *diag)
{
    const uint8_t earlier = entry->address;

    TRY(entry_set_address(entry, address, NULL, diag));
    return entry->address == earlier ? PMICCTL_OK : addresses_check_profile(profile, diag);
}

/* With one chip to choose from, the address option moves it; with several, it picks one. */
static enum pmicctl_status pick(struct pmicctl *session, const struct profile *profile,
                                const struct chip *chip, const char *address)
{
    size_t candidates = 0;
    uint32_t number = 0;

    for (size_t i = 0; i < profile->count; i++)
        candidates += !chip || chip_is(profile->entries[i]->chip, chip);
    if (address)
        integer_parse(address, UINT8_MAX, &number);
    for (size_t i = 0; i < profile->count; i++) {
        struct entry *entry = profile->entries[i];

        if ((chip && !chip_is(entry->chip, chip)) ||
            (address && candidates > 1 && entry->address != number))
            continue;
        if (address)
            TRY(move(profile, entry, address, &session->diag));
        if (profile != &session->op.context)
            inherit(entry, &session->op.context);
        if (!selection_add(session, entry))
            return diag_no_memory(&session->diag);
    }
    if (session->op.job_count > 0 || profile->count == 0)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID, &(struct place){.file = profile->path},
                      "this profile has no %s%s%s", chip ? chip->part : "chip",
                      address ? " at " : "", address ? address : "");
}

static enum pmicctl_status read_options(struct pmicctl *session, struct entry *named)
{
    const char *chip = session->options[PMICCTL_OPTION_CHIP];
    const char *context = session->options[PMICCTL_OPTION_PROFILE];

    if (chip)
        TRY(entry_set_chip(named, &session->catalogue, chip, NULL, &session->diag));
    session->op.named_chip = named->chip;
    return context ? load(session, context, &session->op.context) : PMICCTL_OK;
}

enum pmicctl_status selection_from_options(struct pmicctl *session)
{
    struct entry named = {0};
    const char *address = session->options[PMICCTL_OPTION_ADDRESS];
    const struct profile alone = {.entries = {&named}, .count = 1};

    TRY(read_options(session, &named));
    if (session->op.context.count > 0)
        TRY(pick(session, &session->op.context, named.chip, address));
    else if (named.chip)
        TRY(pick(session, &alone, NULL, address));
    else
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "no chip is named; give --chip CHIP or --profile FILE, or look for one "
                          "with 'pmicctl detect'");
    EACH_JOB (job, session)
        entry_forget_asks(&job->entry);
    return PMICCTL_OK;
}

/* raw is the file's text if that has been read already, or NULL. */
static enum pmicctl_status from_profile(struct pmicctl *session, const char *path,
                                        const struct text *raw, bool whole)
{
    const struct profile *profile = &session->op.profile;
    struct entry named = {0};

    TRY(session_expect(session, path, "profile"));
    TRY(read_options(session, &named));
    enum pmicctl_status status = raw ? parse(session, path, raw, &session->op.profile)
                                     : load(session, path, &session->op.profile);

    keep_gravest(&status, whole && profile->count > 1
                              ? pick(session, profile, NULL, NULL)
                              : pick(session, profile, named.chip,
                                     session->options[PMICCTL_OPTION_ADDRESS]));
    if (session->op.job_count > 0)
        keep_gravest(&status, session_apply_exceptions(session));
    return status;
}

enum pmicctl_status selection_from_profile(struct pmicctl *session, const char *path)
{
    return from_profile(session, path, NULL, false);
}

enum pmicctl_status selection_from_profile_text(struct pmicctl *session, const char *path,
                                                const struct text *raw)
{
    return from_profile(session, path, raw, false);
}

enum pmicctl_status selection_from_whole_profile(struct pmicctl *session, const char *path)
{
    enum pmicctl_status status = from_profile(session, path, NULL, true);

    keep_gravest(&status, selection_check_asks(session));
    return status;
}

bool selection_names(const struct pmicctl *session, const struct job *job)
{
    const char *chip = session->options[PMICCTL_OPTION_CHIP];
    const char *address = session->options[PMICCTL_OPTION_ADDRESS];
    uint32_t number = 0;

    if (address)
        integer_parse(address, UINT8_MAX, &number);
    return (chip || address) && (!chip || chip_is(session->op.named_chip, job->entry.chip)) &&
           (!address || number == job->entry.address);
}

static bool has_job_for(const struct job *job, const struct entry *entry)
{
    while (job && job->entry.address != entry->address)
        job = job->next;
    return job;
}

static enum pmicctl_status add_unselected(struct pmicctl *session, const struct profile *profile)
{
    struct operation *op = &session->op;

    for (size_t i = 0; i < profile->count; i++) {
        if (has_job_for(op->jobs, profile->entries[i]) ||
            has_job_for(op->unselected, profile->entries[i]))
            continue;
        struct job *job = append(session, &op->unselected, profile->entries[i]);

        if (!job)
            return diag_no_memory(&session->diag);
        if (profile != &op->context)
            inherit(&job->entry, &op->context);
        job->is_unselected = true;
    }
    return PMICCTL_OK;
}

enum pmicctl_status selection_whole_board(struct pmicctl *session, struct whole_board *board)
{
    size_t count = 0;

    TRY(add_unselected(session, &session->op.profile));
    TRY(add_unselected(session, &session->op.context));
    EACH_JOB (job, session)
        board->jobs[count++] = job;
    for (struct job *job = session->op.unselected; job; job = job->next)
        board->jobs[count++] = job;
    board->jobs[count] = NULL;
    return PMICCTL_OK;
}

enum pmicctl_status selection_check_asks(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        keep_gravest(&status, plan_blind(&job->plan, &job->entry, &session->diag));
        keep_gravest(&status, plan_check_errors(&job->plan, &session->diag));
    }
    return status;
}

enum pmicctl_status selection_from_checked_profile(struct pmicctl *session, const char *path)
{
    enum pmicctl_status status = selection_from_profile(session, path);

    keep_gravest(&status, selection_check_asks(session));
    return status;
}

enum pmicctl_status selection_check_offline(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        const struct image factory = chip_factory_image(job->entry.chip);

        keep_gravest(&status, plan_make_checked(&job->plan, &job->entry, &factory, &session->diag));
    }
    return status;
}

enum pmicctl_status selection_expect_sequencer(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (job->entry.chip->timeline)
            return PMICCTL_OK;
    const struct chip *chip = session->op.jobs->entry.chip;

    return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL, "the %s has no sequencer%s",
                      chip->part,
                      chip->enable.role == ENABLE_NONE
                          ? "; its outputs follow its supply, so the timing is "
                            "that of the chip that feeds it"
                          : " that pmicctl knows; its outputs follow its enable pins");
}

enum pmicctl_status selection_expect_one(struct pmicctl *session, const char *what)
{
    if (session->op.job_count == 1)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID, NULL,
                      "the profile has several chips, and %s needs one; pick it with --chip", what);
}
