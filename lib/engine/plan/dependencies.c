#include "engine/plan/dependencies.h"

#include <stdio.h>
#include <string.h>

struct setting_set settings_named(const struct entry *entry)
{
    struct setting_set named = {{false}};

    for (const struct setting *setting = entry->chip->settings; setting->name; setting++) {
        const size_t index = chip_index(entry->chip, setting);

        named.has[index] = entry->asks[index].kind != ASK_NOTHING;
        for (size_t i = 0; i < COUNT(setting->field.parts); i++)
            if (setting_is_primary(setting) && setting->field.parts[i].width &&
                entry->raw.known[setting->field.parts[i].reg])
                named.has[index] = true;
    }
    return named;
}

static void add(const struct chip *chip, const struct setting *setting, struct setting_set *set)
{
    if (setting)
        set->has[chip_index(chip, setting)] = true;
}

static bool has(const struct chip *chip, const struct setting *setting,
                const struct setting_set *set)
{
    return setting && set->has[chip_index(chip, setting)];
}

void settings_add_listed(const struct chip *chip, const char *const *names, size_t count,
                         struct setting_set *set)
{
    for (size_t i = 0; i < count && names[i]; i++) {
        const char *mark = strchr(names[i], '#');
        char list[32];

        if (mark) {
            snprintf(list, sizeof list, "%.*s", (int)(mark - names[i]), names[i]);
            chip_pick(chip, list, set);
        } else {
            add(chip, chip_setting(chip, names[i]), set);
        }
    }
}

void settings_add_switched(const struct chip *chip, const struct setting *setting,
                           struct setting_set *set)
{
    const char *suffix = strrchr(setting->name, '_');
    char rail[32];

    if (setting->section != SECTION_OPTIONS || !suffix ||
        (strcmp(suffix, "_enable") != 0 && strcmp(suffix, "_output") != 0))
        return;
    snprintf(rail, sizeof rail, "%.*s", (int)(suffix - setting->name), setting->name);
    chip_pick(chip, rail, set);
    for (const struct excursion *trip = chip->excursions; trip && trip->rail; trip++)
        if (strcmp(trip->rail, rail) == 0)
            add(chip, chip_setting(chip, trip->setting), set);
}

static void add_rail(const struct chip *chip, const struct setting *rail, struct setting_set *set)
{
    add(chip, rail, set);
    for (const struct excursion *trip = chip->excursions; rail && trip && trip->rail; trip++)
        if (strcmp(trip->rail, rail->name) == 0)
            settings_add_listed(chip, (const char *[]){trip->setting, trip->when}, 2, set);
}

struct setting_set settings_of_pair_limit(const struct chip *chip,
                                          const struct pair_limit *difference)
{
    struct setting_set set = {{false}};

    add_rail(chip, difference->rail, &set);
    add_rail(chip, difference->minus, &set);
    return set;
}

struct setting_set settings_of_timing(const struct chip *chip)
{
    struct setting_set set = {{false}};

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (setting->section != SECTION_VOLTAGES && setting_is_primary(setting))
            add(chip, setting, &set);
    return set;
}

bool settings_overlap(const struct setting_set *a, const struct setting_set *b)
{
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        if (a->has[i] && b->has[i])
            return true;
    return false;
}

void registers_add_sources(const struct chip *chip, const struct setting *setting,
                           struct reg_set *registers)
{
    if (!setting)
        return;
    field_add_registers(&setting->field, registers);
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++)
        registers_add_sources(chip, chip_setting(chip, setting->scale->inputs[i]), registers);
}

struct reg_set registers_to_show(const struct chip *chip, const struct setting_set *settings)
{
    struct reg_set registers = {{false}};

    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (has(chip, setting, settings))
            registers_add_sources(chip, setting, &registers);
    return registers;
}

struct reg_set registers_for_everything(const struct chip *chip)
{
    struct setting_set all;

    memset(&all, true, sizeof all);
    struct reg_set registers = registers_to_show(chip, &all);

    for (const struct span *span = chip->spans; span->access != REG_UNDOCUMENTED; span++)
        for (unsigned reg = span->first; reg <= span->last; reg++)
            registers.has[reg] |= chip_is_writable(chip, reg);
    return registers;
}

struct reg_set registers_with_named(const struct entry *entry, struct reg_set registers)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        registers.has[reg] |= entry->raw.known[reg] || entry->registers.known[reg];
    return registers;
}

/* Whether changing those settings can move this one. */
static bool is_moved(const struct chip *chip, const struct setting *setting,
                     const struct setting_set *changed)
{
    if (!setting)
        return false;
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++)
        if (is_moved(chip, chip_setting(chip, setting->scale->inputs[i]), changed))
            return true;
    for (const struct setting *twin = chip->settings; twin->name; twin++)
        if (has(chip, twin, changed) && (field_mask(&twin->field, setting->field.parts[0].reg) &
                                         field_mask(&setting->field, setting->field.parts[0].reg)))
            return true;
    return false;
}

static struct setting_set moved_by(const struct chip *chip, const struct setting_set *changed)
{
    struct setting_set moved = *changed;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!has(chip, setting, changed)) {
            if (is_moved(chip, setting, changed))
                add(chip, setting, &moved);
            continue;
        }
        if (setting->scale->has_coarse)
            add(chip, chip_setting(chip, setting->scale->inputs[0]), &moved);
        settings_add_switched(chip, setting, &moved);
    }
    return moved;
}

static void add_all(const struct setting_set *more, struct setting_set *set)
{
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        set->has[i] = set->has[i] || more->has[i];
}

static void add_for_pairs(const struct entry *entry, const struct setting_set *moved,
                          struct setting_set *needed)
{
    const struct setting_set timing = settings_of_timing(entry->chip);

    for (size_t i = 0; i < entry->difference_count; i++) {
        const struct setting_set about =
            settings_of_pair_limit(entry->chip, &entry->differences[i]);

        if (settings_overlap(&about, moved))
            add_all(&about, needed);
    }
    if (entry->gap_count > 0)
        add_all(&timing, needed);
}

struct reg_set registers_to_change(const struct entry *entry, const struct setting_set *settings)
{
    const struct chip *chip = entry->chip;

    if (has(chip, chip_setting(chip, "outputs"), settings))
        return registers_for_everything(chip);
    const struct setting_set moved = moved_by(chip, settings);
    struct setting_set needed = moved;

    add(chip, chip_setting(chip, "auto_refresh"), &needed);
    for (const struct rule *rule = chip->rules; rule && rule->broken; rule++) {
        struct setting_set about = {{false}};

        settings_add_listed(chip, rule->about, COUNT(rule->about), &about);
        if (settings_overlap(&about, &moved)) {
            settings_add_listed(chip, rule->about, COUNT(rule->about), &needed);
            settings_add_listed(chip, rule->reads, COUNT(rule->reads), &needed);
        }
    }
    for (const struct excursion *trip = chip->excursions; trip && trip->rail; trip++) {
        const char *const names[] = {trip->setting, trip->when};
        struct setting_set about = {{false}};

        settings_add_listed(chip, names, COUNT(names), &about);
        if (settings_overlap(&about, &moved))
            settings_add_listed(chip, names, COUNT(names), &needed);
    }
    add_for_pairs(entry, &moved, &needed);
    return registers_with_named(entry, registers_to_show(chip, &needed));
}
