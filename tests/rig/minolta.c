/* The replies with a P1 in them are those that public drivers give as captured from instruments. */
#include "rig/minolta.h"

#include <fcntl.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "stand_in.h"
#include "support.h"

#define SCRIPT(...) ((const char *[]){__VA_ARGS__, NULL})
#define ZEROED "STR,23", "OK00,2\r"
#define FLICKER_410 "OK04,P1,0,-99999999,-99999999,-99999999,-0.02,0.7662706\r"
#define LUMINANCE_410                                                                              \
    "OK00,P1,0,0.3083380,0.3401959,0.1777124,+0.02,-99999999,0.1610704,0.1777124,0.1835998\r"

TestSuite(minolta, .init = scratch_enter);

static struct heard heard;
static struct diag diag;
static struct minolta minolta;
static struct meter meter;
static double reading;

static enum pmicctl_status open_as(const char *type, enum measure measure)
{
    diag = listen_to(&heard);
    minolta = (struct minolta){minolta_find(type), {.path = "port"}, .timeout_us = 600 * MILLI};
    meter = minolta_meter(&minolta);
    meter.measure = measure;
    return meter_open(&meter, &diag);
}

static enum pmicctl_status read_once(const char *type, enum measure measure)
{
    enum pmicctl_status status = open_as(type, measure);

    if (status == PMICCTL_OK)
        status = meter_read(&meter, &diag, &reading);
    meter_close(&meter, &diag);
    return status;
}

Test(minolta, reads_the_captured_replies_whole_split_or_late)
{
    static const struct {
        const char *type;
        enum measure measure;
        const char *command, *reply;
        double value;
        const char *sent, *warning;
    } rows[] = {
        {"ca-310", MEASURE_LUMINANCE, "MES", "OK00,P1 2665;4228;.8758\r", 0.8758,
         "COM,1 SCS,3 MDS,0 MES COM,0 ", ""},
        {"CA-210", MEASURE_LUMINANCE, "MES", "OK01,P1 2909;3401;86.79\r\n", 86.79,
         "COM,1 SCS,3 MDS,0 MES COM,0 ", "OK01, whose meaning is not known"},
        {"ca-310", MEASURE_FLICKER, "MES", "~OK00,P1  1~0.6\r", 10.6,
         "COM,1 SCS,3 MDS,6 MES COM,0 ", ""},
        {"ca-410", MEASURE_LUMINANCE, "MES,2", LUMINANCE_410, 0.1777124,
         "COM,1 LUS,1 STR,23 MMS,1 MES,2 COM,0 ", ""},
        {"ca-410", MEASURE_FLICKER, "MES,1", FLICKER_410, 0.7662706,
         "COM,1 LUS,1 STR,23 MMS,2 FMS,0 FCS,0,0 MES,1 COM,0 ", "below its guaranteed range"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        stand_in_start(SCRIPT(ZEROED, rows[i].command, rows[i].reply));
        cr_assert_eq(read_once(rows[i].type, rows[i].measure), PMICCTL_OK, "%s", heard.messages);
        cr_assert_eq(reading, rows[i].value);
        cr_assert_str_eq(stand_in_stop(), rows[i].sent);
        assert_contains(heard.messages, rows[i].warning);
    }
}

Test(minolta, names_what_is_wrong_and_still_leaves_remote_mode)
{
    static const struct {
        const char *type, *command, *reply, *message;
    } rows[] = {
        {"ca-310", "MES", "ER52\r", "it is too dark; check that the panel is lit"},
        {"ca-310", "MES", "ER77\r", "whose meaning is not known (ER77 to MES)"},
        {"ca-310", "MES", "OK00,P1 2665;4228;.8758\r", "the reply to MES is garbled"},
        {"ca-310", "MES", "OK00,P1  1\x01.6\r", "garbled, \"OK00,P1  1?.6\""},
        {"ca-310", "MES", "K00,P1  10.6\r", "garbled"},
        {"ca-310", "MES", "OK00\r", "garbled"},
        {"ca-310", "MES", "OK00,P1  10", "only part of a reply to MES within 600 ms"},
        {"ca-310", "MES", "", "no reply to MES"},
        {"ca-310", "COM,1", "", "no reply to COM,1"},
        {"ca-310", "MDS,6", "OK00,P1  10.6\r", "the reply to MDS,6 is garbled"},
        {"ca-410", "MMS,2", "ER53\r", "this probe cannot measure flicker"},
        {"ca-410", "MES,1", "OK00,P1,0,0.3,0.3,9,+0.02,-99999999\r", "no value for the flicker"},
        {"ca-410", "MES,1", "OK00,P1,0,0.3,0.3,9,+0.020.7662706\r", "garbled"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        stand_in_start(SCRIPT(ZEROED, rows[i].command, rows[i].reply));
        cr_assert_eq(read_once(rows[i].type, MEASURE_FLICKER), PMICCTL_FAILED, "%s",
                     rows[i].message);
        assert_contains(heard.messages, rows[i].message);
        assert_contains(stand_in_stop(), " COM,0 ");
    }
}

static unsigned zeroing_events;

static enum pmicctl_answer count_zeroing(void *user, const struct pmicctl_event *event)
{
    zeroing_events += event->kind == PMICCTL_EVENT_PROGRESS && strstr(event->text, "zeroing");
    return hear(user, event);
}

Test(minolta, zeroes_when_due_with_progress_and_serves_both_measures_on_one_port)
{
    stand_in_start(SCRIPT("STR,23", "OK00,0\r", "ZRC", "~~~~~OK00\r", "MES,1", FLICKER_410, "MES,2",
                          LUMINANCE_410));
    minolta = (struct minolta){minolta_find("ca-410"), {.path = "port"}, .timeout_us = 600 * MILLI};
    diag = (struct diag){count_zeroing, .user = &heard};
    struct meter flicker = minolta_meter(&minolta);
    struct meter luminance = {flicker.ops, flicker.self, MEASURE_LUMINANCE};

    cr_assert(meter_open(&flicker, &diag) == PMICCTL_OK &&
              meter_open(&luminance, &diag) == PMICCTL_OK);
    cr_assert_gt(zeroing_events, 2);
    cr_assert(meter_read(&luminance, &diag, &reading) == PMICCTL_OK && reading == 0.1777124);
    for (int i = 0; i < 2; i++)
        cr_assert(meter_read(&flicker, &diag, &reading) == PMICCTL_OK && reading == 0.7662706);
    meter_close(&flicker, &diag);
    meter_close(&luminance, &diag);
    cr_assert_str_eq(stand_in_stop(), "COM,1 LUS,1 STR,23 ZRC MMS,2 FMS,0 FCS,0,0 MMS,1 MES,2 "
                                      "MMS,2 FMS,0 FCS,0,0 MES,1 MES,1 COM,0 ");
    cr_assert_str_eq(strchr(heard.messages, '\n'), "\n", "%s", heard.messages);
}

Test(minolta, keeps_the_port_locked_at_its_speed_and_can_open_it_again)
{
    struct termios modes;

    stand_in_start(SCRIPT(ZEROED));
    const int other = open("port", O_RDWR | O_NOCTTY);

    for (int i = 0; i < 2; i++) {
        cr_assert_eq(open_as("ca-410", MEASURE_FLICKER), PMICCTL_OK, "%s", heard.messages);
        cr_assert_neq(flock(other, LOCK_EX | LOCK_NB), 0);
        cr_assert(tcgetattr(other, &modes) == 0 && cfgetospeed(&modes) == B38400 &&
                  modes.c_cflag & CSTOPB && !(modes.c_lflag & ECHO));
        meter_close(&meter, &diag);
    }
    cr_assert_eq(flock(other, LOCK_EX | LOCK_NB), 0);
    write_file("commands", "");
    cr_assert_eq(read_once("ca-410", MEASURE_FLICKER), PMICCTL_FAILED);
    assert_contains(heard.messages, "locked by another program");
    cr_assert_str_empty(stand_in_stop());
    close(other);
}

Test(minolta, names_a_port_that_is_missing_is_none_or_goes_away)
{
    cr_assert_eq(read_once("ca-410", MEASURE_FLICKER), PMICCTL_FAILED);
    assert_contains(heard.messages, "meter: port: there is no such port");
    write_file("port", "");
    cr_assert_eq(read_once("ca-410", MEASURE_FLICKER), PMICCTL_FAILED);
    assert_contains(heard.messages, "this is no serial port");
    cr_assert_str_empty(read_file("port"));
    stand_in_start(SCRIPT("MES", "OK0!"));
    cr_assert_eq(read_once("ca-310", MEASURE_FLICKER), PMICCTL_FAILED);
    assert_contains(heard.messages, "the port is gone");
    stand_in_stop();
}
