/*
 * For any stored and live contents, any limits and any command: no output that is on leaves limits
 * that it was inside, but for a moment that is reported; and a dry run moves nothing.
 */
#include "draw.h"
#include "engine/session/session.h"
#include "sim/board.h"

BENCH_SUITE(live_panel);

static struct {
    bool limited[MAX_SETTINGS];
    int64_t min_uv[MAX_SETTINGS];
    int64_t max_uv[MAX_SETTINGS];
    const char *strayed; /* at any time during the command */
} watch;

static struct state live_state(void)
{
    return (struct state){context.chip, &context.board, peek(SIM_LIVE)};
}

static bool is_on(const struct state *now, const struct setting *rail)
{
    const struct setting *switches[] = {chip_setting(now->chip, "outputs"),
                                        chip_rail_switch(now->chip, rail->name)};

    for (size_t i = 0; i < COUNT(switches); i++)
        if (switches[i] && !state_is_on(now, switches[i]))
            return false;
    return now->chip->enable.role == ENABLE_NONE || sim_get_pin(bench.sim, PIN_ENABLE);
}

static const char *rail_outside(void)
{
    const struct state now = live_state();

    for (const struct setting *rail = now.chip->settings; rail->name; rail++) {
        const size_t i = chip_index(now.chip, rail);

        if (!watch.limited[i] || !is_on(&now, rail))
            continue;
        const int64_t uv = state_meaning(&now, rail).micro;

        if (uv < watch.min_uv[i] || uv > watch.max_uv[i])
            return rail->name;
    }
    return NULL;
}

/* With tracing on, there is an event at every transfer, wait and move of a pin. */
static enum pmicctl_answer look(void *user, const struct pmicctl_event *event)
{
    if (!watch.strayed && event->kind == PMICCTL_EVENT_TRACE)
        watch.strayed = rail_outside();
    return hear(user, event);
}

/* Three rails get limits that reach from their live value to that of another state. */
static void draw_limits(FILE *out)
{
    const struct state now = live_state();
    const struct state other = any_state();
    unsigned count = 0;

    memset(&watch, 0, sizeof watch);
    fputs("\n    limits: {", out);
    for (unsigned tries = 0; tries < 200 && count < 3; tries++) {
        const struct setting *rail = now.chip->settings;

        for (uint32_t skip = random_below(24); skip > 0 && rail[1].name; skip--)
            rail++;
        const size_t i = chip_index(now.chip, rail);
        const struct meaning a = state_meaning(&now, rail);
        const struct meaning b = state_meaning(&other, rail);

        if (rail->section != SECTION_VOLTAGES || !is_settable(rail) || watch.limited[i] ||
            a.kind != PMICCTL_VALUE_NUMBER || b.kind != a.kind || strstr(rail->name, "vcom_"))
            continue;
        watch.limited[i] = true;
        watch.min_uv[i] = (a.micro < b.micro ? a.micro : b.micro) - MILLI;
        watch.max_uv[i] = (a.micro < b.micro ? b.micro : a.micro) + MILLI;
        fprintf(out, "%s%s: {min: %.6f, max: %.6f}", count++ ? ", " : "", rail->name,
                (double)watch.min_uv[i] / UNIT, (double)watch.max_uv[i] / UNIT);
    }
    fputs("}", out);
}

static void set_the_scene(unsigned seed)
{
    const struct state stored = valid_state();
    struct state live = valid_state();
    char body[1024] = "";
    FILE *out = fmemopen(body, sizeof body, "w");

    state_switch(&live, chip_setting(live.chip, "outputs"), random_below(4) > 0);
    state_switch(&live, chip_setting(live.chip, "auto_refresh"), random_below(4) == 0);
    poke_image(SIM_STORED, &stored.image);
    power_cycle();
    poke_image(SIM_LIVE, &live.image);
    bench.sim->shared.mtp_reload = random_below(2);
    if (random_below(4) > 0) {
        bench_wire_all();
        sim_set_pin(bench.sim, PIN_ENABLE, random_below(4) > 0);
    }
    sim_set_pin(bench.sim, PIN_VPROG, random_below(2));
    sim_set_pin(bench.sim, PIN_WRITE_PROTECT, random_below(2));
    sim_pass_time(bench.sim, 3 * UNIT);
    fputs(seed % 2 ? board_of(live.chip) : "", out);
    draw_limits(out);
    cr_assert_eq(fclose(out), 0);
    set_context(body);
    bench.session->caller.listener = look;
}

/* A profile that sets two settings to any codes. */
static const char *any_profile(void)
{
    const struct state goal = valid_state();
    const struct setting *first = goal.chip->settings + random_below(2);
    char body[256];

    snprintf(body, sizeof body, "    voltages: {%s: \"code:%u\"}%s", first->name,
             field_get(&first->field, &goal.image),
             chip_setting(goal.chip, "auto_refresh") && random_below(2)
                 ? "\n    options: {auto_refresh: on}"
                 : "");
    return bench_profile(body);
}

enum command {
    APPLY,
    REFRESH,
    OUTPUTS,
    BURN_LIVE,
    BURN_PROFILE,
    READ_STORED,
    CLEAR,
    TRIM,
    PROGRAM,
    SWITCH_OFF,
    SWITCH_ON,
    CYCLE,
    COMMAND_COUNT,
};

static enum pmicctl_status run(enum command command, unsigned flags)
{
    struct pmicctl *session = bench_next();

    switch (command) {
    case APPLY:
        return pmicctl_apply(session, any_profile(), flags);
    case REFRESH:
        return pmicctl_write(session, LIST("auto_refresh=on"), flags);
    case OUTPUTS:
        return pmicctl_write(session, LIST("outputs=on"), flags);
    case BURN_LIVE:
        return pmicctl_burn(session, NULL, flags);
    case BURN_PROFILE:
        return pmicctl_burn(session, any_profile(), flags);
    case READ_STORED:
        return pmicctl_dump(session, flags | PMICCTL_STORED);
    case CLEAR:
        return pmicctl_faults(session, flags | PMICCTL_CLEAR);
    case TRIM:
        return pmicctl_calibrate(session, flags);
    case PROGRAM:
        return pmicctl_program(session, any_profile(), flags);
    default:
        return pmicctl_switch(session, (enum pmicctl_power)(command - SWITCH_OFF), flags);
    }
}

static bool moment_was_reported(void)
{
    return strstr(bench.heard.messages, "for a moment") ||
           strstr(bench.heard.messages, "starts from its stored settings");
}

Test(live_panel, no_output_that_is_on_leaves_its_limits_unreported_or_for_longer_than_a_read)
{
    unsigned statuses[PMICCTL_UNAVAILABLE + 1] = {0};
    unsigned moments = 0;

    EACH_CASE (8 * COMMAND_COUNT) {
        set_the_scene(seed);
        statuses[run(seed / 2 % COMMAND_COUNT, PMICCTL_TRACE)]++;
        moments += watch.strayed != NULL;
        assert_case(!watch.strayed || moment_was_reported());
        assert_case(!rail_outside());
        sim_pass_time(bench.sim, 3 * UNIT);
        assert_case(!rail_outside());
    }
    cr_assert(statuses[PMICCTL_OK] > 100 && statuses[PMICCTL_REFUSED] > 30 && moments > 10,
              "%u done, %u refused, %u moments", statuses[PMICCTL_OK], statuses[PMICCTL_REFUSED],
              moments);
}

/* Codes 0ffh and 100h differ in both registers; only limits 2.56 V apart allow that step. */
Test(live_panel, a_trim_crosses_between_two_registers_inside_the_limits_or_not_at_all)
{
    static const struct {
        const char *limits;
        int64_t min_mv;
        int64_t max_mv;
        const char *max_flicker;
        enum pmicctl_status status;
    } rows[] = {
        {"    limits: {vcom: {min: -3.5, max: -0.5}}", -3500, -500, "1000", PMICCTL_OK},
        {"    limits: {vcom: {min: -3.5, max: -0.5}}", -3500, -500, "-1", PMICCTL_NO},
        {"    limits: {vcom: {min: -3.5, max: -2}}", -3500, -2000, "1000", PMICCTL_REFUSED},
    };

    for (size_t row = 0; row < COUNT(rows); row++) {
        start_case(chip_find("tps65185"), 2);
        assert_status(bench_write("vcom=-2.6", "outputs=on"), PMICCTL_OK);
        set_context(rows[row].limits);
        const size_t i = chip_index(context.chip, chip_setting(context.chip, "vcom"));

        memset(&watch, 0, sizeof watch);
        watch.limited[i] = true;
        watch.min_uv[i] = rows[row].min_mv * MILLI;
        watch.max_uv[i] = rows[row].max_mv * MILLI;
        bench.session->caller.listener = look;
        set_option(PMICCTL_OPTION_MAX_FLICKER, rows[row].max_flicker);
        assert_status(pmicctl_calibrate(bench_next(), PMICCTL_TRACE), rows[row].status);
        cr_assert_null(watch.strayed, "row %zu", row);
        cr_assert((code_in(SIM_LIVE, "vcom") == 260) == (rows[row].status != PMICCTL_OK));
    }
}

Test(live_panel, a_change_that_does_not_name_the_outputs_still_minds_whether_they_are_on)
{
    bench_start("tps65185");
    assert_status(bench_write("vcom=-2.6", "outputs=on"), PMICCTL_OK);
    set_context("    limits: {vcom: {min: -3.5, max: -2}}");
    assert_status(bench_write("vcom=-2.5"), PMICCTL_REFUSED);
    assert_said("between 'sequence off' and 'sequence on'");
    cr_assert_eq(code_in(SIM_LIVE, "vcom"), 260);
    assert_status(bench_write("outputs=off"), PMICCTL_OK);
    assert_status(bench_write("vcom=-2.5"), PMICCTL_OK);
    cr_assert_eq(code_in(SIM_LIVE, "vcom"), 250);
}

Test(live_panel, a_dry_run_moves_no_register_and_no_pin)
{
    EACH_CASE (4 * COMMAND_COUNT) {
        set_the_scene(seed);
        const struct image live = peek(SIM_LIVE);
        const struct sim_shared before = bench.sim->shared;

        run(seed / 2 % COMMAND_COUNT, PMICCTL_TRACE | PMICCTL_DRY_RUN);
        assert_case(holds(SIM_LIVE, &live) && !watch.strayed);
        assert_case(memcmp(before.pins, bench.sim->shared.pins, sizeof before.pins) == 0);
        assert_case(!strstr(bench.heard.trace, " on\n") && !strstr(bench.heard.trace, " off\n"));
        assert_no_store();
    }
}
