#include <string.h>

#include "chart/words.h"
#include "text.h"

enum {
    COLUMNS = 80,
    NOTE_INDENT = 6,
    WIDEST_RANGE = 26, /* a wider one goes below its row, so that the table fits */
};

static void print_wrapped(enum ink ink, int indent, const char *text)
{
    while (*text)
        print_line(stdout, ink, "%*s%s", indent, "",
                   words_wrap(&text, COLUMNS - indent, true).text);
}

static void add_note(const struct table *table, enum ink ink, const char *text)
{
    if (table_is_printing(table))
        print_wrapped(ink, NOTE_INDENT, text);
}

static void list_chips(const struct pmicctl_result *results)
{
    struct table table = {.out = stdout};
    char address[8];

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "chip", "address");
        EACH (pmicctl_result, result, results) {
            snprintf(address, sizeof address, "0x%02x", result->address);
            table_row(&table, INK_PLAIN, result->chip, address, result->summary);
        }
    }
    puts("None has been tried on silicon. 'pmicctl describe CHIP' lists a chip's settings.");
}

static void add_setting(struct table *table, const struct pmicctl_setting *setting)
{
    const bool range_fits = strlen(setting->range) <= WIDEST_RANGE;
    char meaning[512];

    snprintf(meaning, sizeof meaning, "%s%s%s%s%s%s%s", setting->help,
             setting->alias ? "; also " : "", setting->alias ? setting->alias : "",
             setting->marks & PMICCTL_MARK_READ_ONLY ? " (read-only)" : "",
             setting->marks & PMICCTL_MARK_LIVE_ONLY ? " (never stored)" : "",
             *setting->bits ? "; bits " : "", setting->bits);
    table_row(table, INK_PLAIN, setting->name, range_fits ? setting->range : "see below",
              setting->step, setting->value.text);
    if (!range_fits)
        add_note(table, INK_PLAIN, setting->range);
    add_note(table, INK_DIM, meaning);
}

static void list_settings(const struct pmicctl_result *result)
{
    struct table table = {.out = stdout};
    char title[256];

    snprintf(title, sizeof title, "%s at 0x%02x: %s", result->part, result->address,
             result->summary);
    print_wrapped(INK_BOLD, 0, title);
    puts("Not tried on silicon. Ranges that depend on other settings are at the defaults.");
    while (result->settings && table_pass(&table)) {
        const char *section = NULL;

        table_row(&table, INK_DIM, "setting", "range", "step", "default");
        EACH (pmicctl_setting, setting, result->settings) {
            text_section(&table, &section, setting);
            add_setting(&table, setting);
        }
    }
    if (result->faults)
        print_line(stdout, INK_BOLD, " faults");
    EACH (pmicctl_fault, fault, result->faults) {
        printf("  %s\n", fault->name);
        print_wrapped(INK_DIM, NOTE_INDENT, fault->meaning);
    }
}

static enum pmicctl_status run(struct cli *cli)
{
    const char *chip = cli->args[0] ? cli->args[0] : cli->options[OPT_CHIP];
    const enum pmicctl_status status =
        cli->arg_count > 1 ? pmicctl_describe_some(cli->session, chip, cli->args + 1)
                           : pmicctl_describe(cli->session, chip);
    const struct pmicctl_result *results = cli_results(cli);

    if (results)
        (chip ? list_settings : list_chips)(results);
    return status;
}

const struct command describe_command = {
    .name = "describe",
    .usage = "[CHIP [NAME...]]",
    .summary = "List the chips, or one chip's settings",
    .help =
        "List the chips, or one chip's settings with range, step, default, register and meaning: "
        "all, or those named.\vExample: pmicctl describe rtq6749 vgh",
    .options = TAKES(OPT_JSON),
    .max_args = ANY_NUMBER,
    .run = run,
};
