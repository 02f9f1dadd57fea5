#include "lot_text.h"

#include <stdarg.h>
#include <string.h>

#include "chart/lot.h"
#include "text.h"

enum {
    COLUMNS = 80,
    CAUSE_INDENT = 17,
    NAME_COLUMNS = 36,
    BRIEF_ROWS = 8,
};

struct cell {
    char text[2 * sizeof(struct words)];
};

__attribute__((format(printf, 1, 2))) static struct cell cell(const char *format, ...)
{
    struct cell made;
    va_list args;

    va_start(args, format);
    vsnprintf(made.text, sizeof made.text, format, args);
    va_end(args);
    return made;
}

/* format takes the number times the factor. "-" when there is none. */
#define NUMBER_CELL(object, key, factor, format)                                                   \
    (json_is_number(json_object_get(object, key)) ? cell(format, (factor)*number_at(object, key))  \
                                                  : cell("-"))                                     \
        .text

/* Rounded down, so that a lot with a failure never shows 100%. */
static struct cell yield_cell(const json_t *group, const char *count_key)
{
    const long long units = (long long)number_at(group, "units");
    const long long permille = units ? 1000 * (long long)number_at(group, count_key) / units : 0;

    return units ? cell("%lld.%lld%%", permille / 10, permille % 10) : cell("-");
}

static void print_hanging(int indent, const char *start, const char *text)
{
    do {
        printf("%-*s%s\n", indent, start, words_wrap(&text, COLUMNS - indent, true).text);
        start = "";
    } while (*text);
}

static size_t rows_to_show(const json_t *list, bool verbose)
{
    return verbose || json_array_size(list) <= BRIEF_ROWS ? json_array_size(list) : BRIEF_ROWS;
}

static void count_the_rest(const json_t *list, bool verbose)
{
    if (rows_to_show(list, verbose) < json_array_size(list))
        print_line(stdout, INK_DIM, "  and %zu more; --verbose lists all.",
                   json_array_size(list) - BRIEF_ROWS);
}

static void print_yields(const json_t *report)
{
    const size_t attempts = (size_t)number_at(report, "attempts");
    const size_t units = (size_t)number_at(report, "units");

    print_line(stdout, INK_BOLD, "%zu unit%s in %zu attempt%s", units, plural(units), attempts,
               plural(attempts));
    if (json_is_string(json_object_get(report, "from")))
        printf("  from %s to %s\n", words_at(report, "from", COLUMNS).text,
               words_at(report, "to", COLUMNS).text);
    if (units > 0)
        printf("  first-pass yield  %-7s %.0f passed at once\n"
               "  final yield       %-7s %.0f passed, %.0f failed\n",
               yield_cell(report, "passed_first").text, number_at(report, "passed_first"),
               yield_cell(report, "passed").text, number_at(report, "passed"),
               number_at(report, "failed"));
    if (number_at(report, "without_serial") > 0)
        printf("  attempts with no serial number, and so of no unit: %.0f\n",
               number_at(report, "without_serial"));
    if (number_at(report, "skipped") > 0)
        printf("  lines skipped: %.0f\n", number_at(report, "skipped"));
}

static void print_causes(const json_t *causes, bool verbose)
{
    if (json_array_size(causes) > 0)
        print_line(stdout, INK_BOLD, "\nFailed attempts");
    for (size_t i = 0; i < rows_to_show(causes, verbose); i++) {
        const json_t *row = json_array_get(causes, i);
        const char *cause = json_string_value(json_object_get(row, "cause"));

        print_hanging(
            CAUSE_INDENT,
            cell("%7.0f  %s", number_at(row, "attempts"), words_at(row, "step", 7).text).text,
            cause ? cause : "");
    }
    count_the_rest(causes, verbose);
}

static void print_serials(const char *title, const json_t *serials, bool verbose)
{
    int used = 0;

    if (json_array_size(serials) == 0)
        return;
    print_line(stdout, INK_BOLD, "\n%s: %zu", title, json_array_size(serials));
    for (size_t i = 0; i < rows_to_show(serials, verbose); i++) {
        const struct words serial =
            words_clip(json_string_value(json_array_get(serials, i)), COLUMNS - 2, true);
        const bool breaks = used > 0 && used + 2 + serial.columns > COLUMNS;

        printf("%s  %s", breaks ? "\n" : "", serial.text);
        used = (breaks ? 0 : used) + 2 + serial.columns;
    }
    putchar('\n');
    count_the_rest(serials, verbose);
}

static void print_trims(const json_t *trims)
{
    struct table table = {.out = stdout};
    const char *name;
    json_t *trim;

    print_line(stdout, INK_BOLD, "\nTrims of %.0f good: %s", number_at(trims, "units"),
               product_name(trims).text);
    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", "mean", "sd", "range", "drift");
        json_object_foreach (json_object_get(trims, "settings"), name, trim) {
            const bool drifts = json_is_true(json_object_get(trim, "drifting"));

            table_row(&table, drifts ? INK_NOTICE : INK_PLAIN, words_clip(name, 12, true).text,
                      NUMBER_CELL(trim, "mean", 1, "%.4f V"),
                      NUMBER_CELL(trim, "sd", 1000, "%.1f mV"),
                      cell("%.3f to %.3f V", number_at(trim, "min"), number_at(trim, "max")).text,
                      cell("%s%s", NUMBER_CELL(trim, "drift", 1000, "%+.1f mV"),
                           drifts ? ", drifting" : "")
                          .text);
        }
    }
}

static void print_split(const char *title, const json_t *groups, const char *first_key,
                        const char *second_key, bool verbose)
{
    struct table table = {.out = stdout};

    if (json_array_size(groups) > 0)
        putchar('\n');
    while (json_array_size(groups) > 0 && table_pass(&table)) {
        table_row(&table, INK_DIM, title, "units", "first pass", "final", "mean vcom");
        for (size_t i = 0; i < rows_to_show(groups, verbose); i++) {
            const json_t *group = json_array_get(groups, i);
            const struct words second = words_at(group, second_key, NAME_COLUMNS / 2);

            table_row(&table, INK_PLAIN,
                      cell("%s, %s", words_at(group, first_key, NAME_COLUMNS - second.columns).text,
                           second.text)
                          .text,
                      NUMBER_CELL(group, "units", 1, "%.0f"),
                      yield_cell(group, "passed_first").text, yield_cell(group, "passed").text,
                      NUMBER_CELL(group, "mean_vcom", 1, "%.4f V"));
        }
    }
    count_the_rest(groups, verbose);
}

void lot_print(const json_t *report, bool verbose)
{
    const json_t *trims;
    size_t index;

    print_yields(report);
    print_causes(json_object_get(report, "causes"), verbose);
    print_serials("Units that failed", json_object_get(report, "failed_units"), verbose);
    print_serials("Units burned more than once", json_object_get(report, "burned_again"), verbose);
    json_array_foreach (json_object_get(report, "trims"), index, trims)
        print_trims(trims);
    print_split("panel, revision", json_object_get(report, "revisions"), "panel", "revision",
                verbose);
    print_split("station, bus", json_object_get(report, "stations"), "host", "bus", verbose);
}

static void print_figures(const json_t *attempt)
{
    char text[2048] = "";
    const char *name;
    json_t *volts;

    json_object_foreach (json_object_get(attempt, "trims"), name, volts)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s %.4f V, ", name,
                 json_number_value(volts));
    if (json_is_number(json_object_get(attempt, "flicker")))
        snprintf(text + strlen(text), sizeof text - strlen(text), "flicker %.3g, ",
                 number_at(attempt, "flicker"));
    if (*text) {
        text[strlen(text) - 2] = '\0';
        print_hanging(4, "", text);
    }
}

void lot_print_history(const json_t *report)
{
    const json_t *history = json_object_get(report, "history");
    const json_t *attempt;
    size_t index;

    print_line(stdout, INK_BOLD, "%s: %s",
               words_at(json_array_get(history, 0), "serial", COLUMNS).text,
               number_at(report, "passed") > 0 ? "passed" : "failed");
    json_array_foreach (history, index, attempt) {
        const bool passed = json_is_true(json_object_get(attempt, "passed"));
        const char *cause = json_string_value(json_object_get(attempt, "cause"));

        print_line(stdout, passed ? INK_GOOD : INK_BAD, "  %s  %s%s%s  %s on %s",
                   words_at(attempt, "time", COLUMNS).text, passed ? "PASS" : "FAIL ",
                   passed ? "" : words_at(attempt, "step", 8).text,
                   json_is_true(json_object_get(attempt, "burned")) ? ", burned" : "",
                   words_at(attempt, "chip", 12).text, words_at(attempt, "host", 16).text);
        if (cause)
            print_hanging(4, "", cause);
        print_figures(attempt);
    }
}
