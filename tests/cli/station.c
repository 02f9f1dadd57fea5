/* A shift that reads a pipe, and the recipe that it shares with program. */
#include <stdio.h>
#include <stdlib.h>

#include "run.h"

#define STATION "$PMICCTL station panel.yaml --yes"
#define PROGRAM "pmicctl program panel.yaml --yes"
#define LAMPS "busy: {gpio: GPIO13}, pass: {gpio: GPIO19}, fail: {gpio: GPIO26}"
/* Ends a command, and prints the levels that it gave the lamps. */
#define LAMP_TRACE " --trace 2>&1 | sed -n 's/^# \\(busy\\|pass\\|fail\\) /\\1 /p' | paste -sd,"

static void write_profile(const char *chip, const char *production)
{
    char text[512];

    snprintf(text, sizeof text,
             "format: 1\nproduction: {serial: 'SN[0-9]', %s}\nchips:\n"
             "- {chip: %s, voltages: {vcom: -1.2 V}, limits: {vcom: {min: -2.5 V, max: -0.2 V}}}\n",
             production, chip);
    write_file("panel.yaml", text);
}

static void write_rig(const char *pins, const char *keys)
{
    char text[512];

    snprintf(text, sizeof text,
             "format: 1\nname: line-2\nlog: log\npins: {enable: {gpio: GPIO27}, %s}\n%s\n", pins,
             keys);
    write_file("rig.yaml", text);
}

static void enter(void)
{
    cli_enter();
    setenv("PMICCTL_BUS", "sim", 1);
    setenv("PMICCTL_RIG", "rig.yaml", 1);
    write_profile("rtq6749", "");
    write_rig("", "");
}

/* The log's record of this attempt; the first is 1. */
static json_t *attempt(int number)
{
    return parse_object(expect(0, "grep '\"record\":\"unit\"' log | sed -n %dp", number));
}

TestSuite(recipe, .init = enter);

Test(recipe, program_obeys_it_and_records_the_options_that_came_first)
{
    write_profile("rtq6749", "calibrate: [vcom], max_flicker: 0.01");
    expect(1, PROGRAM " --serial SN1");
    assert_member(attempt(1), "error_id", "'flicker'");
    assert_member(attempt(1), "overrides", "{}");
    expect(0, PROGRAM " --serial SN2 --max-flicker 3");
    assert_member(attempt(2), "overrides", "{'max_flicker': '3'}");
    expect(0, PROGRAM " --serial SN3 --calibrate none");
    assert_member(attempt(3), "overrides", "{'calibrate': 'none'}");
    assert_member(attempt(3), "flicker", "null");
}

Test(recipe, a_unit_gets_its_own_value_within_the_limits)
{
    static const struct example mistakes[] = {
        {"", 2, NULL, "add vcom=VALUE after the profile"},
        {"vcom=-2.6", 4, NULL, "-2.5 V"},
        {"vcom=2.06", 4, NULL, "did you mean -2.06 V?"},
        {"vcom", 2, NULL, "write NAME=VALUE"},
        {"vcom=-1 vcom=-2", 2, NULL, "vcom"},
        {"vcom=-2 --calibrate vcom", 2, NULL, "the trim would replace this unit's own vcom"},
    };

    setenv("PMICCTL_BUS", "sim:board", 1);
    write_profile("tps65185", "ask: [vcom]");
    RUN_EXAMPLES(PROGRAM " --serial SN1", mistakes);
    expect(2, PROGRAM " vcom=-2 --serial SN10");
    assert_contains(last.err, "not a serial number of the form SN[0-9]");
    expect(1, "grep -q intent log");
    expect(0, PROGRAM " --serial SN1 vcom=-2.06");
    expect(0, "pmicctl sim board pin enable=on && pmicctl sim board power-cycle");
    assert_text(expect(0, "pmicctl -c tps65185 read --value vcom"), "-2.06\n");
}

Test(recipe, check_refuses_one_that_the_chips_cannot_follow)
{
    static const char *const rows[][2] = {
        {"max_flicker: 3", "add vcom to calibrate"},
        {"calibrate: [gamma]", "no chip of the profile has a gamma"},
        {"ask: [vcon]", "did you mean vcom"},
        {"ask: [vcom], calibrate: [vcom]", "keep one of them"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        write_profile("rtq6749", rows[i][0]);
        expect(2, "pmicctl check panel.yaml");
        assert_contains(last.err, "panel.yaml:2:");
        assert_contains(last.err, rows[i][1]);
    }
}

Test(recipe, asked_values_with_no_serial_pattern_get_a_warning)
{
    write_file("panel.yaml", "format: 1\nproduction: {ask: [vcom]}\nchips: [{chip: tps65185}]\n");
    expect(0, "pmicctl check panel.yaml");
    assert_contains(last.err, "taken for a serial number");
    write_profile("tps65185", "ask: [vcom]");
    expect(0, "pmicctl check panel.yaml");
    assert_text(last.err, "");
}

TestSuite(station, .init = enter);

Test(station, a_standing_fault_outlasts_the_supply_pin_and_fails_only_that_unit)
{
    write_rig("supply: {gpio: GPIO5}", "");
    setenv("PMICCTL_BUS", "sim:board", 1);
    expect(0, "pmicctl -c rtq6749 sim board fault vgh_uv=standing");
    assert_contains(expect(0, "echo SN1 | " STATION),
                    "FAIL SN1 faults: the RTQ6749 reports vgh_uv");
    expect(0, "pmicctl sim board new-unit");
    assert_text(expect(0, "echo SN2 | " STATION), "PASS SN2 burned\n");
}

Test(station, prints_a_line_a_scan_and_counts_no_refused_scan_as_a_unit)
{
    expect(0, "printf 'SN1\\r\\n\\n \\nhttp://x\\nSN2\\000x\\nSN2\\nSN2' | " STATION);
    assert_contains(last.out, "PASS SN1 burned\nFAIL - check: \"http://x\" is not a serial number "
                              "of the form SN[0-9] (station error)\nFAIL - check: ");
    assert_contains(last.out, "(station error)\nPASS SN2 burned\nPASS SN2 no burn needed\n");
    assert_contains(last.err, "2 units, 0 failed, yield 100.0%, cycle ");
    assert_contains(last.err, ", 2 station errors\n");
    json_t *report = parse_object(expect(0, "pmicctl report log --json"));

    assert_member(report, "report.station_errors", "2");
    assert_member(report, "report.units", "2");
}

Test(station, with_json_prints_the_logs_records_and_exits_0_whatever_the_units_did)
{
    write_profile("rtq6749", "calibrate: [vcom], max_flicker: 0.01");
    expect(0, "printf 'SN1\\nSN2\\n' | " STATION " --json > out && cmp out log");
    assert_contains(last.err, "2 units, 2 failed, yield 0.0%\n");
    assert_member(attempt(2), "error_id", "'flicker'");
    assert_member(attempt(2), "station", "'line-2'");
}

Test(station, reads_no_scan_unless_its_checks_pass)
{
    static const struct example examples[] = {
        {"panel.yaml", 4, "", "confirm that with --yes"},
        {"missing.yaml --yes", 2, "", "missing.yaml"},
        {"panel.yaml --yes --log missing/log", 3, "", "missing/log"},
        {"panel.yaml --yes --calibrate gamma", 6, "", "gamma"},
        {"panel.yaml --yes --serial SN1", 2, "", "--serial"},
        {"panel.yaml --dry-run", 0, "no scan was read", ""},
    };

    RUN_EXAMPLES("echo SN1 | $PMICCTL station", examples);
    expect(1, "test -s log");
}

Test(station, keeps_to_its_profile_and_says_a_note_once)
{
    write_file("rig.yaml", "format: 1\nhooks: {after: [sh, -c, 'echo broken > panel.yaml']}\n");
    expect(0, "printf 'SN1\\nSN2\\nSN3\\n' | " STATION " --log log 2> err | grep -c PASS");
    assert_text(last.out, "3\n");
    assert_text(expect(0, "grep -c 'no pin that switches' err"), "1\n");
    assert_text(expect(0, "grep -o '\"sha256\":\"[^\"]*' log | uniq | wc -l"), "1\n");
}

Test(station, an_asked_value_is_of_one_unit_alone_and_a_bad_one_powers_nothing)
{
    write_profile("tps65185", "ask: [vcom]");
    expect(0, "printf 'SN1\\n\\n-2.06\\nSN2\\n-1.5\\nSN3\\n' | " STATION);
    assert_text(last.out, "PASS SN1 burned, vcom -2.06 V\nPASS SN2 burned, vcom -1.5 V\nFAIL SN3 "
                          "check: the input ended before this unit's vcom (station error)\n");
    write_rig(LAMPS, "");
    expect(0, "printf 'SN4\\n-2.6\\nSN5\\nSN6\\nURL\\n' | " STATION " --trace");
    assert_lacks(last.err, "@0x68");
    assert_lacks(last.err, "# enable on");
    assert_contains(last.err, "# fail on");
    assert_contains(last.err, "0 units, 0 failed, 3 station errors");
}

Test(station, pass_goes_out_first_and_busy_falls_after_the_verdict)
{
    write_rig(LAMPS, "");
    assert_text(expect(0, PROGRAM " --serial SN1" LAMP_TRACE),
                "pass off,fail off,busy on,fail off,pass on,busy off\n");
    assert_text(expect(0, "pmicctl program missing.yaml --yes" LAMP_TRACE),
                "pass off,fail off,busy on,pass off,fail on,busy off\n");
    assert_text(expect(0, PROGRAM " --dry-run" LAMP_TRACE), "\n");
    assert_text(expect(0, "pmicctl station missing.yaml --yes" LAMP_TRACE),
                "pass off,fail off,busy off\n");
    expect(0, "echo SN2 | " STATION LAMP_TRACE);
    assert_contains(last.out, "busy on,fail off,pass on,busy off,pass off,fail off,busy off\n");
}

Test(station, a_hook_gets_the_serial_as_one_argument_and_may_refuse_the_unit)
{
    write_file("panel.yaml", "format: 1\nchips: [{chip: rtq6749, voltages: {vgh: 17 V}}]\n");
    write_file("before", "printf '%s:%s\\n' $# \"$1\" >> asked\n"
                         "[ \"$1\" != scrap ] || { echo not of this order >&2; exit 1; }\n");
    write_rig("", "hooks: {before: [sh, before], after: [sh, -c, 'cat >> told']}");
    expect(0, "printf '%%s\\n' 'a b; $(touch x)' scrap | " STATION);
    assert_contains(last.out, "not of this order (station error)\n");
    assert_text(read_file("asked"), "1:a b; $(touch x)\n1:scrap\n");
    assert_member(attempt(2), "error_id", "'hook_refused'");
    expect(0, "grep '\"passed\":true' log | tail -n 1 | cmp - told && test ! -e x");
    expect(4, PROGRAM " --serial scrap --trace");
    assert_lacks(last.err, "@0x6b");
    assert_lacks(last.err, "# enable on");
}

Test(station, a_failing_after_hook_is_shown_each_time_and_changes_no_verdict)
{
    write_rig("", "hooks: {after: ['false']}");
    expect(0, "printf 'SN1\\nSN1\\n' | " STATION " 2> err");
    assert_text(last.out, "PASS SN1 burned\nPASS SN1 no burn needed\n");
    assert_text(expect(0, "grep -c 'warning: hooks.after' err"), "2\n");
    expect(0, PROGRAM " --serial SN2");
}
