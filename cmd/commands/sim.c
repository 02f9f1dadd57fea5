#include "cli.h"

static enum pmicctl_status run(struct cli *cli)
{
    if (cli->options[OPT_DRY_RUN])
        return cli_error(cli, CLI_INVALID, "sim has no dry run");
    return pmicctl_simulate(cli->session, cli->args[0], cli->args[1], cli->args[2]);
}

const struct command sim_command = {
    .name = "sim",
    .usage = "FILE power-cycle|new-unit|remove|erase\n"
             "FILE fault NAME[=standing]\n"
             "FILE pin NAME=LEVEL\n"
             "FILE rails PERCENT\n"
             "FILE panel NAME=VALUE",
    .summary = "Act on a simulated board",
    .help = "Act on the simulated board of the bus sim:FILE. 'pmicctl describe CHIP' lists the "
            "faults. The pins are those of a rig file, and bank; a level is on, off or stuck. "
            "A panel has an inversion, levels and a seed; see pmicctl-sim(5)."
            "\vExample: pmicctl sim board.json pin vprog=on",
    .options = TAKES_CHIP,
    .min_args = 2,
    .max_args = 3,
    .run = run,
};
