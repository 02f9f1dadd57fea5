#include "engine/measure/rail_list.h"

#include <string.h>

#include "engine/chip/open.h"
#include "engine/plan/dependencies.h"

static bool is_rail(const struct setting *setting)
{
    return setting->section == SECTION_VOLTAGES && setting->scale->unit == PMICCTL_UNIT_VOLT &&
           !(setting->traits & (VIEW | NO_PIN));
}

/* A name may start with "CHIP." or "ADDRESS.". Returns the rest, or NULL if that is another's. */
static const char *name_on_chip(const char *name, const struct job *job)
{
    const char *dot = strrchr(name, '.');
    char prefix[64];
    uint32_t address;

    if (!dot)
        return name;
    snprintf(prefix, sizeof prefix, "%.*s", (int)(dot - name), name);
    if (name_equal(prefix, job->entry.chip->name) ||
        (!integer_parse(prefix, UINT8_MAX, &address) && address == job->entry.address))
        return dot + 1;
    return NULL;
}

/* Whether the name means this rail, or the list that it is in. */
static bool name_covers(const char *name, const struct job *job, const struct setting *setting)
{
    const char *own = name_on_chip(name, job);
    struct setting_set picked = {{false}};

    return own && is_rail(setting) && chip_pick(job->entry.chip, own, &picked) &&
           picked.has[chip_index(job->entry.chip, setting)];
}

struct matches {
    size_t chips;
    size_t rails;
    const struct job *last;
};

static struct matches find_matches(const struct pmicctl *session, const char *name)
{
    struct matches matches = {0};

    EACH_JOB (job, session)
        for (const struct setting *setting = job->entry.chip->settings; setting->name; setting++)
            if (name_covers(name, job, setting)) {
                matches.chips += job != matches.last;
                matches.rails++;
                matches.last = job;
            }
    return matches;
}

/* The name that means this rail and no other chip's. */
static void name_rail(const struct pmicctl *session, struct rail *rail)
{
    const struct entry *entry = &rail->job->entry;

    snprintf(rail->name, sizeof rail->name, "%s", rail->setting->name);
    if (find_matches(session, rail->name).chips > 1)
        snprintf(rail->name, sizeof rail->name, "%s.%s", entry->chip->name, rail->setting->name);
    if (find_matches(session, rail->name).chips > 1)
        snprintf(rail->name, sizeof rail->name, "0x%02x.%s", entry->address, rail->setting->name);
}

static enum pmicctl_status refuse_unknown(const struct pmicctl *session, const char *name,
                                          const struct place *place, const struct diag *diag)
{
    struct guess guess = {.typed = name};
    struct message known = {""};

    EACH_JOB (job, session)
        for (const struct setting *setting = job->entry.chip->settings; setting->name; setting++) {
            const size_t used = strlen(known.text);

            if (!is_rail(setting))
                continue;
            guess_offer(&guess, setting->name);
            snprintf(known.text + used, sizeof known.text - used, "%s%s",
                     used ? ", " : "; the rails are ", setting->name);
        }
    return diag_error(diag, ERROR_INVALID, place, "there is no rail \"%.80s\"%s", name,
                      guess_hint(&guess, known.text));
}

static enum pmicctl_status check_name(const struct pmicctl *session, const char *name,
                                      const struct place *place, const struct diag *diag)
{
    const struct matches matches = find_matches(session, name);

    if (matches.chips == 0)
        return refuse_unknown(session, name, place, diag);
    if (matches.chips == 1)
        return PMICCTL_OK;
    const char *own = name_on_chip(name, matches.last);

    return diag_error(diag, ERROR_INVALID, place,
                      "several chips have %s; put the chip or its address first, as in %s.%s or "
                      "0x%02x.%s",
                      name, matches.last->entry.chip->name, own, matches.last->entry.address, own);
}

/* When the options pick some chips of a board, the rig may well name the others' rails. */
static enum pmicctl_status check_voltmeter(struct pmicctl *session,
                                           const struct voltmeter *voltmeter)
{
    const struct place place = {session->options[PMICCTL_OPTION_RIG], voltmeter->line,
                                voltmeter->column};
    const struct matches matches = find_matches(session, voltmeter->rail);
    const struct diag soft = diag_softened(&session->diag);

    if (matches.chips == 0 &&
        (session->options[PMICCTL_OPTION_CHIP] || session->options[PMICCTL_OPTION_ADDRESS])) {
        refuse_unknown(session, voltmeter->rail, &place, &soft);
        return PMICCTL_OK;
    }
    TRY(check_name(session, voltmeter->rail, &place, &session->diag));
    if (matches.rails == 1)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID, &place,
                      "%s is several pins; give each its own command, as in %s1", voltmeter->rail,
                      voltmeter->rail);
}

static enum pmicctl_status check_names(struct pmicctl *session, const char *const *names)
{
    const struct rig *rig = &session->op.rig;
    enum pmicctl_status status = PMICCTL_OK;

    for (size_t i = 0; i < rig->voltmeter_count; i++)
        keep_gravest(&status, check_voltmeter(session, &rig->voltmeters[i]));
    for (const char *const *name = names; name && *name; name++)
        keep_gravest(&status, check_name(session, *name, NULL, &session->diag));
    return status;
}

/* Fills in the rail's voltmeter and whether it is named. Returns whether it is to be listed. */
static bool is_wanted(const struct rig *rig, const char *const *names, struct rail *rail)
{
    for (size_t i = 0; i < rig->voltmeter_count; i++)
        if (name_covers(rig->voltmeters[i].rail, rail->job, rail->setting))
            rail->command = rig->voltmeters[i].words;
    for (const char *const *name = names; name && *name; name++)
        rail->is_named = rail->is_named || name_covers(*name, rail->job, rail->setting);
    if (names && *names)
        return rail->is_named;
    if (rig->voltmeter_count > 0)
        return rail->command;
    /* The second bank shares the pins of the first, which a board most often selects. */
    return is_rail(rail->setting) && !setting_in_list(rail->setting, "gamma_b");
}

enum pmicctl_status rail_list_make(struct pmicctl *session, const char *const *names,
                                   struct rail_list *list)
{
    struct rail **link = &list->first;

    *list = (struct rail_list){0};
    TRY(check_names(session, names));
    EACH_JOB (job, session)
        for (const struct setting *setting = job->entry.chip->settings; setting->name; setting++) {
            struct rail rail = {.job = job, .setting = setting};

            if (!is_wanted(&session->op.rig, names, &rail))
                continue;
            name_rail(session, &rail);
            *link = pool_keep(&list->pool, &rail, sizeof rail);
            if (!*link)
                return diag_no_memory(&session->diag);
            link = &(*link)->next;
        }
    return PMICCTL_OK;
}

bool rail_is_ok(const struct rail *rail)
{
    for (size_t i = 0; i < rail->reading_count; i++)
        if (!rail->readings[i].is_ok)
            return false;
    return true;
}

struct meaning rail_expected(const struct rail *rail, const struct state *state)
{
    char name[96];

    snprintf(name, sizeof name, "%s_output", rail->setting->name);
    const struct setting *pin = chip_setting(state->chip, name);

    return state_meaning(state, pin && pin->section == SECTION_VOLTAGES ? pin : rail->setting);
}

static bool is_switched_off(const struct state *state, const struct setting *rail)
{
    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        struct setting_set switched = {{false}};

        settings_add_switched(state->chip, setting, &switched);
        if (switched.has[chip_index(state->chip, rail)] && !state_is_on(state, setting))
            return true;
    }
    return false;
}

/* The pin of a rail that is off may float, or sit at the input voltage, so it proves nothing. */
static enum pmicctl_status check_measurable(struct pmicctl *session, struct rail *rail)
{
    const struct state *live = &rail->job->device.live;
    const struct setting *outputs = chip_setting(live->chip, "outputs");
    const enum pmicctl_value_kind kind = rail_expected(rail, live).kind;
    const bool is_off = is_switched_off(live, rail->setting);

    if (outputs && !state_is_on(live, outputs))
        return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL,
                          "the %s's outputs are off, so there is nothing to measure; 'sequence on' "
                          "starts them",
                          live->chip->part);
    if (is_off)
        rail->left_out = "it is switched off";
    else if (kind == PMICCTL_VALUE_CODE)
        rail->left_out = "its volts need the board values of a profile";
    else if (kind != PMICCTL_VALUE_NUMBER)
        rail->left_out = "its code has no value in volts";
    rail->is_measurable = !rail->left_out;
    if (rail->is_measurable || !(rail->is_named || (rail->command && !is_off)))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL, "%s cannot be measured: %s",
                      rail->name, rail->left_out);
}

enum pmicctl_status rail_list_read_chips(struct pmicctl *session, struct rail_list *list)
{
    EACH_RAIL (rail, list) {
        struct job *job = rail->job;
        const struct reg_set wanted = registers_for_everything(job->entry.chip);

        TRY(job->opened ? device_fetch(&job->device, &wanted) : job_open(session, job, wanted));
        TRY(check_measurable(session, rail));
    }
    return PMICCTL_OK;
}

void rail_list_release(struct rail_list *list)
{
    pool_release(&list->pool);
    list->first = NULL;
}
