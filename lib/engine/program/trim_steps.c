#include "engine/program/trim_steps.h"

#include <string.h>
#include <strings.h>

#include "engine/burn/burn.h"
#include "engine/chip/power.h"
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
                      "--calibrate takes vcom, gamma or vcom,gamma, and not \"%.*s\"",
                      (int)(length < 80 ? length : 80), word);
}

enum pmicctl_status unit_choose_trims(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    TRY(expect_named_chip(session));
    for (const char *rest = session->options[PMICCTL_OPTION_CALIBRATE]; rest;) {
        const size_t length = strcspn(rest, ",");

        TRY(choose_trim(unit, rest, length));
        rest = rest[length] ? rest + length + 1 + strspn(rest + length + 1, " ") : NULL;
    }
    TRY(vcom_read_options(session, &unit->vcom_hints));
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

static void ask_code(struct entry *entry, const struct setting *setting, const struct image *image)
{
    entry->asks[chip_index(entry->chip, setting)] =
        (struct ask){ASK_CODE, .code = field_get(&setting->field, image), .text = "trim"};
}

/* The refresh was held off meanwhile, so unless the profile names it, it is stored as it was. */
static void ask_for_burn(struct entry *entry, const struct job *job)
{
    const struct chip *chip = entry->chip;
    const struct setting *refresh = chip_setting(chip, "auto_refresh");
    const struct setting *outputs = chip_setting(chip, "outputs");

    if (refresh && entry->asks[chip_index(chip, refresh)].kind == ASK_NOTHING &&
        field_is_known(&refresh->field, &job->stored))
        ask_code(entry, refresh, &job->stored);
    if (outputs && !chip_stores(chip, outputs))
        entry->asks[chip_index(chip, outputs)] = (struct ask){0};
}

/* Whether the memory holds all that a burn would store, were its own trims kept. */
static bool is_retest(const struct unit *unit, const struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct image factory = chip_factory_image(chip);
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
            ask_code(&entry, setting, &job->stored);
    ask_for_burn(&entry, job);
    return plan_make(&plan, &entry, &job->device.live.image, &silent) == PMICCTL_OK &&
           chip_first_difference(chip, &job->stored, &plan.target.image) < 0;
}

/* From now on the profile asks for the live code. */
static void keep_trim(struct unit *unit, struct job *job, const struct setting *setting)
{
    const struct meaning meaning = state_meaning(&job->device.live, setting);

    ask_code(&job->entry, setting, &job->device.live.image);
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
    struct vcom_found found = {0};

    hints->recent = recent_trims_read(session_log_path(session), session->op.profile.panel,
                                      job->entry.chip->name);
    hints->has_stored = is_retest(unit, job);
    hints->stored_code = hints->has_stored ? field_get(&vcom->field, &job->stored) : 0;
    const enum pmicctl_status status = vcom_calibrate(session, job, hints, &found);

    unit->facts.readings = (int)found.readings;
    unit->facts.flicker = status == PMICCTL_OK || status == PMICCTL_NO ? found.flicker : NAN;
    TRY(status);
    keep_trim(unit, job, vcom);
    unit_say(unit, "%s%s, flicker %.3g, %u reading%s", found.vcom.text,
             found.kept_stored ? " as stored" : "", found.flicker, found.readings,
             found.readings == 1 ? "" : "s");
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

/* A refresh between the last write and the store would put the old memory on the outputs. */
static enum pmicctl_status make_ready(struct pmicctl *session, struct job *job)
{
    const struct chip *chip = job->entry.chip;
    const struct setting *outputs = chip_setting(chip, "outputs");

    ask_for_burn(&job->entry, job);
    if (outputs && !chip_stores(chip, outputs) && chip_setting(chip, "auto_refresh"))
        TRY(power_stop_chip(session, job));
    result_next_step(&job->result);
    return PMICCTL_OK;
}

static void say_outcome(struct unit *unit, const struct pmicctl_result *result)
{
    static const char *const outcomes[] = {
        [PMICCTL_OUTCOME_ALREADY_STORED] = "already stored, no write spent",
        [PMICCTL_OUTCOME_VERIFIED] = "burned and verified",
        [PMICCTL_OUTCOME_UNPROVEN] = "store sent, with no proof that it took",
    };
    char writes[32] = "";

    if (result->writes_left >= 0)
        snprintf(writes, sizeof writes, "; %d write%s left", result->writes_left,
                 result->writes_left == 1 ? "" : "s");
    unit_say(unit, "%s %s%s", result->part, outcomes[result->outcome], writes);
}

enum pmicctl_status unit_burn(struct unit *unit)
{
    struct pmicctl *session = unit->session;

    EACH_JOB (job, session)
        TRY(make_ready(session, job));
    TRY(burn_jobs(session));
    EACH_JOB (job, session)
        say_outcome(unit, &job->result.public);
    return PMICCTL_OK;
}
