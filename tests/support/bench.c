#include "bench.h"

#include <stdio.h>

#include "chips/catalogue.h"
#include "engine/session/session.h"

struct bench bench;
static const char *chip_name;

void bench_start(const char *chip)
{
    bench_stop();
    chip_name = chip;
    bench.session = pmicctl_new(hear, &bench.heard);
    bench.sim = bench.session->scratch_sim = sim_new();
    bench.address = chip_find(chip)->addresses[0];
    bench.heard.answer = PMICCTL_ANSWER_YES;
    sim_fit_chip(bench.sim, chip_find(chip), bench.address);
    pmicctl_set(bench.session, PMICCTL_OPTION_BUS, "sim");
    pmicctl_set(bench.session, PMICCTL_OPTION_CHIP, chip);
}

void bench_stop(void)
{
    pmicctl_free(bench.session);
    bench.session = NULL;
}

void bench_wire_all(void)
{
    pmicctl_set(bench.session, PMICCTL_OPTION_RIG,
                write_file("rig.yaml", "format: 1\n"
                                       "pins:\n"
                                       "  write_protect: {gpio: GPIO17}\n"
                                       "  vprog: {gpio: GPIO23}\n"
                                       "  enable: {gpio: GPIO27}\n"
                                       "  fault: {gpio: GPIO22}\n"
                                       "meter: [read-flicker]\n"));
}

const char *bench_profile(const char *body)
{
    FILE *file = fopen("panel.yaml", "w");

    cr_assert_not_null(file);
    fprintf(file, "format: 1\nchips:\n  - chip: %s\n%s\n", chip_name, body);
    cr_assert_eq(fclose(file), 0);
    return "panel.yaml";
}

struct pmicctl *bench_next(void)
{
    listen_to(&bench.heard);
    return bench.session;
}

const struct pmicctl_setting *bench_setting(const char *name)
{
    const struct pmicctl_result *result = pmicctl_results(bench.session);
    const struct pmicctl_setting *setting = result ? result->settings : NULL;

    while (setting && strcmp(setting->name, name) != 0)
        setting = setting->next;
    cr_assert_not_null(setting, "the result has no %s", name);
    return setting;
}

const char *bench_writes(void)
{
    static char writes[sizeof bench.heard.trace];
    size_t used = 0;

    for (const char *line = bench.heard.trace; *line;) {
        const size_t length = strcspn(line, "\n") + 1;

        if (line[0] == 'w' && strncmp(line, "w1@", 3) != 0) {
            memcpy(writes + used, line, length);
            used += length;
        }
        line += length;
    }
    writes[used] = '\0';
    return writes;
}

uint8_t bench_live(uint8_t reg)
{
    return sim_peek(bench.sim, bench.address, SIM_LIVE, reg);
}

uint8_t bench_stored(uint8_t reg)
{
    return sim_peek(bench.sim, bench.address, SIM_STORED, reg);
}

void bench_poke(uint8_t reg, uint8_t value)
{
    sim_poke(bench.sim, bench.address, SIM_LIVE, reg, value);
}

void bench_act(const char *action, const char *argument)
{
    const struct diag silent = {0};

    cr_assert_eq(sim_act(bench.sim, action, argument, &silent), PMICCTL_OK);
}
