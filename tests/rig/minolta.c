/* The replies with a P1 in them are those that public drivers give as captured from instruments. */
#include "rig/minolta.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "rig/rig.h"
#include "stand_in.h"
#include "still_clock.h"
#include "support.h"

#define SCRIPT(...) ((const char *[]){__VA_ARGS__, NULL})
#define LIMIT_US (3 * TICK_US)
#define SILENCE "~~~~" /* the first tick may pass before the wait starts */
#define START_410 "COM,1 SCS,3 FSC,1 MCH,0 LUS,1 STR,23 "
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
    minolta = (struct minolta){minolta_find(type), {.path = "port"}, .timeout_us = LIMIT_US};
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
         START_410 "MMS,1 MES,2 COM,0 ", ""},
        {"ca-410", MEASURE_FLICKER, "MES,1", FLICKER_410, 0.7662706,
         START_410 "MMS,2 FMS,0 FCS,0,0 MES,1 COM,0 ", "below its guaranteed range"},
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
        {"ca-310", "MES", "OK00,P1  10" SILENCE, "only part of a reply to MES within 600 ms"},
        {"ca-310", "MES", SILENCE, "no reply to MES"},
        {"ca-310", "COM,1", SILENCE, "no reply to COM,1"},
        {"ca-310", "MDS,6", "OK00,P1  10.6\r", "the reply to MDS,6 is garbled"},
        {"ca-410", "MCH,0", "ER10\r", "(ER10 to MCH,0)"},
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

Test(minolta, flicker_above_its_range_is_a_high_reading_and_luminance_is_not)
{
    stand_in_start(SCRIPT(ZEROED, "MES", "ER50\r", "MES,1", "ER50\r", "MES,2", "ER50\r"));
    cr_assert(read_once("ca-310", MEASURE_FLICKER) == PMICCTL_OK && reading == HUGE_VAL);
    reading = 0;
    cr_assert(read_once("ca-410", MEASURE_FLICKER) == PMICCTL_OK && reading == HUGE_VAL);
    cr_assert_eq(read_once("ca-410", MEASURE_LUMINANCE), PMICCTL_FAILED);
    stand_in_stop();
}

Test(minolta, survives_what_another_program_left_behind)
{
    static const char *const first_replies[] = {
        "ER10\r",             /* to half a command, with ours at its end */
        FLICKER_410 "OK00\r", /* a reading that was still under way */
        "62706\rOK00\r",      /* the end of one */
    };

    for (size_t i = 0; i < COUNT(first_replies); i++) {
        stand_in_start(
            SCRIPT(ZEROED, "COM,1", first_replies[i], "COM,1", "OK00\r", "MES,2", LUMINANCE_410));
        cr_assert_eq(read_once("ca-410", MEASURE_LUMINANCE), PMICCTL_OK, "%s", heard.messages);
        cr_assert_eq(reading, 0.1777124);
        cr_assert_str_empty(heard.messages);
        cr_assert_str_eq(stand_in_stop(), "COM,1 " START_410 "MMS,1 MES,2 COM,0 ");
    }
}

/* The arguments are those that public CA-410 drivers send, and list in their notes. */
Test(minolta, gets_the_rigs_sync_speed_and_channel)
{
    static const char *const rows[][2] = {
        {"sync: 60", " SCS,4,60.00 FSC,1 MCH,0 "},
        {"sync: 59.94 Hz, speed: slow, channel: 12", " SCS,4,59.94 FSC,0 MCH,12 "},
        {"sync: 119.999, speed: auto", " SCS,4,120.00 FSC,3 MCH,0 "},
        {"sync: External, speed: fast", " SCS,2 FSC,1 MCH,0 "},
        {"sync: universal", " SCS,3 "},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        char text[128];
        struct rig rig;
        const int size = snprintf(text, sizeof text,
                                  "format: 1\nmeter: {type: ca-410, port: port, %s}", rows[i][0]);

        cr_assert_eq(rig_parse("r", &(struct text){text, (size_t)size}, &diag, &rig), PMICCTL_OK);
        stand_in_start(SCRIPT(ZEROED));
        minolta = (struct minolta){
            rig.instrument, {.path = rig.port}, .settings = rig.instrument_settings};
        meter = minolta_meter(&minolta);
        cr_assert_eq(meter_open(&meter, &diag), PMICCTL_OK);
        meter_close(&meter, &diag);
        const char *sent = stand_in_stop();

        assert_contains(sent, rows[i][1]);
        rig_release(&rig);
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
    minolta = (struct minolta){minolta_find("ca-410"), {.path = "port"}, .timeout_us = LIMIT_US};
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
    cr_assert_str_eq(stand_in_stop(), START_410 "ZRC MMS,2 FMS,0 FCS,0,0 MMS,1 MES,2 "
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
    close(other);
    cr_assert_str_empty(stand_in_stop());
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
