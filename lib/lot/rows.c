/* One attempt as JSON, and as a line of CSV with the same names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "log/record.h"
#include "lot/summary.h"

/* The trims and steps lie between these. Add at the very end, for scripts that count columns. */
static const char *const first_columns[] = {
    "time",    "serial",   "passed",      "step",  "cause",    "status",  "burned", "cut_off",
    "flicker", "readings", "writes_left", "panel", "revision", "profile", "chip",   "address",
    "host",    "bus",      "adapter",     "id",    "file",     "line",    NULL,
};
static const char *const last_columns[] = {"error_id", "station_error", "station", "sha256", NULL};

static json_t *count_or_null(int count)
{
    return count < 0 ? json_null() : json_integer(count);
}

static json_t *figures(struct lot *lot, const struct lot_attempt *attempt, bool steps)
{
    json_t *object = json_object();

    for (size_t i = 0; attempt->finished && i < attempt->figure_count; i++) {
        const struct lot_figure figure = attempt->figures[i];

        if (lot->names[figure.name].is_step == steps)
            lot_put(lot, object, lot->names[figure.name].text,
                    steps ? json_integer(figure.value) : lot_volts(figure.value));
    }
    return object;
}

json_t *lot_attempt_json(struct lot *lot, const struct lot_attempt *attempt)
{
    const struct lot_setup *setup = attempt->setup;

    /* clang-format off */
    return json_pack("{s:o, s:s?, s:b, s:s?, s:s?, s:o, s:b, s:b, s:o, s:o, s:o, s:s?, s:s?, s:s?,"
                     " s:s?, s:s?, s:s?, s:s?, s:s?, s:s?, s:o, s:I, s:s?, s:b, s:s?, s:s?,"
                     " s:o, s:o}",
        "time", lot_time(attempt->time),
        "serial", lot_known(attempt->serial),
        "passed", attempt->passed,
        "step", lot_known(attempt->step),
        "cause", lot_known(attempt->cause),
        "status", count_or_null(attempt->status),
        "burned", attempt->burned,
        "cut_off", !attempt->finished,
        "flicker", isnan(attempt->flicker) ? json_null() : json_real(attempt->flicker),
        "readings", count_or_null(attempt->readings),
        "writes_left", count_or_null(attempt->writes_left),
        "panel", lot_known(setup->panel),
        "revision", lot_known(setup->revision),
        "profile", lot_known(setup->profile),
        "chip", lot_known(setup->chip),
        "address", lot_known(setup->address),
        "host", lot_known(setup->host),
        "bus", lot_known(setup->bus),
        "adapter", lot_known(setup->adapter),
        "id", lot_known(attempt->id),
        "file", log_string(attempt->file),
        "line", (json_int_t)attempt->line,
        "error_id", lot_known(attempt->error_id),
        "station_error", attempt->station_error,
        "station", lot_known(setup->station),
        "sha256", lot_known(setup->sha256),
        "trims", figures(lot, attempt, false),
        "steps_ms", figures(lot, attempt, true));
    /* clang-format on */
}

static bool is_control(char byte)
{
    return (unsigned char)byte < ' ' || byte == '\x7f';
}

/* Some spreadsheets skip spaces and quotes first, and some take the full-width signs too. */
static bool starts_formula(const char *text)
{
    static const char *const signs[] = {"=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20"};

    while (*text == ' ' || *text == '"' || (*text && is_control(*text)))
        text++;
    for (size_t i = 0; i < COUNT(signs); i++)
        if (strncmp(text, signs[i], strlen(signs[i])) == 0)
            return true;
    return false;
}

/* Where the separator is a semicolon, a spreadsheet starts a cell after one, quoted or not. */
static void put_text(FILE *out, const char *text, const char *suffix)
{
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";

    fputs(quote, out);
    for (const char *at = text; *at; at++) {
        if ((at == text || at[-1] == ';') && starts_formula(at))
            fputc('\'', out);
        if (*at == '"')
            fputc('"', out);
        fputc(is_control(*at) ? ' ' : *at, out);
    }
    fprintf(out, "%s%s", suffix, quote);
}

static void put_value(FILE *out, const json_t *value)
{
    if (json_is_string(value))
        put_text(out, json_string_value(value), "");
    else if (value && !json_is_null(value))
        json_dumpf(value, out, JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));
}

/* The columns that the logs name: trims or steps. */
struct extras {
    const char *key;
    const char *suffix;
    uint8_t names[LOT_MAX_NAMES];
    size_t count;
};

static void put_columns(FILE *out, const char *const *columns, const json_t *row)
{
    for (size_t i = 0; columns[i]; i++) {
        fputs(i > 0 ? "," : "", out);
        if (row)
            put_value(out, json_object_get(row, columns[i]));
        else
            fputs(columns[i], out);
    }
}

/* With a NULL row, the heading. */
static void put_row(FILE *out, const struct lot *lot, const struct extras extras[2],
                    const json_t *row)
{
    put_columns(out, first_columns, row);
    for (const struct extras *extra = extras; extra < extras + 2; extra++)
        for (size_t i = 0; i < extra->count; i++) {
            const char *name = lot->names[extra->names[i]].text;

            fputc(',', out);
            if (row)
                put_value(out, json_object_get(json_object_get(row, extra->key), name));
            else
                put_text(out, name, extra->suffix);
        }
    fputc(',', out);
    put_columns(out, last_columns, row);
}

static void send_row(struct lot *lot, const struct extras extras[2], const json_t *row,
                     const struct diag *diag)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);

    if (out)
        put_row(out, lot, extras, row);
    if (out && fclose(out) == 0 && text)
        diag_ask(diag, &(struct pmicctl_event){.kind = PMICCTL_EVENT_ROW, .text = text});
    else
        lot->out_of_memory = true;
    free(text);
}

void lot_send_rows(struct lot *lot, const struct diag *diag)
{
    struct extras extras[2] = {{.key = "trims", .suffix = "_v"},
                               {.key = "steps_ms", .suffix = "_ms"}};

    extras[0].count = lot_list_names(lot, false, extras[0].names);
    extras[1].count = lot_list_names(lot, true, extras[1].names);
    lot_sort((struct lot_group){lot->attempts, lot->count}, NULL);
    send_row(lot, extras, NULL, diag);
    for (size_t i = 0; i < lot->count && !lot->out_of_memory; i++) {
        json_t *row = lot_attempt_json(lot, lot->attempts[i]);

        if (row)
            send_row(lot, extras, row, diag);
        else
            lot->out_of_memory = true;
        json_decref(row);
    }
}
