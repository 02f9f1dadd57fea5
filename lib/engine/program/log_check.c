#include "engine/program/log_check.h"

#include <string.h>

static const struct witness_chip *logged_chip(const struct witness *witness, const struct job *job)
{
    const struct witness_chip *known = witness->chips;

    while (known->address != job->entry.address)
        known++;
    return known;
}

/* Of the memories that the log knows and that could be read. */
struct tally {
    unsigned same;
    unsigned different;
};

static struct tally compare_memories(const struct witness *witness, struct burns *burns)
{
    struct tally tally = {0, 0};

    EACH_BURN (burn, burns) {
        const struct witness_chip *known = logged_chip(witness, burn->job);

        if (witness_chip_holds(known, &burn->before))
            tally.same++;
        else if (burn->readable && !image_is_empty(&known->image))
            tally.different++;
    }
    return tally;
}

/* Whether a memory holds a trim or value that the last unit was given, and no new board has. */
static bool holds_own_trim(const struct witness *last, struct burns *burns)
{
    EACH_BURN (burn, burns) {
        const struct witness_chip *known = logged_chip(last, burn->job);
        const struct image factory = chip_factory_image(known->chip);

        if (known->was_burned && memchr(known->trims.has, true, sizeof known->trims.has) &&
            chip_first_difference(known->chip, &burn->before, &factory) >= 0)
            return true;
    }
    return false;
}

/* A forgotten unit may need a burn too, for the next one's value or a trim that is a code off. */
static enum pmicctl_status check_new_serial(struct pmicctl *session, struct burns *burns)
{
    struct witness last;

    TRY(session_witness_of_last_unit(session, &last));
    const struct tally tally = compare_memories(&last, burns);

    if (tally.same == 0 || tally.different > 0 ||
        (burns_are_needed(burns) && !holds_own_trim(&last, burns)))
        return PMICCTL_OK;
    return diag_error(
        &session->diag, ERROR_UNIT_NOT_CHANGED, NULL,
        "%.100s is new, but this unit holds just what the last one%s%.100s%s was left "
        "with; put the next unit in, or if this is another, use 'program --rework' for it",
        session->op.serial, last.serial.text[0] ? " (" : "", last.serial.text,
        last.serial.text[0] ? ")" : "");
}

static bool is_trimmed_now(const struct unit *unit, const struct job *job,
                           const struct setting *setting)
{
    if (json_object_get(unit->facts.values, setting->name))
        return true;
    if (setting == chip_setting(job->entry.chip, "vcom"))
        return job == unit->vcom_job;
    return job == unit->gamma_job &&
           gamma_trims(job, &unit->gamma_hints).has[chip_index(job->entry.chip, setting)];
}

static enum pmicctl_status check_trims(const struct unit *unit, const struct burn *burn,
                                       const struct witness_chip *known)
{
    const struct entry *entry = &burn->job->entry;
    const struct state before = {entry->chip, &entry->board,
                                 burn->readable ? burn->before : known->image};
    const struct state after = {entry->chip, &entry->board, burn->expected};

    for (const struct setting *setting = entry->chip->settings; setting->name; setting++) {
        const char *trim = setting == chip_setting(entry->chip, "vcom") ? "vcom" : "gamma";

        if (!known->trims.has[chip_index(entry->chip, setting)] ||
            !field_is_known(&setting->field, &before.image) ||
            !state_differs(&before, &after, setting) || is_trimmed_now(unit, burn->job, setting))
            continue;
        return diag_error(
            &unit->session->diag, ERROR_TRIM_IN_USE, NULL,
            "%.100s was trimmed to %s %s, and this would burn %s over it; use "
            "'program' with --calibrate %s to trim it anew, --except %s to keep it, or --rework",
            unit->session->op.serial, setting->name, state_label(&before, setting).text,
            state_label(&after, setting).text, trim, trim);
    }
    return PMICCTL_OK;
}

enum pmicctl_status unit_check_against_log(struct unit *unit, struct burns *burns)
{
    struct pmicctl *session = unit->session;
    struct witness witness;

    if (!session->op.serial || session_has_flag(session, PMICCTL_REWORK))
        return PMICCTL_OK;
    TRY(session_witness_of_serial(session, &witness));
    if (!witness.seen)
        return check_new_serial(session, burns);
    const bool is_another_unit = compare_memories(&witness, burns).different > 0;

    if (is_another_unit && witness.passed)
        return diag_error(
            &session->diag, ERROR_SERIAL_IN_USE, NULL,
            "%.100s has passed already, and this unit does not hold what that one was "
            "left with at %s; scan this unit's own label, or if it was repaired, use "
            "'program --rework' for it",
            session->op.serial, witness.time);
    EACH_BURN (burn, burns)
        if (!is_another_unit)
            TRY(check_trims(unit, burn, logged_chip(&witness, burn->job)));
    return PMICCTL_OK;
}
