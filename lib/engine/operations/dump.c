#include "engine/operations/dump.h"

#include "engine/chip/read_state.h"
#include "engine/chip/unnamed_bits.h"
#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "export/export.h"
#include "profile/dump.h"

static const struct image_format {
    const char *name;
    void (*write)(FILE *out, const struct export_source *source);
} image_formats[] = {{"bin", export_image}, {"ihex", export_ihex}};

static void report_settings(struct job *job)
{
    static const struct image unknown;
    const struct state *state = &job->plan.target;

    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (setting_is_primary(setting) && field_is_known(&setting->field, &state->image))
            result_add_setting(&job->result, (struct setting_row){state, .setting = setting});
    unnamed_bits_report(&job->result,
                        (struct register_pair){state->chip, &unknown, .after = &state->image});
    job->reported = true;
}

enum pmicctl_status dump_jobs(struct pmicctl *session, const char *source)
{
    FILE *out = session_open_output(session);

    if (!out)
        return diag_no_memory(&session->diag);
    dump_heading(out, source, session_profile(session));
    EACH_JOB (job, session) {
        dump_chip(out, &job->entry, &job->plan.target, &session->diag);
        report_settings(job);
    }
    return session_close_output(session, out);
}

/* An image also has the bytes between the settings. Reading faults would clear them. */
static struct reg_set registers_for_image(const struct chip *chip)
{
    struct reg_set registers = registers_for_everything(chip);

    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        registers.has[reg] =
            chip_is_readable(chip, reg) && chip_span(chip, reg)->access != REG_CLEARS;
    return registers;
}

static enum pmicctl_status dump_image(struct pmicctl *session, const struct image_format *format)
{
    struct job *job = session->op.jobs;
    const struct chip *chip = job->entry.chip;
    const struct image factory = chip_factory_image(chip);
    struct state state = job->plan.target;
    const struct export_chip exported = {.state = &state};
    FILE *out = session_open_output(session);

    if (!out)
        return diag_no_memory(&session->diag);
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        if (!state.image.known[reg])
            state.image.bytes[reg] = factory.bytes[reg];
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (chip_stores(chip, setting) && setting_is_primary(setting) &&
            setting->field.parts[0].reg >= SECOND_PORT)
            diag_warn(&session->diag, NULL,
                      "%s is behind the %s's second address, so an image cannot hold it",
                      setting->name, chip->part);
    format->write(out, &(struct export_source){.chips = &exported, .count = 1});
    report_settings(job);
    return session_close_output(session, out);
}

/* NULL stands for a profile. */
static enum pmicctl_status find_format(struct pmicctl *session, const struct image_format **format)
{
    const char *name = session->options[PMICCTL_OPTION_FORMAT];

    *format = NULL;
    for (size_t i = 0; name && i < COUNT(image_formats); i++)
        if (name_equal(name, image_formats[i].name))
            *format = &image_formats[i];
    if (*format)
        return selection_expect_one(session, "an image");
    if (name && !name_equal(name, "yaml"))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "unknown format \"%.80s\"; the formats are yaml, bin and ihex", name);
    return PMICCTL_OK;
}

static enum pmicctl_status dump(struct pmicctl *session)
{
    const struct image_format *format;
    bool any_blank = false;

    TRY(selection_from_options(session));
    TRY(find_format(session, &format));
    TRY(session_connect(session));
    EACH_JOB (job, session) {
        const struct chip *chip = job->entry.chip;
        bool blank = false;

        TRY(job_read_or_default(session, job,
                                format ? registers_for_image(chip) : registers_for_everything(chip),
                                &job->plan.target, &blank));
        any_blank = any_blank || blank;
    }
    if (format)
        return dump_image(session, format);
    if (!session_has_flag(session, PMICCTL_STORED))
        return dump_jobs(session, "The live settings, from pmicctl dump");
    return dump_jobs(session, any_blank ? "The stored settings, with factory defaults for a blank "
                                          "memory, from pmicctl dump --mtp"
                                        : "The stored settings, from pmicctl dump --mtp");
}

enum pmicctl_status pmicctl_dump(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, dump(session));
}
