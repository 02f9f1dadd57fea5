/* Bytes one after another: the last resort, for when nothing suggests a structure. */
#include "import/byte_list.h"

#include "import/cells.h"
#include "import/forms.h"
#include "import/layout_signs.h"

enum {
    FEWEST_REGISTERS_TO_CHECK = 8,
};

static struct run run_of(const struct cells *cells)
{
    return (struct run){cells->bytes, cells->count};
}

static bool list_is_whole(const struct source *source)
{
    const unsigned start = origin_start(source, FROM_LIST);
    const struct cells *cells = source->cells;

    for (size_t count = cells->count; count > 0; count--) {
        if (is_block_end(source->chip, start + count))
            return true;
        if (!is_padding(cells->bytes[count - 1]) ||
            start + cells->count <= registers_end(source->chip))
            break;
    }
    return false;
}

const char *list_strong_sign(const struct source *source)
{
    const struct cells *cells = source->cells;

    if (cells->is_nested)
        return "its inner arrays are not pairs of a register and a value";
    if (cells->is_labelled)
        return "its rows are labelled";
    if (cells->has_prompt)
        return "the command above it may say where the bytes start";
    return cells->count ? layout_strong_sign(source, run_of(cells), cells_common_width(cells))
                        : NULL;
}

/* A chip that has an ID may show little else that would give wrong bytes away. */
static bool misses_id(const struct source *source)
{
    const size_t start = origin_start(source, FROM_LIST);
    const size_t data_end = start + without_padding(run_of(source->cells));
    const size_t end = start + source->cells->count;
    const size_t id = source->chip->identity_regs.last;

    if (!source->chip->has_id || source->request->has_start || data_end == start)
        return false;
    return data_end <= id && (end > id || !is_block_end(source->chip, end));
}

bool list_any_sign(const struct source *source, struct message *sign)
{
    const struct cells *cells = source->cells;
    const char *strong = list_strong_sign(source);
    const char *header = layout_header(source, FROM_LIST, run_of(cells));
    const char *weak = cells->count == 0 || list_is_whole(source)
                           ? NULL
                           : layout_weak_sign(source, run_of(cells), cells_common_width(cells));

    if (!weak && cells->passed.count > 0 && !list_is_whole(source) && !source->request->has_start)
        weak = "the text beside it may say where the bytes start";
    if (strong || weak)
        return explain(sign, "%s", strong ? strong : weak);
    if (registers_end(source->chip) < FEWEST_REGISTERS_TO_CHECK &&
        cells->count > registers_end(source->chip))
        return explain(sign, "it is longer than the chip's few registers");
    if (misses_id(source))
        return explain(sign, "it stops short of the chip's ID");
    return header && explain(sign, "it may start with %s", header);
}

enum confidence list_recognise(const struct source *source)
{
    struct message ignored;

    if (source->cells->is_nested || source->cells->is_labelled)
        return RULED_OUT;
    return list_any_sign(source, &ignored) ? UNLIKELY : POSSIBLE;
}

enum pmicctl_status list_read(const struct source *source)
{
    const struct cells *cells = source->cells;
    struct image_builder image_builder = {source, .origin = FROM_LIST};

    TRY(cells_check_base(source, 0, 1));
    for (size_t i = 0; i < cells->count; i++)
        TRY(image_builder_put(&image_builder, i,
                              cells->items[i].spelling == SPELLED_UNREAD ? BYTE_UNREAD
                                                                         : cells->bytes[i],
                              cells->items[i].at));
    return image_builder_finish(&image_builder);
}
