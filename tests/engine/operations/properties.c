/* What must hold on every chip, from any state. The seeds are fixed. */
#include <stdlib.h>

#include "device/identity.h"
#include "draw.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/plan.h"

BENCH_SUITE(properties);

static struct state load_valid_state(void)
{
    struct state state = valid_state();
    const unsigned reg = random_below(0x16);

    /* One register's reserved bits are set, which is as many as raise no doubt. */
    if (chip_span(state.chip, reg)->access == REG_STORED)
        state.image.bytes[reg] |= identity_stray_bits(state.chip, reg, 0xff);
    poke_image(SIM_LIVE, &state.image);
    return state;
}

/* Asks for the goal's codes in one setting out of so many, and lays them over *expected. */
static enum pmicctl_status write_some(const struct state *goal, uint32_t one_in,
                                      struct image *expected)
{
    char texts[MAX_SETTINGS][64];
    const char *changes[MAX_SETTINGS + 1] = {NULL};
    size_t count = 0;

    while (count == 0)
        for (const struct setting *setting = goal->chip->settings; setting->name; setting++) {
            const uint32_t code = field_get(&setting->field, &goal->image);

            if (!is_settable(setting) || random_below(one_in) > 0)
                continue;
            snprintf(texts[count], sizeof texts[count], "%s=code:%u", setting->name, code);
            changes[count] = texts[count];
            count++;
            field_put(&setting->field, expected, code);
        }
    chip_seal(goal->chip, expected);
    return pmicctl_write(bench_next(), changes, PMICCTL_TRACE);
}

static bool has_codes_of(const struct state *state)
{
    const struct image live = peek(SIM_LIVE);

    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (is_settable(setting) &&
            field_get(&setting->field, &live) != field_get(&setting->field, &state->image))
            return false;
    return true;
}

/* The selectors of the LP6281H and RTQ6749 are all that a read may send. */
static bool wrote_only_selectors(void)
{
    for (const char *line = bench_writes(); *line; line = strchr(line, '\n') + 1)
        if (strncmp(line + 7, " 0xff 0x00\n", 11) != 0 &&
            strncmp(line, "w2@0x30 0x02 0x80\n", 18) != 0)
            return false;
    return true;
}

Test(properties, a_dump_gives_another_chip_the_same_codes_and_then_nothing_is_left_to_write)
{
    EACH_CASE (10) {
        const struct state state = load_valid_state();

        assert_case(pmicctl_dump(bench_next(), 0) == PMICCTL_OK);
        write_file("dump.yaml", pmicctl_output(bench.session, NULL));
        bench_start((*chip)->name);
        load_valid_state();
        assert_case(apply("dump.yaml") == PMICCTL_OK);
        assert_case(has_codes_of(&state));
        assert_case(apply("dump.yaml") == PMICCTL_OK);
        assert_case(result()->outcome == PMICCTL_OUTCOME_UNCHANGED && wrote_only_selectors());
        assert_case(pmicctl_verify(bench_next(), "dump.yaml", 0) == PMICCTL_OK);
        assert_no_hazard();
        assert_no_store();
    }
}

/* The first two seeds take every setting to one end of its table. */
Test(properties, nothing_that_a_valid_profile_can_make_raises_a_doubt)
{
    struct message doubt;

    EACH_CASE (40) {
        struct state state = valid_state();

        for (const struct setting *setting = state.chip->settings; setting->name; setting++) {
            const uint32_t code =
                seed % 2 ? field_max_code(&setting->field) : setting == state.chip->settings + 2;
            struct state next = state;

            field_put(&setting->field, &next.image,
                      seed <= 2 ? code : random_below(field_max_code(&setting->field) + 1));
            chip_seal(next.chip, &next.image);
            if (is_settable(setting) &&
                state_meaning(&next, setting).kind != PMICCTL_VALUE_UNDEFINED)
                state = next;
            cr_assert_not(identity_doubt(state.chip, &state.image, &doubt), "%s, seed %u: %s",
                          state.chip->name, seed, doubt.text);
        }
        poke_image(SIM_LIVE, &state.image);
        assert_case(pmicctl_read(bench_next(), NULL, 0) == PMICCTL_OK);
        assert_lacks(bench.heard.messages, "may not be");
    }
}

Test(properties, a_change_touches_only_the_bits_that_it_names_and_a_refusal_none)
{
    unsigned outcomes[2] = {0, 0};

    EACH_CASE (30) {
        const struct state before = load_valid_state();
        const struct state goal = valid_state();
        struct image expected = before.image;
        const enum pmicctl_status status = write_some(&goal, 8, &expected);

        assert_case(status == PMICCTL_OK || status == PMICCTL_REFUSED);
        assert_case(holds(SIM_LIVE, status == PMICCTL_OK ? &expected : &before.image));
        assert_no_hazard();
        assert_no_store();
        outcomes[status == PMICCTL_OK]++;
    }
    cr_assert(outcomes[0] > 2 && outcomes[1] > 100, "%u and %u", outcomes[0], outcomes[1]);
}

struct journey {
    struct state from;
    struct state to;
    const char *overshot;
};

static int64_t size_uv(const struct state *state, const struct setting *setting)
{
    return llabs(state_meaning(state, setting).micro);
}

static bool overshoots(const struct journey *journey, const struct state *now,
                       const struct setting *rail)
{
    return size_uv(now, rail) > size_uv(&journey->from, rail) &&
           size_uv(now, rail) > size_uv(&journey->to, rail);
}

/* A VCOM that is the sum of two registers may overshoot whichever of them goes first. */
static bool has_no_safe_order(const struct journey *journey, const struct setting *rail)
{
    struct state fine_first = journey->from;
    struct state coarse_first = journey->to;

    field_put(&rail->field, &fine_first.image, field_get(&rail->field, &journey->to.image));
    field_put(&rail->field, &coarse_first.image, field_get(&rail->field, &journey->from.image));
    return rail->scale->has_coarse && overshoots(journey, &fine_first, rail) &&
           overshoots(journey, &coarse_first, rail);
}

/* A window is no rail, and neither is a curve while compensation is held off. */
static void watch_rails(void *user, const struct transfer *transfer)
{
    struct journey *journey = user;
    const struct state now = {context.chip, &context.board, peek(SIM_LIVE)};

    (void)transfer;
    for (const struct setting *rail = now.chip->settings; rail->name; rail++)
        if (rail->section == SECTION_VOLTAGES && strncmp(rail->name, "vcom_", 5) != 0 &&
            overshoots(journey, &now, rail) && !has_no_safe_order(journey, rail))
            journey->overshot = rail->name;
}

Test(properties, no_rail_overshoots_on_the_way)
{
    EACH_CASE (24) {
        struct journey journey = {.from = load_valid_state()};
        const struct state goal = valid_state();

        journey.to = goal;
        sim_watch(bench.sim, watch_rails, &journey);
        assert_case(write_some(&goal, 1, &journey.to.image) == PMICCTL_OK);
        cr_assert_null(journey.overshot, "%s, seed %u: %s\n%s", (*chip)->name, seed,
                       journey.overshot, bench.heard.trace);
        assert_no_hazard();
    }
}

Test(properties, a_small_adapter_gives_the_same_result_or_a_refusal_that_changes_nothing)
{
    EACH_CASE (12) {
        const struct state before = load_valid_state();
        const struct state goal = valid_state();
        const size_t most = seed % 4 / 2 + 1;
        /* Eight bytes under a checksum, and a gamma value's two. */
        const size_t needed =
            *chip == chip_find("bm81028") ? 8 : 1U + (*chip == chip_find("lp6281h"));
        struct image expected = before.image;

        sim_bus(bench.sim)->max_write = sim_bus(bench.sim)->max_read = most;
        assert_case(write_some(&goal, 1, &expected) ==
                    (most < needed ? PMICCTL_REFUSED : PMICCTL_OK));
        assert_case(holds(SIM_LIVE, most < needed ? &before.image : &expected));
        assert_no_hazard();
    }
}

/* One setting in twenty is asked for, by code or by value, and one voltage in six is limited. */
static void ask_at_random(struct entry *entry)
{
    const struct state goal = any_state();
    const struct state bounds = any_state();

    for (const struct setting *setting = goal.chip->settings; setting->name; setting++) {
        const size_t index = chip_index(goal.chip, setting);
        const struct meaning aim = state_meaning(&goal, setting);
        const struct meaning bound = state_meaning(&bounds, setting);
        const bool by_value = aim.kind == PMICCTL_VALUE_NUMBER && random_below(2);

        if (setting_is_writable(setting) && random_below(20) == 0)
            entry->asks[index] = (struct ask){by_value ? ASK_NUMBER : ASK_CODE, aim.micro,
                                              .code = aim.code, .text = ""};
        if (bound.kind == PMICCTL_VALUE_NUMBER && setting->section == SECTION_VOLTAGES &&
            random_below(6) == 0)
            entry->limits[index].max = (struct bound){.given = true, .micro = bound.micro};
    }
}

static bool sparse_plan_agrees(enum pmicctl_status *verdict)
{
    const struct diag silent = {0};
    const struct state full = any_state();
    struct entry entry = context;
    struct image sparse = any_state().image;
    struct plan whole;
    struct plan part;

    ask_at_random(&entry);
    const struct setting_set named = settings_named(&entry);
    const struct reg_set needed = registers_to_change(&entry, &named);

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        sparse.known[reg] = needed.has[reg] || (reg >= entry.chip->identity_regs.first &&
                                                reg <= entry.chip->identity_regs.last);
        sparse.bytes[reg] = sparse.known[reg] ? full.image.bytes[reg] : sparse.bytes[reg];
    }
    *verdict = plan_make_checked(&whole, &entry, &full.image, &silent);
    if (plan_make_checked(&part, &entry, &sparse, &silent) != *verdict)
        return false;
    for (unsigned reg = 0; reg < REG_COUNT && *verdict == PMICCTL_OK; reg++)
        if (whole.target.image.bytes[reg] !=
            (sparse.known[reg] ? part.target.image : full.image).bytes[reg])
            return false;
    return true;
}

Test(properties, reading_only_what_matters_gives_the_verdict_and_target_of_reading_all)
{
    EACH_CASE (2) {
        unsigned outcomes[2] = {0, 0};
        enum pmicctl_status verdict;

        /* A chip with few settings and no rule is seldom refused. */
        for (unsigned round = 0; round < 150 || (round < 1500 && seed % 2 && !outcomes[0]);
             round++) {
            cr_assert(sparse_plan_agrees(&verdict), "%s, seed %u, round %u", (*chip)->name, seed,
                      round);
            outcomes[verdict == PMICCTL_OK]++;
        }
        assert_case(outcomes[1] > 0 && (outcomes[0] > 0 || seed % 2 == 0));
    }
}
