/* Why a source's cells may be no flat list. */
#ifndef IMPORT_FLAT_LIST_H
#define IMPORT_FLAT_LIST_H

#include "import/source.h"

/* A sign that a list never shows, or NULL. */
const char *list_plain_structure(const struct source *source);
/* Any sign. */
bool list_structure(const struct source *source, struct message *sign);

#endif
