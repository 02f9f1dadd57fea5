/* Sentences broken at spaces, because a terminal would break them in mid-word. */
#ifndef CMD_FOLD_H
#define CMD_FOLD_H

#include <stdio.h>

/* The width of the stream's terminal. Elsewhere INT_MAX, so that a script gets whole lines. */
int fold_width(FILE *out);
/*
 * Prints one line of text as lines of at most that width, and indents the later ones. A word that
 * is wider, such as a path, stays whole.
 */
void fold_print(FILE *out, int width, const char *text);

#endif
