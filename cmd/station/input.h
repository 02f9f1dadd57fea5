/* Lines from a scanner, a keyboard or a pipe on stdin. */
#ifndef CMD_STATION_INPUT_H
#define CMD_STATION_INPUT_H

#include <stdbool.h>
#include <stddef.h>

struct input {
    bool is_terminal;
    bool has_ended;
    bool is_whole; /* text is a line that has been handed over */
    size_t length;
    /* Longer than any serial number or value, so that a line that is cut here is refused. */
    char text[1024];
};

/* On a terminal, keys are no longer echoed. */
void input_open(struct input *input);
void input_close(struct input *input);
/* Waits a moment for more. Returns whether text is now a whole line. */
bool input_poll(struct input *input);
/* On a terminal, drops all that has been typed. A pipe's lines are meant to wait, and stay. */
void input_discard(struct input *input);

#endif
