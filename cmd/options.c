/* The command line, parsed in one pass so that options may stand on either side of the command. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "option_table.h"

/* A script may give these to every command, so they are no error where they mean nothing. */
#define TOLERATED (TAKES_COMMON | TAKES(OPT_LOG) | TAKES(OPT_SERIAL) | TAKES(OPT_VERBOSE))

enum {
    /* One wrong, missing or extra letter, or two that have changed places. */
    MOST_MISTYPED = 2,
    SHORTEST_FRAGMENT = 3,
};

struct parser {
    struct cli *cli;
    int parsed; /* the index of the first word that has not been understood */
};

/* Whether what was typed is a part of the name, or the name with a slip in one place. */
static bool resembles(const char *typed, const char *name)
{
    size_t typed_end = strlen(typed);
    size_t name_end = strlen(name);
    size_t start = 0;

    if (typed_end < SHORTEST_FRAGMENT)
        return false;
    while (typed[start] && tolower((unsigned char)typed[start]) == name[start])
        start++;
    while (typed_end > start && name_end > start && typed[typed_end - 1] == name[name_end - 1]) {
        typed_end--;
        name_end--;
    }
    return strcasestr(name, typed) ||
           (typed_end - start <= MOST_MISTYPED && name_end - start <= MOST_MISTYPED);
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
    const bool is_long = word[1] == '-';
    const char *nearest = NULL;
    char name[32];

    snprintf(name, sizeof name, "%.*s", (int)strcspn(word + 1 + is_long, "="), word + 1 + is_long);
    for (const struct option_row *row = option_rows; row < option_rows + OPT_COUNT; row++) {
        if (is_long ? strcmp(name, row->name) == 0 : word[1] == row->letter && !word[2]) {
            cli_error(cli, CLI_INVALID, "--%s %s", row->name,
                      row->argument ? "needs a value" : "takes no value");
            return;
        }
        if (!nearest && resembles(name, row->name))
            nearest = row->name;
    }
    if (nearest)
        cli_error(cli, CLI_INVALID, "unknown option \"%s\"; did you mean --%s?", word, nearest);
    else
        cli_error(cli, CLI_INVALID, "unknown option \"%s\"; see 'pmicctl --help'", word);
}

static error_t take_option(struct cli *cli, size_t id, const char *value, bool is_own_word)
{
    const char *name = option_rows[id].name;

    /* In "--serial $UNSET --dry-run --yes", the dry run must not become the serial number. */
    if (is_own_word && value[0] == '-' && (value[1] == '-' || isalpha((unsigned char)value[1]))) {
        cli_error(cli, CLI_INVALID,
                  "--%s needs a value, and \"%s\" looks like an option; if it is the value, write "
                  "--%s=%s",
                  name, value, name, value);
        return EINVAL;
    }
    /* An empty value is most often a shell variable that was not set. */
    if (!*value && option_rows[id].argument) {
        cli_error(cli, CLI_INVALID, "the value of --%s is empty", name);
        return EINVAL;
    }
    if (id == OPT_EXCEPT)
        return add_exception(cli, value);
    /* Were the last to win, a second --profile would drop the limits of the first. */
    if (cli->options[id] && strcmp(cli->options[id], value) != 0) {
        cli_error(cli, CLI_INVALID, "--%s is given twice, as \"%s\" and as \"%s\"; give one", name,
                  cli->options[id], value);
        return EINVAL;
    }
    cli->options[id] = value;
    return 0;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): argp fixes the type */
static error_t parse_word(int key, char *value, struct argp_state *state)
{
    struct parser *parser = state->input;
    struct cli *cli = parser->cli;

    if (key == ARGP_KEY_ERROR && !cli->has_error && parser->parsed < state->argc)
        explain_bad_option(cli, state->argv[parser->parsed]);
    if (key == ARGP_KEY_ARG || (key < FIRST_LONG_KEY && key > 0 && strchr(NEGATIVE_STARTS, key))) {
        cli->args[cli->arg_count++] = state->argv[state->next - 1];
        parser->parsed = state->next;
        return 0;
    }
    for (size_t id = 0; id < OPT_COUNT; id++)
        if (key == option_key(id)) {
            parser->parsed = state->next;
            return take_option(cli, id, value ? value : "",
                               value && value == state->argv[state->next - 1]);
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
        if (!nearest && resembles(name, (*command)->name))
            nearest = (*command)->name;
    }
    if (nearest)
        return cli_error(cli, CLI_INVALID, "unknown command \"%s\"; did you mean %s?", name,
                         nearest);
    return cli_error(cli, CLI_INVALID, "unknown command \"%s\"; 'pmicctl --help' lists them", name);
}

static enum pmicctl_status check_usage(struct cli *cli)
{
    const struct command *command = cli->command;

    if (!command)
        return cli_error(cli, CLI_INVALID, "no command is given; 'pmicctl --help' lists them");
    for (size_t id = 0; id < OPT_COUNT; id++)
        if (cli->options[id] && !((command->options | TOLERATED) & TAKES(id)))
            return cli_error(cli, CLI_INVALID, "%s takes no --%s; see 'pmicctl %s --help'",
                             command->name, option_rows[id].name, command->name);
    if (cli->arg_count < command->min_args)
        return cli_error(cli, CLI_INVALID, "too few arguments; use: pmicctl %s %.*s", command->name,
                         (int)strcspn(command->usage, "\n"), command->usage);
    if (cli->arg_count > command->max_args)
        return cli_error(cli, CLI_INVALID,
                         "\"%s\" is one argument too many; see 'pmicctl %s --help'",
                         cli->args[command->max_args], command->name);
    return PMICCTL_OK;
}

enum pmicctl_status options_parse(struct cli *cli, int argc, char **argv)
{
    const struct argp_table table = option_table(UINT64_MAX);
    const struct argp argp = {.options = table.options, .parser = parse_word};
    struct parser parser = {cli, 1};

    cli->args = calloc((size_t)argc + 1, sizeof *cli->args);
    if (!cli->args)
        return cli_error(cli, CLI_NO_MEMORY, "out of memory");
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
        const char *inherited = option_rows[id].variable ? getenv(option_rows[id].variable) : NULL;

        if (value)
            cli->flags |= option_rows[id].flag;
        else if (inherited && *inherited)
            value = inherited;
        if (value && option_rows[id].passed_as != NOT_PASSED &&
            pmicctl_set(cli->session, (enum pmicctl_option)option_rows[id].passed_as, value) !=
                PMICCTL_OK)
            return PMICCTL_FAILED;
    }
    return PMICCTL_OK;
}
