#include <time.h>

#include "json.h"
#include "terminal.h"
#include "text.h"

#define WATCH_INTERVAL_NS 100000000L

static void print_status(const struct pmicctl_result *result)
{
    struct table table = {.out = stdout};
    size_t count = 0;

    while (table_pass(&table))
        EACH (pmicctl_setting, setting, result->settings)
            table_row(&table, INK_PLAIN, setting->name, setting->value.text, setting->help);
    text_faults(result);
    EACH (pmicctl_fault, fault, result->faults)
        count++;
    if (result->outcome == PMICCTL_OUTCOME_PLANNED)
        print_line(stdout, INK_NOTICE, "Dry run: the command that clears faults was not sent.");
    else if (count == 0)
        print_line(stdout, INK_GOOD, "No faults.");
    else if (result->outcome == PMICCTL_OUTCOME_WRITTEN)
        print_line(stdout, INK_GOOD, "%zu fault%s, now cleared.", count, plural(count));
    else
        print_line(stdout, INK_BAD, "%zu fault%s.", count, plural(count));
}

static json_t *utc_now(void)
{
    struct timespec now;
    struct tm utc;
    char seconds[32];

    clock_gettime(CLOCK_REALTIME, &now);
    strftime(seconds, sizeof seconds, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &utc));
    return json_sprintf("%s.%03dZ", seconds, (int)(now.tv_nsec / 1000000));
}

/* The faults that are in one list and not in the other. */
static json_t *only_in(const json_t *faults, const json_t *others)
{
    json_t *found = json_array();
    json_t *fault;
    size_t index;

    json_array_foreach (faults, index, fault) {
        size_t other = 0;

        while (other < json_array_size(others) && !json_equal(fault, json_array_get(others, other)))
            other++;
        if (other == json_array_size(others))
            json_array_append(found, fault);
    }
    return found;
}

static void print_change(const struct pmicctl_result *result, const json_t *change)
{
    const char *time = json_text_at(change, "time");
    const json_t *fault;
    size_t index;

    json_array_foreach (json_object_get(change, "raised"), index, fault)
        print_line(stdout, INK_BAD, "%s  %s  %s raised: %s", time, result->part,
                   json_text_at(fault, "name"), json_text_at(fault, "meaning"));
    json_array_foreach (json_object_get(change, "cleared"), index, fault)
        printf("%s  %s  %s cleared\n", time, result->part, json_text_at(fault, "name"));
    if (!result->faults)
        print_line(stdout, INK_GOOD, "%s  %s  no faults", time, result->part);
}

/* seen holds each chip's faults at the last reading, under its address. */
static void note_change(const struct cli *cli, const struct pmicctl_result *result, json_t *seen)
{
    json_t *chip = json_chip(result);
    json_t *faults = json_object_get(chip, "faults");
    char key[8];

    snprintf(key, sizeof key, "%d", result->address);
    const json_t *earlier = json_object_get(seen, key);

    if (!json_equal(faults, earlier)) {
        json_t *change =
            json_pack("{s:o, s:s, s:i, s:O, s:o, s:o}", "time", utc_now(), "chip", result->chip,
                      "address", result->address, "faults", faults, "raised",
                      only_in(faults, earlier), "cleared", only_in(earlier, faults));

        if (cli->options[OPT_JSON])
            json_print_line(json_incref(change));
        else
            print_change(result, change);
        json_decref(change);
        json_object_set(seen, key, faults);
    }
    json_decref(chip);
}

/* The bus is let go between readings, so that other commands can be watched at work. */
static enum pmicctl_status watch(struct cli *cli)
{
    const struct timespec interval = {.tv_nsec = WATCH_INTERVAL_NS};
    enum pmicctl_status status = PMICCTL_OK;
    json_t *seen = json_object();
    bool any_fault = false;

    terminal_catch_stops();
    for (unsigned flags = cli->flags;
         status <= PMICCTL_NO && !cli->has_error && !terminal_stop_asked();
         flags &= ~(unsigned)PMICCTL_CLEAR) {
        status = pmicctl_faults(cli->session, flags);
        EACH (pmicctl_result, result, pmicctl_results(cli->session)) {
            note_change(cli, result, seen);
            any_fault = any_fault || result->faults;
        }
        cli->hushed = true;
        if (fflush(stdout) != 0)
            break;
        if (!cli->has_error)
            nanosleep(&interval, NULL);
    }
    json_decref(seen);
    if (status > PMICCTL_NO || cli->has_error)
        return status;
    cli->json_printed = true;
    return any_fault ? PMICCTL_NO : PMICCTL_OK;
}

static enum pmicctl_status run(struct cli *cli)
{
    if (cli->options[OPT_WATCH])
        return watch(cli);
    /* What reading has cleared is nowhere else, so it must get printed. */
    terminal_catch_stops();
    const enum pmicctl_status status = pmicctl_faults(cli->session, cli->flags);
    const struct pmicctl_result *results = cli_results(cli);

    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, "");
        print_status(result);
    }
    return status;
}

const struct command fault_status_command = {
    .name = "fault-status",
    .summary = "Name each fault, what it means and how the chip recovers",
    .help = "Name each fault, with its rail, its meaning and how the chip recovers. Exits 1 if "
            "there is one. Some chips clear their faults when read; --watch loses none of them."
            "\vExample: pmicctl -b 1 -p panel.yaml fault-status --watch",
    .options = TAKES_CHANGE | TAKES(OPT_WATCH) | TAKES(OPT_CLEAR),
    .run = run,
};
