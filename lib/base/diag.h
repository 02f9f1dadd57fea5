/*
 * How the library speaks: through the caller's listener. A message starts in lower case, has no
 * full stop, and gives the cause and then the remedy: "what is wrong; what to do".
 */
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include "base/base.h"
#include "base/error.h"

/* A place in an input file, counted from 1. Zero stands for "not known". */
struct place {
    const char *file;
    unsigned line;
    unsigned column;
};

/* A zeroed diag is valid, and silent. */
struct diag {
    pmicctl_listener *listener;
    void *user;
    bool tracing;
};

/* Returns the error's status, so a caller can report and return at once. place may be NULL. */
enum pmicctl_status diag_error(const struct diag *diag, enum error error, const struct place *place,
                               const char *format, ...) PRINTF_LIKE(4, 5);
void diag_warn(const struct diag *diag, const struct place *place, const char *format, ...)
    PRINTF_LIKE(3, 4);
void diag_note(const struct diag *diag, const struct place *place, const char *format, ...)
    PRINTF_LIKE(3, 4);
void diag_trace(const struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);
enum pmicctl_status diag_no_memory(const struct diag *diag);

/* Replaces control characters: text from a file must not steer a terminal or forge a line. */
void diag_defuse(char *text);

/* Passes errors on as warnings, for a step whose failure may yet be made good. */
struct diag diag_softened(struct diag *outer);

/* Reports progress. Returns false when the listener asks to stop. */
bool diag_progress(const struct diag *diag, const char *doing, unsigned percent);
enum pmicctl_answer diag_ask(const struct diag *diag, const struct pmicctl_event *event);

#endif
