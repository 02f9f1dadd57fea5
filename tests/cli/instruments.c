/* Meters and displays beside a chip on /dev/i2c-1, where no simulated one stands in for them. */
#include <stdio.h>

#include "fixture.h"
#include "run.h"
#include "stand_in.h"

#define SCRIPT(...) ((const char *[]){__VA_ARGS__, NULL})
#define CALIBRATE "$PMICCTL -c rtq6749 --rig rig.yaml calibrate-vcom"
/* With a board, sleep would pass virtual time on it, and so wait for pmicctl's lock. */
#define PAUSE "KERNEL_BOARD= sleep 0.02"

static void enter(void)
{
    kernel_enter();
    cli_prepare();
    kernel_set("KERNEL_CHIPS", "rtq6749@0x6b");
}

TestSuite(instruments, .init = enter);

/* The time limit is one that a busy machine cannot reach. */
static void wire(const char *keys)
{
    char text[256];

    snprintf(text, sizeof text, "format: 1\nbus: 1\ntimeout: 3600 s\n%s\n", keys);
    write_file("rig.yaml", text);
}

static void assert_vcom_as_it_was(void)
{
    assert_text(expect(0, "pmicctl -b 1 -c rtq6749 read --value vcom"), "-1\n");
}

Test(instruments, a_missing_port_the_dark_or_a_failing_display_leaves_vcom_as_it_was)
{
    wire("meter: {type: ca-310, port: port}");
    expect(3, CALIBRATE);
    assert_contains(last.err, "there is no such port");
    assert_vcom_as_it_was();

    stand_in_start(SCRIPT("MES", "ER52\r"));
    expect(3, CALIBRATE " --from -2");
    assert_contains(last.err, "it is too dark");
    assert_text(stand_in_stop(), "COM,1 SCS,3 MDS,6 MES COM,0 ");
    assert_vcom_as_it_was();

    wire("meter: [echo, '1']\ndisplay: {show: [sh, -c, 'echo in use >&2; exit 1']}");
    expect(3, CALIBRATE);
    assert_contains(last.err, "failed with exit status 1: in use");
    assert_vcom_as_it_was();
}

Test(instruments, a_ca_410_gets_the_rigs_settings_and_er50_does_not_end_the_search)
{
    wire("meter: {type: ca-410, port: port, sync: 120, channel: 2}");
    stand_in_start(SCRIPT("STR,23", "OK00,2\r", "MES,1", "ER50\r"));
    expect(3, CALIBRATE);
    assert_contains(last.err, "over range at every VCOM");
    const char *sent = stand_in_stop();

    assert_contains(sent, "COM,1 SCS,4,120.00 FSC,1 MCH,2 ");
    assert_contains(sent, "MES,1 MES,1 MES,1 COM,0 ");
    assert_vcom_as_it_was();
}

Test(instruments, a_signal_during_a_reading_restores_vcom_and_leaves_remote_mode)
{
    wire("meter: {type: ca-310, port: port}");
    stand_in_start(SCRIPT("MES", ""));
    expect(4, CALIBRATE " --from -2 & until grep -q MES commands; do " PAUSE "; done; "
                        "kill $!; wait $!");
    assert_text(stand_in_stop(), "COM,1 SCS,3 MDS,6 MES COM,0 ");
    assert_vcom_as_it_was();
}

Test(instruments, a_display_command_gets_each_pattern_as_words)
{
    static const struct example mistakes[] = {
        {"grey 256", 2, "", "\"256\" is no grey level; give 0 to 255"},
        {"flicker dots", 2, "", "dot"},
        {"grey 1 2", 2, "", "a pattern is 'grey LEVEL'"},
        {"grey 1 -b sim", 0, "", "nothing to see"},
    };

    wire("display: {show: [sh, -c, 'echo \"$*\" >> shown', generator]}");
    write_file("ten.yaml", "format: 1\noptics: {gamma: {bits: 10}}\nchips: [{chip: rtq6749}]\n");
    expect(0, "show() { : > trace; $PMICCTL --rig rig.yaml pattern \"$@\" --trace 2> trace & "
              "until grep -q '^# showing' trace; do kill -0 $! || return; " PAUSE "; done; "
              "kill $! && wait $!; }; "
              "show grey 64 && show flicker 1+2-line && show flicker dot 1023 -p ten.yaml");
    assert_text(read_file("shown"), "grey 64\nflicker 1+2-line 128\nflicker dot 1023\n");
    RUN_EXAMPLES("pmicctl --rig rig.yaml pattern", mistakes);
    expect(6, "pmicctl pattern grey 1");
}

Test(instruments, a_rig_file_names_what_is_wrong_with_them)
{
    static const char *const rows[][2] = {
        {"meter: {type: ca-410}", "an instrument has a type and a port"},
        {"meter: {type: ca-999, port: p}", "write ca-410, ca-310 or ca-210"},
        {"meter: {type: ca-410, port: p, scale: db}", "unknown key \"scale\""},
        {"meter: {flicker: [a], scale: log}", "write db or linear"},
        {"meter: {scale: db}", "names no flicker command"},
        {"meter: {luminance: a b}", "write it like [a, b]"},
        {"display: HDMI-A-1", "give either a connector"},
        {"display: {connector: auto, show: [a]}", "give either a connector"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        wire(rows[i][0]);
        expect(2, "pmicctl check profiles/rtq6749.yaml --rig rig.yaml");
        assert_contains(last.err, rows[i][1]);
    }
}

/* The stand-in comes first on the PATH: the real program probes serial ports. */
Test(instruments, the_spotread_wrapper_gives_y_also_after_a_run_that_only_calibrates)
{
    write_file("spotread",
               "#!/bin/sh\n[ \"$*\" = '-e -x -O' ] || exit 1\n"
               "[ -e calibrated ] || { echo 'Calibration complete'; $THEN; exit; }\n"
               "echo; echo ' Result is XYZ: 95.1 100.25 108.9, Yxy: 100.25 0.31 0.33'\n");
    expect(1, "chmod +x spotread; THEN=true PATH=$PWD:$PATH profiles/rigs/spotread-luminance");
    assert_contains(last.err, "spotread gave no result: Calibration complete");
    expect(0, "THEN='touch calibrated' PATH=$PWD:$PATH profiles/rigs/spotread-luminance");
    assert_text(last.out, "100.25\n");
}
