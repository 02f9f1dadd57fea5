#include "trials.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void poke_all(const char *held)
{
    for (char *end; held && *held; held = end) {
        const uint8_t reg = (uint8_t)strtoul(held, &end, 16);

        bench_poke(reg, (uint8_t)strtoul(end + 1, &end, 16));
    }
}

static enum pmicctl_status write_words(const char *changes)
{
    const char *words[16] = {NULL};
    char text[256];
    char *rest = text;

    snprintf(text, sizeof text, "%s", changes);
    for (size_t i = 0; rest && i + 1 < COUNT(words); i++)
        words[i] = strsep(&rest, " ");
    return pmicctl_write(bench_next(), words, PMICCTL_TRACE);
}

static const char *without_selectors(const char *writes)
{
    static const char *const selectors[] = {" 0xff 0x00\n", "@0x30 0x02 0x80\n"};
    static char kept[1024];

    kept[0] = '\0';
    while (*writes) {
        const size_t length = strcspn(writes, "\n") + 1;
        char line[256];

        snprintf(line, sizeof line, "%.*s", (int)length, writes);
        if (line[1] != '2' || !(strstr(line, selectors[0]) || strstr(line, selectors[1])))
            strncat(kept, line, sizeof kept - strlen(kept) - 1);
        writes += length;
    }
    return kept;
}

static void run_trial(const struct trial *trial)
{
    const char *expected = trial->status == PMICCTL_OK ? trial->writes : "";
    const char *said = bench.heard.messages;

    poke_all(trial->held);
    const enum pmicctl_status status = write_words(trial->changes);
    const char *writes = without_selectors(bench_writes());

    cr_expect_eq(status, trial->status, "%s gave %d:\n%s", trial->changes, status, said);
    /* A trial that sets reserved bits, to see them kept, is told so first. */
    if (strstr(said, "in no field; they are kept\n"))
        said = strchr(said, '\n') + 1;
    cr_expect(trial->says ? strstr(said, trial->says) != NULL : !*said, "%s said:\n%s",
              trial->changes, said);
    cr_expect(expected ? strcmp(writes, expected) == 0 : *writes != '\0', "%s wrote:\n%s",
              trial->changes, writes);
    assert_no_hazard();
}

void run_trials(const char *chip, const char *profile, const struct trial *trials, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bench_start(chip);
        if (profile)
            pmicctl_set(bench.session, PMICCTL_OPTION_PROFILE, bench_profile(profile));
        run_trial(&trials[i]);
    }
}

static bool is_printed_as(const struct pmicctl_value *value, const char *text)
{
    static const struct {
        const char *name;
        double micros;
    } units[] = {{"", 1e6},   {"V", 1e6},   {"%", 1e6},  {"s", 1e6},
                 {"ms", 1e3}, {"kHz", 1e9}, {"ohm", 1e6}};
    char *unit;
    const double number = strtod(text, &unit);

    for (size_t i = 0; i < COUNT(units); i++)
        if (value->kind == PMICCTL_VALUE_NUMBER && strcmp(unit, units[i].name) == 0)
            return value->micro == llround(number * units[i].micros);
    return strcmp(value->text, text) == 0;
}

/* A poked byte spoils a checksum, hence the force. A write must still send a good one. */
static void expect_to_read(const char *name, const char *text)
{
    assert_status(pmicctl_read(bench_next(), LIST(name), PMICCTL_FORCE), PMICCTL_OK);
    const struct pmicctl_value *value = &bench_setting(name)->value;

    cr_assert(is_printed_as(value, text), "%s=%s reads as %s", name, text, value->text);
}

static void write_one(const char *name, const char *text)
{
    char change[96];

    snprintf(change, sizeof change, "%s=%s", name, text);
    assert_status(pmicctl_write(bench_next(), LIST(change), PMICCTL_FORCE | PMICCTL_TRACE),
                  PMICCTL_OK);
}

void expect_word(const char *name, double volts, uint8_t reg, unsigned word, unsigned other)
{
    char text[32];

    snprintf(text, sizeof text, "%.6fV", volts);
    bench_poke(reg, (uint8_t)(word >> 8));
    bench_poke(reg + 1, (uint8_t)word);
    expect_to_read(name, text);
    bench_poke(reg, (uint8_t)(other >> 8));
    bench_poke(reg + 1, (uint8_t)other);
    write_one(name, text);
    cr_assert(bench_live(reg) == word >> 8 && bench_live(reg + 1) == (word & 0xff),
              "%s=%s wrote:\n%s", name, text, bench_writes());
}

struct cell {
    char text[32];
    bool saturated;
};

static unsigned parse_cells(const struct column *column, struct cell cells[256])
{
    unsigned count = 0;

    for (const char *at = column->values; *at; at += strspn(at, " ")) {
        const int length = (int)strcspn(at, " *");
        struct cell cell = {.saturated = at[length] == '*'};

        snprintf(cell.text, sizeof cell.text, "%.*s%s", length, at, *at >= 'a' ? "" : column->unit);
        for (long n = cell.saturated ? strtol(at + length + 1, NULL, 10) : 1; n > 0; n--)
            cells[count++] = cell;
        at += strcspn(at, " ");
    }
    return count;
}

static void expect_row(const struct column *column, const struct cell *cell, uint8_t byte,
                       uint8_t other)
{
    const uint8_t address = column->reg >> 8 ? (uint8_t)(column->reg >> 8) : bench.address;
    const uint8_t reg = (uint8_t)column->reg;

    sim_poke(bench.sim, address, SIM_LIVE, reg, byte);
    expect_to_read(column->name, cell->text);
    if (cell->saturated)
        return;
    sim_poke(bench.sim, address, SIM_LIVE, reg, other);
    write_one(column->name, cell->text);
    cr_assert_eq(sim_peek(bench.sim, address, SIM_LIVE, reg), byte, "%s=%s wrote:\n%s",
                 column->name, cell->text, bench_writes());
}

void expect_column_here(const struct column *column)
{
    struct cell cells[256];
    const unsigned count = parse_cells(column, cells);
    unsigned mask = 0;

    cr_assert_gt(count, 1, "%s", column->name);
    for (unsigned code = 0; code < count; code++)
        mask |= code << column->lsb;
    poke_all(column->held);
    const unsigned rest = column->reg >> 8 ? 0 : bench_live((uint8_t)column->reg) & ~mask;

    for (unsigned code = 0; code < count; code++)
        expect_row(column, &cells[code], (uint8_t)(rest | code << column->lsb),
                   (uint8_t)(rest | (code ? 0 : count - 1) << column->lsb));
    assert_no_hazard();
}

void expect_column(const char *chip, const struct column *column)
{
    bench_start(chip);
    expect_column_here(column);
}

const char *even_steps(double first, double step, unsigned count, const char *then)
{
    static char values[4096];
    size_t used = 0;

    for (unsigned code = 0; code < count; code++)
        used += (size_t)snprintf(values + used, sizeof values - used, "%.6f ", first + step * code);
    snprintf(values + used, sizeof values - used, "%s", then);
    return values;
}

const char *timeline_text(bool power_on)
{
    static char text[512];
    size_t used = 0;

    assert_status(pmicctl_timeline(bench_next(), 0), PMICCTL_OK);
    text[0] = '\0';
    for (const struct pmicctl_ramp *ramp = pmicctl_results(bench.session)->ramps; ramp;
         ramp = ramp->next)
        if (ramp->power_on == power_on)
            used += (size_t)snprintf(text + used, sizeof text - used, "%s%s %g+%g%s",
                                     used ? ", " : "", ramp->rail, (double)ramp->start_us / 1000,
                                     (double)ramp->length_us / 1000, ramp->assumed ? "?" : "");
    return text;
}
