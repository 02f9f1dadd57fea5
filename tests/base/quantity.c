#include "base/quantity.h"
#include "each.h"
#include "support.h"

#include <inttypes.h>

#define MEGA (1000 * KILO)

static void assert_value(const char *text, enum pmicctl_unit unit, int64_t expected)
{
    int64_t micro = -1;
    const char *message = quantity_parse(text, unit, &micro);

    cr_assert_null(message, "\"%s\" %s", text, message);
    cr_assert_eq(micro, expected, "\"%s\" gave %" PRId64, text, micro);
}

static void assert_refused(const char *text, enum pmicctl_unit unit, const char *cause)
{
    int64_t micro = -1;
    const char *message = quantity_parse(text, unit, &micro);

    cr_assert_not_null(message, "\"%s\" gave %" PRId64, text, micro);
    assert_contains(message, cause);
    cr_assert_eq(micro, -1);
}

Test(quantity, reads_every_spelling_of_a_voltage_as_one_value)
{
    for (EACH (text, "18", "18V", "18 V", "18.0v", "18000mV", "18,0 V", "+18", "018", "18.",
               " 18 V ", "18\u00a0V", "18\u202fV", "18\u2009V", "18000 MV", "18000000 uV",
               "18000000 \u00b5V", "18000000\u03bcv", "18V0", "18 volts"))
        assert_value(text, PMICCTL_UNIT_VOLT, 18000000);
    assert_value(".5", PMICCTL_UNIT_VOLT, 500000);
    assert_value("3V3", PMICCTL_UNIT_VOLT, 3300000);
}

Test(quantity, takes_the_minus_that_a_pdf_pastes)
{
    for (EACH (text, "-10", "\u221210", "\u201310 V", "\u2212 10 V", "-10000 mV"))
        assert_value(text, PMICCTL_UNIT_VOLT, -10000000);
}

Test(quantity, reads_a_bare_time_as_milliseconds)
{
    for (EACH (text, "30", "30ms", "30 MS", "0.03 s", "30000 us", "30000 \u00b5s", "030"))
        assert_value(text, PMICCTL_UNIT_SECOND, 30000);
}

Test(quantity, reads_frequencies)
{
    for (EACH (text, "1 MHz", "1000kHz", "1M", "1000k", "1mhz", "1000 KHZ", "1000000",
               "1000000 Hz"))
        assert_value(text, PMICCTL_UNIT_HERTZ, MEGA);
    assert_value("2.2M", PMICCTL_UNIT_HERTZ, 2200 * KILO);
}

Test(quantity, reads_resistors)
{
    for (EACH (text, "4.7k", "4k7", "4K7", "4,7k", "4.7 k\u03a9", "4.7 k\u2126", "4.7 kohm", "4700",
               "4700R", "4700 Ohms", "4k7 ohm"))
        assert_value(text, PMICCTL_UNIT_OHM, 4700 * UNIT);
    assert_value("1M", PMICCTL_UNIT_OHM, MEGA);
    assert_value("4R7", PMICCTL_UNIT_OHM, 4700000);
    for (EACH (text, "4.7k7", "k7", "4k7k", "100 m\u03a9"))
        assert_refused(text, PMICCTL_UNIT_OHM, "is not a resistance");
}

Test(quantity, reads_temperatures_and_percentages)
{
    for (EACH (text, "-25", "-25 C", "-25\u00b0c", "-25 \u2103"))
        assert_value(text, PMICCTL_UNIT_CELSIUS, -25000000);
    for (EACH (text, "3", "3%", "3 %"))
        assert_value(text, PMICCTL_UNIT_PERCENT, 3000000);
}

Test(quantity, refuses_a_comma_that_may_mark_thousands)
{
    for (EACH (text, "1,200 mV", "1,200", "-18,000mV", "01,200"))
        assert_refused(text, PMICCTL_UNIT_VOLT, "ambiguous");
    assert_value("0,200", PMICCTL_UNIT_VOLT, 200000);
    assert_value("1,20", PMICCTL_UNIT_VOLT, 1200000);
    assert_value("1,2000", PMICCTL_UNIT_VOLT, 1200000);
}

Test(quantity, refuses_what_is_not_a_voltage)
{
    for (EACH (text, "", " ", "V", "-", ".", "18 ms", "18m", "18 kV", "1e1", "0x12", "nan", "inf",
               "18 V x", "18VV", "1 8", "1.2.3", "1,200.5", "18,", ",5", "--5", "+-5", "_5", "18-",
               "\xe2\x88"))
        assert_refused(text, PMICCTL_UNIT_VOLT, "is not a voltage");
}

Test(quantity, refuses_a_number_that_could_overflow)
{
    assert_value("1000 MHz", PMICCTL_UNIT_HERTZ, 1000 * MEGA);
    assert_refused("1000.000001 MHz", PMICCTL_UNIT_HERTZ, "too large");
    for (EACH (text, "18446744073709551634", "-99999999999999999999999999999999"))
        assert_refused(text, PMICCTL_UNIT_VOLT, "too large");
}

Test(quantity, rounds_digits_finer_than_a_millionth)
{
    for (EACH (text, "3.3000000000000003", "3.2999999999999998", "3.2999995", "3300000.4 uV"))
        assert_value(text, PMICCTL_UNIT_VOLT, 3300000);
    assert_value("-0.0000005", PMICCTL_UNIT_VOLT, -1);
}

Test(quantity, labels_are_short_and_parse_back)
{
    static const struct {
        int64_t micro;
        enum pmicctl_unit unit;
        const char *text;
    } rows[] = {
        {18000000, PMICCTL_UNIT_VOLT, "18 V"},
        {-987351, PMICCTL_UNIT_VOLT, "-0.9874 V"},
        {-49, PMICCTL_UNIT_VOLT, "0 V"},
        {5050000, PMICCTL_UNIT_VOLT, "5.05 V"},
        {0, PMICCTL_UNIT_SECOND, "0 ms"},
        {125, PMICCTL_UNIT_SECOND, "0.125 ms"},
        {30000, PMICCTL_UNIT_SECOND, "30 ms"},
        {1500000, PMICCTL_UNIT_SECOND, "1.5 s"},
        {600 * KILO, PMICCTL_UNIT_HERTZ, "600 kHz"},
        {2200 * KILO, PMICCTL_UNIT_HERTZ, "2.2 MHz"},
        {20 * UNIT, PMICCTL_UNIT_OHM, "20 ohm"},
        {4700 * UNIT, PMICCTL_UNIT_OHM, "4.7 kohm"},
        {MEGA, PMICCTL_UNIT_OHM, "1 Mohm"},
        {25250000, PMICCTL_UNIT_CELSIUS, "25.3 C"},
        {2500000, PMICCTL_UNIT_PERCENT, "2.5%"},
        {4 * UNIT, PMICCTL_UNIT_NONE, "4"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        const struct label label = quantity_label(rows[i].micro, rows[i].unit);

        cr_assert_str_eq(label.text, rows[i].text);
        assert_value(label.text, rows[i].unit, quantity_shown(rows[i].micro, rows[i].unit));
    }
}

Test(integer, is_decimal_unless_marked_as_hex)
{
    uint32_t number;

    for (EACH (text, "42", "042", "0x2a", "0X2A", "2Ah", "02aH", " 42 ")) {
        number = 0;
        cr_assert_null(integer_parse(text, 42, &number), "%s", text);
        cr_assert_eq(number, 42, "%s", text);
    }
    for (EACH (text, "", "2a", "0x", "h", "0x2ah", "-1", "4.0", "4 2", "0b1"))
        cr_assert_not_null(integer_parse(text, UINT32_MAX, &number), "%s", text);
}

Test(integer, stops_at_its_maximum)
{
    uint32_t number;

    cr_assert_str_eq(integer_parse("256", 255, &number), "is too large");
    cr_assert_str_eq(integer_parse("0x100000000", UINT32_MAX, &number), "is too large");
}

Test(switches, take_three_pairs_of_words_in_any_case)
{
    bool on;

    for (EACH (text, "on", "TRUE", "Yes")) {
        on = false;
        cr_assert(!switch_parse(text, &on) && on, "%s", text);
    }
    for (EACH (text, "OFF", "false", "no")) {
        on = true;
        cr_assert(!switch_parse(text, &on) && !on, "%s", text);
    }
    for (EACH (text, "", "1", "none", "onoff", "y"))
        cr_assert_not_null(switch_parse(text, &on), "%s", text);
}
