/*
 * libyaml's events for a file as people save it. What libyaml would misread, or would refuse
 * without naming the cause, is reported here.
 */
#ifndef TEXT_SYNTAX_H
#define TEXT_SYNTAX_H

#include <yaml.h>

#include "text/text.h"

struct syntax {
    yaml_event_t event;
    struct place place; /* the event's */
    /* The event has been reported, and is best left out of the tree. */
    bool spoilt;

    const struct diag *diag;
    yaml_parser_t parser;
    struct text text;
    /* A cursor in the text. It only moves forward, which keeps the checks linear. */
    const char *at;
    const char *line_start;
    struct place at_place;
};

/* name must outlive the places. Close after a failure too. */
enum pmicctl_status syntax_open(struct syntax *syntax, const char *name, const struct text *raw,
                                const struct diag *diag);
/* Fails only when there is no going on; lesser errors just go to the diag. */
enum pmicctl_status syntax_next(struct syntax *syntax);
/* The name after the event's '&', or NULL. */
const char *syntax_anchor(const struct syntax *syntax);
/* The text of a scalar with no quotes, or NULL for any other event. */
const char *syntax_plain_text(const yaml_event_t *event);
void syntax_close(struct syntax *syntax);

/* Reports text that was meant as "key: value" but has the wrong colon. place is the text's. */
enum pmicctl_status syntax_check_colon(const char *text, struct place place,
                                       const struct diag *diag);

#endif
