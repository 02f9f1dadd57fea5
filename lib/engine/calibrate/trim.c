#include "engine/calibrate/trim.h"

#include "device/encode.h"
#include "engine/chip/commit.h"

static struct state with_code(const struct trim *trim, uint32_t code)
{
    struct state state = trim->job->plan.before;

    field_put(&trim->vcom->field, &state.image, code);
    return state;
}

struct pmicctl_value trim_value(const struct trim *trim, uint32_t code)
{
    const struct state state = with_code(trim, code);

    return result_value(&state, trim->vcom);
}

int64_t trim_up(const struct trim *trim)
{
    const int64_t first_uv = trim_value(trim, trim->first_code).micro;

    return trim_value(trim, trim->last_code).micro < first_uv ? -1 : 1;
}

uint32_t trim_nearest(const struct trim *trim, int64_t code)
{
    if (code < trim->first_code)
        return trim->first_code;
    return code > trim->last_code ? trim->last_code : (uint32_t)code;
}

static bool is_inside(const struct converter *converter, const struct trim_bound *end,
                      uint32_t code)
{
    const struct meaning meaning = converter_meaning(converter, code);
    const bool by_code = end->ask.kind == ASK_CODE;
    const int64_t value = by_code ? code : quantity_shown(meaning.micro, PMICCTL_UNIT_VOLT);
    const int64_t bound = by_code ? end->ask.code : end->ask.micro;

    if (end->ask.kind == ASK_NOTHING)
        return true;
    return (by_code || meaning.kind == PMICCTL_VALUE_NUMBER) &&
           (end->is_upper ? value <= bound : value >= bound);
}

static bool is_allowed(struct trim *trim, const struct converter *converter, uint32_t code)
{
    const struct trim_bound *ends = trim->bounds;
    const struct state state = with_code(trim, code);

    return is_inside(converter, &ends[0], code) && is_inside(converter, &ends[1], code) &&
           move_check(trim->job, &state, &(struct diag){0}) == PMICCTL_OK;
}

enum pmicctl_status trim_prepare(struct trim *trim, struct pmicctl *session, struct job *job)
{
    static const enum pmicctl_option options[2] = {PMICCTL_OPTION_FROM, PMICCTL_OPTION_TO};
    const struct chip *chip = job->entry.chip;
    struct trim_bound *ends = trim->bounds;

    *trim = (struct trim){session, job, .vcom = chip_setting(chip, "vcom")};
    if (!trim->vcom)
        return diag_error(&session->diag, ERROR_UNSUPPORTED, NULL, "the %s has no VCOM to trim",
                          chip->part);
    for (size_t i = 0; i < 2; i++) {
        ends[i] = (struct trim_bound){.ask.text = session->options[options[i]], .is_upper = i == 1};
        if (ends[i].ask.text)
            TRY(ask_parse(&ends[i].ask, chip, trim->vcom, &session->diag));
    }
    /* From -0.5 to -1.5 is as natural as the other way round. */
    if (ends[0].ask.kind == ends[1].ask.kind &&
        (ends[0].ask.kind == ASK_CODE ? ends[0].ask.code > ends[1].ask.code
                                      : ends[0].ask.micro > ends[1].ask.micro)) {
        ends[0].is_upper = true;
        ends[1].is_upper = false;
    }
    return PMICCTL_OK;
}

/* VCOM moves one way with its code, so the codes that every bound allows are one stretch. */
static enum pmicctl_status find_range(struct trim *trim)
{
    const struct trim_bound *ends = trim->bounds;
    const struct diag *diag = &trim->session->diag;
    const struct converter converter = converter_for(&trim->job->plan.before, trim->vcom);
    uint32_t first = 0;
    uint32_t last = converter.max_code;

    if (converter.missing && (ends[0].ask.kind == ASK_NUMBER || ends[1].ask.kind == ASK_NUMBER))
        return diag_error(diag, ERROR_INVALID, NULL,
                          "a range in volts needs %s; give the profile that has it, or "
                          "codes, as in code:0x20",
                          converter.missing);
    while (first <= last && !is_allowed(trim, &converter, first))
        first++;
    while (last > first && !is_allowed(trim, &converter, last))
        last--;
    if (first > last)
        return diag_error(diag, ERROR_LIMIT, NULL,
                          "no value of vcom lies inside the profile's limits, --from and --to, and "
                          "what the search can reach (%s)%s",
                          converter.missing ? "not known in volts" : encode_offer(&converter).range,
                          converter.scale->has_coarse
                              ? "; it moves only the fine part, so set vcom near the target first"
                              : "");
    trim->first_code = first;
    trim->last_code = last;
    return PMICCTL_OK;
}

static struct stops stops_of(const struct trim *trim)
{
    return (struct stops){trim->vcom, trim->first_code, trim->last_code};
}

static enum pmicctl_status move(const struct trim *trim, const struct state *goal)
{
    const struct stops stops = stops_of(trim);

    return move_to(trim->job, goal, &stops, &trim->session->diag);
}

static bool has_way(const struct trim *trim, uint32_t from_code, uint32_t to_code)
{
    const struct state from = with_code(trim, from_code);
    const struct state to = with_code(trim, to_code);
    const struct stops stops = stops_of(trim);
    struct state stop;

    return order_find_stop(&trim->job->entry, &from, &to, &stops, &stop);
}

/* The search must be able to reach its range, and to cross it. */
static enum pmicctl_status check_crossing(const struct trim *trim)
{
    const uint32_t live = state_code(&trim->job->plan.before, "vcom");
    const uint32_t first = live < trim->first_code ? live : trim->first_code;
    const uint32_t last = live > trim->last_code ? live : trim->last_code;
    uint32_t code = first;

    if (has_way(trim, live, trim_nearest(trim, live)) &&
        has_way(trim, trim->first_code, trim->last_code))
        return PMICCTL_OK;
    while (code + 1 < last && has_way(trim, code, code + 1))
        code++;
    return diag_error(&trim->session->diag, ERROR_LIMIT, NULL,
                      "vcom lies in two registers, and would leave its limits between their writes "
                      "on the step from %s to %s; to stay on this side, give --from '%s' --to '%s'",
                      trim_value(trim, code).text, trim_value(trim, code + 1).text,
                      trim_value(trim, live > code ? code + 1 : first).text,
                      trim_value(trim, live > code ? last : code).text);
}

enum pmicctl_status trim_start(struct trim *trim)
{
    struct pmicctl *session = trim->session;
    struct job *job = trim->job;
    const struct chip *chip = job->entry.chip;
    const struct setting *outputs = chip_setting(chip, "outputs");

    TRY(move_start(session, job));
    job->plan.named.has[chip_index(chip, trim->vcom)] = true;
    TRY(find_range(trim));
    TRY(check_crossing(trim));
    if (outputs && !state_is_on(&job->plan.before, outputs))
        diag_warn(&session->diag, NULL, "the %s's outputs are off; 'sequence on' starts them",
                  chip->part);
    /* Finds a chip that takes no writes, before anything is measured. */
    struct transfers unsent = {.count = 0};
    const struct state moved = with_code(trim, state_code(&job->plan.before, "vcom") ^ 1);

    return commit_rehearse(&job->device, &moved.image, &unsent);
}

enum pmicctl_status trim_try(struct trim *trim, uint32_t code)
{
    struct state state = with_code(trim, code);

    TRY(move_check(trim->job, &state, &trim->session->diag));
    for (const struct setting *setting = state.chip->settings; setting->name; setting++)
        if (setting->traits & UPSETS_TRIM)
            state_switch(&state, setting, false);
    return move(trim, &state);
}

enum pmicctl_status trim_put_back(struct trim *trim)
{
    return move(trim, &trim->job->plan.before);
}

static enum pmicctl_status keep(struct trim *trim, uint32_t code)
{
    struct job *job = trim->job;
    const struct state *before = &job->plan.before;
    const struct setting *refresh = chip_setting(before->chip, "auto_refresh");
    struct state state = with_code(trim, code);
    /* Back on, it would undo the trim before any burn, which would then find nothing to store. */
    const bool holds_off =
        state_is_on(before, refresh) && state_differs(before, &state, trim->vcom);

    if (holds_off)
        state_switch(&state, refresh, false);
    TRY(move(trim, &state));
    result_add_setting(&job->result, (struct setting_row){&state, trim->vcom, .before = before});
    if (holds_off) {
        result_add_setting(&job->result, (struct setting_row){&state, refresh, .before = before});
        diag_warn(&trim->session->diag, NULL,
                  "auto_refresh stays off, because it would undo the trim; to store it as on, burn "
                  "with a profile that says so, and --except vcom");
    }
    job->result.public.outcome = PMICCTL_OUTCOME_WRITTEN;
    return PMICCTL_OK;
}

enum pmicctl_status trim_end(struct trim *trim, enum pmicctl_status status, uint32_t code)
{
    struct pmicctl_result *result = &trim->job->result.public;
    const struct stops stops = stops_of(trim);

    result->at_edge = (status == PMICCTL_OK || status == PMICCTL_NO) &&
                      (trim->is_near_edge || trim_is_end(trim, code));
    if (status == PMICCTL_OK)
        status = keep(trim, code);
    if (status != PMICCTL_OK)
        move_back(trim->session, trim->job, &stops);
    if (result->outcome == PMICCTL_OUTCOME_UNKNOWN)
        status = PMICCTL_FAILED;
    if (result->at_edge)
        diag_warn(&trim->session->diag, NULL,
                  "the best vcom lies at the edge of the range, so a better one may lie beyond it");
    return result->status = status;
}
