#include "device/register_bits.h"

uint8_t register_held_bits(const struct chip *chip, unsigned reg)
{
    const struct span *span = chip_span(chip, reg);

    return chip_is_writable(chip, reg) ? (uint8_t) ~(span->command_bits | span->status_bits) : 0;
}

uint8_t register_unnamed_bits(const struct chip *chip, unsigned reg)
{
    return register_held_bits(chip, reg) & (uint8_t)~chip_documented_bits(chip, reg);
}

uint8_t register_after_write(const struct chip *chip, unsigned reg, uint8_t byte)
{
    const struct span *span = chip_span(chip, reg);

    return (span->after_write ? span->after_write(byte) : byte) & (uint8_t)~span->command_bits;
}
