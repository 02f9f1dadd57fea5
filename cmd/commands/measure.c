#include <math.h>
#include <string.h>

#include "chart/members.h"
#include "json.h"
#include "terminal.h"
#include "text.h"

enum {
    /* More would push the first of them off a screen of 80 by 24. */
    MOST_MOVES_IN_A_COLUMN = 16,
    MOVES_ON_A_LINE = 2,
};

static void print_moves(FILE *out, const struct pmicctl_result *results)
{
    size_t count = 0;

    EACH (pmicctl_result, result, results)
        EACH (pmicctl_setting, setting, result->settings)
            count++;
    const size_t across = count > MOST_MOVES_IN_A_COLUMN ? MOVES_ON_A_LINE : 1;

    EACH (pmicctl_result, result, results) {
        size_t printed = 0;

        text_heading(out, results, result, "");
        EACH (pmicctl_setting, setting, result->settings) {
            const bool ends_line = ++printed % across == 0 || !setting->next;

            fprintf(out, "  %-9s %10s to %-*s%s", setting->name, setting->before.text,
                    ends_line ? 0 : 12, setting->value.text, ends_line ? "\n" : "");
        }
    }
}

static enum pmicctl_answer confirm(struct cli *cli, const struct pmicctl_event *event)
{
    if (cli->options[OPT_YES])
        return PMICCTL_ANSWER_YES;
    print_moves(stderr, event->result);
    return terminal_is_attended() && terminal_confirm(event->text) ? PMICCTL_ANSWER_YES
                                                                   : PMICCTL_ANSWER_STOP;
}

static enum pmicctl_answer answer(struct cli *cli, const struct pmicctl_event *event)
{
    if (event->kind == PMICCTL_EVENT_CONFIRM)
        return confirm(cli, event);
    if (event->kind != PMICCTL_EVENT_VOLTS)
        return cli_stop_on_signal(cli, event);
    cli_wipe_progress(cli);
    return terminal_ask(event->text, " (Enter skips)", event->reply, event->reply_size)
               ? PMICCTL_ANSWER_YES
               : PMICCTL_ANSWER_STOP;
}

/* The first reading shows how far off it is, and those of a sweep how far they have moved. */
static void describe_reading(char *text, size_t size, const json_t *reading, const json_t *earlier)
{
    const double expected = number_at(reading, "expected");
    const double measured = number_at(reading, "measured");

    if (earlier)
        snprintf(text, size, "step %+ld mV of %+ld",
                 lround(1000 * (measured - number_at(earlier, "measured"))),
                 lround(1000 * (expected - number_at(earlier, "expected"))));
    else
        snprintf(text, size, "%+ld mV", lround(1000 * (measured - expected)));
}

static void print_rail(struct table *table, const json_t *rail)
{
    const json_t *readings = json_object_get(rail, "readings");
    const json_t *reading;
    size_t index;
    char cells[4][64];

    json_array_foreach (readings, index, reading) {
        const bool is_ok = json_is_true(json_object_get(reading, "ok"));

        snprintf(cells[0], sizeof *cells, "%s%s", index ? "  " : "",
                 json_text_at(index ? reading : rail, index ? "phase" : "rail"));
        snprintf(cells[1], sizeof *cells, "%7.3f V", number_at(reading, "expected"));
        snprintf(cells[2], sizeof *cells, "%7.3f V", number_at(reading, "measured"));
        describe_reading(cells[3], sizeof *cells, reading,
                         index ? json_array_get(readings, index - 1) : NULL);
        table_row(table, is_ok ? INK_PLAIN : INK_BAD, cells[0], cells[1], cells[2], cells[3],
                  is_ok ? NULL : "wrong");
    }
    if (json_text_at(rail, "left_out")) {
        char line[160];

        snprintf(line, sizeof line, "%s is not %s: %s.", json_text_at(rail, "rail"),
                 index ? "swept" : "measured", json_text_at(rail, "left_out"));
        table_line(table, INK_NOTICE, "  ", line);
    }
}

static void print_chip(const struct pmicctl_result *result, const json_t *rails)
{
    struct table table = {.out = stdout};
    const json_t *rail;
    size_t index;

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "rail", " register", " measured", "difference");
        json_array_foreach (rails, index, rail)
            if (json_integer_value(json_object_get(rail, "address")) == result->address)
                print_rail(&table, rail);
    }
}

struct counts {
    size_t measured;
    size_t swept;
    size_t wrong;
};

static struct counts count_rails(const json_t *rails)
{
    struct counts counts = {0};
    const json_t *rail;
    size_t index;

    json_array_foreach (rails, index, rail) {
        counts.measured += json_is_boolean(json_object_get(rail, "ok"));
        counts.wrong += json_is_false(json_object_get(rail, "ok"));
        counts.swept += json_array_size(json_object_get(rail, "readings")) > 1;
    }
    return counts;
}

static void print_verdict(const json_t *evidence, enum pmicctl_status status)
{
    const struct counts counts = count_rails(json_object_get(evidence, "rails"));

    if (counts.wrong)
        print_line(stdout, INK_BAD, "Wrong in %zu of %zu rail%s.", counts.wrong, counts.measured,
                   plural(counts.measured));
    else if (status != PMICCTL_OK)
        print_line(stdout, INK_BAD, "Not finished.");
    else
        print_line(stdout, INK_GOOD, "Right in %zu rail%s, within %g%% or 50 mV.", counts.measured,
                   plural(counts.measured), number_at(evidence, "tolerance_percent"));
    if (counts.swept && status <= PMICCTL_NO)
        print_line(stdout, INK_PLAIN, "Swept %zu rail%s; the settings are back as they were.",
                   counts.swept, plural(counts.swept));
    if (json_is_true(json_object_get(evidence, "simulated")))
        print_line(stdout, INK_NOTICE, "The board is simulated, so this proves nothing of a chip.");
}

static void print_measurement(const struct pmicctl_result *results, const json_t *evidence,
                              enum pmicctl_status status)
{
    const json_t *rails = json_object_get(evidence, "rails");

    /* The error says all there is to say of a run that ended before its first reading. */
    if (count_rails(rails).measured == 0)
        return;
    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, "");
        print_chip(result, rails);
    }
    print_verdict(evidence, status);
}

static enum pmicctl_status run(struct cli *cli)
{
    terminal_catch_stops();
    cli->answer = answer;
    const enum pmicctl_status status = pmicctl_measure(
        cli->session, cli->args, cli->flags | (terminal_is_attended() ? PMICCTL_BY_HAND : 0U));
    const struct pmicctl_result *results = cli_results(cli);
    const char *output = pmicctl_output(cli->session, NULL);
    json_t *evidence = output ? json_loads(output, 0, NULL) : NULL;

    if (!evidence)
        return output ? cli_error(cli, CLI_NO_MEMORY, "out of memory") : status;
    if (results && cli->options[OPT_SWEEP] && cli->options[OPT_DRY_RUN]) {
        print_moves(stdout, results);
        print_line(stdout, INK_NOTICE, "Dry run: nothing measured, nothing moved.");
    } else if (results) {
        print_measurement(results, evidence, status);
    }
    json_object_set_new(cli->own_keys, "measurement", evidence);
    return status;
}

const struct command measure_command = {
    .name = "measure",
    .usage = "[RAIL...]",
    .summary = "Compare the rails' pins with the registers",
    .help = "Compare each rail's pin with its register, within 3% or 50 mV. Exits 1 if one is "
            "wrong. The voltmeters are the rig's; with none, on a terminal, type in the readings "
            "of a hand meter. --sweep asks, and then moves each rail a few codes and back. It "
            "burns nothing."
            "\vExample: pmicctl -b 1 -p panel.yaml measure --sweep --json > evidence.json",
    .json_key = "measurement",
    .options = TAKES_COMMON | TAKES(OPT_SWEEP) | TAKES(OPT_TOLERANCE) | TAKES(OPT_SETTLE),
    .max_args = ANY_NUMBER,
    .run = run,
};
