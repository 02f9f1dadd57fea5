#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_dump(cli->session, cli->flags);

    text_output(cli, status);
    return status;
}

const struct command dump_command = {
    .name = "dump",
    .summary = "Print the chips as a profile",
    .help = "Print the chips as a profile. Applying it gives every setting the same code again."
            "\vExample: pmicctl -b 1 -p panel.yaml dump --mtp > backup.yaml",
    .options = TAKES_BUS | TAKES(OPT_MTP),
    .run = run,
};
