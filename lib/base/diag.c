#include "base/diag.h"

#include <stdarg.h>
#include <stdio.h>

enum pmicctl_answer diag_ask(const struct diag *diag, const struct pmicctl_event *event)
{
    return diag->listener ? diag->listener(diag->user, event) : PMICCTL_ANSWER_NONE;
}

void diag_defuse(char *text)
{
    for (unsigned char *at = (unsigned char *)text; *at; at++)
        if (*at < ' ' || *at == 0x7f)
            *at = '?';
        else if (at[0] == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0) /* U+0080 to U+009F */
            at[0] = at[1] = '?';
}

PRINTF_LIKE(4, 0)
static void say(const struct diag *diag, struct pmicctl_event event, const struct place *place,
                const char *format, va_list args)
{
    char text[1024];

    vsnprintf(text, sizeof text, format, args);
    diag_defuse(text);
    event.text = text;
    if (place) {
        event.file = place->file;
        event.line = place->line;
        event.column = place->column;
    }
    diag_ask(diag, &event);
}

enum pmicctl_status diag_error(const struct diag *diag, enum error error, const struct place *place,
                               const char *format, ...)
{
    va_list args;

    va_start(args, format);
    say(diag, (struct pmicctl_event){.kind = PMICCTL_EVENT_ERROR, .error_id = error_id(error)},
        place, format, args);
    va_end(args);
    return error_status(error);
}

void diag_warn(const struct diag *diag, const struct place *place, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    say(diag, (struct pmicctl_event){.kind = PMICCTL_EVENT_WARNING}, place, format, args);
    va_end(args);
}

void diag_note(const struct diag *diag, const struct place *place, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    say(diag, (struct pmicctl_event){.kind = PMICCTL_EVENT_NOTE}, place, format, args);
    va_end(args);
}

void diag_trace(const struct diag *diag, const char *format, ...)
{
    va_list args;

    if (!diag->tracing)
        return;
    va_start(args, format);
    say(diag, (struct pmicctl_event){.kind = PMICCTL_EVENT_TRACE}, NULL, format, args);
    va_end(args);
}

enum pmicctl_status diag_no_memory(const struct diag *diag)
{
    return diag_error(diag, ERROR_NO_MEMORY, NULL, "out of memory");
}

static enum pmicctl_answer soften(void *outer, const struct pmicctl_event *event)
{
    struct pmicctl_event softer = *event;

    if (softer.kind == PMICCTL_EVENT_ERROR)
        softer.kind = PMICCTL_EVENT_WARNING;
    softer.error_id = NULL;
    return diag_ask(outer, &softer);
}

struct diag diag_softened(struct diag *outer)
{
    return (struct diag){.listener = soften, .user = outer, .tracing = outer->tracing};
}

bool diag_progress(const struct diag *diag, const char *doing, unsigned percent)
{
    const struct pmicctl_event event = {
        .kind = PMICCTL_EVENT_PROGRESS, .text = doing, .percent = percent};

    return diag_ask(diag, &event) != PMICCTL_ANSWER_STOP;
}
