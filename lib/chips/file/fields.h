/* The parts of a chip file that give names and meanings: settings, board values, faults and IDs. */
#ifndef CHIPS_FILE_FIELDS_H
#define CHIPS_FILE_FIELDS_H

#include "chips/file/reader.h"

void read_settings(struct reader *reader, const struct node *root);
void read_board_keys(struct reader *reader, const struct node *root);
void read_faults(struct reader *reader, const struct node *root);
void read_identity(struct reader *reader, const struct node *root);

#endif
