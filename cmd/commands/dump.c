#include "binary_output.h"
#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    if (refuses_binary(cli))
        return PMICCTL_INVALID;
    const enum pmicctl_status status = pmicctl_dump(cli->session, cli->flags);

    text_output(cli, status);
    return status;
}

const struct command dump_command = {
    .name = "dump",
    .usage = "[--format yaml|bin|ihex]",
    .summary = "Print the chips as a profile or an image",
    .help = "Print the chips as a profile. Applying it gives every setting the same code again. An "
            "image holds one chip's registers, each at its own offset."
            "\vExample: pmicctl -b 1 -p panel.yaml dump --mtp > backup.yaml",
    .json_key = "output",
    .options = TAKES_BUS | TAKES(OPT_MTP) | TAKES(OPT_FORMAT),
    .run = run,
};
