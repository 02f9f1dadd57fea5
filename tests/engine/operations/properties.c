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
                                      struct state *expected)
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
            state_put(expected, setting, code);
        }
    chip_seal(goal->chip, &expected->image);
    return pmicctl_write(bench_next(), changes, PMICCTL_TRACE);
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

/*
 * The bits that keep a write, by the tables' plainest facts. Those of a second port are all in
 * settings or commands, or the port would be doubted.
 */
static uint8_t writable_bits(const struct chip *chip, unsigned reg)
{
    const struct span *span = chip_span(chip, reg);

    if (!chip_is_writable(chip, reg) || reg >= SECOND_PORT)
        return 0;
    return (uint8_t) ~(span->command_bits | span->status_bits);
}

/* A valid state, with every bit that no setting holds drawn too. */
static struct state load_any_image(void)
{
    struct state state = valid_state();

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        const bool stored = chip_span(state.chip, reg)->access == REG_STORED;
        /* The simulated control registers do not keep their reserved bits. */
        const uint32_t bits = writable_bits(state.chip, reg) &
                              ~(stored ? 0U : identity_stray_bits(state.chip, reg, 0xff));

        if (bits)
            state.image.bytes[reg] ^= (uint8_t)(random_below(256) & bits &
                                                ~(uint32_t)chip_documented_bits(state.chip, reg));
    }
    chip_seal(state.chip, &state.image);
    poke_image(SIM_LIVE, &state.image);
    return state;
}

/* So many reserved bits raise a doubt, which --force overrules. */
Test(properties, a_dump_gives_a_new_chip_the_same_image_and_then_nothing_is_left_to_write)
{
    EACH_CASE (4) {
        const struct state state = load_any_image();

        assert_case(pmicctl_dump(bench_next(), PMICCTL_FORCE) == PMICCTL_OK);
        write_file("dump.yaml", pmicctl_output(bench.session, NULL));
        start_case(*chip, seed);
        assert_case(apply("dump.yaml") == PMICCTL_OK);
        assert_case(holds(SIM_LIVE, &state.image));
        assert_case(pmicctl_apply(bench_next(), "dump.yaml", PMICCTL_FORCE | PMICCTL_TRACE) ==
                    PMICCTL_OK);
        assert_case(result()->outcome == PMICCTL_OUTCOME_UNCHANGED && wrote_only_selectors());
        assert_case(pmicctl_verify(bench_next(), "dump.yaml", PMICCTL_FORCE) == PMICCTL_OK);
        assert_case(pmicctl_dump(bench_next(), PMICCTL_FORCE) == PMICCTL_OK);
        assert_case(strcmp(pmicctl_output(bench.session, NULL), read_file("dump.yaml")) == 0);
        assert_no_store();
    }
}

Test(properties, a_dump_gives_a_used_chip_the_same_settings_with_no_hazard)
{
    EACH_CASE (4) {
        const struct state state = valid_state();
        const struct state used = valid_state();

        poke_image(SIM_LIVE, &state.image);
        assert_case(pmicctl_dump(bench_next(), 0) == PMICCTL_OK);
        write_file("dump.yaml", pmicctl_output(bench.session, NULL));
        assert_case(!strstr(read_file("dump.yaml"), "registers:"));
        poke_image(SIM_LIVE, &used.image);
        assert_case(apply("dump.yaml") == PMICCTL_OK);
        assert_case(holds(SIM_LIVE, &state.image));
        assert_no_hazard();
    }
}

static const char *write_pairs(const char *path, const struct state *state)
{
    char text[SECOND_PORT * 16] = "";

    for (unsigned reg = 0, used = 0; reg < SECOND_PORT; reg++)
        if (writable_bits(state->chip, reg))
            used +=
                (unsigned)sprintf(text + used, "{0x%02x, 0x%02x},\n", reg, state->image.bytes[reg]);
    return write_file(path, text);
}

/* Each bit that no setting holds, and one drawn bit of each register that has none. */
static bool is_tried(const struct chip *chip, unsigned reg, unsigned bit, uint32_t drawn)
{
    return writable_bits(chip, reg) >> bit & 1 &&
           (bit == drawn || !(chip_documented_bits(chip, reg) >> bit & 1));
}

Test(properties, diff_sees_a_change_in_any_writable_bit)
{
    EACH_CASE (1) {
        const struct state state = valid_state();
        const uint32_t drawn = random_below(8);

        write_pairs("a.c", &state);
        assert_case(pmicctl_diff(bench_next(), "a.c", "a.c", 0) == PMICCTL_OK);
        for (unsigned at = 0; at < 8 * SECOND_PORT; at++) {
            struct state other = state;

            if (!is_tried(state.chip, at / 8, at % 8, (drawn + at / 8) % 8))
                continue;
            other.image.bytes[at / 8] ^= (uint8_t)(1 << at % 8);
            cr_assert_eq(
                pmicctl_diff(bench_next(), "a.c", write_pairs("b.c", &other), PMICCTL_FORCE),
                PMICCTL_NO, "%s, 0x%02x[%u]\n%s", state.chip->name, at / 8, at % 8,
                bench.heard.messages);
        }
    }
}

Test(properties, a_raw_write_sets_the_byte_asked_for_or_changes_nothing)
{
    EACH_CASE (2) {
        unsigned taken = 0;
        char change[16];

        for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
            if (!writable_bits(*chip, reg))
                continue;
            const struct image before = peek(SIM_LIVE);
            const uint8_t byte = before.bytes[reg] ^ (uint8_t)(1U << random_below(8));

            snprintf(change, sizeof change, "0x%02x=0x%02x", reg, byte);
            const enum pmicctl_status status = bench_write(change);
            const uint8_t compared = writable_bits(*chip, reg) | byte;

            cr_assert(status == PMICCTL_OK ? (bench_live((uint8_t)reg) & compared) == byte
                                           : holds(SIM_LIVE, &before),
                      "%s %s\n%s", (*chip)->name, change, bench.heard.messages);
            taken += status == PMICCTL_OK;
        }
        assert_case(taken > 0);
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
            cr_assert_not(identity_mismatch(state.chip, &state.image, &doubt), "%s, seed %u: %s",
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
        struct state expected = before;
        const enum pmicctl_status status = write_some(&goal, 8, &expected);

        assert_case(status == PMICCTL_OK || status == PMICCTL_REFUSED);
        assert_case(holds(SIM_LIVE, status == PMICCTL_OK ? &expected.image : &before.image));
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
        assert_case(write_some(&goal, 1, &journey.to) == PMICCTL_OK);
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
        struct state expected = before;

        sim_bus(bench.sim)->max_write = sim_bus(bench.sim)->max_read = most;
        assert_case(write_some(&goal, 1, &expected) ==
                    (most < needed ? PMICCTL_REFUSED : PMICCTL_OK));
        assert_case(holds(SIM_LIVE, most < needed ? &before.image : &expected.image));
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
