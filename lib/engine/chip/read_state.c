#include "engine/chip/read_state.h"

#include "device/identity.h"
#include "engine/chip/commit.h"
#include "engine/chip/stored.h"

enum pmicctl_status job_read(struct pmicctl *session, struct job *job, struct reg_set wanted,
                             struct state *state)
{
    const bool stored = session_has_flag(session, PMICCTL_STORED);

    job->device.careful = stored;
    TRY(job_open(session, job, stored ? chip_registers(job->entry.chip, REG_STORED) : wanted));
    *state = job->device.live;
    return stored ? stored_read(session, job, &state->image) : PMICCTL_OK;
}

enum pmicctl_status job_read_or_default(struct pmicctl *session, struct job *job,
                                        struct reg_set wanted, struct state *state, bool *blank)
{
    const struct chip *chip = job->entry.chip;

    TRY(job_read(session, job, wanted, state));
    *blank = image_is_empty(&state->image);
    if (!*blank)
        return PMICCTL_OK;
    diag_warn(&session->diag, NULL,
              "the %s's memory is blank; these are the factory defaults that it starts with",
              chip->part);
    state->image = chip_factory_image(chip);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        state->image.known[reg] = chip_span(chip, reg)->access == REG_STORED;
    return PMICCTL_OK;
}

enum pmicctl_status job_measure(struct pmicctl *session, struct job *job,
                                const struct reg_set *shown)
{
    const struct chip *chip = job->entry.chip;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        struct reg_set registers = {{false}};

        if (!(setting->traits & MEASURED) || !shown->has[setting->field.parts[0].reg])
            continue;
        if (session_has_flag(session, PMICCTL_DRY_RUN)) {
            diag_note(&session->diag, NULL,
                      "%s is from the last conversion, because this is a dry run", setting->name);
            continue;
        }
        TRY(chip->measure(&job->device));
        field_add_registers(&setting->field, &registers);
        device_forget(&job->device, &registers);
        TRY(device_fetch(&job->device, &registers));
    }
    return PMICCTL_OK;
}

/* A part has been seen to take every write and read 0x00, so those reads prove nothing. */
static void give_up_on_zeros(struct pmicctl *session, const char *part)
{
    diag_error(&session->diag, ERROR_NOT_RESTORED, NULL,
               "the %s reads 0x00 in every register, so it may or may not have taken the change; "
               "measure its outputs, or cycle its power to load the stored settings",
               part);
}

void job_roll_back(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct image *before = &job->plan.before.image;
    struct state found = job->plan.before;
    const bool reads_as_before =
        commit_restore_from(&job->device, before, &found.image) == PMICCTL_OK;
    const bool reads_zeros =
        identity_is_all_zeros(chip, &job->device.live.image, &(struct message){""});

    job->result.public.outcome =
        reads_as_before && !reads_zeros ? PMICCTL_OUTCOME_RESTORED : PMICCTL_OUTCOME_UNKNOWN;
    if (reads_zeros)
        give_up_on_zeros(session, chip->part);
    else if (!reads_as_before)
        diag_error(&session->diag, ERROR_NOT_RESTORED, NULL,
                   "the %s's old settings could not be put back, so its live registers may hold a "
                   "mix of old and new; cycle its power to load the stored ones",
                   chip->part);
    else if (commit_first_write(&found, before) < 0)
        diag_note(&session->diag, NULL,
                  "the %s's live settings read as they did before, so none was written again",
                  chip->part);
    else
        diag_note(&session->diag, NULL,
                  "the %s's live settings are back as they were, and read back", chip->part);
}
