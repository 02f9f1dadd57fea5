/* What a chip's POWER_GOOD settings say together. */
#ifndef ENGINE_CHIP_POWER_GOOD_H
#define ENGINE_CHIP_POWER_GOOD_H

#include "device/state.h"

enum rails {
    RAILS_UNKNOWN, /* the chip has no such bits, or they have not been read */
    RAILS_UP,
    RAILS_PARTLY_UP,
    RAILS_DOWN,
    RAILS_LOCKED, /* down, although a converter that feeds them is up */
};

enum rails power_good_rails(const struct state *state);
/* Those that read as not good: "vee_good, vddh_good". */
struct message power_good_missing(const struct state *state);
/* Their registers and that of the outputs; none for a chip that has no such bits. */
struct reg_set power_good_registers(const struct chip *chip);

#endif
