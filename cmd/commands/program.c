#include <string.h>
#include <unistd.h>

#include "burn_question.h"
#include "terminal.h"
#include "text.h"

static void print_step(struct cli *cli, const char *text)
{
    const int name_length = (int)strcspn(text, ":");

    cli_wipe_progress(cli);
    if (!cli->options[OPT_JSON])
        printf("%-7.*s%s\n", name_length, text, text + name_length + 1);
    fflush(stdout);
}

static enum pmicctl_answer answer(struct cli *cli, const struct pmicctl_event *event)
{
    if (event->kind == PMICCTL_EVENT_STEP)
        print_step(cli, event->text);
    if (terminal_stop_asked())
        return PMICCTL_ANSWER_STOP;
    if (cli->options[OPT_YES])
        return event->kind == PMICCTL_EVENT_CONFIRM ? PMICCTL_ANSWER_YES : PMICCTL_ANSWER_NONE;
    return terminal_is_attended() ? burn_answer(cli, event) : PMICCTL_ANSWER_NONE;
}

static void print_verdict(const struct cli *cli, enum pmicctl_status status, const json_t *record)
{
    const char *step = json_string_value(json_object_get(record, "step"));
    const char *cause = json_string_value(json_object_get(record, "cause"));

    if (status != PMICCTL_OK)
        print_line(stdout, INK_BAD, "FAIL %s: %s", step ? step : "off",
                   cause ? cause : "see above");
    else if (cli->options[OPT_DRY_RUN])
        print_line(stdout, INK_NOTICE, "Dry run: the checks pass; nothing was powered or logged.");
    else
        print_line(stdout, INK_GOOD, "PASS");
}

static enum pmicctl_status run(struct cli *cli)
{
    terminal_catch_stops();
    cli->answer = answer;
    cli->ends_with_cause =
        !cli->options[OPT_JSON] && isatty(STDOUT_FILENO) && isatty(STDERR_FILENO);
    const enum pmicctl_status status =
        pmicctl_program_with(cli->session, cli->args[0], cli->args + 1,
                             cli->flags | (cli->options[OPT_YES] ? 0 : PMICCTL_ASK_TO_LOAD));
    const char *output = pmicctl_output(cli->session, NULL);
    json_t *record = output ? json_loads(output, 0, NULL) : NULL;

    cli->status_is_final = true;
    cli_wipe_progress(cli);
    if (!cli->options[OPT_JSON])
        print_verdict(cli, status, record);
    json_object_set_new(cli->own_keys, "unit", record ? record : json_null());
    return status;
}

const struct command program_command = {
    .name = "program",
    .usage = "PROFILE [NAME=VALUE...]",
    .summary = "Take one unit from power-on to a burn, an inspection and power-off",
    .help =
        "Check everything, power the unit, apply PROFILE, read the faults, trim, burn with the "
        "trim kept, restart and inspect the unit, and switch off. It ends with PASS, or FAIL and "
        "the step. A unit that is right already spends no write. Every chip of the profile is "
        "programmed; --chip picks the one to trim. The profile's production gives the recipe, and "
        "an option comes before it. NAME=VALUE is this unit's own, such as vcom=-2.06."
        "\vExample: pmicctl --rig rig.yaml program panel.yaml --serial SN1 --calibrate vcom "
        "--max-flicker 3 --yes",
    .json_key = "unit",
    .options = TAKES_UNIT | TAKES(OPT_SERIAL),
    .min_args = 1,
    .max_args = ANY_NUMBER,
    .run = run,
};
