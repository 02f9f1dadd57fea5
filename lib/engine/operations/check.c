/* Judges a profile or a chip file, with no chip at hand. */
#include <stdlib.h>

#include "chips/file/advice.h"
#include "chips/file/file.h"
#include "engine/chip/power.h"
#include "engine/chip/unnamed_bits.h"
#include "engine/operations/describe.h"
#include "engine/program/recipe.h"
#include "engine/session/connect.h"
#include "engine/session/cross_checks.h"
#include "engine/session/selection.h"
#include "engine/session/session.h"

static void report_checked(struct job *job)
{
    const struct plan *plan = &job->plan;
    const struct chip *chip = job->entry.chip;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const size_t index = chip_index(chip, setting);
        const bool stands_in = !plan->named.has[index] && setting_is_writable(setting) &&
                               !plan_changes_code(plan, setting);

        if (plan->named.has[index] ||
            (setting->section != SECTION_STATUS && !(setting->traits & VIEW)))
            result_add_setting(&job->result,
                               (struct setting_row){&plan->target, setting,
                                                    .ask = &job->entry.asks[index],
                                                    .marks = stands_in ? PMICCTL_MARK_DEFAULT : 0});
    }
    unnamed_bits_report(&job->result,
                        (struct register_pair){chip, &plan->before.image, &plan->target.image,
                                               .named = &job->entry.registers});
    job->reported = true;
}

static enum pmicctl_status check_profile(struct pmicctl *session, const char *path,
                                         const struct text *raw)
{
    enum pmicctl_status status = selection_from_profile_text(session, path, raw);

    keep_gravest(&status, selection_check_offline(session));
    keep_gravest(&status, recipe_check(session));
    keep_gravest(&status, session_load_rig(session));
    TRY(status);
    TRY(cross_check_plans(session));
    power_foresee_start(session);
    EACH_JOB (job, session)
        report_checked(job);
    return PMICCTL_OK;
}

static enum pmicctl_status check_chip_file(struct pmicctl *session, const char *path,
                                           const struct text *raw)
{
    const struct chip *chip;

    TRY(catalogue_open_text(&session->catalogue, path, raw, &session->diag, &chip));
    chip_file_advise(chip, &session->diag);
    return describe_chip(session, chip, NULL);
}

/* The file is read only once, since it may be a pipe. */
static enum pmicctl_status check(struct pmicctl *session, const char *path)
{
    struct text raw;

    TRY(session_expect(session, path, "profile"));
    TRY(text_read(path, &session->diag, &raw));
    const enum pmicctl_status status = chip_file_recognise(&raw)
                                           ? check_chip_file(session, path, &raw)
                                           : check_profile(session, path, &raw);

    free(raw.bytes);
    return status;
}

enum pmicctl_status pmicctl_check(struct pmicctl *session, const char *profile)
{
    TRY(session_begin(session, 0));
    return session_end(session, check(session, profile));
}
