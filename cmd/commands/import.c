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
    .summary = "Turn a dump, a table, a capture or a burn log into a profile",
    .help = "Print another tool's file as a profile: an image or a dump, registers with their "
            "values, or a script or capture of bus transfers. From a burn log, print what the chip "
            "held before its last burn. With no --chip, say which chips the file fits. FILE may be "
            "- for standard input."
            "\vThe forms are bin, ihex, srec, dump, list, pairs, decimal-pairs, register-first, "
            "commands, writes, calls, script, kernel-trace, sigrok, sigrok8, saleae, saleae8, "
            "bus-pirate and aardvark. See pmicctl-import(5).\n\n"
            "Example: pmicctl import --chip CHIP dump.txt > panel.yaml",
    .json_key = "output",
    .options = TAKES_CHIP | TAKES(OPT_AS) | TAKES(OPT_START) | TAKES(OPT_FORCE) | TAKES(OPT_SERIAL),
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
