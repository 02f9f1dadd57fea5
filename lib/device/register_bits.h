/* The bits of a register that keep what is written, and those of them that no setting holds. */
#ifndef DEVICE_REGISTER_BITS_H
#define DEVICE_REGISTER_BITS_H

#include "device/chip.h"

/* All the bits of a writable register but its commands and status; none of any other register. */
uint8_t register_held_bits(const struct chip *chip, unsigned reg);
/* Those of them that a burn stores. */
uint8_t register_stored_bits(const struct chip *chip, unsigned reg);
/*
 * The held bits that are neither a setting's nor a checksum. A profile's "registers" sets them. A
 * second port has none, since its spare bits are what tells it from other chips.
 */
uint8_t register_unnamed_bits(const struct chip *chip, unsigned reg);
/* The unnamed bits that differ; none unless both images know the register. */
uint8_t register_unnamed_change(const struct chip *chip, const struct image *a,
                                const struct image *b, unsigned reg);
/* Whether a chip that holds one image must be written here to hold the other. */
bool register_needs_write(const struct chip *chip, const struct image *from, const struct image *to,
                          unsigned reg);
/* What the register holds once the chip has acted on this byte's command bits. */
uint8_t register_after_write(const struct chip *chip, unsigned reg, uint8_t byte);

#endif
