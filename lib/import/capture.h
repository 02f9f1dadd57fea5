/* A logic analyser shows an address with or without its R/W bit, and does not say which. */
#ifndef IMPORT_CAPTURE_H
#define IMPORT_CAPTURE_H

#include "import/forms.h"
#include "import/replay.h"

typedef enum pmicctl_status capture_player(struct replay *replay);

/* How likely it is that the capture's addresses have the bit, or lack it. */
enum likeness capture_likeness(const struct source *source, capture_player *play, bool with_rw_bit);
enum pmicctl_status capture_read(const struct source *source, capture_player *play,
                                 bool with_rw_bit);
/* Replays the message, if one has begun, and leaves none begun. */
enum pmicctl_status capture_flush(struct replay *replay, struct bus_message *message);

#endif
