/* The chips that are built in as files, against the bytes of their public drivers. */
#include "trials.h"

TestSuite(builtin_files, .init = scratch_enter, .fini = bench_stop);

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares file */
#define EACH_FILE(file) for (const struct builtin_file *file = builtin_files; file->name; file++)

/* From Linux's lm363x, mt6370, aw37503 and rt4801 regulators: the first voltage, step and count. */
Test(builtin_files, each_voltage_code_of_the_bias_supplies)
{
    static const struct {
        const char *chip;
        double step;
        uint8_t vpos; /* VNEG is the next register */
        unsigned count;
    } rows[] = {
        {"lm3632", 0.05, 0x0e, 41}, {"lm36274", 0.05, 0x0d, 51}, {"mt6370", 0.05, 0xb3, 41},
        {"aw37503", 0.1, 0x00, 21}, {"rt4801", 0.1, 0x00, 21},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        expect_column(rows[i].chip,
                      &(struct column){"vpos", rows[i].vpos, 0, "V",
                                       even_steps(4, rows[i].step, rows[i].count, ""), NULL});
        expect_column(rows[i].chip,
                      &(struct column){"vneg", rows[i].vpos + 1, 0, "V",
                                       even_steps(-4, -rows[i].step, rows[i].count, ""), NULL});
    }
    expect_column("lm3632",
                  &(struct column){"vboost", 0x0d, 0, "V", even_steps(4.5, 0.05, 39, ""), NULL});
    expect_column("mt6370",
                  &(struct column){"vboost", 0xb2, 0, "V", even_steps(4, 0.05, 45, ""), NULL});
}

/* Rockchip's and NXP's table. */
Test(builtin_files, each_vpos_code_of_the_fp9931)
{
    static const int millivolts[] = {7040,  7040,  7040,  7040,  7040,  7260,  7490,  7710,  7930,
                                     8150,  8380,  8600,  8820,  9040,  9270,  9490,  9710,  9940,
                                     10160, 10380, 10600, 10830, 11050, 11270, 11490, 11720, 11940,
                                     12160, 12380, 12610, 12830, 13050, 13280, 13500, 13720, 13940,
                                     14170, 14390, 14610, 14830, 15060};

    bench_start("fp9931");
    for (uint8_t code = 0; code < 0x40; code++) {
        bench_poke(0x02, code);
        assert_status(bench_read("vneg"), PMICCTL_OK);
        cr_expect_eq(bench_setting("vneg")->value.micro,
                     -MILLI * millivolts[code < COUNT(millivolts) ? code : COUNT(millivolts) - 1]);
    }
}

Test(builtin_files, a_write_keeps_the_other_bits_and_sends_the_keys)
{
    static const struct trial aw37503[] = {
        {"03=43", "vpos_discharge=off",
         WRITES("w2@0x3e 0x21 0x4c\nw2@0x3e 0x03 0x41\nw2@0x3e 0x21 0x00\n")},
        {NULL, "vpos=5.5", WRITES("w2@0x3e 0x00 0x0f\n")},
        {"04=00", "vpos=5.5", REFUSED("ID")},
    };
    static const struct trial mt6370[] = {
        {"b3=c0", "vpos=5.5", WRITES("w2@0x34 0xb3 0xde\n")},
        {"b1=12", "vneg_discharge=on", WRITES("w2@0x34 0xb1 0x16\n")},
        {"00=80", "vpos=5.5", REFUSED("ID")},
    };
    static const struct trial sy7636a[] = {
        {"01=2c 02=14 03=66", "vcom=-3", WRITES("w2@0x62 0x02 0x94\n")},
        {"03=66", "vpos=14.5", WRITES("w2@0x62 0x03 0xa6\n")},
        {NULL, "vcom=-5.01", REFUSED("outside")},
    };

    RUN_TRIALS("aw37503", NULL, aw37503);
    RUN_TRIALS("mt6370", NULL, mt6370);
    RUN_TRIALS("sy7636a", NULL, sy7636a);
}

Test(builtin_files, each_is_read_dumped_and_programmed_without_a_hazard)
{
    EACH_FILE (file) {
        bench_start(file->name);
        pmicctl_set(bench.session, PMICCTL_OPTION_RIG,
                    write_file("rig.yaml", "format: 1\npins: {supply: {gpio: GPIO5}}\n"));
        assert_status(pmicctl_dump(bench_next(), 0), PMICCTL_OK);
        write_file("panel.yaml", pmicctl_output(bench.session, &(size_t){0}));
        assert_status(pmicctl_export(bench_next(), "panel.yaml", "c"), PMICCTL_OK);
        assert_status(pmicctl_export(bench_next(), "panel.yaml", "ihex"), PMICCTL_OK);
        write_file("panel.hex", pmicctl_output(bench.session, &(size_t){0}));
        assert_status(pmicctl_diff(bench_next(), "panel.yaml", "panel.hex", 0), PMICCTL_OK);
        assert_status(pmicctl_program(bench_next(), "panel.yaml", 0), PMICCTL_OK);
        assert_no_hazard();
    }
}

Test(builtin_files, each_fault_is_reported_alone)
{
    EACH_FILE (file)
        for (const struct fault *fault = chip_find(file->name)->faults; fault && fault->name;
             fault++) {
            bench_start(file->name);
            bench_act("fault", fault->name);
            assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_NO);
            const struct pmicctl_fault *found = pmicctl_results(bench.session)->faults;

            cr_expect(strcmp(found->name, fault->name) == 0 && !found->next, "%s", fault->name);
        }
}

Test(builtin_files, a_part_that_reads_all_ones_fails_as_an_empty_bus_does)
{
    EACH_FILE (file) {
        const struct chip *chip = chip_find(file->name);

        bench_start(file->name);
        for (unsigned reg = 0; reg < SECOND_PORT; reg++)
            if (chip_is_readable(chip, reg))
                bench_poke((uint8_t)reg, 0xff);
        cr_expect_eq(pmicctl_read(bench_next(), NULL, 0), PMICCTL_FAILED, "%s: %s", file->name,
                     bench.heard.messages);
        cr_expect_str_eq(pmicctl_error_id(bench.session), "reads_all_ones");
    }
}

Test(builtin_files, only_a_chip_that_is_used_is_parsed)
{
    struct catalogue catalogue = {0};

    cr_assert_not_null(catalogue_find(&catalogue, "rtq6749"));
    cr_assert_null(catalogue.files);
    catalogue_release(&catalogue);
}

/* It shares the other's settings, so its file must not change what those rest on. */
Test(builtin_files, an_ordering_suffix_changes_only_the_heading)
{
    EACH_FILE (file)
        for (const char *const *key =
                 LIST("registers", "voltages", "sequence", "options", "status", "board");
             *key; key++)
            cr_expect(!chip_find(file->name)->same_as || !strstr(file->text, *key), "%s",
                      file->name);
}
