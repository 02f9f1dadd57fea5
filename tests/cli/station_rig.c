/* A shift on /dev/i2c-1, where the rig's own pins and meter are used. */
#include <signal.h>
#include <stdio.h>

#include "fixture.h"
#include "run.h"
#include "stand_in.h"

#define STATION "$PMICCTL --rig rig.yaml station profiles/rtq6749.yaml --yes"

static void enter(void)
{
    kernel_enter();
    cli_prepare();
    kernel_set("KERNEL_CHIPS", "rtq6749@0x6b");
}

TestSuite(station_rig, .init = enter);

static void write_rig(const char *keys)
{
    char text[512];

    snprintf(text, sizeof text, "format: 1\nbus: 1\nlog: log\n%s\n", keys);
    write_file("rig.yaml", text);
}

Test(station_rig, the_next_unit_opens_a_meter_again_that_has_failed)
{
    write_rig("meter: {type: ca-310, port: port}");
    stand_in_start((const char *[]){"MES", "ER52\r", NULL});
    expect(0, "printf 'SN1\\nSN2\\n' | " STATION " --calibrate vcom");
    assert_contains(last.out, "FAIL SN2 vcom: ");
    assert_text(stand_in_stop(), "COM,1 SCS,3 MDS,6 MES COM,0 COM,1 SCS,3 MDS,6 MES COM,0 ");
}

/* The lid's switch is a command that gives the next of these levels each time that it is read. */
Test(station_rig, a_unit_waits_for_start_which_must_have_fallen_since_the_last)
{
    write_file("levels", "0\n0\n1\n0\n1\n1\n"
                         "1\n1\n1\n1\n0\n0\n0\n1\n1\n");
    write_file("lid", "head -n 1 levels | tee -a events; sed -i 1d levels\n");
    write_rig("pins: {start: {read: [sh, lid]}}\n"
              "hooks: {before: [sh, -c, 'echo unit >> events']}");
    expect(0, "printf 'SN1\\nSN1\\n' | " STATION);
    assert_text(expect(0, "paste -sd' ' events"), "0 0 1 0 1 1 unit 1 1 1 1 0 0 0 1 1 unit\n");
}

Test(station_rig, a_signal_ends_the_unit_safely_and_then_the_shift)
{
    char number[8];

    write_rig("pins:\n"
              "  enable: {on: [touch, powered], off: [rm, -f, powered]}\n"
              "  pass: {on: [touch, passed], off: [rm, -f, passed]}\n"
              "hooks: {after: [cp, /dev/stdin]}");
    write_file("passed", "left on by a run that crashed");
    snprintf(number, sizeof number, "%d", SIGINT);
    kernel_set("KERNEL_SIGNAL", number);
    kernel_set("KERNEL_SIGNAL_AFTER", "w");
    expect(4, "printf 'SN1\\nSN2\\n' | " STATION);
    assert_lacks(last.out, "SN2");
    assert_member(parse_object(read_file("SN1")), "error_id", "'stopped'");
    expect(0, "cmp log SN1 && test ! -e powered && test ! -e passed");
}
