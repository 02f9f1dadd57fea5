/* The readers behind listing_parse(). They take decoded text, and stop at its first fault. */
#ifndef EXCHANGE_LISTING_FORMS_H
#define EXCHANGE_LISTING_FORMS_H

#include "exchange/listing.h"

enum {
    BYTE_UNREAD = -1, /* i2cdump's XX */
};

struct listing_reader {
    const char *name;
    const struct diag *diag;
    struct listing *listing;
    bool given[256];
};

/* byte may be BYTE_UNREAD. Refuses a register past FFh, and one that has been given before. */
enum pmicctl_status listing_put(struct listing_reader *reader, size_t reg, int byte,
                                const struct place *place);

bool i2cdump_recognise(const char *text);
enum pmicctl_status i2cdump_read(struct listing_reader *reader, const char *text);
enum pmicctl_status hex_list_read(struct listing_reader *reader, const char *text, uint8_t start);

#endif
