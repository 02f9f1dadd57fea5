#include <string.h>

#include "chart/chart.h"
#include "picture.h"
#include "text.h"

static enum pmicctl_status show(struct cli *cli)
{
    struct picture picture;
    enum pmicctl_status status = picture_open(cli, &picture);

    if (status != PMICCTL_OK)
        return status;
    status = pmicctl_timeline(cli->session, cli->flags);
    if (cli_results(cli))
        chart_timeline_text(stdout, cli_results(cli));
    const bool is_whole =
        status == PMICCTL_OK || (status == PMICCTL_REFUSED && pmicctl_results(cli->session));
    const enum pmicctl_status drawn =
        picture_finish(cli, &picture, is_whole ? chart_timeline_svg : NULL);

    return status == PMICCTL_OK ? drawn : status;
}

static enum pmicctl_status set(struct cli *cli)
{
    const enum pmicctl_status status =
        pmicctl_write(cli->session, cli->args + 1, cli->flags | PMICCTL_ONLY_SEQUENCE);

    text_changes(cli_results(cli), false);
    return status;
}

static enum pmicctl_status switch_power(struct cli *cli, enum pmicctl_power power, const char *done)
{
    const enum pmicctl_status status = pmicctl_switch(cli->session, power, cli->flags);
    const struct pmicctl_result *results = cli_results(cli);

    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, "");
        text_faults(result);
        if (result->outcome == PMICCTL_OUTCOME_PLANNED) {
            text_transfers(result);
            print_line(stdout, INK_NOTICE, "Dry run: the outputs would be %s.", done);
        } else if (status == PMICCTL_FAILED) {
            print_line(stdout, INK_BAD, "Failed; the outputs may be on or off.");
        } else if (result->outcome != PMICCTL_OUTCOME_WRITTEN) {
            print_line(stdout, INK_BAD, "The outputs were not %s.", done);
        } else {
            print_line(stdout, result->faults ? INK_BAD : INK_GOOD, "Outputs %s%s.", done,
                       result->faults ? ", with a fault" : "");
        }
    }
    return status;
}

static enum pmicctl_status run(struct cli *cli)
{
    static const struct {
        const char *word;
        enum pmicctl_power power;
        const char *done;
    } switches[] = {
        {"on", PMICCTL_POWER_ON, "switched on"},
        {"off", PMICCTL_POWER_OFF, "switched off"},
        {"cycle", PMICCTL_POWER_CYCLE, "switched off and on"},
    };
    const char *action = cli->arg_count > 0 ? cli->args[0] : "show";

    if (cli->options[OPT_SVG] && strcmp(action, "show") != 0)
        return cli_error(cli, CLI_INVALID, "--svg goes with 'sequence show'");
    if (strcmp(action, "set") == 0 && cli->arg_count > 1)
        return set(cli);
    if (strcmp(action, "show") == 0 && cli->arg_count <= 1)
        return show(cli);
    for (size_t i = 0; i < COUNT(switches); i++)
        if (strcmp(action, switches[i].word) == 0 && cli->arg_count == 1)
            return switch_power(cli, switches[i].power, switches[i].done);
    return cli_error(cli, CLI_INVALID,
                     "sequence takes show, set NAME=VALUE..., on, off or cycle; to draw a profile, "
                     "give it with --profile");
}

const struct command sequence_command = {
    .name = "sequence",
    .usage = "[show]\nset NAME=VALUE...\non|off|cycle",
    .summary = "Draw, change or run the power sequence",
    .help =
        "Draw the power-on and power-off timeline from the chip, or from --profile when there is "
        "no bus; change it; or run it. 'on' waits out the sequence and exits 1 on a fault."
        "\vExample: pmicctl -p panel.yaml sequence --svg timeline.svg",
    .options = TAKES_CHANGE | TAKES(OPT_SVG),
    .max_args = ANY_NUMBER,
    .run = run,
};
