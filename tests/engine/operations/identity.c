/* The chip that answers is not the one that was named, or has been erased. */
#include "fixture.h"
#include "sim/board.h"

BENCH_SUITE(identity);

static void fill(struct sim_chip *chip, uint8_t byte, unsigned first, unsigned last)
{
    memset(&chip->live[SIM_MAIN][first], byte, last - first + 1);
    memset(&chip->stored[SIM_MAIN][first], byte, last - first + 1);
}

static void assert_doubted(const char *chip, const char *change)
{
    const struct sim before = *bench.sim;

    set_option(PMICCTL_OPTION_CHIP, chip);
    assert_status(bench_write(change), PMICCTL_REFUSED);
    assert_said("may not be the");
    for (size_t i = 0; i < before.chip_count; i++)
        cr_assert_arr_eq(bench.sim->chips[i].live[SIM_MAIN], before.chips[i].live[SIM_MAIN], 0xff,
                         "%s", bench.heard.trace);
    assert_no_store();
}

Test(identity, something_at_0x6b_with_0x30_silent_is_no_rtq6749)
{
    bench_start("lp6299");
    bench.sim->chips[0].address = 0x6b;
    assert_doubted("rtq6749", "vgh=18");
    cr_assert_str_empty(bench_writes());
}

Test(identity, the_lp6281hs_vcom_port_is_no_lp6299)
{
    bench_start("lp6281h");
    assert_doubted("lp6299", "vcom=code:9");
    cr_assert_str_empty(bench_writes());
}

Test(identity, two_other_chips_at_0x20_and_0x74_are_no_lp6281h)
{
    bench_start("lp6299");
    cr_assert_not_null(sim_add_chip(bench.sim, sim_model_find("lp6299"), 0x20));
    assert_doubted("lp6281h", "vgh=28");
}

Test(identity, a_device_that_reads_all_zeros_is_none_of_them)
{
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        bench_start(five_chips[i]);
        fill(&bench.sim->chips[0], 0x00, 0x00, 0xfe);
        assert_doubted(five_chips[i], "vcom=code:9");
    }
}

/* An erased MAX25222 is a new one, which starts with its defaults. */
Test(identity, force_repairs_an_erased_chip_and_not_a_bus_that_takes_no_write)
{
    static const struct {
        const char *chip;
        unsigned first, last;
    } rows[] = {{"lp6281h", 0x00, 0x46},
                {"lp6299", 0x01, 0x39},
                {"bm81028", 0x01, 0x09},
                {"rtq6749", 0x00, 0x1c}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *profile = example(rows[i].chip);

        bench_start(rows[i].chip);
        bench_wire_all();
        fill(&bench.sim->chips[0], 0xff, rows[i].first, rows[i].last);
        board_save();
        cr_assert_neq(burn(profile, 0), PMICCTL_OK);
        assert_said("'burn-mtp --force' with a profile repairs it");
        sim_fail(bench.sim, 0, UINT64_MAX, SIM_DROPPED_BUT_DONE);
        cr_assert_neq(burn(profile, PMICCTL_FORCE), PMICCTL_OK);
        assert_no_store();
        board_restore();
        assert_status(burn(profile, PMICCTL_FORCE), PMICCTL_OK);
        power_cycle();
        assert_status(pmicctl_verify(bench_next(), profile, PMICCTL_STORED), PMICCTL_OK);
    }
}
