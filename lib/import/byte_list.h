/* Signs that a source's cells are not a plain list of bytes. */
#ifndef IMPORT_BYTE_LIST_H
#define IMPORT_BYTE_LIST_H

#include "import/source.h"

/* A sign that a list never shows, or NULL. */
const char *list_strong_sign(const struct source *source);
/* Also the signs that a list can show by chance. */
bool list_any_sign(const struct source *source, struct message *sign);

#endif
