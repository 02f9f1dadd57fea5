#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_import(cli->session, cli->args[0], cli->flags);

    text_output(cli, status);
    return status;
}

const struct command import_command = {
    .name = "import",
    .usage = "FILE",
    .summary = "Turn a dump, hex bytes, an image or a burn log into a profile",
    .help = "Print an i2cdump listing, hex bytes or a .bin image as a profile. From a burn log, "
            "print what the chip held before its last burn. FILE may be - for standard input."
            "\vExample: pmicctl import --chip CHIP dump.txt > panel.yaml",
    .options = TAKES_CHIP | TAKES(OPT_START) | TAKES(OPT_FORCE) | TAKES(OPT_SERIAL),
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
