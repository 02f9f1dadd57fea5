#include "engine/session/addresses.h"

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
    return diag_error(diag, ERROR_ADDRESS_CLASH, &other->place,
                      "the %s and the %s would both answer at 0x%02x; give one of them another "
                      "address",
                      entry->chip->part, other->chip->part, other->address);
}

enum pmicctl_status addresses_check_profile(const struct profile *profile, const struct diag *diag)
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

enum pmicctl_status addresses_check_next(struct pmicctl *session, const struct job *next)
{
    EACH_JOB (job, session)
        if (job->opened)
            TRY(check_pair(&job->entry, &job->device.live.image, &next->entry, &session->diag));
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
enum pmicctl_status addresses_check_plans(struct pmicctl *session)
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
