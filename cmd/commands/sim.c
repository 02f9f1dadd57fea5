#include "cli.h"

static enum pmicctl_status run(struct cli *cli)
{
    if (cli->options[OPT_DRY_RUN])
        return cli_error(cli, CLI_INVALID, "sim has no dry run");
    return pmicctl_simulate(cli->session, cli->args[0], cli->args[1], cli->args[2]);
}

const struct command sim_command = {
    .name = "sim",
    .usage =
        "FILE power-cycle|new-unit|remove|erase\nFILE fault NAME[=standing]\nFILE pin NAME=LEVEL\n"
        "FILE panel NAME=VALUE",
    .summary = "Act on a simulated board",
    .help = "Act on the simulated board of the bus sim:FILE. 'pmicctl describe CHIP' lists the "
            "faults. The pins are write_protect, vprog, enable and bank, and a level is on or off. "
            "A panel has an inversion, levels and a seed; see pmicctl-sim(5)."
            "\vExample: pmicctl sim board.json pin vprog=on",
    .options = TAKES_CHIP,
    .min_args = 2,
    .max_args = 3,
    .run = run,
};
