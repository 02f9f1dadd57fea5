#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_write(cli->session, cli->args, cli->flags);

    text_changes(cli_results(cli), false);
    return status;
}

const struct command write_command = {
    .name = "write",
    .usage = "NAME=VALUE...\n0xREG=0xBYTE...",
    .summary = "Change live settings, or raw registers",
    .help =
        "Change live settings, or raw registers. Raw writes keep the chip's protocol, its rules "
        "and the limits, and refuse command, read-only and undocumented registers."
        "\vExample: pmicctl -b 1 -p panel.yaml write switching_frequency=1MHz",
    .options = TAKES_CHANGE,
    .min_args = 1,
    .max_args = ANY_NUMBER,
    .run = run,
};
