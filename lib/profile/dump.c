/* Written here rather than by libyaml's emitter, which cannot write comments. */
#include "profile/dump.h"

#include <stdlib.h>
#include <string.h>

#include "device/encode.h"
#include "profile/print.h"
#include "profile/registers.h"
#include "text/decode.h"
#include "text/document.h"

static void print_quoted(FILE *out, const char *text)
{
    fputc('"', out);
    for (; *text; text++)
        fprintf(out, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    fputc('"', out);
}

static void print_text(FILE *out, const char *key, const char *text)
{
    char *line = text ? strdup(text) : NULL;

    if (!line)
        return;
    decode_flatten(line);
    fprintf(out, "%s: ", key);
    print_quoted(out, line);
    fputc('\n', out);
    free(line);
}

void dump_heading(FILE *out, const char *source, const struct profile *profile)
{
    fprintf(out, "# %s\nformat: %d\n", source, DOCUMENT_FORMAT);
    print_text(out, "panel", profile->panel);
    print_optics(out, &profile->optics);
    production_print(out, &profile->production);
    fputs("chips:\n", out);
}

/* Prints a heading above the first line that has one. */
static void open_section(FILE *out, const char **heading)
{
    if (*heading)
        fprintf(out, "    %s:\n", *heading);
    *heading = NULL;
}

static bool label_gives_same_code(const struct state *state, const struct setting *setting,
                                  struct meaning meaning)
{
    const struct converter converter = converter_for(state, setting);
    uint32_t code;

    if (meaning.kind != PMICCTL_VALUE_NUMBER)
        return meaning.kind == PMICCTL_VALUE_WORD;
    return encode_number(&converter, quantity_shown(meaning.micro, setting->scale->unit), &code) &&
           code == meaning.code;
}

/* What a bare code would mean, were the registers that are missing as they left the factory. */
static void explain_code(FILE *out, const struct state *state, const struct setting *setting)
{
    struct state filled = {state->chip, state->board, chip_factory_image(state->chip)};

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (state->image.known[reg])
            filled.image.bytes[reg] = state->image.bytes[reg];
    if (state_meaning(&filled, setting).kind == PMICCTL_VALUE_NUMBER)
        fprintf(out, "  # %s%s", state_label(&filled, setting).text,
                converter_for(state, setting).missing ? ", if what is left out is at its default"
                                                      : "");
}

static void dump_setting(FILE *out, const struct state *state, const struct setting *setting,
                         const struct diag *diag)
{
    const struct meaning meaning = state_meaning(state, setting);

    if (meaning.kind == PMICCTL_VALUE_UNDEFINED) {
        diag_warn(diag, NULL, "%s holds code 0x%02x, which the %s does not define; it is left out",
                  setting->name, meaning.code, state->chip->part);
        fprintf(out, "      # %s: %s", setting->name, state_label(state, setting).text);
    } else if (label_gives_same_code(state, setting, meaning)) {
        fprintf(out, "      %s: %s", setting->name, state_label(state, setting).text);
    } else {
        fprintf(out, "      %s: code:0x%02x", setting->name, meaning.code);
        explain_code(out, state, setting);
    }
    fputc('\n', out);
}

void dump_chip(FILE *out, const struct entry *entry, const struct state *state,
               const struct diag *diag)
{
    fprintf(out, "  - chip: %s\n    address: 0x%02x\n", chip_reference(entry->chip),
            entry->address);
    print_board(out, entry);
    for (enum section section = 0; section < SECTION_STATUS; section++) {
        const char *heading = section_name(section);

        for (const struct setting *setting = entry->chip->settings; setting->name; setting++) {
            if (setting->section != section || !setting_is_primary(setting) ||
                !field_is_known(&setting->field, &state->image))
                continue;
            open_section(out, &heading);
            dump_setting(out, state, setting, diag);
        }
    }
    print_registers(out, state);
    print_limits(out, entry);
}
