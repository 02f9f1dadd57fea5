/* What a live change costs, and what is left when the bus fails under it. */
#include "engine/session/selection.h"
#include "fixture.h"
#include "profile/profile.h"

BENCH_SUITE(apply);

static const struct {
    const char *profile;
    const char *chips[2];
} examples[] = {
    {"lp6281h", {"lp6281h"}}, {"lp6299", {"lp6299"}},   {"max25222", {"max25222"}},
    {"bm81028", {"bm81028"}}, {"rtq6749", {"rtq6749"}}, {"two-chips", {"bm81028", "lp6299"}},
};

static void start_example(size_t row)
{
    bench_start(examples[row].chips[0]);
    set_option(PMICCTL_OPTION_CHIP, NULL);
    if (examples[row].chips[1])
        sim_fit(bench.sim, examples[row].chips[1], 0x74);
}

/* A read, a write and a read-back of each run of the registers that the entry names. */
static uint64_t plain_clocks(const struct entry *entry)
{
    struct reg_set named = {{false}};
    uint64_t clocks = 0;

    for (const struct setting *setting = entry->chip->settings; setting->name; setting++)
        if (entry->asks[chip_index(entry->chip, setting)].kind != ASK_NOTHING)
            field_add_registers(&setting->field, &named);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        named.has[reg] |= chip_span(entry->chip, reg)->checksummed;
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (named.has[reg])
            clocks += 3 * 9 + (reg > 0 && named.has[reg - 1] ? 0 : 30 + 20 + 30);
    return clocks;
}

Test(apply, costs_little_more_than_a_read_a_write_and_a_read_back_and_never_sleeps)
{
    const struct diag silent = {0};

    for (size_t row = 0; row < COUNT(examples); row++) {
        struct profile profile = {0};
        uint64_t plain = 0;

        start_example(row);
        cr_assert_eq(
            profile_load(example(examples[row].profile), &test_catalogue, &silent, &profile),
            PMICCTL_OK);
        for (size_t i = 0; i < profile.count; i++)
            plain += plain_clocks(profile.entries[i]);
        profile_release(&profile);
        assert_status(apply(example(examples[row].profile)), PMICCTL_OK);
        const double ratio = (double)sim_counts(bench.sim).clocks / (double)plain;

        cr_log_info("%s: %.2f times the plain clocks", examples[row].profile, ratio);
        /* The pair's LP6299 has a whole bank that is read only as evidence of what it is. */
        cr_expect_leq(ratio, examples[row].chips[1] ? 1.3 : 1.25, "%s: %.2f\n%s",
                      examples[row].profile, ratio, bench.heard.trace);
        cr_assert_eq(sim_counts(bench.sim).slept_us, 0);
        assert_no_hazard();
    }
}

struct board_image {
    struct image chips[2];
};

static struct board_image peek_board(size_t row)
{
    struct board_image board = {0};

    for (size_t i = 0; i < 2 && examples[row].chips[i]; i++)
        board.chips[i] = peek_chip(examples[row].chips[i], SIM_LIVE);
    return board;
}

static bool is_truthful(size_t row, enum pmicctl_status status, const struct board_image *before,
                        const struct board_image *after)
{
    const struct pmicctl_result *found = pmicctl_results(bench.session);
    const struct board_image now = peek_board(row);

    for (size_t i = 0; i < 2 && examples[row].chips[i]; i++, found = found ? found->next : NULL) {
        const struct image *claimed = status == PMICCTL_OK ? &after->chips[i] : &before->chips[i];
        const bool admitted = found && found->outcome == PMICCTL_OUTCOME_UNKNOWN &&
                              status == PMICCTL_FAILED &&
                              strstr(bench.heard.messages, "could not be put back");

        if (!admitted && !image_matches(examples[row].chips[i], claimed, &now.chips[i]))
            return false;
    }
    return true;
}

static void fail_every_transfer(size_t row, uint64_t outage)
{
    const char *profile = example(examples[row].profile);

    start_example(row);
    board_save();
    const struct board_image before = peek_board(row);

    assert_status(apply(profile), PMICCTL_OK);
    const struct board_image after = peek_board(row);
    const uint64_t transfers = sim_counts(bench.sim).transfers;

    for (uint64_t i = 0; i < transfers * COUNT(three_ways); i++) {
        board_restore();
        sim_fail(bench.sim, i / 3, outage, three_ways[i % 3]);
        const enum pmicctl_status status = apply(profile);

        cr_assert(is_truthful(row, status, &before, &after), "%s gave %d:\n%s%s", profile, status,
                  bench.heard.messages, bench.heard.trace);
        cr_assert(outage > 1 || !strstr(bench.heard.messages, "could not be put back"), "%s",
                  bench.heard.trace);
        assert_no_store();
        if (three_ways[i % 3] != SIM_DROPPED_BUT_DONE)
            assert_no_hazard();
    }
}

Test(apply, puts_the_old_values_back_when_any_one_transfer_fails)
{
    for (size_t row = 0; row < COUNT(examples); row++)
        fail_every_transfer(row, 1);
}

Test(apply, tells_the_truth_when_the_bus_drops_out_or_stays_dead)
{
    for (size_t row = 0; row < COUNT(examples); row++) {
        fail_every_transfer(row, 2);
        fail_every_transfer(row, UINT64_MAX);
    }
}

Test(apply, does_not_take_a_vanished_chip_for_a_read_back_of_all_ones)
{
    bench_start("max25222");
    bench_poke(0x12, 0x80);
    board_save();
    assert_status(bench_write("vcom_max=code:0xff"), PMICCTL_OK);
    const uint64_t transfers = sim_counts(bench.sim).transfers;

    for (uint64_t skip = 0; skip < transfers - 1; skip++) {
        board_restore();
        sim_fail(bench.sim, skip, UINT64_MAX, SIM_DROPPED_BUT_DONE);
        cr_assert(bench_write("vcom_max=code:0xff") != PMICCTL_OK || bench_live(0x12) == 0xff, "%s",
                  bench.heard.trace);
    }
}

Test(apply, does_not_write_back_the_ones_of_two_lost_reads)
{
    for (uint64_t skip = 0; skip < 8; skip++) {
        bench_start("rtq6749");
        sim_fail(bench.sim, skip, 2, SIM_DROPPED_BUT_DONE);
        const enum pmicctl_status status = bench_write("spread_spectrum=3%");

        cr_assert_eq(bench_live(0x14), status == PMICCTL_OK ? 0x08 : 0x00, "%s", bench.heard.trace);
    }
}

Test(apply, a_dry_run_lists_the_transfers_and_sends_none)
{
    bench_start("bm81028");
    assert_status(pmicctl_write(bench_next(), LIST("avdd=9.9"), PMICCTL_DRY_RUN | PMICCTL_TRACE),
                  PMICCTL_OK);
    cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_PLANNED);
    cr_assert_str_eq(result()->transfers->text,
                     "w9@0x40 0x01 0x9d 0xa6 0x4e 0x84 0x22 0x00 0x86 0x43");
    cr_assert_str_empty(bench_writes());
}

static int (*wired_read)(struct bus *, uint8_t, uint8_t, uint8_t *, size_t);

static int read_main_port_only(struct bus *bus, uint8_t address, uint8_t reg, uint8_t *data,
                               size_t count)
{
    return wired_read(bus, address == bench.address ? address : 0x08, reg, data, count);
}

Test(apply, force_does_not_pass_a_setting_behind_a_silent_port_as_written)
{
    bench_start("lp6281h");
    struct bus_ops ops = *sim_bus(bench.sim)->ops;

    wired_read = ops.read;
    ops.read = read_main_port_only;
    sim_bus(bench.sim)->ops = &ops;
    assert_status(bench_write("vgh=25"), PMICCTL_REFUSED);
    cr_assert_str_empty(bench_writes());
    assert_status(pmicctl_write(bench_next(), LIST("vgh=25"), PMICCTL_FORCE), PMICCTL_OK);
    assert_status(pmicctl_write(bench_next(), LIST("vcom_output=off"), PMICCTL_FORCE),
                  PMICCTL_FAILED);
    assert_said("vcom_output is behind an address of the LP6281H that does not answer");
    assert_status(pmicctl_verify(bench_next(), bench_profile("    options: {vcom_output: off}"),
                                 PMICCTL_FORCE),
                  PMICCTL_NO);
}

/* describe makes a job of each supported chip, and there may be any number of those. */
Test(apply, an_operation_has_room_for_more_chips_than_a_profile_holds)
{
    const struct entry entry = {.chip = back_ends[0]};
    size_t count = 0;

    bench_start(back_ends[0]->name);
    session_begin(bench.session, 0);
    for (size_t i = 0; i <= MAX_CHIPS; i++)
        cr_assert_not_null(selection_add(bench.session, &entry));
    EACH_JOB (job, bench.session)
        count++;
    cr_assert_eq(count, MAX_CHIPS + 1);
}
