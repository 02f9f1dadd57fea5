/* The command line. It is parsed in one pass, so that options may stand on either side of the
 * command. */
#include <argp.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"

#define NOT_PASSED (-1)
#define NEGATIVE_STARTS "0123456789.,"

enum {
    FIRST_LONG_KEY = 0x100,
};

struct option_row {
    const char *name;
    const char *argument;
    const char *help;
    int letter;
    int passed_as; /* an enum pmicctl_option */
    unsigned flag; /* an enum pmicctl_flag */
    const char *variable;
};

static const struct option_row rows[OPT_COUNT] = {
    [OPT_BUS] = {"bus", "BUS", "1, /dev/i2c-1, an adapter's name, sim or sim:FILE", 'b',
                 PMICCTL_OPTION_BUS, 0, "PMICCTL_BUS"},
    [OPT_CHIP] = {"chip", "CHIP", "The chip; 'pmicctl describe' lists them", 'c',
                  PMICCTL_OPTION_CHIP, 0, NULL},
    [OPT_ADDRESS] = {"address", "ADDRESS", "Its 7-bit address, if not the default", 'a',
                     PMICCTL_OPTION_ADDRESS, 0, NULL},
    [OPT_PROFILE] = {"profile", "FILE", "Take the chips, board values and limits from a profile",
                     'p', PMICCTL_OPTION_PROFILE, 0, "PMICCTL_PROFILE"},
    [OPT_RIG] = {"rig", "FILE", "The station's wiring", 0, PMICCTL_OPTION_RIG, 0, "PMICCTL_RIG"},
    [OPT_DRY_RUN] = {"dry-run", NULL, "Show the changes and transfers; change no setting", 'n',
                     NOT_PASSED, PMICCTL_DRY_RUN, NULL},
    [OPT_YES] = {"yes", NULL, "Confirm a burn", 'y', NOT_PASSED, 0, NULL},
    [OPT_FORCE] = {"force", NULL, "Go on despite a doubtful identity, a kernel driver or a fault",
                   0, NOT_PASSED, PMICCTL_FORCE, NULL},
    [OPT_JSON] = {"json", NULL, "Print one JSON object, for failures too", 0, NOT_PASSED, 0, NULL},
    [OPT_TRACE] = {"trace", NULL, "Show every transfer on stderr", 0, NOT_PASSED, PMICCTL_TRACE,
                   NULL},
    [OPT_EXCEPT] = {"except", "NAME", "Treat this setting as left out of the profile", 0,
                    PMICCTL_OPTION_EXCEPT, 0, NULL},
    [OPT_MTP] = {"mtp", NULL, "Use the stored copy, not the live registers", 0, NOT_PASSED,
                 PMICCTL_STORED, NULL},
    [OPT_VALUE] = {"value", NULL, "Print one bare value a line, in the order asked", 0, NOT_PASSED,
                   0, NULL},
    [OPT_SVG] = {"svg", "FILE", "Draw the picture in an SVG file too", 0, NOT_PASSED, 0, NULL},
    [OPT_ONLY] = {"only", "vcom", "Store the VCOM trim alone", 0, NOT_PASSED, PMICCTL_ONLY_VCOM,
                  NULL},
    [OPT_LAST_WRITE] = {"last-write", NULL, "Spend the chip's last write", 0, NOT_PASSED,
                        PMICCTL_LAST_WRITE, NULL},
    [OPT_NO_VERIFY] = {"no-verify", NULL, "Accept a burn that this wiring cannot prove", 0,
                       NOT_PASSED, PMICCTL_NO_VERIFY, NULL},
    [OPT_LOG] = {"log", "FILE", "Append a record of the burn", 0, PMICCTL_OPTION_LOG, 0, NULL},
    [OPT_SERIAL] = {"serial", "TEXT", "The unit's serial number in the log", 0,
                    PMICCTL_OPTION_SERIAL, 0, NULL},
    [OPT_WATCH] = {"watch", NULL, "Print each change with its time, until interrupted", 0,
                   NOT_PASSED, 0, NULL},
    [OPT_CLEAR] = {"clear", NULL, "Clear the faults, where the chip can", 0, NOT_PASSED,
                   PMICCTL_CLEAR, NULL},
    [OPT_FORMAT] = {"format", "FORMAT", "i2ctransfer, c or bin", 0, NOT_PASSED, 0, NULL},
    [OPT_START] = {"start", "REG", "The register of the first byte", 0, PMICCTL_OPTION_START, 0,
                   NULL},
    [OPT_METER] = {"meter", "COMMAND", "Prints the flicker; sim is the simulated board's", 0,
                   PMICCTL_OPTION_METER, 0, NULL},
    [OPT_FROM] = {"from", "VOLTS", "One end of the range to search", 0, PMICCTL_OPTION_FROM, 0,
                  NULL},
    [OPT_TO] = {"to", "VOLTS", "The other end", 0, PMICCTL_OPTION_TO, 0, NULL},
    [OPT_SETTLE] = {"settle", "MS", "Wait before each reading", 0, PMICCTL_OPTION_SETTLE, 0, NULL},
    [OPT_MAX_FLICKER] = {"max-flicker", "N", "Fail if the least flicker is above this", 0,
                         PMICCTL_OPTION_MAX_FLICKER, 0, NULL},
    [OPT_HELP] = {"help", NULL, "Show this help", 'h', NOT_PASSED, 0, NULL},
    [OPT_VERSION] = {"version", NULL, "Show the version", 'V', NOT_PASSED, 0, NULL},
};

/* A script may give these to every command, so they are no error where they mean nothing. */
#define TOLERATED (TAKES_CHANGE | TAKES(OPT_YES) | TAKES(OPT_LOG) | TAKES(OPT_SERIAL))

static int key_of(size_t id)
{
    return rows[id].letter ? rows[id].letter : FIRST_LONG_KEY + (int)id;
}

struct argp_table {
    struct argp_option options[OPT_COUNT + sizeof NEGATIVE_STARTS];
};

/* Each digit is a hidden option, so that a negative number needs no "--" before it. */
static struct argp_table argp_table(uint32_t wanted)
{
    struct argp_table table = {{{0}}};
    size_t count = 0;

    for (size_t id = 0; id < OPT_COUNT; id++)
        if (wanted & TAKES(id))
            table.options[count++] = (struct argp_option){
                rows[id].name,
                key_of(id),
                rows[id].argument,
                0,
                rows[id].help,
                id >= OPT_HELP ? -1 : 1 + !!(TAKES(id) & (TAKES_CHANGE | TAKES(OPT_YES)))};
    for (const char *start = NEGATIVE_STARTS; *start; start++)
        table.options[count++] =
            (struct argp_option){NULL, *start, "", OPTION_HIDDEN | OPTION_ARG_OPTIONAL, NULL, 0};
    return table;
}

static error_t add_exception(struct cli *cli, const char *name)
{
    char *joined;

    if (asprintf(&joined, "%s%s%s", cli->exceptions ? cli->exceptions : "",
                 cli->exceptions ? "," : "", name) < 0)
        return ENOMEM;
    free(cli->exceptions);
    cli->options[OPT_EXCEPT] = cli->exceptions = joined;
    return 0;
}

static void explain_bad_option(struct cli *cli, const char *word)
{
    const size_t length = strcspn(word, "=");

    for (size_t id = 0; id < OPT_COUNT; id++) {
        const bool is_long = length == strlen(rows[id].name) + 2 && word[1] == '-' &&
                             strncmp(word + 2, rows[id].name, length - 2) == 0;

        if (is_long || (length == 2 && word[1] == rows[id].letter)) {
            cli_error(cli, PMICCTL_INVALID, "--%s %s", rows[id].name,
                      rows[id].argument ? "needs a value" : "takes no value");
            return;
        }
    }
    cli_error(cli, PMICCTL_INVALID, "unknown option \"%s\"; see 'pmicctl --help'", word);
}

struct parser {
    struct cli *cli;
    int parsed; /* the index of the first word that has not been understood */
};

/* NOLINTNEXTLINE(readability-non-const-parameter): argp fixes the type */
static error_t parse_word(int key, char *value, struct argp_state *state)
{
    struct parser *parser = state->input;
    struct cli *cli = parser->cli;

    if (key == ARGP_KEY_ERROR && parser->parsed < state->argc)
        explain_bad_option(cli, state->argv[parser->parsed]);
    if (key == ARGP_KEY_ARG || (key < FIRST_LONG_KEY && key > 0 && strchr(NEGATIVE_STARTS, key))) {
        cli->args[cli->arg_count++] = state->argv[state->next - 1];
        parser->parsed = state->next;
        return 0;
    }
    for (size_t id = 0; id < OPT_COUNT; id++)
        if (key == key_of(id)) {
            parser->parsed = state->next;
            cli->options[id] = value ? value : "";
            return id == OPT_EXCEPT ? add_exception(cli, value) : 0;
        }
    return ARGP_ERR_UNKNOWN;
}

static const char *take_word(struct cli *cli)
{
    const char *word = cli->args[0];

    memmove(cli->args, cli->args + 1, cli->arg_count-- * sizeof *cli->args);
    return word;
}

static enum pmicctl_status find_command(struct cli *cli)
{
    const char *name = take_word(cli);
    const char *nearest = NULL;

    if (strcmp(name, "help") == 0) {
        cli->options[OPT_HELP] = "";
        return cli->arg_count > 0 ? find_command(cli) : PMICCTL_OK;
    }
    for (const struct command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0) {
            cli->command = *command;
            return PMICCTL_OK;
        }
        if (!nearest && strncasecmp((*command)->name, name, 3) == 0)
            nearest = (*command)->name;
    }
    if (nearest)
        return cli_error(cli, PMICCTL_INVALID, "unknown command \"%s\"; did you mean %s?", name,
                         nearest);
    return cli_error(cli, PMICCTL_INVALID, "unknown command \"%s\"; 'pmicctl --help' lists them",
                     name);
}

static enum pmicctl_status check_usage(struct cli *cli)
{
    const struct command *command = cli->command;

    if (!command)
        return cli_error(cli, PMICCTL_INVALID, "no command is given; 'pmicctl --help' lists them");
    for (size_t id = 0; id < OPT_COUNT; id++)
        if (cli->options[id] && !((command->options | TOLERATED) & TAKES(id)))
            return cli_error(cli, PMICCTL_INVALID, "%s takes no --%s; see 'pmicctl %s --help'",
                             command->name, rows[id].name, command->name);
    if (cli->arg_count < command->min_args)
        return cli_error(cli, PMICCTL_INVALID, "too few arguments; use: pmicctl %s %.*s",
                         command->name, (int)strcspn(command->usage, "\n"), command->usage);
    if (cli->arg_count > command->max_args)
        return cli_error(cli, PMICCTL_INVALID,
                         "\"%s\" is one argument too many; see 'pmicctl %s --help'",
                         cli->args[command->max_args], command->name);
    return PMICCTL_OK;
}

enum pmicctl_status options_parse(struct cli *cli, int argc, char **argv)
{
    const struct argp_table table = argp_table(UINT32_MAX);
    const struct argp argp = {.options = table.options, .parser = parse_word};
    struct parser parser = {cli, 1};

    cli->args = calloc((size_t)argc + 1, sizeof *cli->args);
    if (!cli->args)
        return cli_error(cli, PMICCTL_FAILED, "out of memory");
    if (argp_parse(&argp, argc, argv, ARGP_IN_ORDER | ARGP_SILENT, NULL, &parser) != 0) {
        /* The failure is to be in JSON even if parsing stopped short of that option. */
        for (int i = 1; i < argc; i++)
            if (strcmp(argv[i], "--json") == 0)
                cli->options[OPT_JSON] = "";
        return PMICCTL_INVALID;
    }
    if (cli->arg_count > 0 && find_command(cli) != PMICCTL_OK)
        return PMICCTL_INVALID;
    return cli->options[OPT_HELP] || cli->options[OPT_VERSION] ? PMICCTL_OK : check_usage(cli);
}

enum pmicctl_status options_pass_on(struct cli *cli)
{
    for (size_t id = 0; id < OPT_COUNT; id++) {
        const char *value = cli->options[id];
        const char *inherited = rows[id].variable ? getenv(rows[id].variable) : NULL;

        /* An empty value is most often a shell variable that was not set. */
        if (value && !*value && rows[id].argument)
            return cli_error(cli, PMICCTL_INVALID, "the value of --%s is empty", rows[id].name);
        if (value)
            cli->flags |= rows[id].flag;
        else if (inherited && *inherited)
            value = inherited;
        if (value && rows[id].passed_as != NOT_PASSED &&
            pmicctl_set(cli->session, (enum pmicctl_option)rows[id].passed_as, value) != PMICCTL_OK)
            return PMICCTL_FAILED;
    }
    return PMICCTL_OK;
}

static void print_overview(void)
{
    const struct argp_table table =
        argp_table(TAKES_CHANGE | TAKES(OPT_YES) | TAKES(OPT_HELP) | TAKES(OPT_VERSION));
    const struct argp argp = {.options = table.options,
                              .args_doc = "COMMAND [ARGUMENT...]",
                              .doc = "Program the power chips of TFT-LCD panels over I2C."};
    char name[] = "pmicctl";

    argp_help(&argp, stdout, ARGP_HELP_SHORT_USAGE | ARGP_HELP_PRE_DOC, name);
    puts("\nCommands:");
    for (const struct command *const *command = commands; *command; command++)
        printf("  %-16s%s\n", (*command)->name, (*command)->summary);
    puts("\nOptions, before or after the command:");
    argp_help(&argp, stdout, ARGP_HELP_LONG, name);
    puts("\nTry it with no hardware:  pmicctl -b sim -c CHIP read\n"
         "More: 'pmicctl COMMAND --help', and 'man pmicctl'.");
}

void options_print_help(const struct cli *cli)
{
    const struct command *command = cli->command;
    char name[48];

    if (cli->options[OPT_VERSION]) {
        printf("pmicctl %s\n", pmicctl_version());
    } else if (!command) {
        print_overview();
    } else {
        const struct argp_table table = argp_table(command->options | TAKES(OPT_HELP));
        const struct argp argp = {
            .options = table.options, .args_doc = command->usage, .doc = command->help};

        snprintf(name, sizeof name, "pmicctl %s", command->name);
        argp_help(&argp, stdout, ARGP_HELP_SHORT_USAGE | ARGP_HELP_DOC | ARGP_HELP_LONG, name);
    }
}
