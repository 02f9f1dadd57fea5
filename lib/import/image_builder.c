#include "import/image_builder.h"

enum {
    FEWEST_TO_BE_STUCK = 4,
    ENOUGH_TO_BE_STUCK = 8,
    /* A chip may repeat its registers past the last, but shows no more values than it holds. */
    MOST_NEW_VALUES = 24,
};

unsigned origin_start(const struct source *source, enum origin origin)
{
    if (origin != FROM_CHIP && source->request->has_start)
        return source->request->start;
    return origin == FROM_LIST ? source->chip->spans->first : 0;
}

unsigned registers_end(const struct chip *chip)
{
    unsigned end = UINT8_MAX; /* a chip that has FFh has it for commands */

    while (!chip_is_readable(chip, end - 1))
        end--;
    return end;
}

bool is_block_end(const struct chip *chip, size_t end)
{
    if (end == 0 || end > SECOND_PORT || !chip_is_readable(chip, (unsigned)end - 1))
        return false;
    for (unsigned reg = (unsigned)end; chip_is_readable(chip, reg); reg++)
        if (chip_is_writable(chip, reg) || !chip_is_writable(chip, (unsigned)end - 1))
            return false;
    return true;
}

bool is_padding(int byte)
{
    return byte == 0x00 || byte == 0xff;
}

enum pmicctl_status image_builder_put(struct image_builder *image_builder, uint64_t offset,
                                      int byte, const char *at)
{
    const uint64_t reg = offset + origin_start(image_builder->source, image_builder->origin);

    if (reg >= SECOND_PORT) {
        image_builder->passes_ff = true;
        image_builder->overflows |= !is_padding(byte) && byte != BYTE_UNREAD;
        return PMICCTL_OK;
    }
    if (image_builder->given[reg])
        return source_refuse(image_builder->source, at,
                             "register 0x%02x is given a second time; keep one listing in a file",
                             (unsigned)reg);
    image_builder->given[reg] = true;
    image_builder->image.known[reg] = byte != BYTE_UNREAD;
    image_builder->image.bytes[reg] = byte == BYTE_UNREAD ? 0 : (uint8_t)byte;
    return PMICCTL_OK;
}

static unsigned known_end(const struct image *image)
{
    unsigned end = SECOND_PORT;

    while (end > 0 && !image->known[end - 1])
        end--;
    return end;
}

/* Where the bytes before end begin to be all alike. */
static unsigned run_start(const struct image *image, unsigned end)
{
    unsigned first = end - 1;

    while (first > 0 && image->known[first - 1] && image->bytes[first - 1] == image->bytes[end - 1])
        first--;
    return first;
}

static bool check_stuck(const struct image_builder *image_builder)
{
    const struct chip *chip = image_builder->source->chip;
    const struct image *image = &image_builder->image;
    unsigned count = 0;
    unsigned writable = 0;
    uint8_t byte = 0;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        writable += chip_is_writable(chip, reg);
        if (!image->known[reg] || !chip_is_readable(chip, reg))
            continue;
        if (count++ > 0 && image->bytes[reg] != byte)
            return false;
        byte = image->bytes[reg];
    }
    if (count < FEWEST_TO_BE_STUCK || (count < ENOUGH_TO_BE_STUCK && count < writable))
        return false;
    source_mismatch(image_builder->source, "every register is 0x%02x, as from %s", byte,
                    byte == 0xff ? "an empty bus or an erased memory" : "a stuck bus");
    return true;
}

static void check_random_tail(const struct image_builder *image_builder)
{
    const struct chip *chip = image_builder->source->chip;
    const struct image *image = &image_builder->image;
    const unsigned end = registers_end(chip);
    bool seen[UINT8_MAX + 1] = {false};
    unsigned new_values = 0;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        new_values += reg >= end && image->known[reg] && !seen[image->bytes[reg]];
        seen[image->bytes[reg]] |= image->known[reg];
    }
    if (new_values > MOST_NEW_VALUES)
        source_mismatch(image_builder->source,
                        "what follows its last register, 0x%02x, looks random", end - 1);
}

/* An image's last bytes may equal its padding. They are believed if they are the factory's too. */
static unsigned padding_start(const struct chip *chip, const struct image *image, unsigned end)
{
    const struct image factory = chip_factory_image(chip);
    const unsigned first = run_start(image, end);

    for (unsigned reg = first; reg <= end; reg++) {
        if (is_block_end(chip, reg))
            return reg;
        if (reg == end || !chip_is_readable(chip, reg) || image->bytes[reg] != factory.bytes[reg])
            break;
    }
    return first;
}

static bool may_be_padded(const struct image_builder *image_builder, unsigned end)
{
    const struct source *source = image_builder->source;
    const struct chip *chip = source->chip;
    const unsigned first = run_start(&image_builder->image, end);

    if (!is_padding(image_builder->image.bytes[end - 1]) ||
        first <= origin_start(source, image_builder->origin))
        return false;
    if (end > registers_end(chip))
        return true;
    if (source->request->form || source->request->has_start)
        return false;
    /* A list may well stop at a checksum, and then have an end mark. */
    return !is_block_end(chip, end) ||
           (image_builder->origin == FROM_LIST && chip_span(chip, end - 2)->checksummed);
}

static void drop_padding(struct image_builder *image_builder)
{
    const struct chip *chip = image_builder->source->chip;
    struct image *image = &image_builder->image;
    unsigned end = known_end(image);
    unsigned first_lost = SECOND_PORT;

    while (may_be_padded(image_builder, end)) {
        const unsigned first = padding_start(chip, image, end);

        for (unsigned reg = end; reg-- > first;) {
            image->known[reg] = false;
            first_lost = chip_is_writable(chip, reg) ? reg : first_lost;
        }
        end = known_end(image);
        if (end <= registers_end(chip))
            break;
    }
    if (first_lost < SECOND_PORT)
        source_note(image_builder->source, NULL,
                    "the 0x%02x from register 0x%02x on is taken for padding; if it is data, end "
                    "the file with the data and give --as %s",
                    image->bytes[first_lost], first_lost, image_builder->source->listing->form);
}

/* An image of all 256 registers may hold anything where the chip has none. */
static void check_range(const struct image_builder *image_builder, unsigned given_end)
{
    const struct chip *chip = image_builder->source->chip;
    const struct image *image = &image_builder->image;
    const unsigned end = known_end(image);

    if (given_end == SECOND_PORT && end == SECOND_PORT)
        return;
    if (end > registers_end(chip) && (given_end < SECOND_PORT || image_builder->passes_ff))
        source_mismatch(image_builder->source,
                        "these bytes run to register 0x%02x, and its last is 0x%02x", end - 1,
                        registers_end(chip) - 1);
    if (image->known[0] && !chip_is_readable(chip, 0) && !is_padding(image->bytes[0]) &&
        end < registers_end(chip))
        source_mismatch(image_builder->source,
                        "these bytes start at register 0x00, and its first is 0x%02x",
                        chip->spans->first);
}

enum pmicctl_status image_builder_finish(struct image_builder *image_builder)
{
    const struct source *source = image_builder->source;
    const unsigned end = known_end(&image_builder->image);

    if (end == 0 && memchr(image_builder->given, true, sizeof image_builder->given))
        return source_refuse(source, NULL,
                             "every register here is XX, so the chip did not answer; check the bus "
                             "and the address, and dump it again");
    if (end == 0)
        return source_refuse(source, NULL, "this file holds no bytes%s",
                             image_builder->passes_ff
                                 ? " at offsets 0x00 to 0xff, which are the registers; "
                                   "move them there"
                                 : "");
    if (image_builder->overflows)
        source_mismatch(source, "these bytes run past register 0xff");
    check_random_tail(image_builder);
    if (!check_stuck(image_builder) && image_builder->origin != FROM_CHIP) {
        drop_padding(image_builder);
        check_range(image_builder, end);
    }
    source->listing->needs_start = image_builder->origin != FROM_CHIP;
    source->listing->start = (uint8_t)origin_start(source, image_builder->origin);
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        image_builder->image.known[reg] &= chip_is_readable(source->chip, reg);
    source->listing->image = image_builder->image;
    return PMICCTL_OK;
}
