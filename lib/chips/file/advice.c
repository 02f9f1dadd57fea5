#include "chips/file/advice.h"

#include <stdio.h>
#include <string.h>

#include "chips/file/reader.h"
#include "device/encode.h"

/* NULL for a setting that the file takes unchanged from the one that it is like. */
static const struct node *own_node(const struct chip *chip, const struct setting *setting)
{
    const struct node *node =
        node_find(node_find(chip->tree, section_name(setting->section)), setting->name);

    return node->place.file == chip->tree->place.file ? node : NULL;
}

/* An example of the first code tests "from", and says nothing of the step or the bits. */
static void note_untested(const struct tables *tables, const struct diag *diag)
{
    const struct chip *chip = &tables->chip;
    struct message names = {""};

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        const struct message earlier = names;

        if (setting_is_writable(setting) && scale_has_numbers(setting->scale) &&
            own_node(chip, setting) && !tables->tested.has[chip_index(chip, setting)])
            explain(&names, "%.200s%s%s", earlier.text, earlier.text[0] ? ", " : "", setting->name);
    }
    if (names.text[0])
        diag_note(diag, &(struct place){.file = chip->tree->place.file},
                  "no example goes beyond the first code of %s; one from the datasheet would catch "
                  "a wrong step or bit",
                  names.text);
}

static void note_lone_switch(const struct chip *chip, const struct setting *setting,
                             const struct diag *diag)
{
    const char *suffix = strrchr(setting->name, '_');
    struct setting_set rails = {{false}};
    char rail[64];

    if (!suffix || strcmp(suffix, "_enable") != 0 || !own_node(chip, setting))
        return;
    snprintf(rail, sizeof rail, "%.*s", (int)(suffix - setting->name), setting->name);
    if (chip_setting(chip, rail) ||
        (!chip_find_setting(chip, rail) && chip_pick(chip, rail, &rails)))
        return;
    diag_note(diag, &own_node(chip, setting)->key_place,
              "there is no rail %s; if %s switches one of the voltages, name it after that", rail,
              setting->name);
}

void chip_file_advise(const struct chip *chip, const struct diag *diag)
{
    note_untested((const struct tables *)chip, diag);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        note_lone_switch(chip, setting, diag);
}
