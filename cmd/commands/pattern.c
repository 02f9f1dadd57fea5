#include "cli.h"
#include "terminal.h"

static enum pmicctl_status run(struct cli *cli)
{
    terminal_catch_stops();
    cli->answer = cli_stop_on_signal;
    return pmicctl_pattern(cli->session, cli->args, cli->flags);
}

const struct command pattern_command = {
    .name = "pattern",
    .usage = "grey LEVEL\nflicker SCHEME [LEVEL]",
    .summary = "Show a test pattern until interrupted",
    .help = "Show a test pattern on the rig's display until interrupted. A flicker pattern lights "
            "the sub-pixels that share a polarity, at a middle grey unless LEVEL is given."
            "\vThe schemes are frame, row, column, dot, 2-dot, 1+2-line and horizontal-2-dot. With "
            "VCOM off its best, the panel's own is the one that flickers most.\n\n"
            "Example: pmicctl --rig rig.yaml pattern flicker dot",
    .options =
        TAKES(OPT_RIG) | TAKES(OPT_PROFILE) | TAKES(OPT_BUS) | TAKES(OPT_JSON) | TAKES(OPT_TRACE),
    .min_args = 2,
    .max_args = 3,
    .run = run,
};
