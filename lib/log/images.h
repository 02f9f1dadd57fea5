/* Register images as the burn log holds them, and the way back from a log. */
#ifndef LOG_IMAGES_H
#define LOG_IMAGES_H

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
 * As text_read(), unless the file is a log, which may have any size. Then raw->bytes is NULL, and
 * image is what the chip had stored before the last burn that matches. serial and entry->chip may
 * be NULL, to match any; entry gets the chip and its address.
 */
enum pmicctl_status record_read_input(const char *path, const char *serial,
                                      struct catalogue *catalogue, const struct diag *diag,
                                      struct text *raw, struct entry *entry, struct image *image);

/* The image under this key. Returns false when there is none, or it is damaged. */
bool record_read_image(const json_t *record, const char *key, const struct chip *chip,
                       struct image *image);

#endif
