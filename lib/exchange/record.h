/* Register images as the burn log holds them, and the way back from a log. */
#ifndef EXCHANGE_RECORD_H
#define EXCHANGE_RECORD_H

#include <jansson.h>

#include "device/device.h"
#include "profile/entry.h"
#include "text/text.h"

enum {
    RECORD_FORMAT = 1,
};

/* The stored registers, as runs of hex bytes; JSON null when none is known. */
json_t *record_image(const struct device *device, const struct image *image);

bool record_is_log(const struct text *raw);
/*
 * What the chip had stored before the last burn in the log that matches. serial and entry->chip
 * may be NULL, to match any; entry then gets the chip and its address.
 */
enum pmicctl_status record_find_before(const char *path, const struct text *raw, const char *serial,
                                       const struct diag *diag, struct entry *entry,
                                       struct image *image);

#endif
