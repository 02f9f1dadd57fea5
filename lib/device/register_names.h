/* Registers as users write and read of them: by number, or by the maker's name. */
#ifndef DEVICE_REGISTER_NAMES_H
#define DEVICE_REGISTER_NAMES_H

#include "device/chip.h"

/* The register of this name, in any case; -1 when there is none. */
int register_by_name(const struct chip *chip, const char *name);
/* NULL for a register that has no name. */
const char *register_name(const struct chip *chip, unsigned reg);
/* What the first of these bits does, to follow "it"; NULL when the chip does not say. */
const char *register_bits_purpose(const struct chip *chip, unsigned reg, uint8_t bits);
/* Why a register cannot be used like the others: "is read-only". */
const char *register_access_text(const struct chip *chip, unsigned reg);
/* Only hex will do: among volts, a bare 10 would be ten or sixteen. */
bool byte_parse_hex(const char *text, uint8_t *byte);

#endif
