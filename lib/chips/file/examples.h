/* A chip file's examples: bytes from its source, and what the source says that they mean. */
#ifndef CHIPS_FILE_EXAMPLES_H
#define CHIPS_FILE_EXAMPLES_H

#include "chips/file/reader.h"

/* Runs each from bytes to values and back. The tables have passed chip_check(). */
void run_examples(struct reader *reader, const struct node *root);

#endif
