#include <math.h>

#include "chart/chart.h"
#include "picture.h"
#include "terminal.h"
#include "text.h"

static enum pmicctl_answer ask_the_eye(struct cli *cli, const struct pmicctl_event *event)
{
    cli_wipe_progress(cli);
    fprintf(stderr, "vcom %-10s  %s   Enter: keep   Esc: restore", event->text,
            event->result->at_edge ? "at the end of the range        "
                                   : "arrows: a step   PgUp, PgDn: ten");
    cli->progress_shown = true;
    return terminal_read_key();
}

static enum pmicctl_answer answer(struct cli *cli, const struct pmicctl_event *event)
{
    if (event->kind == PMICCTL_EVENT_TRIM) {
        terminal_enter_keys();
        return ask_the_eye(cli, event);
    }
    return cli_stop_on_signal(cli, event);
}

static void print_readings(const struct pmicctl_result *result)
{
    struct table table = {.out = stdout};
    char cells[2][24];

    while (table_pass(&table)) {
        unsigned number = 0;

        table_row(&table, INK_DIM, "reading", "vcom", "flicker");
        EACH (pmicctl_reading, reading, result->readings) {
            snprintf(cells[0], sizeof cells[0], "%u", ++number);
            snprintf(cells[1], sizeof cells[1], "%.4g", reading->flicker);
            table_row(&table, INK_PLAIN, cells[0], reading->vcom.text,
                      isinf(reading->flicker) ? "over range" : cells[1],
                      reading == result->best ? "best" : NULL);
        }
    }
}

static void print_result(const struct pmicctl_result *result)
{
    text_heading(stdout, result, result, "");
    if (result->readings) {
        print_readings(result);
        putchar('\n');
        chart_flicker_text(stdout, result);
        putchar('\n');
    }
    if (result->outcome == PMICCTL_OUTCOME_WRITTEN && result->settings)
        print_line(stdout, INK_GOOD, "vcom is %s (was %s)%s. It is not stored until burn-mtp.",
                   result->settings->value.text, result->settings->before.text,
                   result->at_edge ? ", at the edge of the range" : "");
    else if (result->outcome == PMICCTL_OUTCOME_PLANNED)
        print_line(stdout, INK_NOTICE, "Dry run: nothing measured, nothing written.");
    else
        print_line(stdout, INK_BAD, "Not calibrated; %s.",
                   result->outcome == PMICCTL_OUTCOME_RESTORED ? "the original vcom is restored"
                                                               : "the live settings are in doubt");
}

static enum pmicctl_status run(struct cli *cli)
{
    struct picture picture;
    enum pmicctl_status status = picture_open(cli, &picture);

    if (status != PMICCTL_OK)
        return status;
    terminal_catch_stops();
    cli->answer = answer;
    status = pmicctl_calibrate(cli->session,
                               cli->flags | (terminal_is_attended() ? PMICCTL_BY_EYE : 0U));
    terminal_leave_keys();
    if (cli_results(cli))
        print_result(cli_results(cli));
    const struct pmicctl_result *result = pmicctl_results(cli->session);
    const enum pmicctl_status drawn =
        picture_finish(cli, &picture, result && result->readings ? chart_flicker_svg : NULL);

    return status == PMICCTL_OK ? drawn : status;
}

const struct command calibrate_vcom_command = {
    .name = "calibrate-vcom",
    .summary = "Find the VCOM with the least flicker",
    .help = "Find the VCOM with the least flicker, and leave it in the live register; burn-mtp "
            "stores it. The meter is the rig's, or a command that prints one number for which "
            "lower is better. With none, on a terminal, trim by eye with the arrow keys. Any "
            "failure restores the original VCOM."
            "\vExample: pmicctl -b 1 -p panel.yaml calibrate-vcom --meter 'read-flicker --once'",
    .options = TAKES_CHANGE | TAKES(OPT_METER) | TAKES(OPT_FROM) | TAKES(OPT_TO) |
               TAKES(OPT_SETTLE) | TAKES(OPT_MAX_FLICKER) | TAKES(OPT_SVG),
    .run = run,
};
