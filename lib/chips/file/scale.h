/* What a setting's codes mean, in each of the forms that a chip file may say it. */
#ifndef CHIPS_FILE_SCALE_H
#define CHIPS_FILE_SCALE_H

#include "chips/file/reader.h"

/* Reads the setting's map, but for its bits and section, which are known. NULL after an error. */
const struct scale *read_scale(struct reader *reader, const struct node *map,
                               const struct setting *setting);

#endif
