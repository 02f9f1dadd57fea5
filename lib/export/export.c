#include "export/export.h"

#include <stdarg.h>
#include <string.h>

#include "device/register_bits.h"
#include "text/decode.h"

enum {
    IHEX_RECORD_BYTES = 16,
};

struct comment_style {
    const char *open;
    const char *close;
};

static const struct comment_style shell_style = {"# ", ""};
static const struct comment_style c_style = {"/* ", " */"};
static const struct comment_style c_row_style = {"    /* ", " */"};

/* Text from a profile must not end the line, close or open a C comment, or form a trigraph. */
PRINTF_LIKE(3, 4)
static void comment(FILE *out, const struct comment_style *style, const char *format, ...)
{
    char text[512];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    decode_flatten(text);
    fputs(style->open, out);
    for (const char *at = text; *at; at++) {
        fputc(*at, out);
        if (!strncmp(at, "*/", 2) || !strncmp(at, "/*", 2) || !strncmp(at, "??", 2))
            fputc(' ', out);
    }
    fprintf(out, "%s\n", style->close);
}

static void introduce(FILE *out, const struct comment_style *style,
                      const struct export_source *source)
{
    if (source->panel)
        comment(out, style, "Panel: %s", source->panel);
    comment(out, style, "Made by pmicctl export from %s", source->path);
    comment(out, style,
            "For chips that have just powered up. It sets live registers, and burns nothing.");
    for (const char *note = source->notes; *note; note = strchr(note, '\n') + 1)
        comment(out, style, "Note: %.*s", (int)strcspn(note, "\n"), note);
}

static const char *origin_of(const struct export_chip *chip, const struct setting *setting)
{
    const struct state *state = chip->state;
    const struct state factory = {state->chip, state->board, chip_factory_image(state->chip)};

    if (chip->named->has[chip_index(state->chip, setting)])
        return "";
    return state_meaning(state, setting).code == state_meaning(&factory, setting).code
               ? " (factory default)"
               : " (follows from the others)";
}

static void list_settings(FILE *out, const struct comment_style *style,
                          const struct export_chip *chip)
{
    const struct state *state = chip->state;

    comment(out, style, "%s at 0x%02x", state->chip->part, chip->address);
    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        const bool named = chip->named->has[chip_index(state->chip, setting)];
        const unsigned reg = setting->field.parts[0].reg;
        char port[16] = "";

        if (reg >= SECOND_PORT)
            snprintf(port, sizeof port, " at 0x%02x", state->chip->second_address(&state->image));
        if ((named || setting_is_primary(setting)) &&
            field_is_known(&setting->field, &state->image))
            comment(out, style, "  register 0x%02x%s  %s = %s%s", reg % SECOND_PORT, port,
                    setting->name, state_label(state, setting).text, origin_of(chip, setting));
    }
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (chip->registers->known[reg])
            comment(out, style, "  register 0x%02x  bits 0x%02x are from the profile's registers",
                    reg, register_unnamed_bits(state->chip, reg));
}

static void print_quoted(FILE *out, const char *text)
{
    fputc('\'', out);
    for (; *text; text++)
        if (*text == '\'')
            fputs("'\\''", out);
        else
            fputc(*text, out);
    fputc('\'', out);
}

void export_script(FILE *out, const struct export_source *source)
{
    fputs("#!/bin/sh\n", out);
    introduce(out, &shell_style, source);
    fputs("set -eu\nbus=", out);
    if (source->bus)
        print_quoted(out, source->bus);
    else
        fputs("${1:?give the I2C bus number as the first argument}", out);
    fputc('\n', out);
    for (const struct export_chip *chip = source->chips; chip < source->chips + source->count;
         chip++) {
        fputc('\n', out);
        list_settings(out, &shell_style, chip);
        for (size_t i = 0; i < chip->transfers.count; i++)
            fprintf(out, "i2ctransfer -y \"$bus\" %s\n",
                    transfer_text(&chip->transfers.items[i]).text);
    }
}

static void print_row(FILE *out, const struct transfer *transfer)
{
    fprintf(out, "    {0x%02x, %u, {0x%02x", transfer->address, transfer->count + 1U,
            transfer->reg);
    for (size_t i = 0; i < transfer->count; i++)
        fprintf(out, ",%s0x%02x", i % 12 == 11 ? "\n               " : " ", transfer->data[i]);
    fputs("}},\n", out);
}

/* Compiled by itself the table is for others to link to. Included, it is the includer's own. */
static void declare_table(FILE *out, const char *prefix, const char *upper)
{
    fprintf(out, "#ifndef %s_INIT_H\n#define %s_INIT_H\n\n", upper, upper);
    fprintf(out,
            "#include <stddef.h>\n#include <stdint.h>\n\n"
            "/* Static when this file is included. Other compilers than GCC and Clang must be "
            "told. */\n"
            "#ifndef %s_LINKAGE\n"
            "#if defined(__INCLUDE_LEVEL__) && __INCLUDE_LEVEL__ > 0\n"
            "#define %s_LINKAGE static\n#else\n#define %s_LINKAGE\n#endif\n#endif\n\n",
            upper, upper, upper);
    fprintf(out,
            "/* Send each row, in order, as one I2C write. Never split or merge rows. */\n"
            "struct %s_write {\n"
            "    uint8_t address; /* 7-bit */\n"
            "    uint8_t length;\n"
            "    uint8_t bytes[%d]; /* the register, then its data */\n"
            "};\n\n"
            "%s_LINKAGE const struct %s_write %s_init[] = {\n",
            prefix, BUS_MAX_DATA + 1, upper, prefix, prefix);
}

void export_table(FILE *out, const struct export_source *source)
{
    const char *prefix = source->prefix;
    char upper[LONGEST_PREFIX + 1] = "";

    for (size_t i = 0; prefix[i] && i < LONGEST_PREFIX; i++)
        upper[i] = (char)(prefix[i] >= 'a' && prefix[i] <= 'z' ? prefix[i] - 'a' + 'A' : prefix[i]);
    introduce(out, &c_style, source);
    declare_table(out, prefix, upper);
    for (const struct export_chip *chip = source->chips; chip < source->chips + source->count;
         chip++) {
        list_settings(out, &c_row_style, chip);
        for (size_t i = 0; i < chip->transfers.count; i++)
            print_row(out, &chip->transfers.items[i]);
    }
    fprintf(out,
            "};\n\n%s_LINKAGE const size_t %s_init_count = sizeof %s_init / sizeof %s_init[0];\n\n"
            "#endif\n",
            upper, prefix, prefix, prefix);
}

static unsigned image_size(const struct chip *chip)
{
    unsigned size = SECOND_PORT;

    while (!chip_is_writable(chip, size - 1))
        size--;
    return size;
}

void export_image(FILE *out, const struct export_source *source)
{
    const struct state *state = source->chips->state;

    fwrite(state->image.bytes, 1, image_size(state->chip), out);
}

void export_ihex(FILE *out, const struct export_source *source)
{
    const struct state *state = source->chips->state;
    const unsigned size = image_size(state->chip);

    for (unsigned first = 0; first < size; first += IHEX_RECORD_BYTES) {
        const unsigned count = size - first < IHEX_RECORD_BYTES ? size - first : IHEX_RECORD_BYTES;
        unsigned sum = count + first;

        fprintf(out, ":%02X%04X00", count, first);
        for (unsigned reg = first; reg < first + count; reg++) {
            fprintf(out, "%02X", state->image.bytes[reg]);
            sum += state->image.bytes[reg];
        }
        fprintf(out, "%02X\n", -sum & UINT8_MAX);
    }
    fputs(":00000001FF\n", out);
}
