/* Which settings bear on which, so that only the registers that matter are read. */
#ifndef ENGINE_PLAN_DEPENDENCIES_H
#define ENGINE_PLAN_DEPENDENCIES_H

#include "profile/entry.h"

/* The settings asked for, by name or through a raw register. */
struct setting_set settings_named(const struct entry *entry);
/* Adds the settings in one of a rule's lists. */
void settings_add_listed(const struct chip *chip, const char *const *names, size_t count,
                         struct setting_set *set);
/* Adds the voltages that reach the panel when this setting, a RAIL_enable or RAIL_output, is on. */
void settings_add_switched(const struct chip *chip, const struct setting *setting,
                           struct setting_set *set);
/* Its rails, with where they also go and the switches that take them there. */
struct setting_set settings_of_pair_limit(const struct chip *chip,
                                          const struct pair_limit *difference);
/* All that a timeline may depend on. */
struct setting_set settings_of_timing(const struct chip *chip);
bool settings_overlap(const struct setting_set *a, const struct setting_set *b);

/* Adds the registers that one setting's value depends on. setting may be NULL. */
void registers_add_sources(const struct chip *chip, const struct setting *setting,
                           struct reg_set *registers);
/* The registers needed to know the values of these settings. */
struct reg_set registers_to_show(const struct chip *chip, const struct setting_set *settings);
/* The registers needed to change them, and to judge the change by the entry's limits. */
struct reg_set registers_to_change(const struct entry *entry, const struct setting_set *settings);
/* Those of every setting, and all that can be written. */
struct reg_set registers_for_everything(const struct chip *chip);
/* Adds those that the entry gives bytes for. */
struct reg_set registers_with_named(const struct entry *entry, struct reg_set registers);

#endif
