#include "chart/lot.h"
#include "lot_text.h"
#include "picture.h"

static enum pmicctl_answer print_row(struct cli *cli, const struct pmicctl_event *event)
{
    if (event->kind == PMICCTL_EVENT_ROW) {
        cli_wipe_progress(cli);
        puts(event->text);
    }
    return PMICCTL_ANSWER_NONE;
}

static void print_report(const struct cli *cli, const json_t *report)
{
    if (cli->options[OPT_CSV] || cli->options[OPT_JSON])
        return;
    if (cli->options[OPT_SERIAL])
        lot_print_history(report);
    else
        lot_print(report, cli->options[OPT_VERBOSE]);
}

static enum pmicctl_status run(struct cli *cli)
{
    struct picture picture;

    if (cli->options[OPT_CSV] && cli->options[OPT_JSON])
        return cli_error(cli, CLI_INVALID, "--csv and --json both want the output; give one");
    enum pmicctl_status status = picture_open(cli, &picture);

    if (status != PMICCTL_OK)
        return status;
    cli->answer = print_row;
    status = pmicctl_report(cli->session, cli->args, cli->flags);
    json_t *report =
        status == PMICCTL_OK ? json_loads(pmicctl_output(cli->session, NULL), 0, NULL) : NULL;

    cli_wipe_progress(cli);
    if (report)
        print_report(cli, report);
    else if (status == PMICCTL_OK)
        status = cli_error(cli, CLI_NO_MEMORY, "out of memory");
    if (report && picture_start(&picture))
        chart_lot_svg(picture.file, report);
    const enum pmicctl_status drawn = picture_finish(cli, &picture, NULL);

    json_object_set_new(cli->own_keys, "report", report ? report : json_null());
    return status == PMICCTL_OK ? drawn : status;
}

const struct command report_command = {
    .name = "report",
    .usage = "LOG...",
    .summary = "Show a lot's yield, failures and trims, or a unit's history",
    .help =
        "Show the yield, the cycle time, why units failed, and the spread and drift of the trims. "
        "A station's own errors are counted apart. With --serial, show one unit's history. TIME "
        "is like 2026-03-01 or 2026-03-01T06:00+08:00; without a zone it is UTC."
        "\vExample: pmicctl report burns.jsonl --since 2026-03-01 --svg lot.svg",
    .json_key = "report",
    .options = TAKES(OPT_SERIAL) | TAKES(OPT_SINCE) | TAKES(OPT_UNTIL) | TAKES(OPT_STATION) |
               TAKES(OPT_CSV) | TAKES(OPT_SVG) | TAKES(OPT_PROFILE) | TAKES(OPT_JSON),
    .min_args = 1,
    .max_args = ANY_NUMBER,
    .run = run,
};
