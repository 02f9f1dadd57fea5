/* Turns a file as an editor saved it into one form of text. */
#ifndef TEXT_DECODE_H
#define TEXT_DECODE_H

#include "text/text.h"

/*
 * Stand-ins for what only a comment may hold. Where comments are is for each parser to say, so
 * the decoder marks these and guesses no legacy encoding.
 */
#define MARK_NOT_UTF8 "\ufffd"
#define MARK_INVISIBLE "\ufffc"

/*
 * Gives valid UTF-8 with no byte-order mark and no NUL, where lines end in LF and no-break spaces
 * are spaces. One character stands for one, so that lines and columns are the editor's.
 */
enum pmicctl_status decode_text(const char *name, const struct text *raw, const struct diag *diag,
                                struct text *decoded);
bool decode_is_utf16(const struct text *raw);
/* Makes any string one line of UTF-8, with a space for each character that cannot be seen. */
void decode_flatten(char *text);

/* What is wrong when decoded text starts with a mark, or NULL. */
const char *decode_message(const char *text);
/* Moves a place over one byte of decoded text. */
void place_advance(struct place *place, char byte);

#endif
