#include "burn_question.h"

#include "terminal.h"
#include "text.h"

enum {
    /* More would push the first of them, or the warnings, off a screen of 80 by 24. */
    MOST_ROWS = 10,
    LINE_WIDTH = 79,
};

static bool changes(const struct pmicctl_setting *setting)
{
    return setting->marks & PMICCTL_MARK_DIFFERS;
}

static size_t count_settings(const struct pmicctl_result *result, bool changing)
{
    size_t count = 0;

    EACH (pmicctl_setting, setting, result->settings)
        count += changes(setting) == changing;
    return result->outcome == PMICCTL_OUTCOME_PLANNED ? count : 0;
}

static bool is_stray(const struct cli *cli, const struct pmicctl_setting *setting)
{
    return cli->arg_count > 0 && !(setting->marks & PMICCTL_MARK_NAMED);
}

static void print_rows(FILE *out, const struct cli *cli, const struct pmicctl_result *result)
{
    static const char *const remarks[2][2] = {{NULL, "not in the profile"},
                                              {"new", "new, not in the profile"}};
    struct table table = {.out = out};

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", "stored", "to store");
        EACH (pmicctl_setting, setting, result->settings)
            if (changes(setting) || cli->options[OPT_VERBOSE])
                table_row(&table, changes(setting) ? INK_PLAIN : INK_DIM, setting->name,
                          setting->before.text[0] ? setting->before.text : "-", setting->value.text,
                          remarks[changes(setting)][is_stray(cli, setting)]);
    }
}

/* The new values alone, run together: those of the profile, or the others. */
static void print_packed(FILE *out, const struct cli *cli, const struct pmicctl_result *result,
                         bool strays)
{
    int column = 0;

    EACH (pmicctl_setting, setting, result->settings) {
        char item[96];
        const int width = snprintf(item, sizeof item, "%s %s", setting->name, setting->value.text);

        if (!changes(setting) || is_stray(cli, setting) != strays)
            continue;
        column += fprintf(out, "%s",
                          column   ? ","
                          : strays ? "  Not in the profile:"
                                   : "  To store:");
        if (column + width + 2 > LINE_WIDTH)
            column = fprintf(out, "\n   ") - 1;
        column += fprintf(out, " %s", item);
    }
    if (column)
        fputc('\n', out);
}

/* The repair of an erased chip changes many, so they are run together. */
static void print_registers(FILE *out, const struct pmicctl_result *result)
{
    int column = result->registers ? fprintf(out, "  Bits that no setting holds:") : 0;

    EACH (pmicctl_register, reg, result->registers) {
        if (column + (int)sizeof " 0x00=0x00" > LINE_WIDTH)
            column = fprintf(out, "\n   ") - 1;
        column += fprintf(out, " 0x%02x=0x%02x", reg->reg, reg->value);
    }
    if (column)
        fputc('\n', out);
}

static void print_chip(FILE *out, const struct cli *cli, const struct pmicctl_result *result,
                       bool packed)
{
    const size_t changed = count_settings(result, true);

    if (packed) {
        print_packed(out, cli, result, false);
        print_packed(out, cli, result, true);
    } else {
        print_rows(out, cli, result);
    }
    print_registers(out, result);
    if (result->settings && !result->settings->before.text[0])
        print_line(out, INK_DIM, "  %zu setting%s; the memory %s.", changed, plural(changed),
                   result->memory_is_blank ? "is blank" : "was not read");
    else if (!cli->options[OPT_VERBOSE])
        print_line(out, INK_DIM,
                   "  %zu new, %zu as stored already; --verbose lists all, old and new.", changed,
                   count_settings(result, false));
    print_line(out, INK_DIM, "  %s", result->tried);
    if (result->writes_left >= 0)
        print_line(out, INK_NOTICE, "%d write%s left; this burn takes one.", result->writes_left,
                   plural((size_t)result->writes_left));
    if (cli->options[OPT_DRY_RUN])
        text_transfers(result);
}

void burn_preview(FILE *out, const struct cli *cli, const struct pmicctl_result *results)
{
    const struct pmicctl_result *first = NULL;
    size_t rows = 0;

    EACH (pmicctl_result, result, results)
        rows += count_settings(result, true);
    EACH (pmicctl_result, result, results) {
        if (result->outcome != PMICCTL_OUTCOME_PLANNED)
            continue;
        first = first ? first : result;
        text_heading(out, first, result, "");
        print_chip(out, cli, result, rows > MOST_ROWS && !cli->options[OPT_VERBOSE]);
    }
    fflush(out);
}

static bool is_asking(const struct cli *cli)
{
    return !cli->options[OPT_YES] && terminal_is_attended();
}

unsigned burn_flags(const struct cli *cli)
{
    return cli->flags | (is_asking(cli) ? PMICCTL_ASK_TO_LOAD : 0);
}

enum pmicctl_answer burn_answer(struct cli *cli, const struct pmicctl_event *event)
{
    const bool asking = is_asking(cli);

    if (event->kind == PMICCTL_EVENT_LOAD)
        return terminal_confirm(event->text) ? PMICCTL_ANSWER_YES : PMICCTL_ANSWER_STOP;
    if (event->kind != PMICCTL_EVENT_CONFIRM)
        return PMICCTL_ANSWER_NONE;
    /* Whoever is asked must see the preview, wherever the output goes. */
    if (asking || !cli->options[OPT_JSON])
        burn_preview(asking ? stderr : stdout, cli, event->result);
    cli_release_messages(cli);
    if (!cli->options[OPT_YES] && !(asking && terminal_confirm(event->text)))
        return PMICCTL_ANSWER_STOP;
    /* The library holds them while it burns. Here they are held until the report is out too. */
    terminal_hold_stops();
    cli->status_is_final = true;
    return PMICCTL_ANSWER_YES;
}
