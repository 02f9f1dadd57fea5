/* Text made fit to show: valid UTF-8, with no control characters, and of a known width. */
#ifndef CMD_CHART_WORDS_H
#define CMD_CHART_WORDS_H

#include <stdbool.h>

struct words {
    char text[512];
    int columns;
};

/* Whether the locale lets a terminal show more than ASCII. */
bool terminal_is_utf8(void);

/* Ends in "..." when it had to be cut. Without utf8, other characters than ASCII become '?'. */
struct words words_clip(const char *text, int columns, bool utf8);
/* Takes one line off the front of *text, breaking at a space if there is one. */
struct words words_wrap(const char **text, int columns, bool utf8);

#endif
