/* A chip's registers from another tool's file: an image, pairs, or a list of bus transfers. */
#ifndef IMPORT_LISTING_H
#define IMPORT_LISTING_H

#include "device/chip.h"
#include "text/text.h"

struct listing_request {
    const char *name; /* the file's */
    const struct chip *chip;
    uint8_t address;
    const char *form; /* NULL to recognise it */
    bool has_start;
    uint8_t start; /* the register of the first byte, in a form that does not say */
};

struct listing {
    struct image image;
    const char *form;
    bool needs_start; /* the file does not name its registers */
    uint8_t start;
    struct message mismatch; /* why this cannot be the chip's; empty when it can */
};

enum pmicctl_status listing_read(const struct listing_request *request, const struct text *raw,
                                 const struct diag *diag, struct listing *listing);
/* Whether the file is in one of the forms, for any chip. A profile never is. */
bool listing_recognise(const char *name, const struct text *raw);
/* Whether the file has a key that only a profile has. */
bool listing_is_profile(const struct text *raw);

#endif
