/* A list of values that was pasted from a spreadsheet, which to YAML is one piece of text. */
#ifndef PROFILE_PASTE_H
#define PROFILE_PASTE_H

#include "base/pool.h"
#include "text/document.h"

/*
 * Gives the first item of the list that the node holds, pasted or not. Items made from pasted text
 * belong to the pool, and have the text's place.
 */
enum pmicctl_status paste_items(const struct node *node, struct pool *pool, const struct diag *diag,
                                const struct node **first);

#endif
