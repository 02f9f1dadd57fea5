#include "lot_text.h"

#include <stdarg.h>
#include <string.h>

#include "chart/lot.h"
#include "json.h"
#include "text.h"

enum {
    COLUMNS = 80,
    CAUSE_INDENT = 17,
    HASH_DIGITS = 8,
    FILE_COLUMNS = 17,
    NAME_COLUMNS = 36,
    STATION_COLUMNS = 24,
    SETTING_COLUMNS = 12,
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

#define YIELD_HEADINGS "units", "first pass", "final"
#define YIELD_CELLS(group)                                                                         \
    NUMBER_CELL(group, "units", 1, "%.0f"), yield_cell(group, "passed_first").text,                \
        yield_cell(group, "passed").text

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

static struct cell seconds_cell(const json_t *group, const char *key)
{
    return cell("%s", NUMBER_CELL(json_object_get(group, "cycle_time"), key, 0.001, "%.1f s"));
}

static void print_yields(const json_t *report)
{
    static const char *const asides[][2] = {
        {"without_serial", "attempts with no serial number, and so of no unit"},
        {"simulated", "simulated attempts"},
        {"simulated_left_out", "simulated attempts left out"},
        {"skipped", "lines skipped"},
    };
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
    if (json_is_object(json_object_get(report, "cycle_time")))
        printf("  cycle time        %-7s the median of a pass; the longest took %s\n",
               seconds_cell(report, "median_ms").text, seconds_cell(report, "max_ms").text);
    for (size_t i = 0; i < sizeof asides / sizeof *asides; i++)
        if (number_at(report, asides[i][0]) > 0)
            printf("  %s: %.0f\n", asides[i][1], number_at(report, asides[i][0]));
}

static void print_causes(const char *title, const json_t *causes, bool verbose)
{
    if (json_array_size(causes) > 0)
        print_line(stdout, INK_BOLD, "\n%s", title);
    for (size_t i = 0; i < rows_to_show(causes, verbose); i++) {
        const json_t *row = json_array_get(causes, i);
        const bool has_id = json_is_string(json_object_get(row, "error_id"));
        const bool varies = number_at(row, "in_these_words") < number_at(row, "attempts");
        const char *cause = json_text_at(row, "cause");
        const char *joint = !cause   ? ""
                            : has_id ? (varies ? ", such as: " : ": ")
                            : varies ? "such as: "
                                     : "";

        print_hanging(
            CAUSE_INDENT,
            cell("%7.0f  %s", number_at(row, "attempts"), words_at(row, "step", 7).text).text,
            cell("%s%s%s", has_id ? words_at(row, "error_id", NAME_COLUMNS).text : "", joint,
                 cause ? cause : "")
                .text);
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

static struct cell cpk_cell(const json_t *trim)
{
    return json_is_number(json_object_get(trim, "cpk")) ? cell("%.2f", cpk_shown(trim)) : cell("-");
}

static struct cell drift_cell(const json_t *trim)
{
    return cell("%s%s", NUMBER_CELL(trim, "drift", 1000, "%+.1f mV"),
                json_is_true(json_object_get(trim, "drifting")) ? ", drifting" : "");
}

static void print_trim(struct table *table, const char *name, const json_t *trim)
{
    const bool drifts = json_is_true(json_object_get(trim, "drifting"));

    table_row(table, drifts ? INK_NOTICE : INK_PLAIN, name, NUMBER_CELL(trim, "mean", 1, "%.4f V"),
              NUMBER_CELL(trim, "sd", 1000, "%.1f mV"),
              cell("%.3f to %.3f V", number_at(trim, "min"), number_at(trim, "max")).text,
              cpk_cell(trim).text, drift_cell(trim).text);
}

/* All are shown, since the one that is off may be the least busy. */
static void print_stations_of_trim(const char *name, const json_t *trim)
{
    const json_t *stations = json_object_get(trim, "stations");
    const bool differ = json_is_true(json_object_get(trim, "stations_differ"));
    struct table table = {.out = stdout};

    if (json_array_size(stations) < 2 ||
        !(differ || json_is_true(json_object_get(trim, "drifting"))))
        return;
    print_line(stdout, INK_NOTICE,
               differ ? "\nThe stations differ in %s" : "\nThe drift of %s, by station", name);
    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "station", "units", "mean", "sd", "drift");
        for (size_t i = 0; i < json_array_size(stations); i++) {
            const json_t *station = json_array_get(stations, i);

            table_row(&table, INK_PLAIN, words_at(station, "station", STATION_COLUMNS).text,
                      NUMBER_CELL(station, "units", 1, "%.0f"),
                      NUMBER_CELL(station, "mean", 1, "%.4f V"),
                      NUMBER_CELL(station, "sd", 1000, "%.1f mV"), drift_cell(station).text);
        }
    }
}

static void print_trims(const json_t *trims)
{
    struct table table = {.out = stdout};
    const char *name;
    json_t *trim;

    print_line(stdout, INK_BOLD, "\nTrims of %.0f good: %s", number_at(trims, "units"),
               product_name(trims).text);
    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", "mean", "sd", "range", "Cpk", "drift");
        json_object_foreach (json_object_get(trims, "settings"), name, trim)
            print_trim(&table, words_clip(name, SETTING_COLUMNS, true).text, trim);
    }
    json_object_foreach (json_object_get(trims, "settings"), name, trim)
        print_stations_of_trim(words_clip(name, SETTING_COLUMNS, true).text, trim);
}

static struct cell with_revision(const char *name, const json_t *group, int columns)
{
    const char *revision = json_text_at(group, "revision");
    const struct words end =
        words_clip(revision ? cell(", %s", revision).text : "", columns / 2, true);

    return cell("%s%s", words_clip(name ? name : "-", columns - end.columns, true).text, end.text);
}

static void print_revision(struct table *table, const json_t *group)
{
    table_row(table, INK_PLAIN,
              with_revision(json_text_at(group, "panel"), group, NAME_COLUMNS).text,
              YIELD_CELLS(group), NUMBER_CELL(group, "mean_vcom", 1, "%.4f V"));
}

static void print_recipe(struct table *table, const json_t *group)
{
    const char *file = json_text_at(group, "file");

    table_row(table, INK_PLAIN,
              cell("%.*s", HASH_DIGITS, words_at(group, "sha256", COLUMNS).text).text,
              with_revision(file ? basename(file) : NULL, group, FILE_COLUMNS).text,
              YIELD_CELLS(group), words_at(group, "from", COLUMNS).text);
}

static void print_station(struct table *table, const json_t *group)
{
    table_row(table, INK_PLAIN, words_at(group, "station", STATION_COLUMNS).text,
              YIELD_CELLS(group), NUMBER_CELL(group, "mean_vcom", 1, "%.4f V"),
              seconds_cell(group, "median_ms").text);
}

static void print_splits(const json_t *report, bool verbose)
{
    static const struct {
        const char *key;
        void (*print_row)(struct table *table, const json_t *group);
        const char *headings[TABLE_COLUMNS];
    } splits[] = {
        {"revisions", print_revision, {"panel, revision", YIELD_HEADINGS, "mean vcom"}},
        {"recipes", print_recipe, {"recipe", "file, revision", YIELD_HEADINGS, "first used"}},
        {"stations", print_station, {"station", YIELD_HEADINGS, "mean vcom", "cycle"}},
    };

    for (size_t n = 0; n < sizeof splits / sizeof *splits; n++) {
        const json_t *groups = json_object_get(report, splits[n].key);
        struct table table = {.out = stdout};

        if (json_array_size(groups) == 0)
            continue;
        putchar('\n');
        while (table_pass(&table)) {
            table_cells(&table, INK_DIM, splits[n].headings);
            for (size_t i = 0; i < rows_to_show(groups, verbose); i++)
                splits[n].print_row(&table, json_array_get(groups, i));
        }
        count_the_rest(groups, verbose);
    }
}

void lot_print(const json_t *report, bool verbose)
{
    const json_t *trims;
    size_t index;

    print_yields(report);
    print_causes("Failed attempts", json_object_get(report, "causes"), verbose);
    print_causes(cell("Station errors, which count against no unit: %.0f",
                      number_at(report, "station_errors"))
                     .text,
                 json_object_get(report, "station_causes"), verbose);
    print_serials("Units that failed", json_object_get(report, "failed_units"), verbose);
    print_serials("Serials that were scanned but never tested", json_object_get(report, "untested"),
                  verbose);
    print_serials("Serials used on more than one panel", json_object_get(report, "shared_serials"),
                  verbose);
    print_serials("Units burned more than once", json_object_get(report, "burned_again"), verbose);
    json_array_foreach (json_object_get(report, "trims"), index, trims)
        print_trims(trims);
    print_splits(report, verbose);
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

static void print_attempt(const json_t *attempt, bool with_panel)
{
    const bool passed = json_is_true(json_object_get(attempt, "passed"));
    const bool is_error = json_is_true(json_object_get(attempt, "station_error"));
    const char *cause = json_text_at(attempt, "cause");
    const struct cell verdict = passed     ? cell("PASS")
                                : is_error ? cell("station error")
                                           : cell("FAIL %s", words_at(attempt, "step", 8).text);

    print_line(stdout,
               passed     ? INK_GOOD
               : is_error ? INK_NOTICE
                          : INK_BAD,
               "  %s  %s%s  %s on %s", words_at(attempt, "time", COLUMNS).text, verdict.text,
               json_is_true(json_object_get(attempt, "burned")) ? ", burned" : "",
               words_at(attempt, "chip", 12).text, words_at(attempt, "station", 18).text);
    if (with_panel)
        print_hanging(4, "", words_at(attempt, "panel", COLUMNS).text);
    if (cause)
        print_hanging(4, "", cause);
    print_figures(attempt);
}

static struct cell verdict_cell(const json_t *report)
{
    const double units = number_at(report, "units");
    const double passed = number_at(report, "passed");

    if (units > 1)
        return cell("used on %.0f panels; %.0f passed, %.0f failed", units, passed, units - passed);
    return cell("%s", units == 0 ? "never tested" : passed > 0 ? "passed" : "failed");
}

void lot_print_history(const json_t *report)
{
    const json_t *history = json_object_get(report, "history");
    const json_t *attempt;
    size_t index;

    print_line(stdout, INK_BOLD, "%s: %s",
               words_at(json_array_get(history, 0), "serial", COLUMNS).text,
               verdict_cell(report).text);
    json_array_foreach (history, index, attempt)
        print_attempt(attempt, number_at(report, "units") > 1);
}
