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
    } units[] = {{"", 1e6}, {"V", 1e6}, {"%", 1e6}, {"s", 1e6}, {"ms", 1e3}, {"kHz", 1e9}};
    char *unit;
    const double number = strtod(text, &unit);

    for (size_t i = 0; i < COUNT(units); i++)
        if (value->kind == PMICCTL_VALUE_NUMBER && strcmp(unit, units[i].name) == 0)
            return value->micro == llround(number * units[i].micros);
    return strcmp(value->text, text) == 0;
}

static void expect_row(const struct column *column, const char *text, uint8_t byte, uint8_t other)
{
    const uint8_t address = column->reg >> 8 ? (uint8_t)(column->reg >> 8) : bench.address;
    const uint8_t reg = (uint8_t)column->reg;
    char change[96];

    sim_poke(bench.sim, address, SIM_LIVE, reg, byte);
    assert_status(bench_read(column->name), PMICCTL_OK);
    const struct pmicctl_value *value = &bench_setting(column->name)->value;

    snprintf(change, sizeof change, "%s=%s", column->name, text);
    cr_expect(is_printed_as(value, text), "%s reads as %s", change, value->text);
    sim_poke(bench.sim, address, SIM_LIVE, reg, other);
    assert_status(bench_write(change), PMICCTL_OK);
    cr_expect_eq(sim_peek(bench.sim, address, SIM_LIVE, reg), byte, "%s wrote:\n%s", change,
                 bench_writes());
}

void expect_column(const char *chip, const struct column *column)
{
    unsigned last_code = 0;
    unsigned mask = 0;

    for (const char *at = column->values; (at = strchr(at, ' ')); at++)
        mask |= ++last_code << column->lsb;
    bench_start(chip);
    poke_all(column->held);
    const unsigned rest = column->reg >> 8 ? 0 : bench_live((uint8_t)column->reg) & ~mask;
    const char *at = column->values;

    for (unsigned code = 0; code <= last_code; code++) {
        const int length = (int)strcspn(at, " ");
        char text[32];

        snprintf(text, sizeof text, "%.*s%s", length, at, *at >= 'a' ? "" : column->unit);
        expect_row(column, text, (uint8_t)(rest | code << column->lsb),
                   (uint8_t)(rest | (code ? 0 : last_code) << column->lsb));
        at += length + 1;
    }
    assert_no_hazard();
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
