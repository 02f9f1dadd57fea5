/* What must hold of every back end. A new chip is checked as soon as it is in the list. */
#include <limits.h>
#include <stdio.h>

#include "bench.h"
#include "chips/catalogue.h"
#include "device/chip_check.h"
#include "device/encode.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/plan.h"
#include "profile/profile.h"

TestSuite(tables, .init = scratch_enter, .fini = bench_stop);

#define EVERY_CHIP(chip)                                                                           \
    for (const struct chip *const *chip##_at = test_chips(), *(chip); ((chip) = *chip##_at);       \
         chip##_at++)
/* A list that ends in a row without this member, or is NULL. */
#define EVERY(type, row, list, member)                                                             \
    for (const struct type *(row) = (list); (row) && (row)->member; (row)++)
#define EVERY_SETTING(row, chip) EVERY (setting, row, (chip)->settings, name)

static const struct board bare_board;

static struct state factory_state(const struct chip *chip)
{
    return (struct state){chip, &bare_board, chip_factory_image(chip)};
}

static void report(void *chip, const void *row, const char *text)
{
    (void)row;
    cr_expect_fail("%s: %s", ((const struct chip *)chip)->name, text);
}

/* The one that every chip file passes as it is loaded. */
Test(tables, each_chip_passes_the_check_of_meaning_and_has_help_for_each_setting)
{
    struct heard *heard = &bench.heard;
    const struct diag diag = listen_to(heard);

    for (const struct chip *const *chip = catalogue_all(&test_catalogue, &diag); *chip; chip++) {
        cr_expect(chip_check(*chip, report, (void *)*chip));
        cr_expect_eq(chip_find((*chip)->name), *chip);
        EVERY_SETTING (setting, *chip)
            cr_expect(*setting->help && chip_index(*chip, setting) < MAX_SETTINGS, "%s",
                      setting->name);
        EVERY (board_key, key, (*chip)->board_keys, name)
            cr_expect_lt(key - (*chip)->board_keys, MAX_BOARD_KEYS, "%s", key->name);
    }
    cr_expect_str_empty(heard->messages);
}

/* The search bisects, so it would miss codes of a formula that turned back on itself. */
static void expect_every_step_is_found(const struct state *state, const struct setting *setting)
{
    const struct converter converter = converter_for(state, setting);

    for (uint32_t code = 0; code <= converter.max_code; code++) {
        const struct meaning meaning = converter_meaning(&converter, code);

        for (int off = -1; off <= 1 && meaning.kind == PMICCTL_VALUE_NUMBER; off++) {
            uint32_t found;

            encode_number(&converter, meaning.micro + off, &found);
            if (!meaning.spare && found != code)
                cr_assert_fail("%s: %s: 0x%x for 0x%x", state->chip->name, setting->name, found,
                               code);
        }
    }
}

Test(tables, each_step_is_the_nearest_to_the_values_beside_it)
{
    EVERY_CHIP (chip) {
        struct state state = factory_state(chip);
        struct profile example = {0};
        char path[PATH_MAX];

        snprintf(path, sizeof path, PROFILES "/%s.yaml", chip->name);
        if (profile_load(path, &test_catalogue, &(struct diag){0}, &example) == PMICCTL_OK)
            state.board = &example.entries[0]->board;
        EVERY_SETTING (setting, chip)
            expect_every_step_is_found(&state, setting);
        profile_release(&example);
    }
}

/* The simulators share no table with the back ends. */
Test(tables, the_factory_image_is_the_simulators)
{
    EVERY_CHIP (chip) {
        const struct image factory = chip_factory_image(chip);

        bench_start(chip->name);
        for (unsigned reg = 0; reg < REG_COUNT; reg++) {
            const enum access access = chip_span(chip, reg)->access;
            const bool has_default = chip_is_writable(chip, reg) || access == REG_FILLER ||
                                     registers_for_everything(chip).has[reg];

            if (!has_default)
                continue;
            const uint8_t address =
                reg < SECOND_PORT ? bench.address : chip->second_address(&factory);
            const uint8_t held = sim_peek(bench.sim, address, SIM_LIVE, (uint8_t)reg);

            cr_expect_eq(factory.bytes[reg], held, "%s: 0x%02x is 0x%02x, and simulated as 0x%02x",
                         chip->name, reg, factory.bytes[reg], held);
        }
    }
}

Test(tables, a_new_chip_reads_as_the_defaults_that_describe_shows)
{
    EVERY_CHIP (chip) {
        const struct state factory = factory_state(chip);

        bench_start(chip->name);
        assert_status(pmicctl_read(bench_next(), NULL, 0), PMICCTL_OK);
        assert_no_hazard();
        EVERY_SETTING (setting, chip)
            if (!(setting->traits & (VIEW | MEASURED)))
                cr_expect_eq(bench_setting(setting->name)->value.code,
                             state_code(&factory, setting->name), "%s: %s", chip->name,
                             setting->name);
    }
}

Test(tables, a_new_chip_breaks_no_rule)
{
    EVERY_CHIP (chip) {
        const struct state factory = factory_state(chip);

        cr_expect_eq(rules_broken(&factory), 0, "%s", chip->name);
    }
}

Test(tables, each_fault_is_reported_alone_when_the_simulator_raises_its_name)
{
    EVERY_CHIP (chip)
        EVERY (fault, fault, chip->faults, name) {
            bench_start(chip->name);
            bench_act("fault", fault->name);
            assert_status(pmicctl_faults(bench_next(), 0), PMICCTL_NO);
            const struct pmicctl_fault *found = pmicctl_results(bench.session)->faults;

            cr_expect(strcmp(found->name, fault->name) == 0 && !found->next, "%s: %s gave %s",
                      chip->name, fault->name, found->name);
        }
}

/* A variant of a part has the same settings, and so needs no example of its own. */
static const struct chip *base_of(const struct chip *chip)
{
    const struct chip *const *base = test_chips();

    while ((*base)->settings != chip->settings)
        base++;
    return *base;
}

Test(tables, each_chip_has_an_example_that_passes_without_a_warning)
{
    EVERY_CHIP (chip) {
        char path[sizeof PROFILES + 64];

        snprintf(path, sizeof path, PROFILES "/%s.yaml", base_of(chip)->name);
        bench_start(base_of(chip)->name);
        assert_status(pmicctl_check(bench_next(), path), PMICCTL_OK);
        assert_lacks(bench.heard.messages, "warning");
    }
}
