#include "profile/template.h"

#include <string.h>

#include "device/encode.h"
#include "text/document.h"

enum {
    COMMENT_COLUMN = 30,
};

/* remark may be empty. */
static void print_row(FILE *out, const char *indent, const char *key, const char *value,
                      const char *remark)
{
    const int used = fprintf(out, "%s%s:%s%s", indent, key, *value ? " " : "", value);

    if (*remark)
        fprintf(out, "%*s# %s", used < COMMENT_COLUMN ? COMMENT_COLUMN - used : 1, "", remark);
    fputc('\n', out);
}

/* As vgh_cold and vcom2 are of vgh and vcom, and as each of a long list, such as gamma, is. */
static bool is_detail(const struct chip *chip, const struct setting *setting)
{
    const size_t stem = strcspn(setting->name, "_" DIGITS);
    char name[64];

    if (!setting->name[stem])
        return false;
    snprintf(name, sizeof name, "%.*s", (int)stem, setting->name);
    if (chip_setting(chip, name))
        return true;
    snprintf(name, sizeof name, "%.*s3", (int)stem, setting->name);
    return chip_setting(chip, name);
}

static bool is_main_rail(const struct state *state, const struct setting *setting)
{
    return setting->section == SECTION_VOLTAGES && setting->scale->unit == PMICCTL_UNIT_VOLT &&
           setting_is_primary(setting) && !(setting->traits & NO_PIN) &&
           !is_detail(state->chip, setting) && field_is_known(&setting->field, &state->image);
}

/* Whether a main rail's volts depend on this. A coarse adjustment is set for the user. */
static bool is_input(const struct state *state, const char *name)
{
    for (const struct setting *rail = state->chip->settings; rail->name; rail++)
        for (size_t i = 0; i < MAX_INPUTS && rail->scale->inputs[i]; i++)
            if (is_main_rail(state, rail) && !rail->scale->has_coarse &&
                strcmp(rail->scale->inputs[i], name) == 0)
                return true;
    return false;
}

static void print_production(FILE *out, const struct chip *chip)
{
    print_row(out, "", "production", "", "what program and station do to each unit");
    print_row(out, "  # ", "serial", "\"SN[0-9]{6}\"", "refuse any other scan");
    if (!chip_setting(chip, "vcom"))
        return;
    print_row(out, "  # ", "calibrate", "[vcom]", "trim VCOM for the least flicker...");
    print_row(out, "  # ", "max_flicker", "3", "...and fail a unit above this");
    print_row(out, "  # ", "ask", "[vcom]", "or else take each unit's own VCOM");
}

static void print_board(FILE *out, const struct state *state)
{
    bool has_heading = false;

    for (const struct board_key *key = state->chip->board_keys; key && key->name; key++) {
        if (!is_input(state, key->name))
            continue;
        if (!has_heading)
            print_row(out, "    ", "board", "", "give these, and the codes below can be volts");
        has_heading = true;
        print_row(out, "      # ", key->name, "", key->help);
    }
}

static void print_rail(FILE *out, const struct state *state, const struct setting *setting,
                       bool is_read)
{
    const struct converter converter = converter_for(state, setting);
    const struct offer offer = encode_offer(&converter);
    const bool is_known = is_read || chip_knows_default(state->chip, setting);
    const bool is_defined =
        is_known && state_meaning(state, setting).kind != PMICCTL_VALUE_UNDEFINED;
    char remark[sizeof offer + 32];

    snprintf(remark, sizeof remark, "%s%s%s", offer.range, *offer.step ? ", in steps of " : "",
             offer.step);
    print_row(out, is_defined ? "      " : "      # ", setting->name,
              is_known ? state_label(state, setting).text : "? V",
              converter.missing ? setting->help : remark);
}

static void print_voltages(FILE *out, const struct state *state, bool is_read)
{
    print_row(out, "    ", "voltages", "", "");
    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (is_main_rail(state, setting) ||
            (setting->section == SECTION_VOLTAGES && setting_is_primary(setting) &&
             is_input(state, setting->name)))
            print_rail(out, state, setting, is_read);
}

/* The bounds stay blank: the chip's own would look like a panel's, and protect nothing. */
static void print_blank_limits(FILE *out, const struct state *state)
{
    print_row(out, "    ", "limits", "", "the panel's; no command goes beyond them");
    for (const struct setting *setting = state->chip->settings; setting->name; setting++)
        if (is_main_rail(state, setting))
            print_row(out, "      # ", setting->name, "{min: ? V, max: ? V}", "");
}

void template_print(FILE *out, const struct entry *entry, const struct state *state, bool is_read)
{
    const char *chip = chip_reference(entry->chip);

    fprintf(out,
            "# These values are %s. Take yours from the panel's specification.\n"
            "# A setting that is left out stays as it is. To list them all:\n"
            "#   pmicctl describe %s\n"
            "format: %d\n",
            is_read ? "the board's" : "the factory's", chip, DOCUMENT_FORMAT);
    print_row(out, "", "panel", "My panel", "its name in the log");
    print_production(out, entry->chip);
    fprintf(out, "chips:\n  - chip: %s\n    address: 0x%02x\n", chip, entry->address);
    print_board(out, state);
    print_voltages(out, state, is_read);
    print_blank_limits(out, state);
}
