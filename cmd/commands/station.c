#include <string.h>
#include <unistd.h>

#include "chart/words.h"
#include "json.h"
#include "station/input.h"
#include "station/repeats.h"
#include "station/screen.h"
#include "table.h"
#include "terminal.h"

struct station {
    struct cli *cli;
    bool is_open; /* the checks have passed, and units may come */
    bool has_screen;
    bool cause_is_due; /* the next error is the unit's cause, which its verdict shows */
    struct input input;
    struct repeats repeats;
    struct screen screen;
    struct view view;
};

/* With no screen, a terminal gets the prompt or the step under way on one line that is wiped. */
static void show_status_line(struct station *station)
{
    const struct view *view = &station->view;
    char line[256];

    if (!station->input.is_terminal || !isatty(STDERR_FILENO))
        return;
    snprintf(line, sizeof line, "%s%.120s", view->prompt,
             *view->prompt ? view->typed : view->doing);
    fprintf(stderr, "\r%s\033[K", words_clip(line, 79, terminal_is_utf8()).text);
    station->cli->progress_shown = true;
}

static void refresh(struct station *station)
{
    if (station->has_screen)
        screen_draw(&station->screen, &station->view);
    else if (station->is_open && !station->cli->options[OPT_TRACE])
        show_status_line(station);
}

static void open_shift(struct station *station, const char *text)
{
    struct cli *cli = station->cli;
    struct view *view = &station->view;
    json_t *facts = json_loads(text, 0, NULL);
    const char *revision = json_text_at(facts, "revision");

    snprintf(view->panel, sizeof view->panel, "%s%s%s", json_text_at(facts, "panel"),
             revision ? ", revision " : "", revision ? revision : "");
    snprintf(view->station, sizeof view->station, "%s%s",
             json_is_true(json_object_get(facts, "simulated")) ? "SIMULATED  " : "",
             json_text_at(facts, "station"));
    json_decref(facts);
    cli_wipe_progress(cli);
    cli->is_muted = cli->json_printed = station->is_open = true;
    station->has_screen = !cli->options[OPT_JSON] && !cli->options[OPT_TRACE] && screen_fits();
    input_open(&station->input);
}

static void start_unit(struct station *station, const char *scan)
{
    struct view *view = &station->view;

    snprintf(view->serial, sizeof view->serial, "%.255s", scan);
    view->has_verdict = false;
    json_array_clear(view->notes);
    station->cause_is_due = true;
}

static void print_unit(struct station *station, const char *record)
{
    const struct verdict *verdict = &station->view.verdict;

    cli_wipe_progress(station->cli);
    if (station->cli->options[OPT_JSON])
        puts(record);
    else
        print_line(stdout, verdict->passed ? INK_GOOD : INK_BAD, "%s %s %s%s",
                   verdict->passed ? "PASS" : "FAIL", *verdict->serial ? verdict->serial : "-",
                   verdict->summary, verdict->station_error ? " (station error)" : "");
    fflush(stdout);
}

static void end_unit(struct station *station, const char *text)
{
    struct view *view = &station->view;
    json_t *record = json_loads(text, 0, NULL);

    /* Before the verdict shows, since the next scan may follow it at once. */
    input_discard(&station->input);
    view->verdict = verdict_of(record);
    view->has_verdict = true;
    view->doing[0] = '\0';
    json_decref(record);
    json_array_clear(view->steps);
    json_array_clear(station->cli->messages);
    tally_add(&view->tally, &view->verdict);
    repeats_end_attempt(&station->repeats, view->verdict.passed);
    station->cause_is_due = false;
    if (!station->has_screen)
        print_unit(station, text);
}

/* The latest comes first, since what goes wrong as a unit ends matters most. */
static void take_message(struct station *station, const struct pmicctl_event *event)
{
    const bool is_error = event->kind == PMICCTL_EVENT_ERROR;
    /* Each time that a hook fails, the line has missed a record. */
    const bool is_of_hook = strncmp(event->text, "hooks.", strlen("hooks.")) == 0;

    if (is_error && station->cause_is_due) {
        station->cause_is_due = false;
    } else if (is_error || is_of_hook || repeats_is_news(&station->repeats, event->text)) {
        json_array_insert_new(station->view.notes, 0, json_string_nocheck(event->text));
        if (station->is_open && !station->has_screen)
            cli_show_message(station->cli, event);
    }
}

static void take_step(struct view *view, const char *text)
{
    const int name_length = (int)strcspn(text, ":");
    char line[256];

    snprintf(line, sizeof line, "%-8.*s%s", name_length, text, text + name_length + 1);
    json_array_append_new(view->steps, json_string_nocheck(line));
}

static enum pmicctl_answer answer(struct cli *cli, const struct pmicctl_event *event)
{
    struct station *station = cli->context;

    if (event->kind <= PMICCTL_EVENT_NOTE)
        take_message(station, event);
    else if (event->kind == PMICCTL_EVENT_PROGRESS)
        snprintf(station->view.doing, sizeof station->view.doing, "%s", event->text);
    else if (event->kind == PMICCTL_EVENT_STEP)
        take_step(&station->view, event->text);
    else if (event->kind == PMICCTL_EVENT_SHIFT)
        open_shift(station, event->text);
    else if (event->kind == PMICCTL_EVENT_UNIT)
        end_unit(station, event->text);
    refresh(station);
    if (terminal_stop_asked())
        return PMICCTL_ANSWER_STOP;
    return event->kind == PMICCTL_EVENT_CONFIRM ? PMICCTL_ANSWER_YES : PMICCTL_ANSWER_NONE;
}

static bool read_line(void *user, const char *setting, const char **line)
{
    struct station *station = ((struct cli *)user)->context;
    struct view *view = &station->view;
    struct input *input = &station->input;

    if (setting)
        snprintf(view->prompt, sizeof view->prompt, "This unit's %s: ", setting);
    else
        snprintf(view->prompt, sizeof view->prompt, "Scan a serial number: ");
    view->typed = input->is_whole ? "" : input->text;
    refresh(station);
    if (terminal_stop_asked())
        return false;
    if (!input_poll(input) || input->text[strspn(input->text, " \t\v\f")] == '\0')
        return !input->has_ended;
    *line = input->text;
    view->prompt[0] = '\0';
    if (!setting)
        start_unit(station, input->text);
    refresh(station);
    return true;
}

static void close_shift(struct station *station, enum pmicctl_status status)
{
    const char *last_note = json_string_value(json_array_get(station->view.notes, 0));
    const char *id = pmicctl_error_id(station->cli->session);

    input_close(&station->input);
    cli_wipe_progress(station->cli);
    if (!station->has_screen) {
        fprintf(stderr, "%s\n", tally_text(&station->view.tally).text);
        return;
    }
    screen_close(&station->screen);
    /* Under a service manager, only stderr outlasts the screen. */
    if (status != PMICCTL_OK && last_note && id && strcmp(id, "stopped") != 0)
        fprintf(stderr, "pmicctl: %s\n", last_note);
}

static enum pmicctl_status run(struct cli *cli)
{
    if (!cli->options[OPT_YES] && !cli->options[OPT_DRY_RUN])
        return cli_error(cli, CLI_NOT_CONFIRMED,
                         "a station burns each unit without asking; confirm that with --yes");
    struct station station = {cli, .view = {.steps = json_array(), .notes = json_array()}};

    terminal_catch_stops();
    cli->context = &station;
    cli->answer = answer;
    const enum pmicctl_status status =
        pmicctl_station(cli->session, cli->args[0], read_line, cli->flags);

    if (station.is_open)
        close_shift(&station, status);
    else if (status == PMICCTL_OK && !cli->options[OPT_JSON])
        print_line(stdout, INK_NOTICE, "Dry run: the checks pass; no scan was read.");
    cli->answer = NULL;
    cli->context = NULL;
    repeats_release(&station.repeats);
    json_decref(station.view.steps);
    json_decref(station.view.notes);
    return status;
}

const struct command station_command = {
    .name = "station",
    .usage = "PROFILE --yes",
    .summary = "Run a shift: program a unit for each serial number scanned",
    .help = "Check PROFILE, the rig, the log and the instruments once. Then read a serial number a "
            "line, and do for each what 'pmicctl program' does. A terminal shows PASS or FAIL in "
            "large letters; otherwise it prints a line a unit, or with --json its record. Ctrl-D "
            "or Ctrl-C ends the shift."
            "\vExample: pmicctl --rig rig.yaml station panel.yaml --yes",
    .options = TAKES_UNIT,
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
