#include <stdlib.h>

#include "option_table.h"

static void print_overview(void)
{
    const struct argp_table table =
        option_table(TAKES_COMMON | TAKES(OPT_HELP) | TAKES(OPT_VERSION));
    const struct argp argp = {.options = table.options,
                              .args_doc = "COMMAND [ARGUMENT...]",
                              .doc = "Program the power chips of TFT-LCD panels over I2C."};
    char name[] = "pmicctl";

    argp_help(&argp, stdout, ARGP_HELP_SHORT_USAGE | ARGP_HELP_PRE_DOC, name);
    for (const struct overview_line *line = overview; line->job || line->command; line++)
        if (line->job)
            printf("\n%s:\n", line->job);
        else
            printf("  %-17s%s\n", line->command->name, line->command->summary);
    puts("\nOptions, before or after the command:");
    argp_help(&argp, stdout, ARGP_HELP_LONG, name);
    puts("\nTry it with no hardware:  pmicctl -b sim -c CHIP read\n"
         "More: 'pmicctl COMMAND --help', and 'man pmicctl'.");
}

void help_print(const struct cli *cli)
{
    const struct command *command = cli->command;
    char name[48];

    /* Leaves out argp's paragraph on optional arguments, of which there are none. */
    setenv("ARGP_HELP_FMT", "no-dup-args-note", 0);
    if (cli->options[OPT_VERSION]) {
        printf("pmicctl %s\n", pmicctl_version());
    } else if (!command) {
        print_overview();
    } else {
        const struct argp_table table = option_table(command->options | TAKES(OPT_HELP));
        const struct argp argp = {
            .options = table.options, .args_doc = command->usage, .doc = command->help};

        snprintf(name, sizeof name, "pmicctl %s", command->name);
        argp_help(&argp, stdout, ARGP_HELP_SHORT_USAGE | ARGP_HELP_DOC | ARGP_HELP_LONG, name);
    }
}
