/* Why a source's cells may be no flat list. */
#ifndef EXCHANGE_LISTING_FLAT_LIST_H
#define EXCHANGE_LISTING_FLAT_LIST_H

#include "exchange/listing/source.h"

/* A sign that a list never shows, or NULL. */
const char *list_plain_structure(const struct source *source);
/* Any sign. */
bool list_structure(const struct source *source, struct complaint *sign);

#endif
