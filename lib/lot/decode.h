/* What one record says of its attempt. */
#ifndef LOT_DECODE_H
#define LOT_DECODE_H

#include "log/record.h"
#include "lot/lot.h"
#include "profile/profile.h"

struct lot_decoder {
    struct lot *lot;
    const struct profile *profile; /* see lot_read() */
    const struct diag *diag;
    struct lot_figure figures[LOT_MAX_NAMES]; /* of the last attempt */
    bool told_of_board;
    bool told_of_names;
    bool told_of_time;
};

/* The attempt borrows its id from the record, and has no position. False when memory runs out. */
bool lot_decode(struct lot_decoder *decoder, const struct record *record, struct place place,
                struct lot_attempt *attempt);

#endif
