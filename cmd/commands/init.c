#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    const char *chip = cli->args[0] ? cli->args[0] : cli->options[OPT_CHIP];

    if (!chip)
        return cli_error(
            cli, CLI_INVALID,
            "no chip is named; use: pmicctl init CHIP ('pmicctl describe' lists them)");
    const enum pmicctl_status status = pmicctl_init(cli->session, chip, cli->flags);

    text_output(cli, status);
    return status;
}

const struct command init_command = {
    .name = "init",
    .usage = "CHIP",
    .summary = "Print a first profile, to fill in",
    .help = "Print a short profile for CHIP: its main rails with their ranges, and limits and a "
            "production recipe to fill in. The values are the factory's, or with a bus the "
            "board's own."
            "\vExample: pmicctl init rtq6749 > panel.yaml",
    .json_key = "output",
    .options = TAKES_BUS & ~TAKES(OPT_PROFILE),
    .max_args = 1,
    .run = run,
};
