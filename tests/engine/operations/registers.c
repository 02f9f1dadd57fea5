/* Bits that no setting holds, with bytes from the datasheets and from real boards. */
#include "fixture.h"

BENCH_SUITE(registers);

#define PANEL(delays) "{0x00, 0x11}, {0x01, 0x11}, {0x02, " delays "}, {0x03, 0x5b}\n"

static const char *output(void)
{
    return pmicctl_output(bench.session, NULL);
}

static enum pmicctl_status diff(const char *a, const char *b)
{
    return pmicctl_diff(bench_next(), a, b, 0);
}

Test(registers, two_real_tps65132s_tables_differ_and_keep_their_rail_order)
{
    bench_start("tps65132");
    write_file("a.c", PANEL("0x95"));
    assert_status(diff("a.c", write_file("b.c", PANEL("0x55"))), PMICCTL_NO);
    cr_assert(result()->registers->reg == 0x02 && !result()->registers->next);
    cr_assert(result()->registers->before == 0x95 && result()->registers->value == 0x55);
    assert_status(pmicctl_import(bench_next(), "a.c", 0), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "warning");
    write_file("a.yaml", output());
    assert_status(diff("a.c", "a.yaml"), PMICCTL_OK);
    assert_status(pmicctl_export(bench_next(), "a.yaml", "c"), PMICCTL_OK);
    assert_contains(output(), "{0x02, 0x95}");
    assert_contains(output(), "{0x03, 0x5b}");
    assert_status(pmicctl_verify(bench_next(), "a.yaml", PMICCTL_STORED), PMICCTL_NO);
    assert_status(burn("a.yaml", 0), PMICCTL_OK);
    cr_assert(bench_stored(0x02) == 0x95 && bench_stored(0x03) == 0x5b);
    assert_status(pmicctl_verify(bench_next(), "a.yaml", PMICCTL_STORED), PMICCTL_OK);
    assert_no_hazard();
}

/* The datasheet's defaults for the dummy bytes are 12h, BAh and 41h. */
Test(registers, the_repair_of_an_erased_chip_gives_the_dumps_bytes_or_the_factorys)
{
    bench_start("lp6281h");
    bench_poke(0x09, 0x55);
    assert_status(pmicctl_dump(bench_next(), 0), PMICCTL_OK);
    assert_contains(output(), "      0x09: 0x55");
    assert_lacks(output(), "0x06:");
    write_file("good.yaml", output());
    for (uint8_t reg = 0; reg <= 0x46; reg++)
        sim_poke(bench.sim, bench.address, SIM_STORED, reg, 0xff);
    power_cycle();
    assert_status(burn("good.yaml", PMICCTL_FORCE), PMICCTL_OK);
    cr_assert(bench_stored(0x06) == 0x12 && bench_stored(0x09) == 0x55 &&
              bench_stored(0x2f) == 0x41);
    assert_no_hazard();
}

Test(registers, they_alone_are_a_change_and_a_reason_to_burn)
{
    bench_start("lp6281h");
    bench_profile("    registers: {0x06: 0x34}");
    assert_status(pmicctl_check(bench_next(), "panel.yaml"), PMICCTL_OK);
    cr_assert(result()->registers->reg == 0x06 && result()->registers->value == 0x34);
    assert_status(pmicctl_verify(bench_next(), "panel.yaml", 0), PMICCTL_NO);
    assert_status(apply("panel.yaml"), PMICCTL_OK);
    assert_contains(bench_writes(), "w2@0x20 0x06 0x34\n");
    assert_status(pmicctl_verify(bench_next(), "panel.yaml", 0), PMICCTL_OK);
    assert_status(pmicctl_verify(bench_next(), "panel.yaml", PMICCTL_STORED), PMICCTL_NO);
    assert_status(burn("panel.yaml", 0), PMICCTL_OK);
    cr_assert(result()->outcome == PMICCTL_OUTCOME_VERIFIED && bench_stored(0x06) == 0x34);
    cr_assert(result()->registers->before == 0x12 && result()->registers->value == 0x34);
}

Test(registers, the_profile_option_gives_limits_and_writes_none_of_them)
{
    bench_start("lp6281h");
    set_context("    registers: {0x06: 0x34}");
    assert_status(bench_write("vgh=25"), PMICCTL_OK);
    assert_status(burn(NULL, 0), PMICCTL_OK);
    cr_assert(bench_live(0x06) == 0x12 && bench_stored(0x06) == 0x12);
}

Test(registers, they_never_change_a_setting_a_command_or_a_checksum)
{
    static const struct {
        const char *chip, *map, *says;
        enum pmicctl_status status;
    } rows[] = {
        {"bm81028", "0x08: 0x00", "is worked out for you", PMICCTL_REFUSED},
        {"tps65185", "0x03: 0x00", "such as vcom", PMICCTL_REFUSED},
        {"tps65185", "VCOM2: 0x44", "burns VCOM", PMICCTL_REFUSED},
        {"tps65185", "0x10: 0x45", "is read-only", PMICCTL_REFUSED},
        {"tps65185", "0x05: 0x00, INT_EN1: 0x01", "given twice", PMICCTL_INVALID},
        {"lp6281h", "0xff: 0x80", "is a command", PMICCTL_REFUSED},
        {"lp6281h", "0x32: 0x01", "not documented", PMICCTL_REFUSED},
        {"rtq6749", "0x15: 0x01", "leave it out", PMICCTL_REFUSED},
        {"lp6281h", "0x06: 12", "write it in hex", PMICCTL_INVALID},
        {"lp6281h", "0x106: 0x12", "is not a register", PMICCTL_INVALID},
    };
    char body[80];

    for (size_t i = 0; i < COUNT(rows); i++) {
        bench_start(rows[i].chip);
        snprintf(body, sizeof body, "    registers: {%s}", rows[i].map);
        assert_status(apply(bench_profile(body)), rows[i].status);
        assert_said(rows[i].says);
        assert_said("panel.yaml:4:");
        cr_assert_str_empty(bench.heard.trace);
    }
    bench_start("tps65132");
    assert_status(apply(bench_profile("    registers: {0x03: 0x58}")), PMICCTL_OK);
    cr_assert_eq(bench_live(0x03), 0x1b);
    assert_said("does not set load_current");
}

Test(registers, diff_notes_what_no_chip_holds_and_still_exits_0)
{
    bench_start("rtq6749");
    write_file("a.yaml", "format: 1\noptics: {inversion: dot}\nchips:\n  - chip: rtq6749\n"
                         "    board: {vin: 3.3}\n    voltages: {vgh: 20}\n"
                         "    limits: {vgh: {max: 22}, vgl: {min: -12 V}}\n");
    write_file("b.yaml", "format: 1\nchips:\n  - chip: rtq6749\n"
                         "    board: {vin: 3300 mV}\n    voltages: {vgh: 20}\n"
                         "    limits: {vgl: {min: -12}, vgh: {max: 24}}\n");
    assert_status(diff("a.yaml", "b.yaml"), PMICCTL_OK);
    cr_assert_str_eq(
        bench.heard.messages,
        "a.yaml:0:0: note: only this file has optics: inversion: dot\n"
        "a.yaml:0:0: note: only this file has limits: vgh: {max: 22 V}, for the RTQ6749\n"
        "b.yaml:0:0: note: only this file has limits: vgh: {max: 24 V}, for the RTQ6749\n");
}

static void read_as_zeros(void *user, const struct transfer *transfer)
{
    (void)user;
    (void)transfer;
    for (uint8_t reg = 0; reg < 4; reg++)
        bench_poke(reg, 0x00);
}

/* One user's TPS65132W took every write, and read 00h everywhere. */
Test(registers, a_chip_that_reads_zeros_after_a_write_is_in_an_unknown_state)
{
    bench_start("tps65132");
    read_as_zeros(NULL, NULL);
    sim_watch(bench.sim, read_as_zeros, NULL);
    assert_status(bench_write("vpos=5.5"), PMICCTL_FAILED);
    cr_assert_eq(result()->outcome, PMICCTL_OUTCOME_UNKNOWN);
    assert_said("may or may not have taken the change");
    assert_lacks(bench.heard.messages, "back as they were");
}

Test(registers, settings_are_said_to_be_back_only_when_they_were_written_back)
{
    unsigned counts[2] = {0, 0};

    for (uint64_t i = 0; i < 30; i++) {
        bench_start("tps65132");
        sim_fail(bench.sim, i / 2, 1, three_ways[i % 2]);
        if (bench_write("vpos=5.5") == PMICCTL_OK || !strstr(bench_writes(), "0x00 0x0f"))
            continue;
        const bool sent = strstr(bench_writes(), "0x3e 0x00 0x0e\n");

        cr_assert_eq(sent, strstr(bench.heard.messages, "are back") != NULL, "%s",
                     bench.heard.trace);
        counts[sent]++;
    }
    cr_assert(counts[0] > 0 && counts[1] > 0);
}
