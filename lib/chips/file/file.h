/* Turns the tree of a chip file into the tables of a back end; see pmicctl-chip(5). */
#ifndef CHIPS_FILE_FILE_H
#define CHIPS_FILE_FILE_H

#include "base/pool.h"
#include "device/chip.h"
#include "text/document.h"

/* Whether the text is meant as a chip file rather than as a profile. */
bool chip_file_recognise(const struct text *raw);
/* Adds a note to the error of a text that is not YAML, if it has a likely cause. */
void chip_file_explain_syntax(const char *path, const struct text *raw, const struct diag *diag);
/*
 * Reports every error with its place, and gives a chip only if there is none. The chip lives in
 * the pool, and points into the tree.
 */
enum pmicctl_status chip_file_read(const struct node *root, struct pool *pool,
                                   const struct diag *diag, struct chip **chip);

#endif
