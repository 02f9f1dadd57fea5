#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_apply(cli->session, cli->args[0], cli->flags);

    text_changes(cli_results(cli), !cli->options[OPT_VERBOSE]);
    return status;
}

const struct command apply_command = {
    .name = "apply",
    .usage = "PROFILE",
    .summary = "Write a profile to the live registers",
    .help = "Write a profile to the live registers, and read them back. A setting that the profile "
            "leaves out keeps the chip's value. Nothing is burned, so all is lost at power-off."
            "\vExample: pmicctl -b 1 apply panel.yaml --except vcom",
    .options = TAKES_CHANGE | TAKES(OPT_EXCEPT),
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
