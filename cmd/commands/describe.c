#include "text.h"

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
    char meaning[256];

    snprintf(meaning, sizeof meaning, "%s%s%s%s%s", setting->help, setting->alias ? "; also " : "",
             setting->alias ? setting->alias : "",
             setting->marks & PMICCTL_MARK_READ_ONLY ? " (read-only)" : "",
             setting->marks & PMICCTL_MARK_LIVE_ONLY ? " (never stored)" : "");
    table_row(table, INK_PLAIN, setting->name, setting->range, setting->step, setting->value.text,
              setting->bits);
    table_line(table, INK_DIM, "      ", meaning);
}

static void list_settings(const struct pmicctl_result *result)
{
    struct table table = {.out = stdout};
    struct table faults = {.out = stdout};

    print_line(stdout, INK_BOLD, "%s at 0x%02x: %s", result->part, result->address,
               result->summary);
    puts("Not tried on silicon. A range that depends on other settings is given at their "
         "defaults.");
    while (table_pass(&table)) {
        const char *section = NULL;

        table_row(&table, INK_DIM, "setting", "range", "step", "default", "register");
        EACH (pmicctl_setting, setting, result->settings) {
            text_section(&table, &section, setting);
            add_setting(&table, setting);
        }
    }
    while (result->faults && table_pass(&faults)) {
        table_line(&faults, INK_BOLD, " ", "faults");
        EACH (pmicctl_fault, fault, result->faults)
            table_row(&faults, INK_PLAIN, fault->name, fault->meaning);
    }
}

static enum pmicctl_status run(struct cli *cli)
{
    const char *chip = cli->args[0] ? cli->args[0] : cli->options[OPT_CHIP];
    const enum pmicctl_status status = pmicctl_describe(cli->session, chip);
    const struct pmicctl_result *results = cli_results(cli);

    if (results)
        (chip ? list_settings : list_chips)(results);
    return status;
}

const struct command describe_command = {
    .name = "describe",
    .usage = "[CHIP]",
    .summary = "List the chips, or one chip's settings",
    .help =
        "List the chips, or one chip's settings with range, step, default, register and meaning.",
    .options = TAKES(OPT_JSON),
    .max_args = 1,
    .run = run,
};
