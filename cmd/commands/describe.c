#include "chip_text.h"
#include "json.h"
#include "text.h"

static void list_chips(const struct pmicctl_result *results)
{
    struct table table = {.out = stdout};
    char address[8];
    size_t tried = 0;

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "chip", "address");
        EACH (pmicctl_result, result, results) {
            snprintf(address, sizeof address, "0x%02x", result->address);
            table_row(&table, INK_PLAIN, result->chip, address, result->summary);
        }
    }
    EACH (pmicctl_result, result, results)
        if (result->was_tried) {
            printf("%s: %s\n", result->part, result->tried);
            tried++;
        }
    printf("%s has been tried on silicon. To add a chip, see pmicctl-chip(5).\n",
           tried ? "No other" : "None");
    puts("'pmicctl describe CHIP' lists a chip's settings.");
}

static enum pmicctl_status print_source(struct cli *cli, const char *chip)
{
    if (!chip || cli->arg_count > 1)
        return cli_error(cli, CLI_INVALID,
                         "--source prints one whole chip file; give just the chip's name");
    const enum pmicctl_status status = pmicctl_describe(cli->session, chip);
    const struct pmicctl_result *result = pmicctl_results(cli->session);

    if (status != PMICCTL_OK)
        return status;
    if (!result->chip_file)
        return cli_error(
            cli, CLI_INVALID,
            "the %s is a back end in C, and has no file; pmicctl-chip(5) has one to start from",
            result->part);
    if (cli->options[OPT_JSON])
        json_object_set_new(cli->own_keys, "output", json_text_or_null(result->chip_file));
    else
        fputs(result->chip_file, stdout);
    return PMICCTL_OK;
}

static enum pmicctl_status run(struct cli *cli)
{
    const char *chip = cli->args[0] ? cli->args[0] : cli->options[OPT_CHIP];

    if (cli->options[OPT_SOURCE])
        return print_source(cli, chip);
    const enum pmicctl_status status =
        cli->arg_count > 1 ? pmicctl_describe_some(cli->session, chip, cli->args + 1)
                           : pmicctl_describe(cli->session, chip);
    const struct pmicctl_result *results = cli_results(cli);

    if (results && chip)
        chip_text(results, false);
    else if (results)
        list_chips(results);
    return status;
}

const struct command describe_command = {
    .name = "describe",
    .usage = "[CHIP [NAME...]]",
    .summary = "List the chips, or one chip's settings",
    .help =
        "List the chips, or one chip's settings with range, step, default, register and meaning: "
        "all, or those named. CHIP may be the path of a chip file.\vExample: pmicctl describe "
        "rtq6749 vgh",
    .options = TAKES(OPT_SOURCE) | TAKES(OPT_JSON),
    .max_args = ANY_NUMBER,
    .run = run,
};
