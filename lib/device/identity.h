/* Whether some registers can be a given chip's, be they from a bus or from a file. */
#ifndef DEVICE_IDENTITY_H
#define DEVICE_IDENTITY_H

#include "device/chip.h"

/*
 * Weighs the registers that are known, and says why they cannot be this chip's. Short of a chip or
 * a bank of zeros, nothing that a valid profile can make is a mismatch.
 */
bool identity_mismatch(const struct chip *chip, const struct image *image,
                       struct message *mismatch);
/*
 * Whether the only mismatch is one stored register's reserved bits. A real part may have those set,
 * and another chip would not fit everywhere else.
 */
bool identity_nearly_fits(const struct chip *chip, const struct image *image);
/* The part of identity_mismatch() that rests on the chip's ids and its check_identity. */
bool identity_fails_id(const struct chip *chip, const struct image *image,
                       struct message *mismatch);
/* The registers that bear on that, and that can be read with no side effect. */
struct reg_set identity_evidence(const struct chip *chip);
/* The bits of a register that are set although the chip has no use for them. */
uint8_t identity_stray_bits(const struct chip *chip, unsigned reg, uint8_t byte);
/* A mismatch, but for a chip that may_be_zeros. */
bool identity_is_all_zeros(const struct chip *chip, const struct image *image,
                           struct message *mismatch);
/* Whether every stored setting is all ones, as it is after loading an erased memory. */
bool identity_is_erased(const struct chip *chip, const struct image *image);
/* A probe hook that judges the chip by reads alone, before even a selector is written to it. */
enum pmicctl_status identity_probe(struct device *device, struct message *mismatch);

#endif
