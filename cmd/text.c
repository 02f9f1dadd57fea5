#include "text.h"

#include <string.h>

void text_heading(FILE *out, const struct pmicctl_result *first,
                  const struct pmicctl_result *result, const char *detail)
{
    if (result != first)
        fputc('\n', out);
    print_line(out, INK_BOLD, "%s at 0x%02x%s", result->part, result->address, detail);
}

void text_section(struct table *table, const char **section, const struct pmicctl_setting *setting)
{
    if (!*section || strcmp(*section, setting->section) != 0)
        table_line(table, INK_BOLD, " ", setting->section);
    *section = setting->section;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static const char *remark_on(const struct pmicctl_setting *setting)
{
    if (!(setting->marks & PMICCTL_MARK_NAMED))
        return setting->before.code == setting->value.code ? "moved with the others"
                                                           : "changed to reach that";
    if (setting->marks & PMICCTL_MARK_ROUNDED)
        return "nearest step";
    return setting->marks & PMICCTL_MARK_DIFFERS ? NULL : "unchanged";
}

struct short_text text_register(const struct pmicctl_register *reg)
{
    struct short_text out;

    snprintf(out.text, sizeof out.text, "0x%02x%s%s", reg->reg, reg->name ? " " : "",
             reg->name ? reg->name : "");
    return out;
}

struct short_text text_byte(int byte)
{
    struct short_text out = {"-"};

    if (byte >= 0)
        snprintf(out.text, sizeof out.text, "0x%02x", (unsigned)byte);
    return out;
}

struct short_text text_and_registers(size_t count)
{
    struct short_text out = {""};

    if (count > 0)
        snprintf(out.text, sizeof out.text, " and %zu register%s", count, plural(count));
    return out;
}

static bool any_is_asked(const struct pmicctl_result *result)
{
    EACH (pmicctl_setting, setting, result->settings)
        if (setting->asked)
            return true;
    return false;
}

static void print_rows(const struct pmicctl_result *result, bool brief)
{
    struct table table = {.out = stdout};

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", "old", any_is_asked(result) ? "asked" : NULL, "new");
        EACH (pmicctl_register, reg, result->registers)
            if (!brief || reg->marks & PMICCTL_MARK_DIFFERS)
                table_row(&table, INK_PLAIN, text_register(reg).text, text_byte(reg->before).text,
                          NULL, text_byte(reg->value).text,
                          reg->before == reg->value ? "unchanged" : NULL);
        EACH (pmicctl_setting, setting, result->settings)
            if (!brief || (setting->marks & PMICCTL_MARK_DIFFERS))
                table_row(&table, INK_PLAIN, setting->name, setting->before.text, setting->asked,
                          setting->value.text, remark_on(setting));
    }
}

void text_transfers(const struct pmicctl_result *result)
{
    if (result->transfers)
        print_line(stdout, INK_DIM, "  transfers");
    EACH (pmicctl_transfer, transfer, result->transfers)
        printf("    %s\n", transfer->text);
}

static void say_how_long_it_lasts(const struct pmicctl_result *result)
{
    bool storable = false;

    EACH (pmicctl_setting, setting, result->settings)
        storable =
            storable || (setting->marks & PMICCTL_MARK_DIFFERS &&
                         !(setting->marks & (PMICCTL_MARK_LIVE_ONLY | PMICCTL_MARK_READ_ONLY)));
    EACH (pmicctl_register, reg, result->registers)
        storable = storable ||
                   (reg->marks & PMICCTL_MARK_DIFFERS && !(reg->marks & PMICCTL_MARK_LIVE_ONLY));
    printf("Live values are lost at power-off%s.\n",
           storable ? "; burn-mtp stores them" : ", and these cannot be stored");
}

static void print_change(const struct pmicctl_result *result, bool brief)
{
    size_t changed = 0;
    size_t registers = 0;

    EACH (pmicctl_setting, setting, result->settings)
        changed += !!(setting->marks & PMICCTL_MARK_DIFFERS);
    EACH (pmicctl_register, reg, result->registers)
        registers += !!(reg->marks & PMICCTL_MARK_DIFFERS);
    switch (result->outcome) {
    case PMICCTL_OUTCOME_UNCHANGED:
        if (!brief)
            print_rows(result, brief);
        print_line(stdout, INK_GOOD, "Already set; nothing written.");
        break;
    case PMICCTL_OUTCOME_PLANNED:
        print_rows(result, brief);
        text_transfers(result);
        print_line(stdout, INK_NOTICE, "Dry run: %zu setting%s%s would change; nothing written.",
                   changed, plural(changed), text_and_registers(registers).text);
        break;
    case PMICCTL_OUTCOME_WRITTEN:
        print_rows(result, brief);
        print_line(stdout, INK_GOOD, "%zu setting%s%s changed and read back.", changed,
                   plural(changed), text_and_registers(registers).text);
        say_how_long_it_lasts(result);
        break;
    case PMICCTL_OUTCOME_RESTORED:
        print_line(stdout, INK_BAD, "Failed; the chip reads back with its old settings.");
        break;
    case PMICCTL_OUTCOME_UNKNOWN:
        print_line(stdout, INK_BAD, "Failed; the live settings are in doubt.");
        break;
    default:
        print_line(stdout, INK_BAD, "Not written.");
    }
}

void text_changes(const struct pmicctl_result *results, bool brief)
{
    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, "");
        print_change(result, brief);
    }
}

void text_faults(const struct pmicctl_result *result)
{
    EACH (pmicctl_fault, fault, result->faults) {
        print_line(stdout, INK_BAD, "  %s", fault->name);
        printf("    rail      %s\n    meaning   %s\n    recovery  %s\n",
               fault->rail ? fault->rail : "all", fault->meaning, fault->recovery);
    }
}

void text_output(struct cli *cli, enum pmicctl_status status)
{
    size_t size;
    const char *output = pmicctl_output(cli->session, &size);

    if (status == PMICCTL_OK && !cli->options[OPT_JSON])
        fwrite(output, 1, size, stdout);
}
