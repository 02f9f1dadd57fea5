#include <locale.h>
#include <stdlib.h>

#include "drawn.h"

/* In the order drawn. */
enum {
    VGH,
    VGL,
    RESET,
    VGH_OFF,
    RAMPS,
};

static struct pmicctl_ramp vgh_off = {
    .rail = "vgh", .start_us = 2000, .length_us = 3000, .basis = "after disable"};
static struct pmicctl_ramp reset_on = {
    .next = &vgh_off,
    .rail = "reset",
    .power_on = true,
    .start_us = 40000,
    .level = {.text = "stale"},
    .basis = "delay3 after vgl",
};
static struct pmicctl_ramp vgl_on = {
    .next = &reset_on,
    .rail = "vgl",
    .power_on = true,
    .start_us = 30000,
    .length_us = 12500,
    .level = {.kind = PMICCTL_VALUE_NUMBER, .micro = -6000000, .text = "-6 V"},
    .basis = "delay2 after vgh",
    .negative = true,
    .assumed = true,
};
static struct pmicctl_ramp vgh_on = {
    .next = &vgl_on,
    .rail = "vgh",
    .power_on = true,
    .start_us = 10000,
    .length_us = 10000,
    .level = {.kind = PMICCTL_VALUE_NUMBER, .micro = 18000000, .text = "18 V"},
    .basis = "delay1 after enable",
};
static struct pmicctl_result result = {.part = "PART1", .panel = "Test panel", .ramps = &vgh_on};
static const struct pmicctl_result no_sequencer = {.part = "PART2"};

static const char *text(void)
{
    return drawn(chart_timeline_text, &result);
}

static const char *svg(void)
{
    return drawn(chart_timeline_svg, &result);
}

static const char *long_text(const char *piece)
{
    static char buffer[2000];

    for (char *end = buffer; end + strlen(piece) < buffer + sizeof(buffer);)
        end = stpcpy(end, piece);
    return buffer;
}

Test(timeline_text, starts_and_ends_each_ramp_over_its_time_on_the_ruler)
{
    const char *chart = text();
    const int zero = column_of(chart, "+-");
    const int per_10_ms = column_of(chart, "-+") + 1 - zero;

    cr_assert_eq(column_of(strstr(chart, "+\n"), "10"), zero + per_10_ms);
    cr_assert_eq(column_of(chart, ".<") + 1, zero + per_10_ms);
    cr_assert_eq(column_of(chart, "<#") + 1, zero + 2 * per_10_ms);
    cr_assert_eq(column_of(strstr(chart, "\n  vgl"), ".<") + 1, zero + 3 * per_10_ms);
    cr_assert_eq(column_of(chart, ".#") + 1, zero + 4 * per_10_ms, "a step has no slope");
}

Test(timeline_text, gives_a_rails_level_and_times)
{
    const char *row = line_with(text(), "vgl");

    assert_contains(row, " -6 V ");
    assert_contains(row, " 30   42.5");
    assert_lacks(text(), "stale");
}

Test(timeline_text, times_power_off_from_its_own_zero)
{
    const char *off = strstr(text(), "Power-off");

    assert_contains(off, "#>");
    assert_contains(off, ">.");
    assert_contains(off, " 6 ms\n");
    assert_lacks(off, "vgl");
}

Test(timeline_text, marks_only_what_is_assumed)
{
    assert_contains(text(), "delay2 after vgh (assumed)\n");
    cr_assert_eq(count_of(text(), "assumed"), 1);
}

Test(timeline_text, shows_a_short_ramp_beside_a_long_wait)
{
    vgh_on.length_us = 2000;
    vgl_on.start_us = 300000;
    assert_contains(line_with(text(), "18 V"), ".<#");
}

Test(timeline_text, draws_a_timeline_that_takes_no_time)
{
    result.ramps = &(struct pmicctl_ramp){.rail = "avdd", .power_on = true};
    assert_contains(text(), "  avdd  ####");
    assert_contains(text(), " 1 ms\n");
    assert_contains(text(), "Power-off: no timing is known.\n");
}

Test(timeline_text, says_in_one_line_that_a_chip_has_no_sequencer)
{
    cr_assert_str_eq(drawn(chart_timeline_text, &no_sequencer),
                     "The PART2 has no sequencer, so there is no timeline to draw.\n");
}

Test(timeline_text, keeps_to_80_columns_and_still_says_assumed)
{
    result.panel = vgl_on.rail = vgl_on.basis = long_text("word ");
    vgl_on.start_us = 123456789;
    cr_assert_eq(widest_line(text()), 80);
    assert_contains(text(), "(assumed)");
}

Test(timeline_text, uses_blocks_only_in_a_utf8_locale)
{
    result.panel = "écran";
    assert_contains(text(), ": ?cran\n");
    for (const char *at = text(); *at; at++)
        cr_assert_eq(*at & 0x80, 0);

    cr_assert(setlocale(LC_ALL, "C.UTF-8"));
    assert_contains(text(), ": écran\n");
    assert_contains(text(), "·▁");
    cr_assert_eq(widest_line(text()), 80);
}

Test(timeline_text, passes_no_control_characters_to_the_terminal)
{
    result.panel = "a\033[2J\nb\xc2\x9b";
    assert_contains(text(), "PART1 power sequence: a[2J b\n");
}

Test(timeline, draws_every_chip)
{
    result.next = &no_sequencer;
    assert_contains(strstr(text(), "PART1"), "PART2");
    assert_contains(strstr(svg(), "PART1"), "PART2");
}

/* The four corners of a ramp's line. */
struct trace {
    long x[4];
    long y[4];
};

static struct trace trace_of(int index)
{
    static const char opening[] = "<polyline points=\"";
    char *at = (char *)svg();
    struct trace trace;

    cr_assert_eq(count_of(at, opening), RAMPS);
    for (int i = 0; i <= index; i++)
        at = strstr(at, opening) + strlen(opening);
    for (int i = 0; i < 4; i++) {
        trace.x[i] = strtol(at, &at, 10);
        trace.y[i] = strtol(at + 1, &at, 10);
    }
    return trace;
}

Test(timeline_svg, a_negative_rail_with_no_level_goes_down)
{
    vgl_on.level = (struct pmicctl_value){.kind = PMICCTL_VALUE_ABSENT};
    cr_assert_gt(trace_of(VGL).y[3], trace_of(VGL).y[0]);
    assert_contains(line_with(text(), "vgl"), " < 0 V ");
}

Test(timeline_svg, puts_the_corners_of_a_ramp_over_their_times_on_the_axis)
{
    const struct trace vgh = trace_of(VGH);
    const struct trace reset = trace_of(RESET);

    cr_assert_eq(vgh.x[0], x_of_label(svg(), "0"));
    cr_assert_eq(vgh.x[1], x_of_label(svg(), "10"));
    cr_assert_eq(vgh.x[2], x_of_label(svg(), "20"));
    cr_assert_eq(reset.x[1], reset.x[2]);
    cr_assert_leq(labs(reset.x[1] - vgh.x[0] - 4 * (vgh.x[1] - vgh.x[0])), 2);
}

Test(timeline_svg, draws_negative_rails_and_power_off_downwards)
{
    cr_assert_lt(trace_of(VGH).y[2], trace_of(VGH).y[1]);
    cr_assert_gt(trace_of(VGL).y[2], trace_of(VGL).y[1]);
    cr_assert_gt(trace_of(VGH_OFF).y[2], trace_of(VGH_OFF).y[1]);
}

Test(timeline_svg, labels_the_panel_and_each_rail)
{
    static const char *const labels[] = {">Test panel<",    ">vgl<",      ">-6 V<",
                                         ">30 to 42.5 ms<", ">at 40 ms<", ">delay1 after enable<"};

    for (size_t i = 0; i < COUNT(labels); i++)
        assert_contains(svg(), labels[i]);
}

Test(timeline_svg, dashes_and_names_only_what_is_assumed)
{
    cr_assert_eq(count_of(svg(), "stroke-dasharray"), 2, "one ramp and the legend");
    assert_contains(svg(), ">delay2 after vgh (assumed)<");
    assert_contains(svg(), ">assumed: ");

    vgl_on.assumed = false;
    assert_lacks(svg(), "stroke-dasharray");
    assert_lacks(svg(), "assumed");
}

Test(timeline_svg, keeps_markup_in_a_name_as_text)
{
    result.panel = "</text><b>R&D]]>";
    assert_contains(svg(), ">&lt;/text&gt;&lt;b&gt;R&amp;D]]&gt;</text>");
}

Test(timeline_svg, drops_what_xml_forbids_and_keeps_other_scripts)
{
    /* A control, Latin-1, an overlong '<', a surrogate, U+FFFF, past U+10FFFF, and a stub. */
    result.panel = "\x01g\xe9h\xc0\xbci\xed\xa0\x80j\xef\xbf\xbfk\xf4\x90\x80\x80 é液晶😀\xe6\xb6";
    assert_contains(svg(), ">ghijk é液晶😀</text>");
}

Test(timeline_svg, cuts_a_long_name_between_characters)
{
    result.panel = long_text("液");
    assert_contains(svg(), "液...</text>");
    cr_assert_leq(count_of(svg(), "液"), 32);
}

Test(timeline_svg, grows_to_hold_a_long_basis)
{
    const int height = number_after(svg(), " height=\"", 0);

    vgh_on.basis = long_text("word ");
    const char *chart = svg();
    cr_assert_gt(number_after(chart, " height=\"", 0), height);
    for (int i = 0; i < count_of(chart, " y=\""); i++)
        cr_assert_lt(number_after(chart, " y=\"", i), number_after(chart, " height=\"", 0));
}
