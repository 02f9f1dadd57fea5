/* A station's view of program: its lines, exit codes and log. */
#include <stdlib.h>

#include "run.h"

#define PROGRAM "pmicctl --rig rig.yaml -b sim:board program "
#define TRIMMED "profiles/max25222.yaml --calibrate vcom --max-flicker 3 "

static void enter(void)
{
    cli_enter();
    write_file("rig.yaml", "format: 1\nlog: units.jsonl\npins:\n"
                           "  write_protect: {gpio: GPIO17}\n  vprog: {gpio: GPIO23}\n"
                           "  enable: {gpio: GPIO27}\n  fault: {gpio: GPIO22}\n");
}

TestSuite(program, .init = enter);

Test(program, prints_a_line_a_step_and_ends_with_pass_within_a_screen)
{
    EACH_PROFILE (name) {
        expect(0, "rm -f board; " PROGRAM "profiles/%s.yaml -y > screen 2>&1", *name);
        cr_assert_leq(strtol(expect(0, "fold -w 80 screen | wc -l"), NULL, 10), 24, "%s", *name);
        expect(0, "grep -v ^pmicctl: screen | cut -c 1-7 | sort -u | xargs; tail -n 1 screen");
        assert_text(last.out, "PASS apply burn check faults inspect off power\nPASS\n");
    }
}

Test(program, tells_each_end_and_logs_all_but_a_dry_run)
{
    static const struct example runs[] = {
        {TRIMMED "-n", 0, "Dry run", ""},
        {TRIMMED "--serial SN1", 4, "FAIL check: it was not confirmed", "--yes"},
        {"nothing.yaml -y --serial SN1", 2, "FAIL check: ", "nothing.yaml"},
        {"profiles/max25222.yaml --calibrate vcom --max-flicker 0.1 -y --serial SN1", 1,
         "off     switched off\nFAIL vcom: ", "above the limit"},
        {TRIMMED "-y --serial \"$(printf 'SN1\\r')\"", 0, "5 writes left\ninspect", ""},
        {TRIMMED "-y --serial SN1", 0, "no write spent; 5 writes left", ""},
    };

    RUN_EXAMPLES(PROGRAM, runs);
    assert_text(expect(0, "grep -c '\"record\":\"unit\".*\"serial\":\"SN1\"' units.jsonl"), "5\n");
    expect(0, "pmicctl -b sim program profiles/lp6281h.yaml -y --serial SN2");
    assert_contains(last.err, "the serial number is recorded nowhere");
}

Test(program, gives_its_record_in_the_json)
{
    expect(0, "(echo 'revision: B'; cat profiles/rtq6749.yaml) > panel.yaml");
    json_t *root = parse_object(expect(0, PROGRAM "panel.yaml --calibrate vcom -y --json"));

    assert_member(root, "chips.0.outcome", "'verified'");
    assert_member(root, "unit.passed", "true");
    assert_member(root, "unit.step", "null");
    assert_member(root, "unit.revision", "'B'");
    assert_keys(member(root, "unit.steps_ms"), "check power apply faults vcom burn inspect off");
    cr_assert_float_eq(json_number_value(member(root, "unit.trims.vcom")),
                       json_number_value(member(root, "chips.0.best.vcom.value")), 1e-7);
}

Test(program, a_run_that_fails_in_check_powers_nothing_and_leaves_vprog_off)
{
    static const char *const runs[] = {"nothing.yaml", TRIMMED "--from banana",
                                       TRIMMED "--serial ' '"};

    for (size_t i = 0; i < COUNT(runs); i++) {
        expect(0, "pmicctl -b sim:board -c max25222 read && pmicctl sim board pin vprog=on");
        expect(2, PROGRAM "%s -y --trace", runs[i]);
        assert_contains(last.out, "FAIL check: ");
        assert_contains(last.err, "# vprog off");
        assert_lacks(last.err, "# enable on");
    }
}

Test(program, a_panels_name_cannot_steer_the_terminal)
{
    write_file("panel.yaml", "format: 1\npanel: \"A\\e[2J\\rPASS\\x9b\"\nrevision: \"\\aB\"\n"
                             "chips: [{chip: rtq6749, voltages: {vgh: 17}}]\n");
    expect(0, PROGRAM "panel.yaml -y 2>&1");
    cr_assert_null(strpbrk(last.out, "\033\r\a\x9b"), "%s", last.out);
}
