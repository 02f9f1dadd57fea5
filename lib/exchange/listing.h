/* Register bytes as people pass them around: an i2cdump listing, hex bytes, or a binary image. */
#ifndef EXCHANGE_LISTING_H
#define EXCHANGE_LISTING_H

#include "text/text.h"

enum listing_kind {
    LISTING_I2CDUMP, /* or a table of registers and values: it names its own registers */
    LISTING_HEX,
    LISTING_BINARY,
};

struct listing {
    enum listing_kind kind;
    uint8_t bytes[256];
    bool known[256];
};

/* name is the file's, which may end in .bin. Hex bytes and images begin at register start. */
enum pmicctl_status listing_parse(const char *name, const struct text *raw, uint8_t start,
                                  const struct diag *diag, struct listing *listing);

#endif
