/* Each command on the simulated bus, with each exit code that it can give there. */
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "run.h"

#define RTQ "pmicctl -b sim:board -p profiles/rtq6749.yaml"

TestSuite(commands, .init = cli_enter);

Test(commands, read_shows_settings_and_registers)
{
    static const struct example reads[] = {
        {"-c bm81028 read", 0, "BM81028 at 0x40\n voltages\n  avdd  ", ""},
        {"-c bm81028 read vgh 0x08", 0, "  vgh   18 V\n  0x08  0x42\n", ""},
        {"-c rtq6749 read --mtp vgh", 0, "RTQ6749 at 0x6b, stored\n  vgh  10 V\n", ""},
        {"-c lp6299 read --value gamma1", 0, "code:0x200\n", ""},
        {"-c bm81028 read 0x03-0x01", 2, "", "runs backwards"},
        {"-c lp6281h read 0x32", 4, "", "0x32"},
        {"-c bm81028 read --mtp", 6, "", "enable pin"},
        {"-p profiles/two-chips.yaml read vcom", 2, "", "pick one with --chip"},
        {"-c bm81028 read --value vgh nothing", 2, "", "no setting \"nothing\""},
    };

    RUN_EXAMPLES("pmicctl -b sim", reads);
}

Test(commands, read_value_prints_bare_values_in_the_order_asked)
{
    expect(0, "pmicctl -b sim -c bm81028 read --value delay2 vgl 0x01-0x02 vdd_order avdd vgl");
    assert_text(last.out, "30\n-6\n0x9e\n0xa6\nvdd1_first\n9.8\n-6\n");
    expect(0, "pmicctl -b sim -p profiles/two-chips.yaml read --value gamma1 vgh gamma2");
    assert_text(last.out, "5.1\n18\n5.1\n");
    expect(0, "pmicctl -b sim:board apply profiles/max25222.yaml");
    expect(0, "pmicctl -b sim:board -p profiles/max25222.yaml read --value temp_hot");
    cr_assert(strncmp(last.out, "8", 1) == 0 && !strchr(last.out, 'C'), "%s", last.out);
}

Test(commands, write_changes_a_setting_or_refuses_and_changes_nothing)
{
    static const struct example writes[] = {
        {"write vgh=18", 0, "  vgh      10 V  18     18 V\n1 setting changed and read back.", ""},
        {"write vgh=18", 0, "Already set; nothing written.", ""},
        {"write 0x02=0x14", 0, "17 V", ""},
        {"write vgh=19 vgl=-99", 4, "", "vgl: -99 V is outside"},
        {"write vgh=21 --force", 4, "", "limit of 20 V"},
        {"write 0x02=0x1c", 4, "", "limit of 20 V"},
        {"write vgh=7", 4, "", "pavdd"},
        {"write 0xff=0x80", 4, "", "0xff"},
        {"write 0x15=0x00", 4, "", "0x15"},
        {"write vgh=19 vgh=20", 2, "", "given twice"},
        {"write vgh=19 0x00=0x10", 2, "", "not both"},
        {"write vgh 19", 2, "", "NAME=VALUE"},
        {"set-voltage vgh_delay 5", 2, "", "no voltage"},
        {"set-voltage vgh 19 vgl", 2, "", "RAIL=VOLTS"},
        {"write vgh=16 --dry-run", 0, "    w2@0x6b 0x02 0x12\nDry run: 1 setting would change", ""},
        {"read --value vgh", 0, "17\n", ""},
    };

    RUN_EXAMPLES(RTQ, writes);
}

Test(commands, set_voltage_shows_rounding_and_the_rails_that_moved)
{
    /* HAVDD is an offset from 0.6 x AVDD, so it rises by 0.42 V. */
    expect(0, "pmicctl -b sim -c bm81028 set-voltage avdd 10.52");
    assert_contains(last.out, "avdd     9.8 V     10.52  10.5 V    nearest step\n");
    assert_contains(last.out, "havdd    4.23 V           4.65 V    moved with the others\n");
}

Test(commands, every_spelling_of_a_value_means_the_same)
{
    static const struct {
        const char *name;
        const char *spellings[9];
        const char *text;
    } values[] = {
        {"vgh",
         {"18", "18V", "18 V", "18.0v", "18000mV", "18,0 V", "code:0x16", "code:22"},
         "'18 V'"},
        {"VGL", {"-11", "−11"}, "'-11 V'"},
        {"Vgh-Delay", {"010", "10 ms"}, "'10 ms'"},
        {"switching_frequency", {"1 MHz", "1000kHz"}, "'1 MHz'"},
        {"vgh_discharge", {"on", "true", "YES"}, "'on'"},
        {"vcom_discharge", {"off", "false", "no"}, "'off'"},
    };

    for (size_t i = 0; i < COUNT(values); i++)
        for (const char *const *spelling = values[i].spellings; *spelling; spelling++) {
            expect(0, "pmicctl -b sim -c rtq6749 --json write '%s=%s'", values[i].name, *spelling);
            assert_member(parse_object(last.out), "chips.0.settings.0.text", values[i].text);
        }
    expect(2, "pmicctl -b sim -c rtq6749 write 'vcom=1,200 mV'");
    assert_contains(last.err, "ambiguous");
}

Test(commands, apply_and_verify_agree_and_keep_a_trimmed_vcom)
{
    static const struct example steps[] = {
        {"apply -n profiles/rtq6749.yaml", 0, "Dry run: 16 settings would change", ""},
        {"verify profiles/rtq6749.yaml", 1, "Differs from the profile in 16 of 17 settings.", ""},
        {"set-voltage vcom -0.9", 0, "-0.9 V", ""},
        {"apply profiles/rtq6749.yaml --except vcom --except vgl", 0, "14 settings changed", ""},
        {"verify profiles/rtq6749.yaml --except vgl", 1, "  vcom     -0.9 V  -1.2 V\n", ""},
        {"verify profiles/rtq6749.yaml --except vcom,vgl", 0, "Matches the profile", ""},
        {"verify --mtp profiles/rtq6749.yaml --except vcom,vgl", 1, "stored", ""},
        {"apply profiles/rtq6749.yaml --except vcon", 2, "", "did you mean vcom?"},
    };

    RUN_EXAMPLES("pmicctl -b sim:board -c rtq6749", steps);
}

Test(commands, a_dump_of_each_example_programs_another_board_alike)
{
    EACH_PROFILE (name) {
        expect(0, "rm -f a b; pmicctl -b sim:a apply profiles/%s.yaml", *name);
        expect(0, "pmicctl -b sim:a -p profiles/%s.yaml dump > dump.yaml", *name);
        expect(0, "pmicctl -b sim:b apply dump.yaml");
        expect(0, "pmicctl -b sim:b verify profiles/%s.yaml", *name);
    }
}

Test(commands, check_and_describe_need_no_bus)
{
    static const struct example offline[] = {
        {"check profiles/two-chips.yaml", 0, "18 V    18 V      0x02=0xa6\n", ""},
        {"check profiles/two-chips.yaml", 0, "9 settings not in the profile; --verbose", ""},
        {"check profiles/two-chips.yaml -v", 0, "0x09=0xb7  factory default\n", ""},
        {"describe lp6281h VGMA1 vgh", 0, "Gate-on supply; bits 0x03[4:0]\n  gamma1 ", ""},
        {"describe lp6281h vgj", 2, "", "did you mean vgh?"},
        {"describe", 0, "bm81028    0x40", ""},
        {"describe BM81028", 0, "8 V to 14.5 V", ""},
        {"describe -c rtq6749", 0, "vgh_uv", ""},
        {"describe bm8102", 2, "", "did you mean bm81028?"},
        {"sequence -p profiles/rtq6749.yaml", 0, "Drawn from the profile", ""},
    };

    RUN_EXAMPLES("pmicctl", offline);
}

Test(commands, a_burn_needs_confirming_and_survives_a_power_cycle)
{
    static const struct example steps[] = {
        {"burn-mtp profiles/rtq6749.yaml", 4, "not burned", "--yes"},
        {"burn-mtp profiles/rtq6749.yaml -n -y", 0, "dry run, nothing burned",
         "memory was not read"},
        {"burn-mtp -y --only vgh", 2, "", "--only vcom"},
        {"burn-mtp -y --except vcom", 2, "", "none is given"},
        {"burn-mtp profiles/rtq6749.yaml -y --log missing/log", 3, "not burned", "missing/log"},
        {"sim board pin write_protect=on", 0, "", ""},
        {"burn-mtp profiles/rtq6749.yaml -y", 5, "the burn FAILED", "protect"},
        {"sim board pin write_protect=off", 0, "", ""},
        {"read --mtp --value vgh", 0, "10\n", ""},
        {"burn-mtp profiles/rtq6749.yaml -y", 0, "RTQ6749 at 0x6b: burned and verified.\n", ""},
        {"burn-mtp profiles/rtq6749.yaml", 0, "already stored, nothing burned", ""},
        {"write vgh=15", 0, NULL, ""},
        {"dump --mtp", 0, "vgh: 17 V", ""},
        {"sim board power-cycle", 0, "", ""},
        {"verify profiles/rtq6749.yaml", 0, "Matches", ""},
    };

    RUN_EXAMPLES(RTQ, steps);
}

Test(commands, a_burn_that_cannot_be_proved_never_says_verified)
{
    expect(6, "pmicctl -b sim burn-mtp -y profiles/bm81028.yaml");
    assert_lacks(last.out, "verified");
    expect(0, "pmicctl -b sim burn-mtp -y profiles/bm81028.yaml --no-verify");
    assert_contains(last.out, "no proof");
    assert_lacks(last.out, "verified");
}

Test(commands, the_last_of_six_writes_needs_its_own_option)
{
    static const struct example steps[] = {
        {"", 4, "", "--last-write"},
        {"--last-write", 0, "verified; 0 writes left", NULL},
        {"--last-write profiles/max25222.yaml", 4, "", "used all 6"},
    };

    setenv("PMICCTL_BUS", "sim:board", 1);
    expect(0, "pmicctl sim board pin vprog=on");
    for (int volts = 9; volts <= 13; volts++)
        expect(0, "pmicctl -c max25222 write vgon=%d && pmicctl -c max25222 burn-mtp -y", volts);
    expect(0, "pmicctl -c max25222 write vgon=14");
    RUN_EXAMPLES("pmicctl -c max25222 burn-mtp -y", steps);
}

Test(commands, sequence_is_changed_and_run)
{
    static const struct example steps[] = {
        {"-c max25222 sequence set delay1=15", 0, "15 ms", ""},
        {"-c max25222 sequence show", 0, "Power-on", ""},
        {"-c max25222 sequence on -n", 0, "Dry run", ""},
        {"-c max25222 read --value outputs", 0, "off\n", ""},
        {"-c max25222 sequence on", 0, "Outputs switched on.", ""},
        {"-c max25222 sequence cycle", 0, "Outputs switched off and on.", ""},
        {"-c max25222 read --value outputs", 0, "on\n", ""},
        {"-c max25222 sequence off", 0, "Outputs switched off.", ""},
        {"sim board fault avdd_uv=standing", 0, "", ""},
        {"-c max25222 sequence on", 1, "with a fault", NULL},
        {"-c max25222 sequence set avdd=6", 2, "", "no part of the sequence"},
        {"-c max25222 sequence sideways", 2, "", "sequence takes show"},
        {"-c rtq6749 sequence on", 6, "", "enable pin"},
        {"-c lp6299 sequence", 6, "", "no sequencer"},
    };

    RUN_EXAMPLES("pmicctl -b sim:board", steps);
}

Test(commands, a_picture_keeps_a_hostile_name_as_text_and_overwrites_only_pictures)
{
    static const struct example pictures[] = {
        {"--svg hostile.yaml", 2, "", "would overwrite hostile.yaml"},
        {"--svg -", 2, "", "needs a file"},
        {"--svg missing/a.svg", 2, "", "cannot write missing/a.svg"},
        {"--svg /dev/full", 3, NULL, "No space left"},
        {"--svg a.svg", 0, "Power-on", NULL},
    };

    write_file("a.svg", "an older picture");
    write_file("hostile.yaml",
               "format: 1\npanel: \"</text><script>&\\e[2J\"\nchips: [{chip: rtq6749}]\n");
    RUN_EXAMPLES("pmicctl -p hostile.yaml sequence", pictures);
    assert_lacks(last.out, "\033");
    const char *svg = read_file("a.svg");

    assert_contains(svg, "&lt;/text&gt;&lt;script&gt;&amp;");
    assert_lacks(svg, "<script");
    assert_lacks(svg, "\033");
    assert_lacks(svg, "older");
}

Test(commands, fault_status_explains_and_clears)
{
    static const struct example steps[] = {
        {"-c max25222 fault-status", 0, "No faults.", ""},
        {"sim board fault avdd_uv", 0, "", ""},
        {"-c max25222 fault-status", 1, "  avdd_uv\n    rail      avdd\n    meaning   ", ""},
        {"-c max25222 fault-status --clear -n", 0, "Dry run", "faults were not read"},
        {"sim board fault avdd_uv", 0, "", ""},
        {"-c max25222 fault-status --clear", 0, "1 fault, now cleared.", "rails are off"},
        {"sim board fault avdd_uv=standing", 0, "", ""},
        {"-c max25222 fault-status --clear", 1, "1 fault.", "came back"},
        {"-c lp6299 fault-status", 6, "", "no fault register"},
        {"-c lp6299 fault-status --watch", 6, "", "no fault register"},
        {"sim board fault avdd_vu", 2, "", "did you mean"},
        {"sim bored power-cycle", 2, "", "check the file's name"},
        {"sim board explode", 2, "", "power-cycle"},
    };

    RUN_EXAMPLES("pmicctl -b sim:board", steps);
}

Test(commands, calibration_leaves_its_result_live_and_burns_nothing)
{
    expect(0, RTQ " calibrate-vcom --svg curve.svg");
    assert_contains(last.out, "not stored until burn-mtp");
    assert_contains(read_file("curve.svg"), "</svg>");
    char result[48];

    snprintf(result, sizeof result, "%.16s", strstr(last.out, "vcom is ") + strlen("vcom is "));
    cr_assert_eq(strtod(expect(0, RTQ " read --value vcom"), NULL), strtod(result, NULL));
    expect(0, RTQ " read --mtp --value vcom");
    assert_text(last.out, "-1\n");
}

Test(commands, a_calibration_that_goes_wrong_restores_vcom)
{
    static const struct example meters[] = {
        {"--meter 'sleep 300' --rig hasty.yaml", 3, "restored", "200 ms"},
        {"--meter false", 3, "restored", "exit status 1"},
        {"--meter ./missing", 3, "restored", "missing"},
        {"--meter 'echo overload'", 3, "restored", "\"overload\""},
        {"--meter 'echo 1'", 3, "restored", "does not change"},
        {"--meter 'sh interrupt'", 4, "restored", NULL},
        {"--meter sim --max-flicker 0.0001", 1, "restored", "flicker"},
    };

    write_file("hasty.yaml", "format: 1\ntimeout: 200 ms\n");
    write_file("interrupt", "kill -INT $PPID; exec sleep 300\n");
    expect(0, RTQ " set-voltage vcom -0.33");
    for (size_t i = 0; i < COUNT(meters); i++) {
        run_examples(RTQ " calibrate-vcom", &meters[i], 1);
        expect(0, RTQ " read --value vcom");
        cr_assert_str_eq(last.out, "-0.33\n", "after %s: %s", meters[i].command, last.out);
    }
}

Test(commands, apply_stays_under_4_mb)
{
    struct rusage usage;
    int status;

    if (INSTRUMENTED)
        cr_skip_test("the memory of the sanitizers or of the coverage counters would be counted");
    if (strncmp(read_file(getenv("PMICCTL")), "#!", 2) == 0)
        cr_skip_test("the memory of a wrapper or an emulator would be counted");
    /* Meson sets this, and malloc then touches pages that the program never would. */
    unsetenv("MALLOC_PERTURB_");
    /* A child of ours would start from our own peak, so a shell starts it and leaves it to us. */
    cr_assert_eq(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
    cr_assert_eq(mkfifo("fifo", 0600), 0);
    expect(0, "\"$PMICCTL\" -b sim apply fifo > applied &");
    write_file("fifo", read_file("profiles/lp6281h.yaml"));
    cr_assert_gt(wait4(-1, &status, 0, &usage), 0);
    cr_assert_eq(status, 0);
    cr_assert_lt(usage.ru_maxrss * 1024, 4000000, "it took %ld KiB", usage.ru_maxrss);
}

Test(commands, describe_fits_80_columns)
{
    expect(0, "for chip in $(pmicctl describe | awk '$2 ~ /^0x/ {print $1}'); do "
              "pmicctl describe $chip; done > all; awk 'length > 80' all");
    assert_text(last.out, "");
    expect(0, "test $(grep -c '^Not tried' all) = $(pmicctl describe | grep -c ' 0x')");
}

Test(commands, a_live_change_says_that_it_will_not_last)
{
    static const struct example changes[] = {
        {"apply profiles/bm81028.yaml", 0, "lost at power-off; burn-mtp stores them", NULL},
        {"-c rtq6749 set-voltage vgh 18", 0, "lost at power-off; burn-mtp stores them", ""},
        {"-c tps65185 set-voltage vpos 14.5", 0, "lost at power-off, and these cannot be", NULL},
    };

    RUN_EXAMPLES("pmicctl -b sim", changes);
}

/* RTQ6749: VGL starts 5 + 5 ms in and takes 9 ms, and VGH starts 5 + 30 ms in. */
Test(commands, a_timeline_names_its_source_and_draws_the_panels_limits)
{
    static const struct example timelines[] = {
        {"-p a.yaml", 0, "Drawn from the profile a.yaml", ""},
        {"-p a.yaml", 0, "vgl then vgh: 16 ms, limit 5 to 50 ms: met\n", ""},
        {"-p a.yaml --json", 0, "\"length_ms\": 16", ""},
        {"-p a.yaml -b sim", 0, "live settings, at 0x6b on sim, not the profile's", "at least 5"},
        {"-p a.yaml -b sim", 0, "limit 5 to 50 ms: BROKEN\n", NULL},
        {"-p a.yaml --svg a.svg && cat a.svg", 0, "limit 5 to 50 ms: met</text>", ""},
        {"-p profiles/lp6281h.yaml", 0, "\nPower-off: all rails at once; discharges", NULL},
    };

    write_file("a.yaml", "format: 1\nchips:\n  - chip: rtq6749\n"
                         "    sequence: {vgl_delay: 5, vgh_delay: 30}\n"
                         "    limits: {power_on: [{first: vgl, then: vgh, min: 5, max: 50}]}\n");
    RUN_EXAMPLES("pmicctl sequence", timelines);
}
