/* What a burn would store, and every reason not to. */
#include "device/identity.h"
#include "device/memory.h"
#include "engine/burn/burn.h"
#include "engine/chip/commit.h"
#include "engine/chip/faults.h"
#include "engine/chip/stored.h"
#include "engine/chip/unnamed_bits.h"

static unsigned wanted_use(const struct pmicctl *session)
{
    return session_has_flag(session, PMICCTL_ONLY_VCOM) ? STORES_VCOM : STORES_ALL;
}

static enum pmicctl_status expect_a_store(struct pmicctl *session, const struct chip *chip)
{
    for (const struct store *store = chip->memory->stores; store->send; store++)
        if (store->uses & wanted_use(session))
            return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                      "the %s has no command that stores VCOM alone; leave out --only to store "
                      "everything",
                      chip->part);
}

/* Each of the chip's memories is stored only if it differs. */
static void choose_stores(const struct pmicctl *session, struct burn *burn)
{
    const struct chip *chip = burn->job->entry.chip;
    const struct image *target = &burn->job->plan.target.image;
    size_t count = 0;

    burn->expected = burn->before;
    for (const struct store *store = chip->memory->stores; store->send; store++) {
        bool differs = false;

        for (unsigned reg = store->first; (store->uses & wanted_use(session)) && reg <= store->last;
             reg++) {
            if (chip_span(chip, reg)->access != REG_STORED)
                continue;
            differs = differs || !chip_same(chip, &burn->before, target, reg);
            burn->expected.bytes[reg] = target->bytes[reg];
            burn->expected.known[reg] = true;
        }
        if (differs)
            burn->stores[count++] = store;
    }
}

/* The deepest input that differs is the one that the user has changed. */
static const struct setting *cause_of_difference(const struct state *a, const struct state *b,
                                                 const struct setting *setting)
{
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++) {
        const struct setting *input = chip_setting(a->chip, setting->scale->inputs[i]);

        if (input && state_differs(a, b, input))
            return cause_of_difference(a, b, input);
    }
    return setting;
}

static enum pmicctl_status check_lone_trim(struct pmicctl *session, const struct burn *burn)
{
    const struct state *live = &burn->job->plan.target;
    const struct state next = {live->chip, live->board, burn->expected};
    const struct setting *vcom = chip_setting(live->chip, "vcom");

    if (image_is_empty(&burn->before)) {
        diag_warn(&session->diag, NULL,
                  "what VCOM depends on cannot be read from the %s's memory, so the "
                  "stored code may give another voltage",
                  live->chip->part);
        return PMICCTL_OK;
    }
    if (!state_differs(live, &next, vcom))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_RULE, NULL,
                      "stored alone, vcom would start at %s and not %s, because the live %s is not "
                      "stored; leave out --only to store everything",
                      state_label(&next, vcom).text, state_label(live, vcom).text,
                      cause_of_difference(live, &next, vcom)->name);
}

/* Finds what the adapter or the chip would refuse, while nothing has been changed. */
static enum pmicctl_status rehearse(struct burn *burn)
{
    struct job *job = burn->job;
    struct transfers transfers = {.count = 0};
    struct device dry_device = job->device;

    TRY(commit_rehearse(&job->device, &job->plan.target.image, &transfers));
    dry_device.live = job->plan.target;
    dry_device.rehearsal = &transfers;
    for (const struct store *const *store = burn->stores; *store; store++)
        TRY(device_store(&dry_device, *store));
    result_add_transfers(&job->result, &transfers);
    return PMICCTL_OK;
}

void burn_count_writes(struct job *job)
{
    const uint32_t most = job->entry.chip->memory->max_writes;
    const uint32_t used = most ? state_code(&job->device.live, "writes_used") : 0;

    if (most)
        job->result.public.writes_left = used < most ? (int)(most - used) : 0;
}

static enum pmicctl_status check_writes_left(struct pmicctl *session, const struct job *job)
{
    const struct chip *chip = job->entry.chip;

    if (job->result.public.writes_left == 0)
        return diag_error(&session->diag, ERROR_NO_WRITES_LEFT, NULL,
                          "the %s has used all %u of its writes, and cannot be burned again",
                          chip->part, chip->memory->max_writes);
    if (job->result.public.writes_left == 1 && !session_has_flag(session, PMICCTL_LAST_WRITE))
        return diag_error(&session->diag, ERROR_LAST_WRITE, NULL,
                          "this would be the last of the %s's %u writes; give "
                          "--last-write to spend it",
                          chip->part, chip->memory->max_writes);
    return PMICCTL_OK;
}

static enum pmicctl_status refuse_fault(struct pmicctl *session, const struct job *job,
                                        const struct fault *fault, bool still_flagged)
{
    const char *part = job->entry.chip->part;

    if (session_has_flag(session, PMICCTL_FORCE))
        return PMICCTL_OK;
    if (!still_flagged)
        return diag_error(&session->diag, ERROR_FAULT_STANDS, NULL,
                          "the fault %s has shut the %s's outputs down, and reading it has cleared "
                          "only its flag; restart them with 'fault-status --clear' before burning",
                          fault->name, part);
    if (faults_may_be_past(session, job))
        return diag_error(
            &session->diag, ERROR_FAULT_STANDS, NULL,
            "the %s has a record of the fault %s, and with no fault pin that may be one that still "
            "stands; cycle its power or use 'sequence cycle', or use --force",
            part, fault->name);
    return diag_error(&session->diag, ERROR_FAULT_STANDS, NULL,
                      "the fault %s still stands on the %s; mend it before burning, or use --force",
                      fault->name, part);
}

/* The first reading may show something long past, unless that has left the outputs off. */
static enum pmicctl_status check_faults(struct pmicctl *session, struct job *job)
{
    struct fault_list first;
    struct fault_list second;

    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    const enum pmicctl_status status = faults_read(session, job, &first);

    faults_warn(session, job, &first);
    if (status != PMICCTL_OK || first.count == 0)
        return status;
    TRY(faults_read(session, job, &second));
    if (second.count > 0)
        return refuse_fault(session, job, second.items[0], true);
    for (size_t i = 0; i < first.count; i++)
        if (fault_stopped_outputs(job, first.items[i]))
            return refuse_fault(session, job, first.items[i], false);
    return PMICCTL_OK;
}

static enum pmicctl_status ask_to_read(struct pmicctl *session, struct job *job)
{
    struct message question;

    explain(&question,
            "Reading the %s's memory %s its stored settings on the panel for a moment. Go on?",
            job->entry.chip->part,
            job->entry.chip->memory->loads_on_enable ? "restarts it, and puts" : "may put");
    if (diag_ask(&session->diag,
                 &(struct pmicctl_event){.kind = PMICCTL_EVENT_LOAD, .text = question.text}) ==
        PMICCTL_ANSWER_YES)
        return PMICCTL_OK;
    job->reported = true;
    return diag_error(
        &session->diag, ERROR_NOT_CONFIRMED, NULL,
        "the burn was not confirmed, so the memory was not read and nothing was burned");
}

static enum pmicctl_status read_memory(struct pmicctl *session, struct burn *burn)
{
    struct job *job = burn->job;

    if (!burn->readable || stored_skipped_by_dry_run(session, job))
        return PMICCTL_OK;
    if (session_has_flag(session, PMICCTL_ASK_TO_LOAD) && !stored_reads_harmlessly(job) &&
        !job->has_stored)
        TRY(ask_to_read(session, job));
    TRY(stored_read(session, job, &burn->before));
    burn->is_blank = image_is_empty(&burn->before);
    return PMICCTL_OK;
}

/* Between the last write and the store, a refresh puts the old memory on outputs that are on. */
static enum pmicctl_status check_refresh(struct pmicctl *session, struct job *job)
{
    const struct setting *outputs = chip_setting(job->entry.chip, "outputs");

    if (!job->has_stored || (outputs && !state_is_on(&job->plan.target, outputs)))
        return PMICCTL_OK;
    return stored_check_refresh(
        session, job, outputs ? "burn with the outputs off" : "burn once with auto_refresh off");
}

/*
 * A live value that is neither the factory's nor the profile's is most likely this unit's trim. A
 * ladder that is stored as well is more likely an earlier profile's, and a unit that is being
 * programmed keeps only what it has stored.
 */
void burn_warn_of_lost_trim(struct pmicctl *session, const struct job *job, const char *trim)
{
    const struct plan *plan = &job->plan;
    const struct chip *chip = plan->entry->chip;
    const bool is_list = !chip_setting(chip, trim);
    struct setting_set members = {{false}};

    chip_pick(chip, trim, &members);
    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const uint32_t live_code = field_get(&setting->field, &plan->before.image);
        const bool is_stored =
            job->has_stored && live_code == field_get(&setting->field, &job->stored);

        if (!members.has[chip_index(chip, setting)] || !plan_changes_code(plan, setting) ||
            live_code == setting->factory_code || job->erased ||
            (is_stored ? is_list : session->op.unit_id != NULL))
            continue;
        diag_warn(&session->diag, NULL,
                  "the profile replaces the live %s of %s with %s; if that was a trim, keep it "
                  "with --except %s",
                  setting->name, state_label(&plan->before, setting).text,
                  state_label(&plan->target, setting).text, trim);
        return;
    }
}

/* The preview lists only what is stored, and a profile may change more than that. */
static void say_what_is_not_stored(struct pmicctl *session, const struct burn *burn)
{
    const struct plan *plan = &burn->job->plan;
    const struct chip *chip = plan->entry->chip;
    const struct state next = {chip, plan->target.board, burn->expected};

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (plan->named.has[chip_index(chip, setting)] &&
            state_differs(&plan->before, &plan->target, setting) &&
            (!chip_stores(chip, setting) || state_differs(&next, &plan->target, setting)))
            diag_note(&session->diag, NULL, "%s goes to %s until power-off; it is not stored",
                      setting->name, state_label(&plan->target, setting).text);
}

/* What is right already gets no note above, and would pass for stored. */
static void say_what_cannot_be_stored(struct pmicctl *session, const struct plan *plan)
{
    const struct chip *chip = plan->entry->chip;
    struct message names = {""};

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const struct message earlier = names;

        if (setting_is_primary(setting) && !chip_stores(chip, setting) &&
            !(setting->traits & STARTS) && !plan_changes_code(plan, setting) &&
            (plan->named.has[chip_index(chip, setting)] ||
             field_get(&setting->field, &plan->target.image) != setting->factory_code))
            explain(&names, "%s%s%s", earlier.text, earlier.text[0] ? ", " : "", setting->name);
    }
    if (names.text[0])
        diag_note(&session->diag, NULL, "the %s cannot store %s", chip->part, names.text);
}

/* A profile that gives a rail its volts most likely expects it to run. */
static void warn_of_disabled_rails(struct pmicctl *session, const struct plan *plan)
{
    const struct chip *chip = plan->entry->chip;

    for (const struct setting *rail = chip->settings; rail->name; rail++) {
        const struct setting *enable = chip_rail_switch(chip, rail->name);

        if (enable && plan->named.has[chip_index(chip, rail)] &&
            !plan->named.has[chip_index(chip, enable)] && state_is_off(&plan->target, enable))
            diag_warn(
                &session->diag, NULL,
                "the profile sets %s, but the %s has %s off; put %s in the profile, on or off",
                rail->name, chip->part, enable->name, enable->name);
    }
}

static void caution(struct pmicctl *session, const struct burn *burn)
{
    const struct chip *chip = burn->job->entry.chip;
    const struct state next = {chip, &burn->job->entry.board, burn->expected};
    const struct setting *outputs = chip_setting(chip, "outputs");
    struct message message;

    if (chip->memory->caution && chip->memory->caution(&next, &message))
        diag_warn(&session->diag, NULL, "%s", message.text);
    if (wanted_use(session) == STORES_ALL && outputs && chip_stores(chip, outputs) &&
        !state_is_on(&next, outputs))
        diag_warn(&session->diag, NULL,
                  "the outputs will be stored as off, so the panel will stay dark at power-up; set "
                  "outputs to on if it should start by itself");
    if (chip->memory->vprog_uv && !pins_wired(&session->op.pins, PIN_VPROG))
        diag_note(&session->diag, NULL,
                  "the %s needs %s on VPROG, and no rig switches it; a try without may "
                  "spend a write",
                  chip->part, volts(chip->memory->vprog_uv).text);
    if (!burn->readable)
        diag_warn(&session->diag, NULL,
                  "without %s in the rig the %s's memory cannot be read, so this burn "
                  "cannot be proved",
                  stored_missing_pin(burn->job), chip->part);
}

static void report_preview(const struct pmicctl *session, const struct burn *burn)
{
    struct job *job = burn->job;
    const struct chip *chip = job->entry.chip;
    const struct state before = {chip, &job->entry.board, burn->before};
    const struct setting *vcom = chip_setting(chip, "vcom");
    const struct image unknown = {{0}, {false}};

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const struct ask *ask = &job->entry.asks[chip_index(chip, setting)];
        const bool shown = session_has_flag(session, PMICCTL_ONLY_VCOM)
                               ? setting == vcom
                               : chip_stores(chip, setting) &&
                                     (ask->kind != ASK_NOTHING || setting_is_primary(setting));

        if (shown)
            result_add_setting(&job->result, (struct setting_row){&job->plan.target, setting,
                                                                  &before, .ask = ask});
    }
    /* An erased chip differs in every bit, so only what will not be the factory's is listed. */
    unnamed_bits_report(
        &job->result, (struct register_pair){
                          chip, identity_is_erased(chip, &burn->before) ? &unknown : &burn->before,
                          &burn->expected, .only_stored = true});
    job->result.public.memory_is_blank = burn->is_blank;
    job->result.public.outcome =
        burn->stores[0] ? PMICCTL_OUTCOME_PLANNED : PMICCTL_OUTCOME_ALREADY_STORED;
}

enum pmicctl_status burn_prepare(struct pmicctl *session, struct burn *burn)
{
    struct job *job = burn->job;
    const bool restarts =
        job->entry.chip->memory->loads_on_enable && stored_is_readable(session, job);

    TRY(expect_a_store(session, job->entry.chip));
    burn_count_writes(job);
    burn->readable = stored_is_readable(session, job);
    /* A restart would end a fault before it was seen. */
    if (restarts)
        TRY(check_faults(session, job));
    TRY(read_memory(session, burn));
    TRY(check_refresh(session, job));
    choose_stores(session, burn);
    if (session_has_flag(session, PMICCTL_ONLY_VCOM))
        TRY(check_lone_trim(session, burn));
    TRY(rehearse(burn));
    if (burn->stores[0]) {
        TRY(check_writes_left(session, job));
        if (!restarts)
            TRY(check_faults(session, job));
        caution(session, burn);
    }
    warn_of_disabled_rails(session, &job->plan);
    burn_warn_of_lost_trim(session, job, "vcom");
    burn_warn_of_lost_trim(session, job, "gamma");
    say_what_is_not_stored(session, burn);
    say_what_cannot_be_stored(session, &job->plan);
    report_preview(session, burn);
    return PMICCTL_OK;
}
