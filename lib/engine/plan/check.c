/* Holds a plan's target to the chip's rules and the panel's limits. */
#include "engine/plan/dependencies.h"
#include "engine/plan/pair_limits.h"
#include "engine/plan/plan.h"
#include "engine/plan/timing_limits.h"
#include "engine/plan/vacuous_limits.h"

struct check {
    const struct plan *plan;
    const struct diag *diag;
    bool warns;
    enum pmicctl_status status;
};

static size_t index_of(const struct plan *plan, const struct setting *setting)
{
    return chip_index(plan->entry->chip, setting);
}

static void report_violation(struct check *check, enum error error, enum severity severity,
                             const struct place *place, const char *text)
{
    if (severity == REFUSES)
        check->status = diag_error(check->diag, error, place, "%s", text);
    else if (check->warns)
        diag_warn(check->diag, place, "%s", text);
}

/* The place of the first of these settings that a file asked for. */
static const struct place *place_of(const struct plan *plan, const struct setting_set *settings)
{
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        if (settings->has[i] && plan->entry->asks[i].place.file)
            return &plan->entry->asks[i].place;
    return NULL;
}

static bool all_have_meaning(const struct state *state, const struct setting_set *settings)
{
    for (size_t i = 0; i < MAX_SETTINGS; i++) {
        if (!settings->has[i])
            continue;
        const enum pmicctl_value_kind kind = state_meaning(state, &state->chip->settings[i]).kind;

        if (kind == PMICCTL_VALUE_ABSENT || kind == PMICCTL_VALUE_UNDEFINED)
            return false;
    }
    return true;
}

static struct setting_set subjects_of(const struct chip *chip, const struct rule *rule)
{
    struct setting_set subjects = {{false}};

    settings_add_listed(chip, rule->about, COUNT(rule->about), &subjects);
    return subjects;
}

static bool is_broken(const struct state *state, const struct rule *rule,
                      struct setting_set subjects, struct message *message)
{
    settings_add_listed(state->chip, rule->reads, COUNT(rule->reads), &subjects);
    return all_have_meaning(state, &subjects) && rule->broken(state, message);
}

unsigned rules_broken(const struct state *state)
{
    struct message unheard;
    unsigned count = 0;

    for (const struct rule *rule = state->chip->rules; rule && rule->broken; rule++)
        count += rule->severity == REFUSES &&
                 is_broken(state, rule, subjects_of(state->chip, rule), &unheard);
    return count;
}

static void check_rule(struct check *check, const struct rule *rule)
{
    const struct plan *plan = check->plan;
    const struct setting_set subjects = subjects_of(plan->entry->chip, rule);
    const struct setting_set *causes = rule->only_if_set ? &plan->named : &plan->involved;
    struct message message;

    if ((rule->about[0] && !settings_overlap(&subjects, causes)) ||
        settings_overlap(&subjects, &plan->unsure))
        return;
    if (is_broken(&plan->target, rule, subjects, &message))
        report_violation(check, ERROR_RULE, rule->severity, place_of(plan, &subjects),
                         message.text);
}

/* Returns the bound that the setting's value breaks. A value that is not known breaks any. */
static const struct bound *broken_bound(const struct state *state, const struct setting *setting,
                                        const struct limit *limit, const char *rail,
                                        struct message *message)
{
    const struct meaning meaning = state_meaning(state, setting);
    const enum pmicctl_unit unit = setting->scale->unit;
    const struct bound *bound = limit_broken_by(limit, meaning.micro);

    if (meaning.kind == PMICCTL_VALUE_CODE && (limit->min.given || limit->max.given)) {
        const char *missing = converter_for(state, setting).missing;

        explain(message, "%s has no known value%s%s, so it cannot be held to its limit",
                setting->name, missing ? " without " : "", missing ? missing : "");
        return limit->min.given ? &limit->min : &limit->max;
    }
    if (meaning.kind != PMICCTL_VALUE_NUMBER || !bound)
        return NULL;
    explain(message, "%s: %s is %s the panel's limit of %s%s%s", setting->name,
            meaning_label(meaning, unit).text, bound == &limit->min ? "below" : "above",
            quantity_label(bound->micro, unit).text, rail ? " for " : "", rail ? rail : "");
    return bound;
}

static void check_setting(struct check *check, const struct setting *setting)
{
    const struct plan *plan = check->plan;
    const size_t index = index_of(plan, setting);
    const struct place *asked_at = &plan->entry->asks[index].place;
    const bool involved = plan->involved.has[index];
    struct message message;
    struct message longer;

    if (plan->unsure.has[index])
        return;
    if (involved && state_meaning(&plan->target, setting).kind == PMICCTL_VALUE_UNDEFINED) {
        explain(&message, "%s: the %s does not define code 0x%02x; give it a value", setting->name,
                plan->entry->chip->part, state_code(&plan->target, setting->name));
        report_violation(check, ERROR_LIMIT, REFUSES, asked_at, message.text);
    }
    const struct bound *bound =
        broken_bound(&plan->target, setting, &plan->entry->limits[index], NULL, &message);

    if (!bound)
        return;
    if (plan->named.has[index])
        longer = message;
    else if (!setting_is_writable(setting) && setting->scale->inputs[0])
        explain(&longer, "%s; it follows %s", message.text, setting->scale->inputs[0]);
    else if (state_differs(&plan->before, &plan->target, setting))
        explain(&longer, "%s; it moves with another setting, so set it too", message.text);
    else
        explain(&longer, "%s, and nothing here sets it", message.text);
    report_violation(check, ERROR_LIMIT, involved ? REFUSES : WARNS,
                     asked_at->file ? asked_at : &bound->place, longer.text);
}

static void check_excursion(struct check *check, const struct excursion *trip)
{
    const struct plan *plan = check->plan;
    const struct chip *chip = plan->entry->chip;
    const char *const names[] = {trip->setting, trip->when};
    struct setting_set subjects = {{false}};
    struct message message;

    settings_add_listed(chip, names, COUNT(names), &subjects);
    if (!settings_overlap(&subjects, &plan->involved) ||
        settings_overlap(&subjects, &plan->unsure) ||
        (trip->when && !state_is(&plan->target, trip->when, "on")))
        return;
    const struct setting *rail = chip_setting(chip, trip->rail);
    const struct limit *limit = &plan->entry->limits[index_of(plan, rail)];

    /* The rail's own value has been complained of already. */
    if (broken_bound(&plan->target, rail, limit, NULL, &message) &&
        plan->involved.has[index_of(plan, rail)])
        return;
    const struct bound *bound =
        broken_bound(&plan->target, chip_setting(chip, trip->setting), limit, trip->rail, &message);

    if (bound)
        report_violation(check, ERROR_LIMIT, trip->severity, &bound->place, message.text);
}

static void check_difference(struct check *check, const struct pair_limit *difference)
{
    const struct plan *plan = check->plan;
    const struct setting_set subjects = settings_of_pair_limit(plan->entry->chip, difference);
    const bool involved = settings_overlap(&subjects, &plan->involved);

    if (settings_overlap(&subjects, &plan->unsure))
        return;
    for (enum severity severity = REFUSES; severity <= WARNS; severity++) {
        const struct pair_violation pair_violation =
            pair_limit_violation(&plan->target, difference, severity);
        struct message text;

        if (!pair_violation.bound)
            continue;
        explain(&text, "%s%s",
                pair_violation_message(&plan->target, difference, &pair_violation).text,
                involved ? "" : ", and nothing here sets it");
        report_violation(check, ERROR_LIMIT, involved ? severity : WARNS,
                         &pair_violation.bound->place, text.text);
        return;
    }
}

/* A signal that is no setting never stands in the way. */
static bool rail_is_involved(const struct plan *plan, const char *rail)
{
    struct setting_set settings = {{false}};

    return !chip_pick(plan->entry->chip, rail, &settings) ||
           settings_overlap(&settings, &plan->involved);
}

/* It moves, or both of its rails are set or switched on. */
static bool gap_is_involved(const struct plan *plan, const struct timing_limit *gap)
{
    return !timing_gaps_equal(timing_limit_find(&plan->before, gap),
                              timing_limit_find(&plan->target, gap)) ||
           (rail_is_involved(plan, gap->first) && rail_is_involved(plan, gap->then));
}

/* A change that is typed, as against a profile or a look at the whole chip. */
static bool is_by_hand(const struct plan *plan)
{
    return settings_overlap(&plan->named, &plan->named) && !place_of(plan, &plan->named);
}

static void check_gap(struct check *check, const struct timing_limit *gap)
{
    const struct plan *plan = check->plan;
    const struct gap_finding found = timing_limit_find(&plan->target, gap);

    if (found.broken) {
        const struct setting_set levers = timing_limit_settings(&plan->target, gap);
        const bool binds = gap_is_involved(plan, gap) || settings_overlap(&levers, &plan->involved);

        report_violation(check, ERROR_LIMIT, binds ? REFUSES : WARNS, &found.broken->place,
                         timing_limit_message(&plan->target, gap).text);
    } else if (found.assumed && check->warns && (!is_by_hand(plan) || gap_is_involved(plan, gap))) {
        diag_note(check->diag, &gap->limit.min.place,
                  "%s: the limit is met (%s) by assumed timing; measure it on the board",
                  gap_name(gap).text,
                  quantity_label(found.to_us - found.from_us, PMICCTL_UNIT_SECOND).text);
    }
}

static void check_pairs(struct check *check)
{
    const struct entry *entry = check->plan->entry;
    const struct setting_set timing = settings_of_timing(entry->chip);

    for (size_t i = 0; i < entry->difference_count; i++)
        check_difference(check, &entry->differences[i]);
    for (size_t i = 0; i < entry->gap_count && !settings_overlap(&timing, &check->plan->unsure);
         i++)
        check_gap(check, &entry->gaps[i]);
}

static enum pmicctl_status hear(const struct plan *plan, const struct diag *diag, bool warns)
{
    const struct chip *chip = plan->entry->chip;
    struct check check = {plan, diag, warns, PMICCTL_OK};

    if (warns)
        vacuous_limits_warn(plan->entry, diag);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        check_setting(&check, setting);
    for (const struct excursion *trip = chip->excursions; trip && trip->rail; trip++)
        check_excursion(&check, trip);
    check_pairs(&check);
    for (const struct rule *rule = chip->rules; rule && rule->broken; rule++)
        if (warns || rule->severity == REFUSES)
            check_rule(&check, rule);
    return check.status;
}

enum pmicctl_status plan_check(const struct plan *plan, const struct diag *diag)
{
    return hear(plan, diag, true);
}

enum pmicctl_status plan_check_errors(const struct plan *plan, const struct diag *diag)
{
    return hear(plan, diag, false);
}
