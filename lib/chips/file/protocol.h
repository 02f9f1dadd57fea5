/* The parts of a chip file that say what goes on the bus: registers, steps, memory and enable. */
#ifndef CHIPS_FILE_PROTOCOL_H
#define CHIPS_FILE_PROTOCOL_H

#include "chips/file/reader.h"

/* The settings have been read by now. */
void read_protocol(struct reader *reader, const struct node *root);

#endif
