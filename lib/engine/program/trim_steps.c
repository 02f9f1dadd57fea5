#include "engine/program/trim_steps.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "engine/plan/violation.h"
#include "engine/program/burn_step.h"
#include "engine/program/recipe.h"
#include "engine/session/instruments.h"
#include "engine/session/selection.h"

/* With several chips, --chip picks among those that could be trimmed. */
static enum pmicctl_status choose_job(struct pmicctl *session, const char *trim,
                                      bool (*is_usable)(const struct job *job), struct job **chosen)
{
    size_t count = 0;

    EACH_JOB (job, session) {
        struct setting_set members;

        if (!chip_pick(job->entry.chip, trim, &members))
            continue;
        if (session->op.job_count == 1 || selection_names(session, job)) {
            *chosen = job;
            return PMICCTL_OK;
        }
        if (is_usable(job) && count++ == 0)
            *chosen = job;
    }
    if (count == 1)
        return PMICCTL_OK;
    *chosen = NULL;
    EACH_JOB (job, session)
        if (chip_pick(job->entry.chip, trim, &(struct setting_set){{false}}))
            return diag_error(&session->diag, ERROR_INVALID, NULL,
                              "the profile does not tell which chip's %s drives the panel; pick it "
                              "with --chip",
                              trim);
    return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                      "no chip of the profile has a %s to calibrate", trim);
}

static enum pmicctl_status expect_named_chip(struct pmicctl *session)
{
    EACH_JOB (job, session)
        if (selection_names(session, job))
            return PMICCTL_OK;
    if (!session->options[PMICCTL_OPTION_CHIP] && !session->options[PMICCTL_OPTION_ADDRESS])
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID,
                      &(struct place){.file = session->op.profile.path},
                      "this profile has no chip that --chip and --address name");
}

static enum pmicctl_status choose_trim(struct unit *unit, const char *word, size_t length)
{
    if (length == strlen("vcom") && strncasecmp(word, "vcom", length) == 0)
        return choose_job(unit->session, "vcom", vcom_is_usable, &unit->vcom_job);
    if (length == strlen("gamma") && strncasecmp(word, "gamma", length) == 0)
        return choose_job(unit->session, "gamma", gamma_is_usable, &unit->gamma_job);
    return diag_error(&unit->session->diag, ERROR_INVALID, NULL,
                      "--calibrate takes vcom, gamma, vcom,gamma or none, and not \"%.*s\"",
                      (int)(length < 80 ? length : 80), word);
}

enum pmicctl_status unit_choose_trims(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    TRY(expect_named_chip(session));
    for (const char *rest = recipe_trims(session); rest;) {
        const size_t length = strcspn(rest, ",");

        TRY(choose_trim(unit, rest, length));
        rest = rest[length] ? rest + length + 1 + strspn(rest + length + 1, " ") : NULL;
    }
    TRY(vcom_read_options(session, &unit->vcom_hints));
    if (unit->vcom_job)
        TRY(vcom_check_range_options(session, unit->vcom_job));
    if (unit->vcom_hints.has_max_flicker && !unit->vcom_job)
        return diag_error(
            &session->diag, ERROR_INVALID, NULL,
            "--max-flicker judges a trim, and none is asked for; add --calibrate vcom");
    if (unit->gamma_job)
        return gamma_read_options(session, unit->gamma_job, &unit->gamma_hints);
    if (session->options[PMICCTL_OPTION_TARGET] || session->options[PMICCTL_OPTION_TOLERANCE] ||
        session->options[PMICCTL_OPTION_BANK])
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "--target, --tolerance and --bank are for gamma; add it to --calibrate");
    return PMICCTL_OK;
}

enum pmicctl_status unit_check_instruments(struct unit *unit)
{
    if (unit->vcom_job)
        TRY(vcom_open_instruments(unit->session, unit->vcom_job));
    if (unit->gamma_job)
        TRY(gamma_open_instruments(unit->session, unit->gamma_job));
    return PMICCTL_OK;
}

/* Whether the memory holds all that a burn would store, were its own trims kept. */
static bool is_retest(const struct unit *unit, const struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct image factory = chip_factory_image(chip);
    const struct image start = image_after_load(&job->device.live.image, &job->base);
    const struct diag silent = {0};
    struct setting_set trims = {{false}};
    struct entry entry = job->entry;
    struct plan plan;

    /* What the factory left is no trim. */
    if (!job->has_stored || image_is_empty(&job->stored) ||
        chip_first_difference(chip, &job->stored, &factory) < 0)
        return false;
    if (job == unit->gamma_job)
        trims = gamma_trims(job, &unit->gamma_hints);
    if (job == unit->vcom_job)
        chip_pick(chip, "vcom", &trims);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (trims.has[chip_index(chip, setting)])
            unit_ask_code(&entry, setting, &job->stored);
    unit_ask_for_burn(&entry);
    return plan_make(&plan, &entry, &start, &silent) == PMICCTL_OK &&
           chip_first_difference(chip, &job->stored, &plan.target.image) < 0;
}

/* From now on the profile asks for the live code. */
static void keep_trim(struct unit *unit, struct job *job, const struct setting *setting)
{
    const struct meaning meaning = state_meaning(&job->device.live, setting);

    unit_ask_code(&job->entry, setting, &job->device.live.image);
    json_object_set_new(unit->facts.trims, setting->name,
                        meaning.kind == PMICCTL_VALUE_NUMBER
                            ? json_real((double)meaning.micro / (double)UNIT)
                            : json_null());
}

enum pmicctl_status unit_trim_vcom(struct unit *unit)
{
    struct pmicctl *session = unit->session;
    struct job *job = unit->vcom_job;
    const struct setting *vcom = chip_setting(job->entry.chip, "vcom");
    struct vcom_hints *hints = &unit->vcom_hints;
    struct vcom_found *found = &unit->vcom_found;

    hints->recent = recent_trims_read(session_log_path(session), session->op.profile.panel,
                                      job->entry.chip->name);
    hints->has_stored = is_retest(unit, job);
    hints->stored_code = hints->has_stored ? field_get(&vcom->field, &job->stored) : 0;
    const enum pmicctl_status status = vcom_calibrate(session, job, hints, found);

    unit->facts.max_flicker = hints->has_max_flicker ? hints->max_flicker : NAN;
    unit->facts.readings = (int)found->readings;
    unit->facts.flicker = status == PMICCTL_OK || status == PMICCTL_NO ? found->flicker : NAN;
    TRY(status);
    keep_trim(unit, job, vcom);
    unit_say(unit, "%s%s, flicker %.3g, %u reading%s", found->vcom.text,
             found->kept_stored ? " as stored" : "", found->flicker, found->readings,
             found->readings == 1 ? "" : "s");
    return PMICCTL_OK;
}

enum pmicctl_status unit_trim_gamma(struct unit *unit)
{
    struct job *job = unit->gamma_job;
    const struct chip *chip = job->entry.chip;
    struct gamma_found found;

    unit->gamma_hints.stored = is_retest(unit, job) ? &job->stored : NULL;
    const enum pmicctl_status status =
        gamma_calibrate(unit->session, job, &unit->gamma_hints, &found);

    /* With no display in the rig, a simulated panel goes back to its own flicker pattern. */
    if (!instruments_name_display(unit->session))
        display_close(&unit->session->op.instruments.display);
    unit->facts.gamma_tolerance_percent = 100 * unit->gamma_hints.tolerance;
    if (status == PMICCTL_OK || status == PMICCTL_NO)
        unit->facts.gamma_error_percent = found.worst_error_percent;
    TRY(status);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (found.trims.has[chip_index(chip, setting)])
            keep_trim(unit, job, setting);
    unit_say(unit, "target %s%s, worst error %+.1f%%, %u readings",
             gamma_target_label(unit->gamma_hints.target).text,
             found.kept_stored ? " as stored" : "", found.worst_error_percent, found.readings);
    return PMICCTL_OK;
}

static enum pmicctl_status record_flicker(struct unit *unit, enum pmicctl_status status,
                                          const struct vcom_inspected *inspected)
{
    unit->facts.readings += (int)inspected->readings;
    if (status == PMICCTL_OK || status == PMICCTL_NO)
        unit->facts.flicker = isfinite(inspected->flicker) ? inspected->flicker : NAN;
    return status;
}

enum pmicctl_status unit_recheck_flicker(struct unit *unit)
{
    struct vcom_inspected inspected = {0};

    if (!unit->vcom_job)
        return PMICCTL_OK;
    return record_flicker(
        unit, vcom_recheck(unit->session, &unit->vcom_hints, &unit->vcom_found, &inspected),
        &inspected);
}

enum pmicctl_status unit_inspect_flicker(struct unit *unit)
{
    struct vcom_inspected inspected = {0};

    if (!unit->vcom_job)
        return PMICCTL_OK;
    return record_flicker(unit,
                          vcom_inspect(unit->session, unit->vcom_job, &unit->vcom_hints,
                                       &unit->vcom_found, &inspected),
                          &inspected);
}
