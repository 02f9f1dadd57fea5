/* Which flicker pattern a panel needs. Only that of its inversion scheme flickers at all. */
#ifndef ENGINE_CALIBRATE_SCHEME_H
#define ENGINE_CALIBRATE_SCHEME_H

#include "engine/calibrate/trim.h"

/*
 * Tries every pattern with the open meter and display, moving VCOM, and counts the readings. When
 * none stands out it gives frame inversion, which only a V measured on that pattern can confirm.
 */
enum pmicctl_status scheme_find(struct trim *trim, int64_t settle_us, enum inversion *scheme,
                                unsigned *readings);

#endif
