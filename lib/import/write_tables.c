/* Arrays that hold transfers: a boot loader's commands, pmicctl's own table, and a single write. */
#include "import/cells.h"
#include "import/forms.h"
#include "import/layout_signs.h"
#include "import/replay.h"

enum {
    COMMAND_END = 0xff,
    FEWEST_BURST_BYTES = 3,
};

/* Amlogic's: each command is a type, a length, and so many bytes. */
static const struct command_type {
    uint8_t type;
    bool writes;
    bool is_second;    /* it goes to the node's second address */
    bool ends_in_wait; /* the last byte is milliseconds, and is not sent */
} types[] = {
    {0xc0, true, false, false}, {0xc1, true, true, false},   {0x00, true, false, true},
    {0x01, true, true, true},   {0xf0, false, false, false}, {0xfd, false, false, false},
};

/* The type of the command that starts here, if all of it is there. */
static const struct command_type *type_at(const struct cells *cells, size_t at)
{
    if (at + 1 >= cells->count || at + 2 + cells->bytes[at + 1] > cells->count)
        return NULL;
    for (const struct command_type *type = types; type < types + COUNT(types); type++)
        if (type->type == cells->bytes[at] && cells->bytes[at + 1] > type->ends_in_wait)
            return type;
    return NULL;
}

/* Whether the table is over here. An array of a fixed size has zeros after its end mark. */
static bool ends_at(const struct cells *cells, size_t at)
{
    for (size_t i = at; i < cells->count; i++)
        if (i == at ? cells->bytes[i] != COMMAND_END : !is_padding(cells->bytes[i]))
            return false;
    return true;
}

enum confidence commands_recognise(const struct source *source)
{
    const struct cells *cells = source->cells;
    size_t writes = 0;
    size_t plain_writes = 0;
    size_t at = 0;

    for (const struct command_type *type; (type = type_at(cells, at));
         at += 2U + cells->bytes[at + 1]) {
        writes += type->writes;
        plain_writes += type->writes && !type->ends_in_wait;
    }
    if (cells->is_labelled || writes == 0)
        return RULED_OUT;
    if (!ends_at(cells, at))
        return plain_writes >= 2 ? CERTAIN : RULED_OUT;
    if (plain_writes > 0)
        return writes >= 2 || at < cells->count ? CERTAIN : POSSIBLE;
    return at < cells->count ? UNLIKELY : RULED_OUT;
}

static enum pmicctl_status send(struct replay *replay, uint8_t address, size_t first, size_t count)
{
    const struct cells *cells = replay->source->cells;
    struct bus_message message = {cells->items[first].at, .address = address};

    for (size_t i = first; i < first + count; i++) {
        if (cells->items[i].spelling == SPELLED_UNREAD)
            return source_refuse(replay->source, cells->items[i].at, "a write cannot lack a byte");
        message_add(&message, cells->bytes[i]);
    }
    return replay_message(replay, &message);
}

enum pmicctl_status commands_read(const struct source *source)
{
    const struct cells *cells = source->cells;
    const int addresses[] = {cells->addresses[0] < 0 ? source->request->address
                                                     : cells->addresses[0],
                             cells->addresses[1]};
    struct replay replay = replay_new(source);
    const char *unaddressed = NULL;

    TRY(cells_check_base(source, 0, 1));
    for (size_t at = 0; !ends_at(cells, at); at += 2U + cells->bytes[at + 1]) {
        const struct command_type *type = type_at(cells, at);

        if (!type)
            return source_refuse(source, cells->items[at].at,
                                 "no known command starts here, or its length is wrong; a command "
                                 "is like 0xc0, 2, REGISTER, VALUE, and 0xff ends the table");
        if (type->writes && addresses[type->is_second] >= 0)
            TRY(send(&replay, (uint8_t)addresses[type->is_second], at + 2,
                     cells->bytes[at + 1] - (size_t)type->ends_in_wait));
        else if (type->writes && !unaddressed)
            unaddressed = cells->items[at].at;
    }
    if (unaddressed)
        source_warn(source, unaddressed,
                    "this goes to a second address that the file does not give, so it is left "
                    "out, as are any like it");
    return replay_finish(&replay);
}

/* The first row that is not {address, length, {bytes}}, or the count when all are. */
static size_t first_malformed_write(const struct cells *cells)
{
    size_t at = 0;

    while (at + 2 < cells->count && cells->bytes[at] <= LAST_ADDRESS && cells->bytes[at + 1] > 0 &&
           cells->bytes[at + 1] + 2U == cells_row_width(cells, at))
        at += cells_row_width(cells, at);
    return at;
}

enum confidence writes_recognise(const struct source *source)
{
    const struct cells *cells = source->cells;

    return cells->is_nested && cells->count > 3 && cells_row_width(cells, 0) > 3 &&
                   first_malformed_write(cells) == cells->count
               ? CERTAIN
               : RULED_OUT;
}

enum pmicctl_status writes_read(const struct source *source)
{
    const struct cells *cells = source->cells;
    const size_t odd = first_malformed_write(cells);
    struct replay replay = replay_new(source);

    if (odd < cells->count)
        return source_refuse(source, cells->items[odd].at,
                             "this row is not an address, a length, and so many bytes");
    for (size_t at = 0; at < cells->count; at += 2U + cells->bytes[at + 1])
        TRY(send(&replay, cells->bytes[at], at + 2, cells->bytes[at + 1]));
    return replay_finish(&replay);
}

/* A write is believed only if it runs from the start of some registers to their end. */
enum confidence burst_recognise(const struct source *source)
{
    const struct cells *cells = source->cells;
    const struct chip *chip = source->chip;

    if (cells->is_nested || cells->is_labelled || cells->count < FEWEST_BURST_BYTES ||
        source->request->has_start)
        return RULED_OUT;
    const unsigned reg = cells->bytes[0];
    const size_t end = reg + cells->count - 1;
    const bool is_first = reg == 0 || reg == chip_span(chip, reg)->first;
    const bool is_alone = cells_row_width(cells, 0) == 1 && cells_row_width(cells, 1) > 1;

    if (!chip_is_readable(chip, reg) || end > registers_end(chip) + 2 ||
        rows_count_up((struct run){cells->bytes, cells->count}, cells_common_width(cells)))
        return RULED_OUT;
    if (is_first && is_block_end(chip, end))
        return reg == chip->spans->first && cells->passed.count == 0 ? POSSIBLE : UNLIKELY;
    if (is_block_end(chip, chip->spans->first + cells->count) && !is_alone)
        return RULED_OUT;
    return is_first || is_alone || is_block_end(chip, end) ? UNLIKELY : RULED_OUT;
}

enum pmicctl_status burst_read(const struct source *source)
{
    struct replay replay = replay_new(source);

    TRY(cells_check_base(source, 0, 1));
    if (source->cells->count > 0)
        TRY(send(&replay, source->request->address, 0, source->cells->count));
    return replay_finish(&replay);
}
