#include "import/layout_signs.h"

#include "device/identity.h"

enum {
    LONGEST_HEADER = 4,
    LONGEST_FRAME = 3,
    WIDEST_RECORD = 6,
    FEWEST_COUNTING_ROWS = 3,
    FEWEST_RECORDS = 4,
    ADDRESSED_ROW_WIDTH = 17,
    COMMAND_TYPE = 0xc0,
};

bool is_chip_address(const struct source *source, unsigned byte)
{
    return byte == source->request->address || byte == 2U * source->request->address;
}

bool is_count_of(unsigned byte, size_t following)
{
    return byte > 0 && byte + LONGEST_FRAME >= following && byte <= following + LONGEST_FRAME;
}

size_t without_padding(struct run run)
{
    while (run.count > 0 && is_padding(run.bytes[run.count - 1]))
        run.count--;
    return run.count;
}

static bool fits(const struct chip *chip, unsigned start, const uint8_t *bytes, size_t count)
{
    struct image image = {{0}, {false}};
    struct message ignored;

    for (unsigned reg = start; reg < SECOND_PORT && reg - start < count; reg++) {
        image.bytes[reg] = bytes[reg - start];
        image.known[reg] = chip_is_readable(chip, reg);
    }
    return count > 0 && !identity_mismatch(chip, &image, &ignored);
}

/* What a header of this size would hold, if each of its bytes has a meaning. */
static const char *explain_header(const struct source *source, unsigned start, struct run run,
                                  size_t size)
{
    const size_t least = without_padding(run) - size;
    const char *meaning = NULL;

    for (const uint8_t *byte = run.bytes; byte < run.bytes + size; byte++)
        if (is_chip_address(source, *byte))
            meaning = "the chip's address";
        else if (*byte >= least && *byte <= run.count && *byte <= least + size + LONGEST_FRAME)
            meaning = "a count";
        else if (*byte != start && *byte != 0 && *byte != COMMAND_TYPE)
            return NULL;
    return meaning;
}

const char *layout_header(const struct source *source, enum origin origin, struct run run)
{
    const struct chip *chip = source->chip;
    const unsigned start = origin_start(source, origin);
    const bool is_whole = is_block_end(chip, start + run.count);
    const size_t data_end = without_padding(run);

    for (size_t size = 1; size <= LONGEST_HEADER && size + 1 < data_end; size++) {
        const char *meaning = explain_header(source, start, run, size);
        const bool leaves_whole = is_block_end(chip, start + run.count - size);

        if (!meaning && leaves_whole && !is_whole && data_end == run.count &&
            !source->request->has_start)
            meaning = "a header";
        if (meaning && (leaves_whole || !is_whole) &&
            fits(chip, start, run.bytes + size, data_end - size))
            return meaning;
    }
    return NULL;
}

static bool is_register(const struct chip *chip, unsigned reg)
{
    if (chip->wants_parity && reg != UINT8_MAX)
        reg &= ~(unsigned)PARITY_BIT;
    return reg == UINT8_MAX || chip_span(chip, reg)->access != REG_UNDOCUMENTED;
}

bool column_is_registers(const struct chip *chip, struct run run, size_t first, size_t stride)
{
    bool seen[UINT8_MAX + 1] = {false};
    size_t rows = 0;
    size_t repeats = 0;

    for (size_t i = first; i < run.count; i += stride, rows++) {
        const uint8_t reg = run.bytes[i];

        if (!is_register(chip, reg))
            return false;
        repeats += seen[reg] && chip_span(chip, reg)->access == REG_STORED;
        seen[reg] = true;
    }
    return repeats * 4 <= rows;
}

/* The most rows on end in which the column rises by step. */
static size_t count_rising(struct run run, size_t first, size_t stride, int step)
{
    size_t most = 0;

    for (size_t i = first, rows = 0; i < run.count; i += stride) {
        rows = i > first && run.bytes[i] - run.bytes[i - stride] == step ? rows + 1 : 1;
        most = rows > most ? rows : most;
    }
    return most;
}

static size_t count_rows(struct run run, size_t first, size_t stride)
{
    return first < run.count ? (run.count - first + stride - 1) / stride : 0;
}

/* A column may start after a header, and stop before an end mark. */
bool column_rises(struct run run, size_t first, size_t stride)
{
    const size_t rising = count_rising(run, first, stride, 1);

    return rising >= FEWEST_RECORDS && rising * 3 >= count_rows(run, first, stride) * 2;
}

const char *layout_records(const struct source *source, struct run run)
{
    for (size_t stride = 2; stride <= WIDEST_RECORD; stride++) {
        for (size_t first = 0; first < stride; first++)
            if (column_rises(run, first, stride))
                return "a column counts up, as registers would";
        if (stride > 2 && run.count >= 2 * stride && run.count % stride <= 2 &&
            is_chip_address(source, run.bytes[0]) &&
            count_rising(run, 0, stride, 0) >= run.count / stride)
            return "the chip's address comes again and again";
    }
    return NULL;
}

bool rows_count_up(struct run run, size_t width)
{
    const size_t rows = width ? count_rows(run, 0, width) : 0;
    const bool are_records = width == 2 || width == ADDRESSED_ROW_WIDTH ||
                             (width > 2 && width <= WIDEST_RECORD && run.count % width == 0);

    return width >= 2 && (rows >= FEWEST_COUNTING_ROWS || are_records) &&
           (count_rising(run, 0, width, 1) == rows ||
            count_rising(run, 0, width, (int)width - 1) == rows);
}

const char *layout_strong_sign(const struct source *source, struct run run, size_t width)
{
    if (rows_count_up(run, width))
        return "the first column counts up, as registers would; if it does hold them, keep it and "
               "one column of values";
    if (run.count > ADDRESSED_ROW_WIDTH && run.bytes[0] == 0 &&
        count_rising((struct run){run.bytes, 8}, 0, 1, 1) == 8)
        return "the first bytes count up, as a ruler would";
    return layout_records(source, run);
}

/* Whether the bytes divide into records that each hold their length, at this position. */
static bool is_chain(struct run run, size_t position, size_t frame)
{
    const size_t data_end = without_padding(run);
    size_t records = 0;
    size_t at = 0;

    for (; at < data_end && at + position < run.count; records++) {
        if (run.bytes[at + position] == 0)
            return false;
        at += run.bytes[at + position] + frame;
    }
    return records >= 2 && at >= data_end && at <= run.count && at + 2 >= run.count;
}

const char *layout_weak_sign(const struct source *source, struct run run, size_t width)
{
    const size_t data_end = without_padding(run);

    for (size_t position = 0; position < LONGEST_FRAME; position++)
        for (size_t frame = position + 1; frame <= LONGEST_FRAME; frame++)
            if (is_chain(run, position, frame))
                return "it divides into records that each hold their length";
    if (run.count > 2 && run.bytes[0] == COMMAND_TYPE && run.bytes[1] < run.count)
        return "it starts as a command table does";
    for (size_t first = 0; width >= 2 && width <= LONGEST_HEADER && first < width - 1; first++)
        if (column_is_registers(source->chip, run, first, width))
            return "one column could be registers";
    for (size_t first = 0; first < 2; first++)
        if (data_end >= (size_t)2 * FEWEST_RECORDS &&
            column_is_registers(source->chip, (struct run){run.bytes, data_end}, first, 2) &&
            (first == 0 || is_chip_address(source, run.bytes[0]) ||
             is_count_of(run.bytes[0], run.count / 2) || is_count_of(run.bytes[0], run.count)))
            return "every other byte could be a register";
    return NULL;
}
