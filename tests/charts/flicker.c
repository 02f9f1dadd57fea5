#include <float.h>
#include <math.h>

#include "drawn.h"

#define VCOM(uv, raw, label)                                                                       \
    {                                                                                              \
        .kind = PMICCTL_VALUE_NUMBER, .micro = (uv), .code = (raw), .text = { label }              \
    }

static struct pmicctl_reading readings[] = {
    {&readings[1], VCOM(-1000000, 200, "-1 V"), 40},
    {&readings[2], VCOM(-3000000, 0, "-3 V"), 60},
    {NULL, VCOM(-1500000, 150, "-1.5 V"), 10},
};
static struct pmicctl_result result = {.part = "PART1", .readings = readings, .best = &readings[2]};

static const char *text(void)
{
    return drawn(chart_flicker_text, &result);
}

static const char *svg(void)
{
    return drawn(chart_flicker_svg, &result);
}

Test(flicker_text, puts_each_reading_at_its_voltage_and_flicker)
{
    const char *chart = text();
    const char *ruler = strstr(chart, "+-");
    const int left = column_of(chart, "+-");
    const int width = (int)strcspn(ruler, "\n") - 1;

    cr_assert_eq(column_of(chart, "60 +o") + 4, left);
    assert_contains(line_with(chart, "40 +"), "o");
    assert_contains(line_with(chart, "10 +"), "*");
    cr_assert_eq(column_of(chart, " o\n") + 1, left + width);
    cr_assert_eq(column_of(chart, "*"), left + width * 3 / 4);
    assert_contains(ruler, "VCOM (V)");
}

Test(flicker_text, numbers_readings_in_the_order_taken)
{
    cr_assert_eq(column_of(text(), "2\n"), column_of(text(), "+o") + 1);
    cr_assert_eq(column_of(text(), "1\n"), column_of(text(), " o\n") + 1);
}

Test(flicker, names_the_best_reading_and_an_edge)
{
    assert_contains(text(), "* best: -1.5 V, reading 3\n");
    result.at_edge = true;
    assert_contains(svg(), ">best: -1.5 V, reading 3, at the edge of the range<");
}

Test(flicker, names_no_best_when_none_was_kept)
{
    result.best = NULL;
    assert_lacks(text(), "*");
    assert_lacks(svg(), "best");
}

Test(flicker, uses_codes_when_the_voltage_is_not_known)
{
    for (size_t i = 0; i < COUNT(readings); i++)
        readings[i].vcom.kind = PMICCTL_VALUE_CODE;
    assert_contains(text(), "VCOM (code)");
    cr_assert_eq(number_after(svg(), "cx=\"", 1), x_of_label(svg(), "200"));
}

Test(flicker, scales_any_meters_unit_to_fit)
{
    static const struct {
        double flicker;
        const char *title;
    } cases[] = {
        {0, "\nflicker\n"},     {99999, "\nflicker\n"},       {3e-7, "(x 1e-7)"},
        {DBL_MAX, "(x 1e308)"}, {DBL_TRUE_MIN, "(x 1e-300)"},
    };

    result.readings = result.best;
    for (size_t i = 0; i < COUNT(cases); i++) {
        readings[2].flicker = cases[i].flicker;
        assert_contains(text(), cases[i].title);
        cr_assert_eq(count_of(text(), "*"), 2, "the reading and the key");
        cr_assert_leq(widest_line(text()), 80);
    }
}

Test(flicker, draws_nothing_for_a_chip_with_no_readings)
{
    result.readings = result.best = NULL;
    cr_assert_str_empty(text());
    assert_lacks(svg(), "PART1");
}

Test(flicker_svg, puts_each_reading_at_its_voltage_and_flicker)
{
    const char *chart = svg();
    const int y_60 = number_after(chart, "cy=\"", 0);
    const int y_40 = number_after(chart, "cy=\"", 1);
    const int y_10 = number_after(chart, "cy=\"", 2);

    cr_assert_eq(number_after(chart, "cx=\"", 0), x_of_label(chart, "-3"));
    cr_assert_eq(number_after(chart, "cx=\"", 1), x_of_label(chart, "-1"));
    cr_assert_eq(x_of_label(chart, "1"), x_of_label(chart, "-1"), "the first reading's number");
    cr_assert_gt(y_40, y_60);
    cr_assert_eq(2 * (y_10 - y_40), 3 * (y_40 - y_60));
}

Test(flicker_svg, gives_the_best_mark_no_number_but_its_own)
{
    readings[0].vcom = readings[2].vcom;
    readings[0].flicker = 10.1;
    assert_contains(svg(), ">3</text>");
    assert_lacks(svg(), ">1</text>");
}

Test(flicker, draws_a_reading_that_is_over_range_as_high_as_any)
{
    readings[0].flicker = HUGE_VAL;
    cr_assert_eq(number_after(svg(), "cy=\"", 0), number_after(svg(), "cy=\"", 1));
}
