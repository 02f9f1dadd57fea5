/* Voltmeters beside a chip on /dev/i2c-1. An RTQ6749 leaves the factory with VGL at -10 V, 10h. */
#include <stdio.h>
#include <stdlib.h>

#include "fixture.h"
#include "run.h"

#define MEASURE "$PMICCTL -c rtq6749 --rig rig.yaml measure"
#define IIO "IIO_DEVICES=$PWD/sys profiles/rigs/iio-volts"

static void wire(const char *volts)
{
    char text[256];

    snprintf(text, sizeof text, "format: 1\nbus: 1\nmeter:\n  volts: %s\n", volts);
    write_file("rig.yaml", text);
}

/* The voltmeter runs the next line of the file "readings" each time. */
static void enter(void)
{
    kernel_enter();
    cli_prepare();
    kernel_set("KERNEL_CHIPS", "rtq6749@0x6b");
    write_file("voltmeter", "line=$(head -n 1 readings); sed -i 1d readings; eval \"$line\"\n");
    wire("{vgl: [sh, voltmeter]}");
}

TestSuite(measure, .init = enter);

static void assert_vgl_as_it_was(void)
{
    assert_text(expect(0, "pmicctl -b 1 -c rtq6749 read --value vgl"), "-10\n");
}

Test(measure, the_evidence_stands_by_itself)
{
    write_file("readings", "echo -10.02\necho -9,03\necho -1.001E+01\n");
    json_t *evidence =
        member(parse_object(expect(0, MEASURE " --sweep --yes --json")), "measurement");

    assert_keys(evidence,
                "version time bus adapter simulated sweep tolerance_percent images rails");
    assert_member(evidence, "simulated", "false");
    assert_contains(json_string_value(member(evidence, "adapter")), "bcm2835");
    assert_member(evidence, "images.0.registers.0x6b:0x03", "'0x10'");
    assert_member(
        evidence, "rails",
        "[{'rail': 'vgl', 'chip': 'rtq6749', 'address': 107, 'meter': 'command', 'ok': true, "
        "'left_out': null, 'readings': ["
        "{'phase': 'as_found', 'code': 16, 'expected': -10.0, 'measured': -10.02, 'ok': true}, "
        "{'phase': 'moved', 'code': 12, 'expected': -9.0, 'measured': -9.03, 'ok': true}, "
        "{'phase': 'back', 'code': 16, 'expected': -10.0, 'measured': -10.01, 'ok': true}]}]");
    assert_member(parse_object(expect(2, MEASURE " vlg --json")), "measurement", "null");
}

Test(measure, a_sweep_fails_on_a_bad_pin_or_voltmeter_and_puts_the_rail_back)
{
    static const struct {
        const char *readings;
        int status;
        const char *error_id;
    } rows[] = {
        /* Each reading is within the 20% that is allowed here, so only the step can tell. */
        {"echo -10\necho -10\necho -10\n", 1, "'rail'"},
        {"echo -10\necho -9.5\necho -10\n", 1, "'rail'"},
        {"echo -10\necho -9\necho -9\n", 1, "'rail'"},
        {"echo 10\n", 1, "'rail'"},
        {"echo -10\necho 9.9E37\n", 3, "'rig_command'"},
        {"echo -10\nexit 1\n", 3, "'rig_command'"},
        {"echo -10\nkill -INT $PPID; echo -9\necho -10\n", 4, "'stopped'"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        write_file("readings", rows[i].readings);
        expect(rows[i].status, MEASURE " --sweep --yes --tolerance 20 --json");
        assert_member(parse_object(last.out), "error_id", rows[i].error_id);
        assert_vgl_as_it_was();
    }
}

/* The example profile has VGH at 17 V, and 2 V more in the cold. */
Test(measure, names_only_the_causes_that_could_give_the_reading)
{
    wire("{vgh: [sh, voltmeter]}");
    write_file("readings", "echo 18.5\necho 15\necho -17.1\n");
    expect(0, "pmicctl -b 1 apply profiles/rtq6749.yaml");
    expect(1, MEASURE);
    assert_contains(last.err, "temperature can take vgh as far as vgh_cold (19 V)");
    expect(1, MEASURE);
    assert_text(last.err, "");
    expect(1, MEASURE);
    assert_contains(last.err, "vgh reads right but for its sign");
}

Test(measure, the_inspection_records_the_rails_and_fails_a_wrong_one)
{
    static const char program[] =
        "pmicctl -b sim:unit.json --rig rig.yaml program profiles/rtq6749.yaml --yes --json";

    wire("{vgh: ['false'], vcom: ['false']}");
    assert_member(parse_object(expect(0, "%s", program)), "unit.measured",
                  "{'vgh': 17.0, 'vcom': -1.2}");
    expect(0, "pmicctl sim unit.json rails 90");
    json_t *unit = member(parse_object(expect(1, "%s", program)), "unit");

    assert_member(unit, "measured", "{'vgh': 15.3, 'vcom': -1.08}");
    assert_member(unit, "error_id", "'rail'");
}

static const char *const *typed;

static enum pmicctl_answer type_a_reading(void *heard, const struct pmicctl_event *event)
{
    if (event->kind != PMICCTL_EVENT_VOLTS)
        return hear(heard, event);
    snprintf(event->reply, event->reply_size, "%s", *typed++);
    return PMICCTL_ANSWER_YES;
}

Test(measure, a_hand_reading_is_asked_for_again_after_a_slip_and_may_be_skipped)
{
    static struct heard heard;
    struct pmicctl *session = pmicctl_new(type_a_reading, &heard);

    pmicctl_set(session, PMICCTL_OPTION_BUS, "1");
    pmicctl_set(session, PMICCTL_OPTION_CHIP, "rtq6749");
    typed = (const char *[]){"6.7 A", "6,71 V", "", "", "", "-990 mV"};
    cr_assert_eq(pmicctl_measure(session, NULL, PMICCTL_BY_HAND), PMICCTL_OK, "%s", heard.messages);
    assert_contains(heard.messages, "\"6.7 A\"");
    json_t *evidence = parse_object(pmicctl_output(session, NULL));

    assert_member(evidence, "rails.0.readings.0.measured", "6.71");
    assert_member(evidence, "rails.1.ok", "null");
    assert_member(evidence, "rails.4.meter", "'hand'");
    typed = (const char *[]){"", "", "", "", ""};
    cr_assert_eq(pmicctl_measure(session, NULL, PMICCTL_BY_HAND), PMICCTL_UNAVAILABLE);
    pmicctl_free(session);
}

Test(measure, names_a_voltmeter_that_is_missing_or_is_for_no_rail)
{
    expect(6, MEASURE " vgh");
    assert_contains(last.err, "there is no voltmeter for vgh");
    wire("{vlg: [echo, '1']}");
    expect(2, "pmicctl -p profiles/rtq6749.yaml --rig rig.yaml measure");
    assert_contains(last.err, "rig.yaml:4:11: there is no rail \"vlg\"; did you mean vgl?");
    /* With --chip, the rig's voltmeter may be another chip's. */
    expect(6, MEASURE);
}

/* The files are those of the kernel's Documentation/ABI/testing/sysfs-bus-iio. */
Test(measure, the_iio_example_reads_a_folder_that_stands_in_for_sysfs)
{
    static const struct example runs[] = {
        {"ads1115 0", 0, "1.5000\n", ""}, /* its own scale: 12000 * 0.125 mV */
        {"ads1115 0 11", 0, "16.5000\n", ""},
        {"iio:device1 2", 0, "1.0000\n", ""}, /* shared: (2100 - 100) * 0.5 mV */
        {"mcp3208 2 11 -33", 0, "-22.0000\n", ""},
        {"mcp3208 3", 0, "1.2340\n", ""}, /* in millivolts already */
        {"ads1115 7", 1, "", "no reading and scale for channel 7"},
        {"ads1115 0 ten", 1, "", "'ten' is no number"},
        {"ads1015 0", 1, "", "has no ADC ads1015"},
        {"ads1115", 1, "", "usage"},
    };

    expect(0, "mkdir -p sys/iio:device0 sys/iio:device1 && cd sys/iio:device0 && "
              "echo ads1115 >name && echo 12000 >in_voltage0_raw && "
              "echo 0.125000000 >in_voltage0_scale && cd ../iio:device1 && echo mcp3208 >name && "
              "echo 2100 >in_voltage2_raw && echo -100 >in_voltage_offset && "
              "echo 0.5 >in_voltage_scale && echo 1234 >in_voltage3_input");
    RUN_EXAMPLES(IIO, runs);
    wire("{vgl: [profiles/rigs/iio-volts, mcp3208, '2', '11', '-21']}");
    assert_contains(expect(0, "IIO_DEVICES=$PWD/sys " MEASURE), "Right in 1 rail,");
    expect(1, "echo ads1115 >sys/iio:device1/name; " IIO " ads1115 0");
    assert_contains(last.err, "several ADCs are named ads1115");
}
