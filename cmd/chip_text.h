/* A chip's settings, board values and faults, as describe and check print them. */
#ifndef CMD_CHIP_TEXT_H
#define CMD_CHIP_TEXT_H

#include <pmicctl.h>

void chip_text(const struct pmicctl_result *result);

#endif
