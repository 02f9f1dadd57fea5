/* The one reader of registers and values: tables, and C arrays that are flat or nested. */
#include "import/cells.h"
#include "import/forms.h"
#include "import/layout_signs.h"
#include "import/replay.h"

enum {
    FEWEST_FLAT_PAIRS = 4,
};

/* The cells before an end mark: FFh alone or with a filler, or two zeros. */
static size_t count_paired(const struct cells *cells)
{
    const uint8_t *end = cells->bytes + cells->count;

    if (cells->is_labelled || cells->count < 3)
        return cells->count;
    if (cells->count % 2)
        return cells->count - (end[-1] == 0xff);
    if (end[-2] == 0xff)
        return cells->count - (is_padding(end[-1]) ? 2 : 0);
    return cells->count - (end[-2] == 0 && end[-1] == 0 ? 2 : 0);
}

static unsigned as_decimal(uint8_t byte)
{
    return (byte >> 4) * 10U + (byte & 0x0f);
}

static bool has_rows_of_two(const struct cells *cells)
{
    return cells_common_width(cells) == 2 || (cells->count == 2 && cells->in_array);
}

/* Registers of bare digits that step from 09 to 10, or that only the chip has in decimal. */
static bool may_be_decimal(const struct source *source)
{
    const struct cells *cells = source->cells;
    bool has_sign = false;

    for (size_t i = 0; i + 1 < cells->count; i += 2) {
        const enum spelling spelling = cells->items[i].spelling;
        const uint8_t reg = cells->bytes[i];

        if (spelling != SPELLED_DIGIT && spelling != SPELLED_DIGITS)
            return false;
        has_sign |= reg >= 0x10 && (cells->items[0].spelling == SPELLED_DIGIT ||
                                    (i > 0 && reg % 16 == 0 && cells->bytes[i - 2] == reg - 7) ||
                                    (!chip_is_readable(source->chip, reg) &&
                                     chip_is_readable(source->chip, as_decimal(reg))));
    }
    return has_sign;
}

/* An address or a count in front would be taken for a register that is out of order. */
static bool may_have_header(const struct source *source)
{
    const struct cells *cells = source->cells;

    for (size_t i = 0; i < 2 && cells->count > 2; i++)
        if ((is_chip_address(source, cells->bytes[i]) ||
             is_count_of(cells->bytes[i], cells->count - 2) ||
             cells->bytes[i] + 1U == count_paired(cells) / 2) &&
            cells->bytes[0] >= cells->bytes[2])
            return true;
    return false;
}

static bool repeats_a_register(const struct chip *chip, struct run run)
{
    bool seen[UINT8_MAX + 1] = {false};

    for (size_t i = 0; i < run.count; i += 2) {
        if (seen[run.bytes[i]] && chip_span(chip, run.bytes[i])->access != REG_COMMAND)
            return true;
        seen[run.bytes[i]] = true;
    }
    return false;
}

static bool has_pair_across_lines(const struct cells *cells, size_t count)
{
    for (size_t i = 1; i < count; i += 2)
        if (cells->items[i].starts_row)
            return true;
    return false;
}

/* With nothing to set the pairs apart, it takes several, and no sign of anything else. */
static bool are_flat_pairs(const struct source *source, struct run run)
{
    return run.count >= (size_t)2 * FEWEST_FLAT_PAIRS && !may_have_header(source) &&
           !has_pair_across_lines(source->cells, run.count) &&
           !repeats_a_register(source->chip, run);
}

enum confidence pairs_recognise(const struct source *source)
{
    const struct cells *cells = source->cells;
    const struct run run = {cells->bytes, count_paired(cells)};
    const bool rises = column_rises(run, 0, 2);

    if (cells->is_labelled)
        return may_be_decimal(source) ? UNLIKELY : CERTAIN;
    /* One byte repeated is a stuck bus, which the list's reader says. */
    if (run.count > 2 && memcmp(run.bytes, run.bytes + 1, run.count - 1) == 0)
        return RULED_OUT;
    if (run.count < 2 || run.count % 2 || (run.count == 2 && !cells->in_array) ||
        (cells->is_nested && !has_rows_of_two(cells)))
        return RULED_OUT;
    if (!rises && !column_is_registers(source->chip, run, 0, 2))
        return cells->is_nested ? UNLIKELY : RULED_OUT;
    if (may_be_decimal(source) || (!rises && layout_records(source, run)) ||
        (rises && may_have_header(source)))
        return UNLIKELY;
    if (has_rows_of_two(cells))
        return cells->is_nested || rises ? CERTAIN : cells->count > 2 ? POSSIBLE : UNLIKELY;
    return are_flat_pairs(source, run) ? POSSIBLE : UNLIKELY;
}

enum confidence decimal_pairs_recognise(const struct source *source)
{
    const struct cells *cells = source->cells;

    return (cells->is_labelled || has_rows_of_two(cells)) && may_be_decimal(source) ? UNLIKELY
                                                                                    : RULED_OUT;
}

static enum pmicctl_status check_rows(const struct source *source, size_t count, bool decimal)
{
    const struct cells *cells = source->cells;
    const size_t width = cells_common_width(cells);
    const bool has_rows =
        cells->is_labelled || cells->is_nested || (width > 1 && width % 2 && !cells->in_array);
    bool is_map = count > 2;

    for (size_t i = 0; i < count; i += 2) {
        const struct cell *reg = &cells->items[i];

        if (i + 1 == count || reg->spelling == SPELLED_UNREAD ||
            (has_rows && cells_row_width(cells, i) != 2))
            return source_refuse(source, reg->at,
                                 "this is not one register and one value; write a row like "
                                 "\"0x00: 0x2a\" or {0x00, 0x2a}");
        if (decimal && reg->spelling != SPELLED_DIGIT && reg->spelling != SPELLED_DIGITS)
            return source_refuse(source, reg->at, "this register is not in bare decimal digits");
        is_map &= cells->bytes[i] == cells->bytes[i + 1] && reg->spelling == SPELLED_MARKED &&
                  !strchr(DIGITS, *reg->at);
    }
    if (is_map && !source->request->form)
        return source_refuse(source, cells->items[0].at,
                             "each name here has its own register's number, so this is a map of "
                             "the registers; if they are values, give --as pairs");
    return cells_check_base(source, 1, 2);
}

/* A table shows what a chip held, unless it has a command among registers that the chip has. */
static bool is_sent(const struct source *source, size_t count)
{
    const struct cells *cells = source->cells;
    bool commands = false;

    for (size_t i = 0; i < count && !cells->in_array; i += 2) {
        const enum access access = chip_span(source->chip, cells->bytes[i])->access;

        if (access == REG_UNDOCUMENTED || cells->items[i + 1].spelling == SPELLED_UNREAD)
            return false;
        commands |= access == REG_COMMAND;
    }
    return commands || cells->in_array || cells->is_written;
}

static enum pmicctl_status read_table(const struct source *source, size_t count, bool decimal)
{
    const struct cells *cells = source->cells;
    struct image_builder image_builder = {source, .origin = FROM_CHIP};

    for (size_t i = 0; i < count; i += 2)
        TRY(image_builder_put(
            &image_builder, decimal ? as_decimal(cells->bytes[i]) : cells->bytes[i],
            cells->items[i + 1].spelling == SPELLED_UNREAD ? BYTE_UNREAD : cells->bytes[i + 1],
            cells->items[i].at));
    return image_builder_finish(&image_builder);
}

enum pmicctl_status pairs_read(const struct source *source)
{
    const struct cells *cells = source->cells;
    const size_t count = count_paired(cells);
    struct replay replay = replay_new(source);

    TRY(check_rows(source, count, false));
    if (count == 0 || !is_sent(source, count))
        return read_table(source, count, false);
    for (size_t i = 0; i < count; i += 2)
        TRY(replay_pair(&replay, cells->bytes[i], cells->bytes[i + 1], cells->items[i].at));
    if (count < cells->count && cells->bytes[count] == 0)
        source_note(source, cells->items[count].at, "taking these two zeros for an end mark");
    return replay_finish(&replay);
}

enum pmicctl_status decimal_pairs_read(const struct source *source)
{
    TRY(check_rows(source, source->cells->count, true));
    return read_table(source, source->cells->count, true);
}
