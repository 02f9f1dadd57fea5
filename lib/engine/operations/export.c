/* Working out the bytes of a profile for other tools to send. */
#include "export/export.h"

#include <stdlib.h>
#include <string.h>

#include "bus/sim_name.h"
#include "device/register_bits.h"
#include "engine/chip/change.h"
#include "engine/chip/commit.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/guesses.h"
#include "engine/session/cross_checks.h"
#include "engine/session/selection.h"
#include "engine/session/session.h"

struct format {
    const char *name;
    void (*write)(FILE *out, const struct export_source *source);
    bool whole; /* it holds every register, and no transfers */
};

static const struct format formats[] = {
    {"i2ctransfer", export_script, false},
    {"c", export_table, false},
    {"bin", export_image, true},
    {"ihex", export_ihex, true},
};

/*
 * Registers that the profile has no part in are left alone, as apply leaves them. Those that a
 * named value depends on are written, or the value would not be the one shown.
 */
static struct reg_set registers_to_write(const struct plan *plan, bool whole)
{
    const struct chip *chip = plan->entry->chip;
    struct reg_set registers =
        whole ? registers_for_everything(chip)
              : registers_with_named(plan->entry, registers_to_show(chip, &plan->named));

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        const struct span *span = chip_span(chip, reg);

        if (registers.has[reg] && span->group && !span->splits)
            memset(&registers.has[span_group_start(span, reg)], true, span->group);
    }
    return registers;
}

/* What is written as a stand-in must obey the rules and limits as much as what was asked. */
static enum pmicctl_status settle_registers(struct pmicctl *session, struct job *job, bool whole)
{
    struct plan *plan = &job->plan;
    const struct chip *chip = job->entry.chip;
    const struct image factory = chip_factory_image(chip);
    enum pmicctl_status status = plan_make(plan, &job->entry, &factory, &session->diag);
    const struct reg_set written = registers_to_write(plan, whole);

    if (status == PMICCTL_OK)
        TRY(plan_refuse_guesses(plan, &written, &session->diag));
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting_is_writable(setting) && written.has[setting->field.parts[0].reg])
            plan->involved.has[chip_index(chip, setting)] = true;
    keep_gravest(&status, plan_check(plan, &session->diag));
    TRY(status);
    job->device.live.image = factory;
    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        job->device.live.image.known[reg] = factory.known[reg] && !written.has[reg];
        plan->target.image.known[reg] = written.has[reg];
    }
    return PMICCTL_OK;
}

/* Other tools write whole bytes, where pmicctl itself keeps the bits that it reads. */
static void point_out_unknown_bits(const struct diag *diag, const struct plan *plan)
{
    const struct chip *chip = plan->entry->chip;

    for (unsigned reg = 0; reg < SECOND_PORT && !chip_knows_defaults(chip); reg++)
        if (plan->target.image.known[reg] && !plan->entry->registers.known[reg] &&
            register_unnamed_bits(chip, reg) & chip_span(chip, reg)->kept_bits) {
            diag_note(diag, NULL,
                      "%s: bits that no setting holds are written too, and their factory contents "
                      "are not known; a profile from 'pmicctl dump' has a board's own",
                      chip->part);
            return;
        }
}

/* Says where the export holds more than the profile, or less. */
static void point_out_gaps(const struct diag *diag, const struct plan *plan, bool whole)
{
    const struct chip *chip = plan->entry->chip;
    size_t stand_ins = 0;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const bool named = plan->named.has[chip_index(chip, setting)];
        const unsigned reg = setting->field.parts[0].reg;

        if (!setting_is_writable(setting) || !plan->target.image.known[reg])
            continue;
        stand_ins += !(setting->traits & VIEW) && !named &&
                     state_meaning(&plan->before, setting).code ==
                         state_meaning(&plan->target, setting).code;
        if (whole && named && reg >= SECOND_PORT)
            diag_warn(diag, NULL,
                      "%s is behind the %s's second address, so an image cannot hold it",
                      setting->name, chip->part);
    }
    point_out_unknown_bits(diag, plan);
    if (stand_ins > 0)
        diag_note(diag, NULL,
                  "%s: the factory default stands in for %zu setting%s that the profile leaves out",
                  chip->part, stand_ins, stand_ins > 1 ? "s" : "");
}

static enum pmicctl_status rehearse(struct job *job, struct export_chip *chip)
{
    struct bus ideal = {.name = "export", .max_write = BUS_MAX_DATA};
    struct device device = job->device;

    device.bus = &ideal;
    TRY(commit_rehearse(&device, &job->plan.target.image, &chip->transfers));
    result_add_transfers(&job->result, &chip->transfers);
    return PMICCTL_OK;
}

/* i2c-tools take a number or an adapter's name, but no path, and to them 010 is eight. */
static enum pmicctl_status name_bus(struct pmicctl *session, const char **bus)
{
    const char *option = session->options[PMICCTL_OPTION_BUS];
    const char *node = option ? name_after(option, "/dev/") : NULL;
    const char *number = option ? name_after(node ? node : option, "i2c-") : NULL;

    *bus = number && is_digits(number) ? number : option;
    while (*bus && is_digits(*bus) && **bus == '0' && (*bus)[1])
        ++*bus;
    if (*bus && (strchr("/.-", **bus) || strcmp(*bus, SIM_BUS) == 0 || sim_path_in(*bus)))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "i2ctransfer cannot use the bus \"%.80s\"; give a number or an adapter's "
                          "name, or leave --bus out",
                          option);
    return PMICCTL_OK;
}

static enum pmicctl_status name_prefix(struct pmicctl *session, const struct format *format,
                                       const char **prefix)
{
    const char *option = session->options[PMICCTL_OPTION_PREFIX];
    const char *letters = "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" DIGITS;

    *prefix = option ? option : "pmic";
    if (option && format->write != export_table)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "--prefix names a C table; leave it out, or give --format c");
    if ((*prefix)[strspn(*prefix, letters)] || strchr(DIGITS, **prefix) ||
        strlen(*prefix) > LONGEST_PREFIX)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "--prefix: \"%.80s\" cannot start a name in C; use up to %d letters, "
                          "digits and _, and start with a letter",
                          *prefix, LONGEST_PREFIX);
    return PMICCTL_OK;
}

/* The export may be used far from where it was made, so it holds what was said of it. */
struct notebook {
    struct diag outer;
    char text[4096];
};

static enum pmicctl_answer take_note(void *user, const struct pmicctl_event *event)
{
    struct notebook *notes = user;
    const size_t used = strlen(notes->text);

    if (used + strlen(event->text) + 1 < sizeof notes->text)
        snprintf(notes->text + used, sizeof notes->text - used, "%s\n", event->text);
    return diag_ask(&notes->outer, event);
}

static enum pmicctl_status write_output(struct pmicctl *session, const struct format *format,
                                        const struct export_source *source)
{
    FILE *out = session_open_output(session);

    if (!out)
        return diag_no_memory(&session->diag);
    format->write(out, source);
    return session_close_output(session, out);
}

static enum pmicctl_status export_as(struct pmicctl *session, const char *path,
                                     const struct format *format, struct export_chip *exported,
                                     const char *notes)
{
    struct export_source source = {.path = path, .notes = notes, .chips = exported};
    enum pmicctl_status status = selection_from_profile(session, path);
    size_t transfer_count = 0;

    EACH_JOB (job, session)
        keep_gravest(&status, settle_registers(session, job, format->whole));
    TRY(status);
    TRY(cross_check_plans(session));
    if (format->whole)
        TRY(selection_expect_one(session, "an image"));
    TRY(name_prefix(session, format, &source.prefix));
    if (format->write == export_script)
        TRY(name_bus(session, &source.bus));
    EACH_JOB (job, session) {
        struct export_chip *chip = &exported[source.count++];

        chip->state = &job->plan.target;
        chip->named = &job->plan.named;
        chip->registers = &job->entry.registers;
        chip->address = job->entry.address;
        if (!format->whole)
            TRY(rehearse(job, chip));
        transfer_count += chip->transfers.count;
        job->reported = true;
    }
    if (!format->whole && transfer_count == 0)
        return diag_error(&session->diag, ERROR_INVALID, &(struct place){.file = path},
                          "this profile sets nothing, so there is nothing to export");
    EACH_JOB (job, session) {
        change_say_what_will_not_last(session, &job->plan);
        point_out_gaps(&session->diag, &job->plan, format->whole);
    }
    source.panel = session->op.profile.panel;
    return write_output(session, format, &source);
}

static enum pmicctl_status export_profile(struct pmicctl *session, const char *path,
                                          const char *name)
{
    TRY(session_expect(session, name, "format"));
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (!name_equal(formats[i].name, name))
            continue;
        struct export_chip *exported = calloc(MAX_CHIPS, sizeof *exported);
        struct notebook notes = {.outer = session->diag};

        if (!exported)
            return diag_no_memory(&session->diag);
        session->diag = (struct diag){take_note, &notes, false};
        const enum pmicctl_status status =
            export_as(session, path, &formats[i], exported, notes.text);

        session->diag = notes.outer;
        free(exported);
        return status;
    }
    return diag_error(&session->diag, ERROR_INVALID, NULL,
                      "unknown format \"%.80s\"; the formats are i2ctransfer, c, bin and ihex",
                      name);
}

enum pmicctl_status pmicctl_export(struct pmicctl *session, const char *profile, const char *format)
{
    TRY(session_begin(session, 0));
    return session_end(session, export_profile(session, profile, format));
}
