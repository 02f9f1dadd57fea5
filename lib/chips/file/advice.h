/* What is worth a second look in a chip file that is valid. */
#ifndef CHIPS_FILE_ADVICE_H
#define CHIPS_FILE_ADVICE_H

#include "base/diag.h"
#include "device/chip.h"

/* The chip must be from chip_file_read(). It gives only notes. */
void chip_file_advise(const struct chip *chip, const struct diag *diag);

#endif
