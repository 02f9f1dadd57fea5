#include <stdlib.h>
#include <string.h>

#include "text.h"

static enum pmicctl_status set(struct cli *cli, const char *const *changes)
{
    const enum pmicctl_status status =
        pmicctl_write(cli->session, changes, cli->flags | PMICCTL_ONLY_VOLTAGES);

    text_changes(cli_results(cli), false);
    return status;
}

static enum pmicctl_status run(struct cli *cli)
{
    const char *unit = cli->arg_count == 3 ? cli->args[2] : "";
    char *change;

    if (strchr(cli->args[0], '='))
        return set(cli, cli->args);
    if (cli->arg_count < 2 || cli->arg_count > 3 ||
        (*unit && strcasecmp(unit, "V") != 0 && strcasecmp(unit, "mV") != 0))
        return cli_error(cli, CLI_INVALID,
                         "give one rail as RAIL VOLTS, or any number as RAIL=VOLTS");
    if (asprintf(&change, "%s=%s%s%s", cli->args[0], cli->args[1], *unit ? " " : "", unit) < 0)
        return cli_error(cli, CLI_NO_MEMORY, "out of memory");
    const enum pmicctl_status status = set(cli, (const char *[]){change, NULL});

    free(change);
    return status;
}

const struct command set_voltage_command = {
    .name = "set-voltage",
    .usage = "RAIL VOLTS\nRAIL=VOLTS...",
    .summary = "Set rails, and show what moved with them",
    .help = "Set rails. Shows the old, asked and resulting values, and every other rail that moved "
            "with them. They are lost at power-off.\vExample: pmicctl -b 1 -p panel.yaml "
            "set-voltage vgl -10",
    .options = TAKES_CHANGE,
    .min_args = 1,
    .max_args = ANY_NUMBER,
    .run = run,
};
