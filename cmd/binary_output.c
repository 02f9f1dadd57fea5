#include "binary_output.h"

#include <strings.h>
#include <unistd.h>

bool refuses_binary(struct cli *cli)
{
    const char *format = cli->options[OPT_FORMAT];

    if (!format || strcasecmp(format, "bin") != 0 || cli->options[OPT_JSON] ||
        !isatty(STDOUT_FILENO))
        return false;
    cli_error(cli, CLI_INVALID, "an image is not text; add '> FILE.bin'");
    return true;
}
