#include "rig/rig.h"
#include "support.h"

#include <stdio.h>

static struct heard heard;
static struct rig rig;

static void release(void)
{
    rig_release(&rig);
}

TestSuite(rig_file, .fini = release);

static enum pmicctl_status parse(const char *path, const char *text)
{
    const struct diag diag = listen_to(&heard);

    release();
    return rig_parse(path, &(struct text){(char *)text, strlen(text)}, &diag, &rig);
}

static void assert_read(const char *path, const char *text)
{
    cr_assert_eq(parse(path, text), PMICCTL_OK, "%s", heard.messages);
}

Test(rig_file, gives_a_whole_station)
{
    assert_read("rig.yaml", "format: 1\nbus: 1\nlog: burns.jsonl\ntimeout: 2,5 s\npins:\n"
                            "  Write-Protect: {gpio: GPIO17}\n"
                            "  enable: {gpio: \"pinctrl-rp1:27\", active: LOW}\n"
                            "  fault: {read: [probe, '']}\n"
                            "  vprog:\n    on: [psu, output, \"1\"]\n    off: [psu, output, 0]\n"
                            "    settle: 50 ms\n"
                            "meter: [read-flicker, --once]\n");
    cr_assert_str_empty(heard.messages);
    cr_assert_str_eq(rig.bus, "1");
    cr_assert_str_eq(rig.log, "burns.jsonl");
    cr_assert_eq(rig.timeout_us, 2500000);
    cr_assert_str_eq(rig.pins[PIN_WRITE_PROTECT].gpio, "GPIO17");
    cr_assert_str_eq(rig.pins[PIN_ENABLE].gpio, "pinctrl-rp1:27");
    cr_assert(rig.pins[PIN_ENABLE].active_low);
    cr_assert_str_empty(rig.pins[PIN_FAULT].read[1]);
    cr_assert(rig.pins[PIN_VPROG].wired && !rig.pins[PIN_VPROG].gpio);
    cr_assert_str_eq(rig.pins[PIN_VPROG].on[2], "1");
    cr_assert_str_eq(rig.pins[PIN_VPROG].off[2], "0");
    cr_assert_eq(rig.pins[PIN_VPROG].settle_us, 50000);
    cr_assert_str_eq(rig.meters[MEASURE_FLICKER][1], "--once");
    cr_assert_null(rig.meters[MEASURE_FLICKER][2]);
}

Test(rig_file, gives_a_name_lamps_hooks_and_voltmeters_beside_any_meter)
{
    assert_read("r", "format: 1\nname: line-2\n"
                     "pins: {supply: {gpio: A}, start: {read: [lid]}, pass: {gpio: B}}\n"
                     "hooks: {before: [ask], after: [tell, x]}\n"
                     "meter: {type: ca-410, port: p, volts: {avdd: [adc, 0], vgh: [adc, 1]}}\n");
    cr_assert_str_eq(rig.name, "line-2");
    cr_assert(rig.pins[PIN_SUPPLY].wired && rig.pins[PIN_START].read && rig.pins[PIN_PASS].gpio);
    cr_assert_str_eq(rig.hooks.before[0], "ask");
    cr_assert_str_eq(rig.hooks.after[1], "x");
    cr_assert(rig.instrument && rig.voltmeter_count == 2);
    cr_assert_str_eq(rig.voltmeters[1].rail, "vgh");
    cr_assert_str_eq(rig.voltmeters[1].words[1], "1");
    assert_read("r", "format: 1\nmeter: {volts: {avdd: [adc]}}\n");
    cr_assert(rig.voltmeter_count == 1 && !rig.meters[MEASURE_FLICKER]);
}

Test(rig_file, wires_nothing_that_it_does_not_name)
{
    assert_read("rig.yaml", "format: 1\npins:\n");
    cr_assert(!rig.bus && !rig.log && !rig.meters[MEASURE_FLICKER] && !rig.timeout_us);
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        cr_assert(!rig.pins[pin].wired);
}

Test(rig_file, takes_lines_as_active_high_but_for_the_fault_line)
{
    assert_read("rig.yaml", "format: 1\npins: {enable: {gpio: A}, fault: {gpio: B}}\n");
    cr_assert(!rig.pins[PIN_ENABLE].active_low && rig.pins[PIN_FAULT].active_low);
    assert_read("rig.yaml", "format: 1\npins: {fault: {gpio: B, active: high}}\n");
    cr_assert(!rig.pins[PIN_FAULT].active_low);
}

Test(rig_file, resolves_relative_paths_against_its_own_folder)
{
    assert_read("/etc/a/rig.yaml", "format: 1\nbus: sim:board.json\nlog: logs/burns\n");
    cr_assert_str_eq(rig.bus, "sim:/etc/a/board.json");
    cr_assert_str_eq(rig.log, "/etc/a/logs/burns");
    assert_read("a/rig.yaml", "format: 1\nbus: SIM:/board.json\nlog: /burns\n");
    cr_assert_str_eq(rig.bus, "sim:/board.json");
    cr_assert_str_eq(rig.log, "/burns");
}

Test(rig_file, warns_of_a_timeout_that_was_meant_in_seconds)
{
    assert_read("r", "format: 1\ntimeout: 10\n");
    cr_assert_eq(rig.timeout_us, 10000);
    assert_contains(heard.messages, "r:2:10: warning: timeout: few commands finish in 10 ms");
}

Test(rig_file, names_the_cause_of_each_mistake)
{
    static const char *const rows[][2] = {
        {"meter: read-flicker  --once", "r:2:8: error: meter: a command is a list"},
        {"meter: read-flicker  --once", "like [read-flicker, --once]"},
        {"meter: []", "like [program, argument]"},
        {"meter: ['']", "name the program"},
        {"meter: [echo, a: b]", "r:2:15: error: meter: this is not a word"},
        {"meter: {volts: [adc]}", "give each rail a command"},
        {"meter: {volts: {vgh: adc 1}}", "vgh: a command is a list"},
        {"meter: {type: ca-410, port: p, sync: 60 kHz}", "write the frame rate"},
        {"meter: {type: ca-410, port: p, sync: 0}", "write the frame rate"},
        {"meter: {type: ca-410, port: p, speed: 1}", "write fast, slow or auto"},
        {"meter: {type: ca-410, port: p, channel: 100}", "from 0 to 99"},
        {"meter: {type: ca-310, port: p, sync: 60}", "only a ca-410"},
        {"meter: {volts: {vgh: [a]}, volts_tolerance: 0}", "not a percentage above 0"},
        {"hooks: {befor: [a]}", "did you mean before?"},
        {"hooks: [a]", "expected keys with values"},
        {"name: \"a\\eb\"", "control character"},
        {"pins: {start: {on: [a], off: [b]}}", "is an input"},
        {"log:", "log: expected a single value but found nothing"},
        {"bus: ''", "bus: this is empty"},
        {"timeout: 0", "0 ms is outside"},
        {"timeout: 5 V", "\"5 V\" is not a time"},
        {"pins: [enable]", "expected keys with values"},
        {"pins: {enabel: {gpio: A}}", "did you mean enable?"},
        {"pins: {enable: GPIO4}", "like {gpio: GPIO4}"},
        {"pins: {enable: {}}", "wired to nothing"},
        {"pins: {enable: {on: [a]}}", "no off command"},
        {"pins: {enable: {read: [a]}}", "is an output"},
        {"pins: {fault: {on: [a], off: [b]}}", "is an input"},
        {"pins: {fault: {gpio: A, read: [a]}}", "both a line and a command"},
        {"pins: {fault: {read: [a], active: low}}", "only a gpio line"},
        {"pins: {fault: {gpio: A, active: 0}}", "write high or low"},
        {"pins: {vprog: {gpio: A, settle: -1}}", "-1 ms is outside"},
        {"pins: {vprog: {gpio: A}, enable: {gpio: A}}",
         "r:2:41: error: enable: the line A is also vprog's"},
    };
    char text[128];

    for (size_t i = 0; i < COUNT(rows); i++) {
        snprintf(text, sizeof text, "format: 1\n%s\n", rows[i][0]);
        cr_assert_eq(parse("r", text), PMICCTL_INVALID, "%s", text);
        assert_contains(heard.messages, rows[i][1]);
        cr_assert_str_eq(strchr(heard.messages, '\n'), "\n", "%s", heard.messages);
    }
}

Test(rig_file, reports_all_its_errors_in_one_run)
{
    cr_assert_eq(parse("r", "bus: 1\nbus: 2\nlogg: x\nmeter: x\npins:\n  enable: {}\n"),
                 PMICCTL_INVALID);
    assert_contains(heard.messages, "r:1:1: error: this rig file does not state its format");
    assert_contains(heard.messages, "r:2:1: error: duplicate key");
    assert_contains(heard.messages, "r:3:1: error: unknown key");
    assert_contains(heard.messages, "r:4:8: error: meter");
    assert_contains(heard.messages, "r:6:3: error: enable");
}

Test(rig_file, fails_for_a_duplicate_key_alone)
{
    cr_assert_eq(parse("r", "format: 1\nbus: 1\nbus: 2\n"), PMICCTL_INVALID);
}
