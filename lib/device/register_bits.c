#include "device/register_bits.h"

uint8_t register_held_bits(const struct chip *chip, unsigned reg)
{
    const struct span *span = chip_span(chip, reg);

    return chip_is_writable(chip, reg) ? (uint8_t) ~(span->command_bits | span->status_bits) : 0;
}

uint8_t register_stored_bits(const struct chip *chip, unsigned reg)
{
    const struct span *span = chip_span(chip, reg);

    return span->access == REG_STORED
               ? register_held_bits(chip, reg) & (uint8_t)~span->unstored_bits
               : 0;
}

uint8_t register_unnamed_bits(const struct chip *chip, unsigned reg)
{
    const uint8_t held = reg < SECOND_PORT ? register_held_bits(chip, reg) : 0;

    return held ? held & (uint8_t)~chip_documented_bits(chip, reg) : 0;
}

uint8_t register_unnamed_change(const struct chip *chip, const struct image *a,
                                const struct image *b, unsigned reg)
{
    const uint8_t changed = a->known[reg] && b->known[reg] ? a->bytes[reg] ^ b->bytes[reg] : 0;

    return changed ? changed & register_unnamed_bits(chip, reg) : 0;
}

bool register_needs_write(const struct chip *chip, const struct image *from, const struct image *to,
                          unsigned reg)
{
    const uint8_t changed = from->known[reg] ? from->bytes[reg] ^ to->bytes[reg] : UINT8_MAX;

    return to->known[reg] && changed && changed & register_held_bits(chip, reg);
}

uint8_t register_after_write(const struct chip *chip, unsigned reg, uint8_t byte)
{
    const struct span *span = chip_span(chip, reg);

    return (span->after_write ? span->after_write(byte) : byte) & (uint8_t)~span->command_bits;
}
