#include "rig/command_meter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"
#include "rig/command.h"

#define BLANKS " \t\r\n"

static enum pmicctl_status take_reading(void *self, const struct diag *diag, enum measure measure,
                                        double *reading)
{
    const struct command_meter *command = self;
    const struct command meter = {.owner = "meter",
                                  .words = command->words,
                                  .timeout_us = command->timeout_us,
                                  .doing = "reading the meter"};
    struct reply reply;

    TRY(command_run(&meter, diag, &reply));
    if (!diag_progress(diag, meter.doing, 100))
        return diag_error(diag, ERROR_INTERRUPTED, NULL, "interrupted");
    if (measure == MEASURE_FLICKER && name_equal(reply.text, "over range"))
        *reading = HUGE_VAL;
    else if (!real_parse(reply.text, reading))
        return command_reject(&meter, diag, &reply, "one number");
    /* A colorimeter's noise can take its black a little below zero, but no more. */
    if (measure == MEASURE_LUMINANCE && *reading < -1)
        return command_reject(&meter, diag, &reply, "the luminance in cd/m2");
    return PMICCTL_OK;
}

struct meter command_meter(struct command_meter *command)
{
    static const struct meter_ops ops = {.read = take_reading};

    return (struct meter){.ops = &ops, .self = command};
}

static bool is_escape(const char *at, char quote)
{
    return at[0] == '\\' && at[1] != '\0' && (!quote || (quote == '"' && strchr("\"\\$`", at[1])));
}

/* Returns what follows the word, or NULL when a quote is left open. */
static const char *unquote_word(const char *at, char *word)
{
    char quote = '\0';

    for (; *at && (quote || !strchr(BLANKS, *at)); at++) {
        if (is_escape(at, quote))
            *word++ = *++at;
        else if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else
            *word++ = *at;
    }
    *word = '\0';
    return quote ? NULL : at;
}

/* Returns NULL, or what is wrong with the line. */
static const char *split_words(const char *at, char **words, char *text)
{
    size_t count = 0;

    while (*(at += strspn(at, BLANKS))) {
        at = unquote_word(at, text);
        if (!at)
            return "has a quote that is never closed";
        words[count++] = text;
        text += strlen(text) + 1;
    }
    words[count] = NULL;
    return count > 0 && words[0][0] ? NULL : "names no program";
}

enum pmicctl_status meter_split(const char *line, const struct diag *diag, char ***command)
{
    const size_t length = strlen(line);
    const size_t slots = length / 2 + 2;
    char **words = malloc(slots * sizeof *words + length + 1);
    const char *problem;

    *command = NULL;
    if (!words)
        return diag_no_memory(diag);
    problem = split_words(line, words, (char *)(words + slots));
    if (problem) {
        free(words);
        return diag_error(diag, ERROR_INVALID, NULL, "meter: the command \"%s\" %s", line, problem);
    }
    *command = words;
    return PMICCTL_OK;
}
