#include "binary_output.h"
#include "text.h"

static enum pmicctl_status run(struct cli *cli)
{
    const char *format = cli->options[OPT_FORMAT];

    if (!format)
        return cli_error(cli, CLI_INVALID, "export needs --format i2ctransfer, c, bin or ihex");
    if (refuses_binary(cli))
        return PMICCTL_INVALID;
    /* The script may run anywhere, so this shell's PMICCTL_BUS must not get into it. */
    pmicctl_set(cli->session, PMICCTL_OPTION_BUS, cli->options[OPT_BUS]);
    const enum pmicctl_status status = pmicctl_export(cli->session, cli->args[0], format);

    text_output(cli, status);
    return status;
}

const struct command export_command = {
    .name = "export",
    .usage = "PROFILE --format i2ctransfer|c|bin|ihex",
    .summary = "Turn a profile into a script, a C table or an image",
    .help = "Print a profile as a shell script for i2c-tools, a C table or a register image. It "
            "opens no bus, and never includes a store command. The script uses the bus of --bus, "
            "or else its first argument. The table compiles by itself, or as a header."
            "\vExample: pmicctl export panel.yaml --format c > panel_init.c",
    .json_key = "output",
    .options =
        TAKES_CHIP | TAKES(OPT_BUS) | TAKES(OPT_FORMAT) | TAKES(OPT_PREFIX) | TAKES(OPT_EXCEPT),
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
