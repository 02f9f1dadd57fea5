#include <string.h>

#include "differences.h"
#include "text.h"

enum {
    WIDEST_TITLE = 20,
};

static void print_verdict(const struct pmicctl_result *result, struct tally tally)
{
    size_t codes = 0;

    EACH (pmicctl_setting, setting, result->settings)
        codes += setting->before.code != setting->value.code;
    if (result->status == PMICCTL_OK)
        print_line(stdout, INK_GOOD, "The same codes in %zu setting%s.", tally.compared,
                   plural(tally.compared));
    else if (codes == 0 && tally.differing_registers > 0)
        print_line(stdout, INK_BAD, "The settings are the same, but %zu register%s not.",
                   tally.differing_registers, tally.differing_registers == 1 ? " is" : "s are");
    else if (codes == 0)
        print_line(stdout, INK_BAD, "In only one of the two.");
    else
        print_line(stdout, INK_BAD, "The codes differ in %zu of %zu setting%s%s.", codes,
                   tally.compared, plural(tally.compared),
                   text_and_registers(tally.differing_registers).text);
}

static const char *base_name(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

/* Whether it can head a column: it is short, and cannot steer a terminal. */
static bool is_title(const char *name)
{
    for (const char *at = name; *at; at++)
        if (*at < ' ' || *at > '~')
            return false;
    return strlen(name) <= WIDEST_TITLE;
}

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status =
        pmicctl_diff(cli->session, cli->args[0], cli->args[1], cli->flags);
    const struct pmicctl_result *results = status <= PMICCTL_NO ? cli_results(cli) : NULL;
    const char *a = base_name(cli->args[0]);
    const char *b = base_name(cli->args[1]);
    const bool named = is_title(a) && is_title(b) && strcmp(a, b) != 0;
    const struct comparison comparison = {named ? a : "first", named ? b : "second",
                                          .verbose = cli->options[OPT_VERBOSE]};

    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, "");
        print_verdict(result, differences_print(result, &comparison));
    }
    return status;
}

const struct command diff_command = {
    .name = "diff",
    .usage = "A B",
    .summary = "Compare two profiles or importable files",
    .help =
        "List the settings and other bits that differ, with no bus. Each file is a profile, or "
        "anything "
        "that import reads. Exits 1 if they differ. Other limits, optics, board values or recipes "
        "get a note."
        "\vExample: pmicctl diff --chip CHIP good-board.bin dead-board.bin",
    .options = TAKES_CHIP | TAKES(OPT_AS) | TAKES(OPT_START) | TAKES(OPT_FORCE) | TAKES(OPT_SERIAL),
    .min_args = 2,
    .max_args = 2,
    .run = run,
};
