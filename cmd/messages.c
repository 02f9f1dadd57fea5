/* What goes to stderr: errors, warnings, notes, traces and progress. */
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "fold.h"
#include "json.h"
#include "table.h"
#include "terminal.h"

enum {
    BAR_WIDTH = 20,
};

void cli_wipe_progress(struct cli *cli)
{
    if (cli->progress_shown)
        fputs("\r\033[K", stderr);
    cli->progress_shown = false;
}

static void show_progress(struct cli *cli, const struct pmicctl_event *event)
{
    const int done = (int)event->percent * BAR_WIDTH / 100;

    if (!isatty(STDERR_FILENO) || cli->options[OPT_TRACE])
        return;
    cli_wipe_progress(cli);
    if (event->percent >= 100)
        return;
    fprintf(stderr, "%s", event->text);
    if (event->percent > 0)
        fprintf(stderr, " [%-*.*s] %u%%", BAR_WIDTH, done, "####################", event->percent);
    cli->progress_shown = true;
}

/* A file name or an argument must not be able to steer a terminal or forge a line. */
static void defuse(char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == '\x7f')
            *text = '?';
}

static const char *source_of(const struct pmicctl_event *event)
{
    if (!event->file)
        return "pmicctl";
    return strcmp(event->file, "-") == 0 ? "<stdin>" : event->file;
}

void cli_hold_messages(struct cli *cli)
{
    if (!cli->options[OPT_TRACE])
        cli->held = open_memstream(&cli->held_text, &cli->held_size);
}

void cli_release_messages(struct cli *cli)
{
    if (!cli->held)
        return;
    cli_wipe_progress(cli);
    fflush(stdout);
    if (fclose(cli->held) == 0)
        fputs(cli->held_text, stderr);
    free(cli->held_text);
    cli->held = NULL;
}

void cli_show_message(struct cli *cli, const struct pmicctl_event *event)
{
    static const struct {
        const char *level;
        const char *label;
        enum ink ink;
    } kinds[] = {
        [PMICCTL_EVENT_ERROR] = {"error", "", INK_BAD},
        [PMICCTL_EVENT_WARNING] = {"warning", " warning:", INK_NOTICE},
        [PMICCTL_EVENT_NOTE] = {"note", " note:", INK_DIM},
    };
    char source[PATH_MAX];
    char text[2 * PATH_MAX];
    char line[16] = "";
    char column[16] = "";

    if (cli->hushed && event->kind != PMICCTL_EVENT_ERROR)
        return;
    const bool comes_later = cli->ends_with_cause && event->kind == PMICCTL_EVENT_ERROR &&
                             !cli->has_error && !event->file;

    cli->has_error = cli->has_error || event->kind == PMICCTL_EVENT_ERROR;
    snprintf(source, sizeof source, "%s", source_of(event));
    defuse(source);
    if (event->line)
        snprintf(line, sizeof line, ":%u", event->line);
    if (event->line && event->column)
        snprintf(column, sizeof column, ":%u", event->column);
    cli_wipe_progress(cli);
    fflush(stdout);
    if (event->kind == PMICCTL_EVENT_ERROR)
        cli_release_messages(cli);
    snprintf(text, sizeof text, "%s%s%s%s:%s%s %s\n", ink_on(stderr, kinds[event->kind].ink),
             source, line, column, kinds[event->kind].label, ink_off(stderr), event->text);
    if (!comes_later)
        fold_print(cli->held ? cli->held : stderr, fold_width(stderr), text);
    json_array_append_new(cli->messages, json_message(kinds[event->kind].level, event));
}

enum pmicctl_answer cli_listen(void *user, const struct pmicctl_event *event)
{
    struct cli *cli = user;

    if (event->kind <= PMICCTL_EVENT_NOTE && !cli->is_muted)
        cli_show_message(cli, event);
    else if (event->kind == PMICCTL_EVENT_TRACE)
        fprintf(stderr, "%s\n", event->text);
    else if (event->kind == PMICCTL_EVENT_PROGRESS && !cli->is_muted)
        show_progress(cli, event);
    return cli->answer ? cli->answer(cli, event) : PMICCTL_ANSWER_NONE;
}

enum pmicctl_status cli_error(struct cli *cli, enum cli_error error, const char *format, ...)
{
    static const struct {
        const char *id;
        enum pmicctl_status status;
    } errors[] = {
        [CLI_INVALID] = {"invalid_input", PMICCTL_INVALID},
        [CLI_CANNOT_WRITE] = {"cannot_write", PMICCTL_FAILED},
        [CLI_NO_MEMORY] = {"out_of_memory", PMICCTL_FAILED},
        [CLI_NOT_CONFIRMED] = {"not_confirmed", PMICCTL_REFUSED},
    };
    char text[512];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    defuse(text);
    cli_show_message(cli, &(struct pmicctl_event){.kind = PMICCTL_EVENT_ERROR,
                                                  .text = text,
                                                  .error_id = errors[error].id});
    return errors[error].status;
}

const struct pmicctl_result *cli_results(struct cli *cli)
{
    cli_wipe_progress(cli);
    return cli->options[OPT_JSON] ? NULL : pmicctl_results(cli->session);
}

enum pmicctl_answer cli_stop_on_signal(struct cli *cli, const struct pmicctl_event *event)
{
    (void)cli;
    (void)event;
    return terminal_stop_asked() ? PMICCTL_ANSWER_STOP : PMICCTL_ANSWER_NONE;
}
