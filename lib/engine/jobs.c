/* Which chips an operation is about, from its profile and the session's options. */
#include <stdlib.h>
#include <string.h>

#include "engine/session.h"

struct job *jobs_add(struct pmicctl *session, const struct entry *entry)
{
    struct operation *op = &session->op;
    struct job *job = op->job_count < MAX_CHIPS ? calloc(1, sizeof *job) : NULL;

    if (!job)
        return NULL;
    if (op->job_count > 0)
        op->jobs[op->job_count - 1]->next = job;
    op->jobs[op->job_count++] = job;
    job->entry = *entry;
    job->device = (struct device){.live = {.chip = entry->chip, .board = &job->entry.board},
                                  .address = entry->address,
                                  .diag = &session->diag};
    report_start(&job->report, entry, session_profile(session)->panel);
    return job;
}

static bool uses_address(const struct entry *entry, const struct image *image, uint8_t address)
{
    return entry->address == address ||
           (entry->chip->second_address && entry->chip->second_address(image) == address);
}

static enum pmicctl_status check_pair(const struct entry *entry, const struct image *image,
                                      const struct entry *other, const struct diag *diag)
{
    if (entry == other || !uses_address(entry, image, other->address))
        return PMICCTL_OK;
    return diag_error(diag, PMICCTL_REFUSED, &other->place,
                      "the %s and the %s would both answer at 0x%02x; give one of them another "
                      "address",
                      entry->chip->part, other->chip->part, other->address);
}

/* Of the whole profile, because the chips that --chip leaves out are on the bus all the same. */
static enum pmicctl_status check_collisions(const struct profile *profile, const struct diag *diag)
{
    const struct diag silent = {0};
    struct plan plan;

    for (size_t i = 0; i < profile->count && profile->count > 1; i++) {
        plan_blind(&plan, profile->entries[i], &silent);
        for (size_t j = 0; j < profile->count; j++)
            TRY(check_pair(profile->entries[i], &plan.target.image, profile->entries[j], diag));
    }
    return PMICCTL_OK;
}

/* The chips that a profile has are on the bus, whether or not they take part. */
static enum pmicctl_status check_move(const struct job *job, const struct profile *profile,
                                      const struct diag *diag)
{
    for (size_t i = 0; i < profile->count; i++)
        if (!uses_address(&job->entry, &job->plan.before.image, profile->entries[i]->address))
            TRY(check_pair(&job->entry, &job->plan.target.image, profile->entries[i], diag));
    return PMICCTL_OK;
}

/* The plan of a chip that was not read rests on factory defaults, and so proves nothing. */
enum pmicctl_status jobs_check_addresses(struct pmicctl *session)
{
    EACH_JOB (job, session) {
        if (!job->opened)
            continue;
        EACH_JOB (other, session)
            if (other->opened)
                TRY(check_pair(&job->entry, &job->plan.before.image, &other->entry,
                               &session->diag));
        TRY(check_move(job, &session->op.profile, &session->diag));
        TRY(check_move(job, &session->op.context, &session->diag));
    }
    return PMICCTL_OK;
}

static enum pmicctl_status load(const char *path, const struct diag *diag, struct profile *profile)
{
    enum pmicctl_status status = profile_load(path, diag, profile);

    keep_gravest(&status, check_collisions(profile, diag));
    return status;
}

/* What the profile option knows of the same chip: its address, board values and limits. */
static void inherit(struct entry *entry, const struct profile *context)
{
    const struct entry *known = NULL;

    for (size_t i = 0; i < context->count; i++)
        if (context->entries[i]->chip == entry->chip &&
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
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        limit_tighten(&entry->limits[i], &known->limits[i]);
}

static enum pmicctl_status move(const struct profile *profile, struct entry *entry,
                                const char *address, const struct diag *diag)
{
    const uint8_t earlier = entry->address;

    TRY(entry_set_address(entry, address, NULL, diag));
    return entry->address == earlier ? PMICCTL_OK : check_collisions(profile, diag);
}

/* With one chip to choose from, the address option moves it; with several, it picks one. */
static enum pmicctl_status pick(struct pmicctl *session, const struct profile *profile,
                                const struct chip *chip)
{
    const char *address = session->options[PMICCTL_OPTION_ADDRESS];
    size_t candidates = 0;
    uint32_t number = 0;

    for (size_t i = 0; i < profile->count; i++)
        candidates += !chip || profile->entries[i]->chip == chip;
    if (address)
        integer_parse(address, UINT8_MAX, &number);
    for (size_t i = 0; i < profile->count; i++) {
        struct entry *entry = profile->entries[i];

        if ((chip && entry->chip != chip) ||
            (address && candidates > 1 && entry->address != number))
            continue;
        if (address)
            TRY(move(profile, entry, address, &session->diag));
        if (profile != &session->op.context)
            inherit(entry, &session->op.context);
        if (!jobs_add(session, entry))
            return diag_no_memory(&session->diag);
    }
    if (session->op.job_count > 0 || profile->count == 0)
        return PMICCTL_OK;
    return diag_error(&session->diag, PMICCTL_INVALID, &(struct place){.file = profile->path},
                      "this profile has no %s%s%s", chip ? chip->part : "chip",
                      address ? " at " : "", address ? address : "");
}

static enum pmicctl_status read_options(struct pmicctl *session, struct entry *named)
{
    const char *chip = session->options[PMICCTL_OPTION_CHIP];
    const char *context = session->options[PMICCTL_OPTION_PROFILE];

    if (chip)
        TRY(entry_set_chip(named, chip, NULL, &session->diag));
    return context ? load(context, &session->diag, &session->op.context) : PMICCTL_OK;
}

enum pmicctl_status jobs_from_options(struct pmicctl *session)
{
    struct entry named = {0};
    const struct profile alone = {.entries = {&named}, .count = 1};

    TRY(read_options(session, &named));
    if (session->op.context.count > 0)
        TRY(pick(session, &session->op.context, named.chip));
    else if (named.chip)
        TRY(pick(session, &alone, NULL));
    else
        return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                          "no chip is named; give --chip CHIP or --profile FILE");
    EACH_JOB (job, session)
        memset(job->entry.asks, 0, sizeof job->entry.asks);
    return PMICCTL_OK;
}

static enum pmicctl_status unknown_name(struct pmicctl *session, const char *name)
{
    struct guess guess = {.typed = name};

    EACH_JOB (job, session)
        chip_offer_names(job->entry.chip, &guess);
    const char *hint = guess_hint(&guess, "; 'pmicctl describe CHIP' lists them");

    if (session->op.job_count > 1)
        return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                          "none of the chips has a setting \"%.80s\"%s", name, hint);
    return diag_error(&session->diag, PMICCTL_INVALID, NULL, "the %s has no setting \"%.80s\"%s",
                      session->op.jobs[0]->entry.chip->part, name, hint);
}

static bool leave_out(struct entry *entry, const char *name)
{
    struct setting_set left_out = {{false}};
    const bool found = chip_pick(entry->chip, name, &left_out);

    for (size_t i = 0; i < MAX_SETTINGS; i++)
        if (left_out.has[i])
            entry->asks[i] = (struct ask){0};
    return found;
}

static enum pmicctl_status apply_exceptions(struct pmicctl *session)
{
    for (const char *rest = session->options[PMICCTL_OPTION_EXCEPT]; rest && *rest;) {
        const size_t length = strcspn(rest, ",");
        bool found = false;
        char name[81];

        snprintf(name, sizeof name, "%.*s", (int)length, rest);
        EACH_JOB (job, session)
            found = leave_out(&job->entry, name) || found;
        if (!found)
            return unknown_name(session, name);
        rest += length + (rest[length] == ',');
    }
    return PMICCTL_OK;
}

enum pmicctl_status jobs_from_profile(struct pmicctl *session, const char *path)
{
    struct entry named = {0};

    TRY(read_options(session, &named));
    enum pmicctl_status status = load(path, &session->diag, &session->op.profile);

    keep_gravest(&status, pick(session, &session->op.profile, named.chip));
    if (session->op.job_count > 0)
        keep_gravest(&status, apply_exceptions(session));
    return status;
}

enum pmicctl_status jobs_vet(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        keep_gravest(&status, plan_blind(&job->plan, &job->entry, &session->diag));
        keep_gravest(&status, plan_vet(&job->plan, &session->diag));
    }
    return status;
}

enum pmicctl_status jobs_from_vetted_profile(struct pmicctl *session, const char *path)
{
    enum pmicctl_status status = jobs_from_profile(session, path);

    keep_gravest(&status, jobs_vet(session));
    return status;
}

enum pmicctl_status jobs_check_offline(struct pmicctl *session)
{
    enum pmicctl_status status = PMICCTL_OK;

    EACH_JOB (job, session) {
        const struct image factory = chip_factory_image(job->entry.chip);

        keep_gravest(&status, plan_check(&job->plan, &job->entry, &factory, &session->diag));
    }
    return status;
}

enum pmicctl_status jobs_expect_sequencer(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (job->entry.chip->timeline)
            return PMICCTL_OK;
    return diag_error(&session->diag, PMICCTL_UNAVAILABLE, NULL,
                      "the %s has no sequencer; its outputs follow its supply, so the timing is "
                      "that of the chip that feeds it",
                      session->op.jobs[0]->entry.chip->part);
}

enum pmicctl_status jobs_expect_one(struct pmicctl *session, const char *what)
{
    if (session->op.job_count == 1)
        return PMICCTL_OK;
    return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                      "the profile has several chips, and %s needs one; pick it with --chip", what);
}

enum pmicctl_status jobs_find_name(struct pmicctl *session, const char *name, struct job **found,
                                   struct setting_set *settings)
{
    *found = NULL;
    EACH_JOB (job, session) {
        if (!chip_pick(job->entry.chip, name, settings))
            continue;
        if (*found)
            return diag_error(&session->diag, PMICCTL_INVALID, NULL,
                              "both the %s and the %s have %s; pick one with %s",
                              (*found)->entry.chip->part, job->entry.chip->part, name,
                              (*found)->entry.chip == job->entry.chip ? "--address" : "--chip");
        *found = job;
    }
    return *found ? PMICCTL_OK : unknown_name(session, name);
}
