/* Register images as the burn log holds them, and the way back from a log. */
#ifndef LOG_IMAGES_H
#define LOG_IMAGES_H

#include "device/device.h"
#include "log/record.h"
#include "profile/entry.h"
#include "text/text.h"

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

/* runs is the record's before or after. The image is empty when there is none, or it is damaged. */
struct image record_read_image(const struct record *record, const json_t *runs,
                               const struct chip *chip);
/* Whether the record is about this chip. */
bool record_is_of_chip(const struct record *record, const struct chip *chip, uint8_t address);

#endif
