/* What must hold of every back end. A new chip is checked as soon as it is in the list. */
#include <limits.h>
#include <stdio.h>

#include "bench.h"
#include "chips/catalogue.h"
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

static void expect_well_formed(const struct chip *chip, const char *name)
{
    cr_expect(name[0] >= 'a' && name[0] <= 'z' &&
                  !name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")],
              "%s: \"%s\" is not a well-formed name", chip->name, name);
}

Test(tables, names_are_well_formed_and_each_finds_its_own_row)
{
    EVERY_CHIP (chip) {
        expect_well_formed(chip, chip->name);
        cr_expect_eq(chip_find(chip->name), chip, "%s", chip->name);
        EVERY_SETTING (setting, chip) {
            expect_well_formed(chip, setting->name);
            cr_expect_eq(chip_find_setting(chip, setting->name), setting, "%s: two of %s",
                         chip->name, setting->name);
            cr_expect(setting->help && *setting->help, "%s: %s", chip->name, setting->name);
            cr_expect_lt(chip_index(chip, setting), MAX_SETTINGS, "%s", chip->name);
        }
        EVERY (board_key, key, chip->board_keys, name) {
            expect_well_formed(chip, key->name);
            cr_expect(chip_find_board_key(chip, key->name) == key && !chip_setting(chip, key->name),
                      "%s: two of %s", chip->name, key->name);
            cr_expect_lt(key - chip->board_keys, MAX_BOARD_KEYS, "%s", chip->name);
        }
        EVERY (fault, fault, chip->faults, name) {
            expect_well_formed(chip, fault->name);
            EVERY (fault, later, fault + 1, name)
                cr_expect_str_neq(fault->name, later->name, "%s: %s", chip->name, fault->name);
        }
    }
}

static void claim(const struct chip *chip, const char *name, const struct field *field,
                  struct image *taken)
{
    for (size_t i = 0; i < COUNT(field->parts); i++) {
        const struct bit_range part = field->parts[i];

        cr_assert(part.reg < REG_COUNT && part.lsb + part.width <= 8,
                  "%s: %s does not fit its register", chip->name, name);
    }
    cr_expect_eq(field_get(field, taken), 0, "%s: %s overlaps another field", chip->name, name);
    field_put(field, taken, field_max_code(field));
}

Test(tables, no_bit_has_two_meanings)
{
    EVERY_CHIP (chip) {
        struct image taken = {{0}, {false}};

        for (unsigned reg = 0; reg < REG_COUNT; reg++)
            taken.bytes[reg] = chip_span(chip, reg)->command_bits;
        EVERY_SETTING (setting, chip)
            if (!(setting->traits & VIEW))
                claim(chip, setting->name, &setting->field, &taken);
        EVERY (fault, fault, chip->faults, name)
            claim(chip, fault->name, &fault->field, &taken);
        EVERY (span, span, chip->spans, access)
            for (unsigned reg = span->first; reg <= span->last; reg++)
                cr_expect_eq(chip_span(chip, reg), span, "%s: two spans hold 0x%02x", chip->name,
                             reg);
    }
}

static void expect_access(const struct chip *chip, const char *name, const struct field *field,
                          bool writable)
{
    for (size_t i = 0; i < COUNT(field->parts) && field->parts[i].width; i++) {
        const unsigned reg = field->parts[i].reg;
        const struct span *span = chip_span(chip, reg);
        const uint8_t mask = field_mask(field, reg);
        const bool takes_writes = chip_is_writable(chip, reg) && !(mask & span->status_bits);
        const bool is_status = span->access == REG_STATUS || span->access == REG_CLEARS ||
                               !(mask & ~span->status_bits);

        cr_expect(writable ? takes_writes : is_status, "%s: %s has the wrong access in 0x%02x",
                  chip->name, name, reg);
    }
}

Test(tables, each_field_lies_in_registers_of_its_own_kind)
{
    EVERY_CHIP (chip) {
        const struct reg_set shown = registers_for_everything(chip);

        EVERY_SETTING (setting, chip)
            expect_access(chip, setting->name, &setting->field, setting_is_writable(setting));
        EVERY (fault, fault, chip->faults, name)
            expect_access(chip, fault->name, &fault->field, false);
        for (unsigned reg = 0; reg < REG_COUNT; reg++)
            cr_expect(!shown.has[reg] || chip_span(chip, reg)->access != REG_CLEARS,
                      "%s: reading its settings would clear 0x%02x", chip->name, reg);
    }
}

/* For a value that needs the board, only the code can be checked. */
static bool encodes_back(const struct converter *converter, uint32_t code)
{
    const struct meaning meaning = converter_meaning(converter, code);
    uint32_t again = 0;

    if (meaning.kind == PMICCTL_VALUE_WORD)
        return encode_word(converter, meaning.word, &again) && again == code;
    if (meaning.kind == PMICCTL_VALUE_NUMBER)
        return encode_number(converter, meaning.micro, &again) && again == code;
    return meaning.kind == PMICCTL_VALUE_CODE && code <= converter->max_code;
}

Test(tables, each_default_can_be_asked_for_by_its_value)
{
    EVERY_CHIP (chip) {
        const struct state factory = factory_state(chip);

        EVERY_SETTING (setting, chip) {
            const struct converter converter = converter_for(&factory, setting);

            cr_expect(!setting_is_writable(setting) || setting->traits & VIEW ||
                          encodes_back(&converter, setting->factory_code),
                      "%s: %s", chip->name, setting->name);
        }
    }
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

static void expect_settings(const struct chip *chip, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct setting_set found = {{false}};

        settings_add_listed(chip, &names[i], 1, &found);
        cr_expect(!names[i] || settings_overlap(&found, &found), "%s has no %s", chip->name,
                  names[i]);
    }
}

static void expect_inputs(const struct chip *chip, const struct scale *scale)
{
    for (size_t i = 0; i < MAX_INPUTS && scale->inputs[i]; i++)
        if (!chip_find_board_key(chip, scale->inputs[i]))
            expect_settings(chip, &scale->inputs[i], 1);
}

Test(tables, every_name_that_a_table_uses_exists)
{
    EVERY_CHIP (chip) {
        const char *store_fault = chip->memory->store_fault;

        EVERY_SETTING (setting, chip)
            expect_inputs(chip, setting->scale);
        EVERY (rule, rule, chip->rules, broken) {
            expect_settings(chip, rule->about, COUNT(rule->about));
            expect_settings(chip, rule->reads, COUNT(rule->reads));
        }
        EVERY (excursion, trip, chip->excursions, rail)
            expect_settings(chip, LIST(trip->rail, trip->setting, trip->when), 3);
        EVERY (alias, alias, chip->aliases, name)
            expect_settings(chip, &alias->setting, 1);
        expect_settings(chip, &chip->memory->canary, 1);
        EVERY (fault, fault, chip->faults, name)
            if (store_fault && strcmp(fault->name, store_fault) == 0)
                store_fault = NULL;
        cr_expect_null(store_fault, "%s has no fault %s", chip->name, store_fault);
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
