#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "json.h"

/* Were one of them closed, the bus would get its number, and our output would go to the chip. */
static bool fill_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) != fd)
            return false;
    return true;
}

static enum pmicctl_status run(struct cli *cli, int argc, char **argv)
{
    enum pmicctl_status status = options_parse(cli, argc, argv);

    if (status != PMICCTL_OK)
        return status;
    if (cli->options[OPT_HELP] || cli->options[OPT_VERSION]) {
        help_print(cli);
        cli->json_printed = true;
        return PMICCTL_OK;
    }
    status = options_pass_on(cli);
    return status == PMICCTL_OK ? cli->command->run(cli) : status;
}

static enum pmicctl_status flush_output(struct cli *cli)
{
    if (fflush(stdout) != 0)
        return cli_error(cli, CLI_CANNOT_WRITE, "cannot write the output: %s", strerror(errno));
    /* The errno of an earlier write is long gone. */
    if (ferror(stdout))
        return cli_error(cli, CLI_CANNOT_WRITE, "cannot write the output; check where it goes");
    return PMICCTL_OK;
}

int main(int argc, char **argv)
{
    struct cli cli = {.messages = json_array(), .own_keys = json_object()};

    cli.session = pmicctl_new(cli_listen, &cli);
    if (!cli.session || !cli.messages || !cli.own_keys || !fill_standard_descriptors())
        return PMICCTL_FAILED;
    /* Only for the charts' characters: numbers never follow the locale. */
    setlocale(LC_CTYPE, "");
    /* If it came ignored, the exit status of a rig's commands would be lost. */
    signal(SIGCHLD, SIG_DFL);

    enum pmicctl_status status = run(&cli, argc, argv);

    cli_wipe_progress(&cli);
    if (cli.options[OPT_JSON] && !cli.json_printed)
        json_print_run(&cli, status);
    if (flush_output(&cli) != PMICCTL_OK && status == PMICCTL_OK && !cli.status_is_final)
        status = PMICCTL_FAILED;
    pmicctl_free(cli.session);
    json_decref(cli.messages);
    json_decref(cli.own_keys);
    free(cli.exceptions);
    free(cli.args);
    return (int)status;
}
