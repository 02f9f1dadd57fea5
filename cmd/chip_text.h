/* A chip's settings, board values and faults, as describe and check print them. */
#ifndef CMD_CHIP_TEXT_H
#define CMD_CHIP_TEXT_H

#include <pmicctl.h>

/* with_codes adds each default's code, as a chip file gives it. */
void chip_text(const struct pmicctl_result *result, bool with_codes);

#endif
