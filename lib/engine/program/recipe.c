#include "engine/program/recipe.h"

#include <string.h>

#include "engine/session/selection.h"
#include "engine/session/setting_names.h"
#include "profile/serial_pattern.h"

#define TRIM_NOTHING "none"

/* A key that belongs to a trim is dropped with it, so that --calibrate needs no other option. */
static const struct recipe_key {
    enum production_key key;
    enum pmicctl_option option;
    const char *trim;
} recipe_keys[] = {
    {PRODUCTION_CALIBRATE, PMICCTL_OPTION_CALIBRATE, NULL},
    {PRODUCTION_MAX_FLICKER, PMICCTL_OPTION_MAX_FLICKER, "vcom"},
    {PRODUCTION_GAMMA_TOLERANCE, PMICCTL_OPTION_TOLERANCE, "gamma"},
    {PRODUCTION_SETTLE, PMICCTL_OPTION_SETTLE, NULL},
};

/* These have no key in the recipe, but they too change what the profile does to a unit. */
static const struct {
    const char *name;
    enum pmicctl_option option;
} other_overrides[] = {
    {"except", PMICCTL_OPTION_EXCEPT}, {"from", PMICCTL_OPTION_FROM}, {"to", PMICCTL_OPTION_TO},
    {"target", PMICCTL_OPTION_TARGET}, {"bank", PMICCTL_OPTION_BANK},
};

/* trims is as --calibrate takes it, or NULL. */
static bool includes(const char *trims, const char *trim)
{
    return trims && strcasestr(trims, trim);
}

/* Which of the trims would replace this setting's value, or NULL. */
static const char *trim_of(const char *trims, const struct setting *setting)
{
    if (includes(trims, "vcom") && strcmp(setting->name, "vcom") == 0)
        return "vcom";
    return includes(trims, "gamma") && setting_in_list(setting, "gamma") ? "gamma" : NULL;
}

static enum pmicctl_status check_asked(struct pmicctl *session, const char *name)
{
    const struct profile *profile = &session->op.profile;
    const struct place *place = &profile->production.places[PRODUCTION_ASK];
    const struct setting *setting = NULL;
    size_t count = 0;

    for (size_t i = 0; i < profile->count; i++) {
        const struct setting *found = chip_find_setting(profile->entries[i]->chip, name);

        setting = found ? found : setting;
        count += found != NULL;
    }
    if (!setting)
        return entry_unknown_setting(profile->entries[0], name, place, &session->diag);
    if (count > 1)
        return diag_error(&session->diag, ERROR_INVALID, place,
                          "ask: several chips have %s, so a unit's value could be for either",
                          name);
    if (!setting_is_writable(setting))
        return diag_error(&session->diag, ERROR_INVALID, place, "ask: %s cannot be set", name);
    if (trim_of(profile->production.texts[PRODUCTION_CALIBRATE], setting))
        return diag_error(&session->diag, ERROR_INVALID, place,
                          "ask: calibrate would replace the %s that is asked for; keep one of them",
                          name);
    return PMICCTL_OK;
}

static enum pmicctl_status check_trim(struct pmicctl *session, const struct recipe_key *row)
{
    const struct profile *profile = &session->op.profile;
    const struct production *recipe = &profile->production;

    if (!includes(recipe->texts[PRODUCTION_CALIBRATE], row->trim))
        return !recipe->texts[row->key]
                   ? PMICCTL_OK
                   : diag_error(&session->diag, ERROR_INVALID, &recipe->places[row->key],
                                "%s judges a trim, and none is asked for; add %s to calibrate",
                                production_key_name(row->key), row->trim);
    for (size_t i = 0; i < profile->count; i++)
        if (chip_pick(profile->entries[i]->chip, row->trim, &(struct setting_set){{false}}))
            return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID, &recipe->places[PRODUCTION_CALIBRATE],
                      "calibrate: no chip of the profile has a %s", row->trim);
}

enum pmicctl_status recipe_check(struct pmicctl *session)
{
    const struct production *recipe = &session->op.profile.production;
    enum pmicctl_status status = PMICCTL_OK;

    if (session->op.profile.count == 0)
        return PMICCTL_OK;
    for (const struct recipe_key *row = recipe_keys; row < recipe_keys + COUNT(recipe_keys); row++)
        if (row->trim)
            keep_gravest(&status, check_trim(session, row));
    for (const char *const *name = recipe->asked; *name; name++)
        keep_gravest(&status, check_asked(session, *name));
    if (recipe->asked[0] && !recipe->texts[PRODUCTION_SERIAL])
        diag_warn(&session->diag, &recipe->places[PRODUCTION_ASK],
                  "ask: a value that is typed out of turn would be taken for a serial number; add "
                  "a serial pattern to production");
    return status;
}

enum pmicctl_status recipe_adopt(struct pmicctl *session)
{
    const bool has_panel = !session_has_flag(session, PMICCTL_NO_PANEL);
    const char *calibrate = session->options[PMICCTL_OPTION_CALIBRATE];

    if (!has_panel && recipe_trims(session))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "a trim needs a panel; leave out --calibrate or --no-panel");
    for (const struct recipe_key *row = recipe_keys; row < recipe_keys + COUNT(recipe_keys); row++)
        if (has_panel && (!row->trim || !calibrate || includes(calibrate, row->trim)))
            session->op.recipe[row->option] = session->op.profile.production.texts[row->key];
    return recipe_check(session);
}

const char *recipe_trims(const struct pmicctl *session)
{
    const char *trims = session_option(session, PMICCTL_OPTION_CALIBRATE);

    return trims && name_equal(trims, TRIM_NOTHING) ? NULL : trims;
}

/* The object is made at its first member. */
static void set_member(json_t **object, const char *key, json_t *value)
{
    if (!*object)
        *object = json_object();
    json_object_set_new(*object, key, value);
}

static void record_override(struct unit *unit, const char *name, enum pmicctl_option option)
{
    const char *text = unit->session->options[option];

    if (text)
        set_member(&unit->facts.overrides, name, log_string(text));
}

void recipe_record_overrides(struct unit *unit)
{
    for (size_t i = 0; i < COUNT(recipe_keys); i++)
        record_override(unit, production_key_name(recipe_keys[i].key), recipe_keys[i].option);
    for (size_t i = 0; i < COUNT(other_overrides); i++)
        record_override(unit, other_overrides[i].name, other_overrides[i].option);
}

enum pmicctl_status recipe_check_serial(struct pmicctl *session)
{
    const char *pattern = session->op.profile.production.texts[PRODUCTION_SERIAL];
    const char *serial = session->op.serial;

    if (!pattern || (serial && serial_pattern_matches(pattern, serial)))
        return PMICCTL_OK;
    if (!serial && session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    if (!serial)
        return diag_error(&session->diag, ERROR_BAD_SERIAL, NULL,
                          "the profile wants a serial number of the form %s; give it with --serial",
                          pattern);
    session->op.serial = NULL;
    return diag_error(&session->diag, ERROR_BAD_SERIAL, NULL,
                      "\"%.80s\" is not a serial number of the form %s", serial, pattern);
}

static enum pmicctl_status take_value(struct unit *unit, const char *value)
{
    struct pmicctl *session = unit->session;
    const char *equals = strchr(value, '=');
    struct job *job;
    char name[81];

    if (!equals || equals == value)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "\"%.80s\" is not a value for this unit; write NAME=VALUE, as in "
                          "vcom=-2.06",
                          value);
    snprintf(name, sizeof name, "%.*s", (int)(equals - value), value);
    TRY(session_find_setting(session, name, &job, &(struct setting_set){{false}}));
    const struct setting *setting = chip_find_setting(job->entry.chip, name);

    if (!setting)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "%s is a list; name one member, as in %s1", name, name);
    if (trim_of(recipe_trims(session), setting))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "the trim would replace this unit's own %s; leave the value out, or "
                          "give --calibrate " TRIM_NOTHING,
                          setting->name);
    /* The profile's value gives way. One of the unit's own stays, to be reported as given twice. */
    if (!json_object_get(unit->facts.values, setting->name))
        job->entry.asks[chip_index(job->entry.chip, setting)] = (struct ask){0};
    set_member(&unit->facts.values, setting->name, log_string(equals + 1));
    return entry_ask(&job->entry, setting, equals + 1, NULL, &session->diag);
}

static enum pmicctl_status expect_value(struct unit *unit, const char *name)
{
    EACH_JOB (job, unit->session) {
        const struct setting *setting = chip_find_setting(job->entry.chip, name);

        if (setting && json_object_get(unit->facts.values, setting->name))
            return PMICCTL_OK;
    }
    return diag_error(&unit->session->diag, ERROR_INVALID, NULL,
                      "the profile asks for each unit's own %s; add %s=VALUE after the profile",
                      name, name);
}

/* Among the trims, a report shows their spread. */
static void record_volts(struct unit *unit, const struct job *job)
{
    const struct chip *chip = job->entry.chip;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!json_object_get(unit->facts.values, setting->name) ||
            setting->scale->unit != PMICCTL_UNIT_VOLT ||
            job->plan.unsure.has[chip_index(chip, setting)])
            continue;
        const struct meaning meaning = state_meaning(&job->plan.target, setting);

        if (meaning.kind == PMICCTL_VALUE_NUMBER)
            set_member(&unit->facts.trims, setting->name,
                       json_real((double)meaning.micro / (double)UNIT));
    }
}

enum pmicctl_status recipe_take_values(struct unit *unit, const char *const *values)
{
    struct pmicctl *session = unit->session;

    for (const char *const *value = values; value && *value; value++)
        TRY(take_value(unit, *value));
    for (const char *const *name = session->op.profile.production.asked; *name; name++)
        TRY(expect_value(unit, *name));
    if (!values || !*values)
        return PMICCTL_OK;
    TRY(selection_check_asks(session));
    EACH_JOB (job, session)
        record_volts(unit, job);
    return PMICCTL_OK;
}
