/* Dumps in rows: i2cdump, hexdump -C, xxd, U-Boot's i2c md, and tables below a ruler. */
#include <stdlib.h>

#include "base/quantity.h"
#include "import/dump_line.h"
#include "import/forms.h"
#include "import/image_builder.h"

enum {
    OD_OFFSET_DIGITS = 7, /* hexdump's too, without -C */
    XXD_FEWEST_DIGITS = 7,
};

enum stage {
    ABOVE,
    WITHIN,
    BELOW,
};

struct dump {
    const struct source *source;
    struct image_builder image_builder;
    enum stage stage;
    size_t width;
    bool from_chip;        /* the command above says so */
    long first_asked;      /* ...and where it was to start, or -1 */
    struct dump_line last; /* with the offset that it turned out to have */
    bool repeats;          /* a "*" stands for more rows like the last */
    const char *unproven;  /* a row of words that may be little-endian */
    bool order_shown;
};

static bool is_word_ruler(const char *line)
{
    return text_after(skip_blanks(line), "0,8  1,9");
}

static bool is_grid_row(const char *line)
{
    const char *at = skip_blanks(line);

    return strspn(at, HEX_DIGITS) == 2 && at[2] == ':' &&
           (strstr(at, " -- --") || strstr(at, " UU"));
}

/* One byte a row is a table of pairs, unless blank cells or text pad the row out. */
static bool proves_dump(const struct dump_line *row, size_t width)
{
    if (width)
        return row->count > 0;
    if (row->offset_digits > 0 && !row->has_colon)
        return row->count > 1 && (row->group == 1 || row->offset_digits == OD_OFFSET_DIGITS) &&
               *row->at == '0';
    return row->has_text || (row->count > 1 && !strpbrk(row->rest, ":=")) ||
           (row->count == 1 && strlen(row->at) > (size_t)3 * I2CDUMP_CELLS && !*row->rest);
}

enum confidence dump_recognise(const struct source *source)
{
    struct dump_line row;
    size_t width = 0;

    EACH_LINE (line, source) {
        const size_t ruled = ruler_width(line);

        if (is_word_ruler(line) || is_grid_row(line))
            return CERTAIN;
        /* Below a ruler, a row with no offset is as wide as the ruler. */
        if (!ruled && dump_line_parse(line, width, &row) && proves_dump(&row, width) &&
            (!width || row.has_colon || row.offset_digits > 2 || row.count == width))
            return CERTAIN;
        width = ruled ? ruled : width;
    }
    return RULED_OUT;
}

/* Tells a row that has lost its offset or has been wrapped from a prompt, which may be skipped. */
static bool holds_bytes(const char *text)
{
    unsigned run = 0;

    for (const char *at = text; *at; at = skip_blanks(at + strcspn(at, BLANKS))) {
        const bool byte = strspn(at, HEX_DIGITS) == 2 && strchr(BLANKS ",", at[2]);

        run = byte ? run + 1 : 0;
        if (run == 3 || (at == text && (byte || text_after(at, "0x"))))
            return true;
    }
    return false;
}

static enum pmicctl_status check_bytes(struct dump *dump, const struct dump_line *row)
{
    const struct source *source = dump->source;
    const size_t width = dump->width ? dump->width : I2CDUMP_CELLS;
    const bool is_text = (size_t)(row->rest - row->at) > strlen(row->at) ||
                         (row->rest > row->at + 1 && strchr(BLANKS "|", row->rest[-2]));
    const bool is_comment = text_after(row->rest, "//") || text_after(row->rest, "# ");

    if (row->offset_digits == OD_OFFSET_DIGITS && !row->has_colon)
        return source_refuse(source, row->at,
                             "od counts in octal, and plain hexdump swaps the bytes; use hexdump "
                             "-C, or import the file itself");
    if (row->group > 1 && row->offset_digits < XXD_FEWEST_DIGITS && !dump_line_shows_order(row))
        return source_refuse(source, row->at,
                             "this is a dump of 16-bit words; run i2cdump again in byte mode (b)");
    if (row->group > 1 && *row->rest)
        return source_refuse(source, row->rest,
                             "this text does not match the bytes, which may be little-endian "
                             "words; dump them again as single bytes");
    if (*row->rest && !is_comment &&
        (holds_bytes(row->rest) || (row->blanks + row->count < width && !is_text) ||
         (row->blanks + row->count < width && strspn(row->rest, HEX_DIGITS) > 0)))
        return source_refuse(source, row->rest,
                             "this is not a byte in its column; copy the listing as it was "
                             "printed, with its spaces");
    if (row->blanks > 0 && row->blanks + row->count > width)
        return source_refuse(source, row->at, "this row has more than %zu cells", width);
    if (row->group > 2)
        dump->unproven = row->at;
    dump->order_shown |= row->group > 2 && dump_line_shows_order(row);
    return PMICCTL_OK;
}

/* Rows may be left out, but a row that starts within another's width is not counted in hex. */
static bool is_in_place(const struct dump *dump, const struct dump_line *row)
{
    const struct dump_line *last = &dump->last;
    const uint64_t next = (uint64_t)last->offset + last->blanks + last->count;
    const uint32_t step = row->offset - last->offset;
    const size_t full = last->blanks + last->count;

    if (dump->stage == ABOVE)
        return dump->first_asked < 0 || row->offset + row->blanks == (size_t)dump->first_asked;
    if (row->offset <= next)
        return true;
    if (dump->repeats)
        return full > 0 && step % full == 0;
    if (row->offset % I2CDUMP_CELLS != 0)
        return false;
    if (full == I2CDUMP_CELLS)
        return row->offset_digits <= 2 || step != 2 * I2CDUMP_CELLS;
    return !dump->width && full != 10 && full != 8 && row->offset_digits <= 4 && !last->has_text;
}

static enum pmicctl_status check_offset(const struct dump *dump, const struct dump_line *row)
{
    if (is_in_place(dump, row))
        return PMICCTL_OK;
    return source_refuse(dump->source, row->at,
                         "this row is not where the lines above say it should be, so its offset "
                         "is not hex or blanks are lost; copy the listing as it was printed");
}

static enum pmicctl_status put_row(struct dump *dump, const struct dump_line *row, uint64_t offset)
{
    for (size_t i = 0; i < row->count; i++)
        TRY(image_builder_put(&dump->image_builder, offset + row->blanks + i, row->bytes[i],
                              row->at));
    return PMICCTL_OK;
}

static enum origin origin_of(const struct dump *dump, const struct dump_line *row)
{
    if (row->offset_digits == 0)
        return FROM_LIST;
    return dump->from_chip || (row->offset_digits <= 2 && row->has_colon) ? FROM_CHIP : FROM_FILE;
}

static enum pmicctl_status take_row(struct dump *dump, struct dump_line *row)
{
    const struct dump_line *last = &dump->last;

    if (dump->stage == ABOVE)
        dump->image_builder.origin = origin_of(dump, row);
    else if ((row->offset_digits == 0) != (last->offset_digits == 0))
        return source_refuse(dump->source, row->at, "some rows here have an offset, and some none");
    if (row->offset_digits == 0)
        row->offset = last->offset + (uint32_t)last->count;
    TRY(check_bytes(dump, row));
    TRY(check_offset(dump, row));
    /* One repeat past the last register tells all that the others would. */
    for (uint64_t offset = (uint64_t)last->offset + last->count;
         dump->repeats && last->count > 0 && offset < row->offset &&
         offset < (uint64_t)2 * SECOND_PORT;
         offset += last->count)
        TRY(put_row(dump, last, offset));
    TRY(put_row(dump, row, row->offset));
    dump->last = *row;
    dump->repeats = false;
    dump->stage = WITHIN;
    return PMICCTL_OK;
}

static void check_address(const struct source *source, const char *command)
{
    const char *address = NULL;

    for (const char *at = command; (at = strstr(at, " 0x")); at++)
        address = strspn(at + strlen(" 0x"), HEX_DIGITS "-") == 2 ? at + 1 : address;
    if (address && hex_value(address + 2, 2) != source->request->address)
        source_warn(source, address,
                    "this dumps the chip at %.4s, and the profile is for the %s at 0x%02x; check "
                    "--chip and --address",
                    address, source->chip->part, source->request->address);
}

static enum pmicctl_status take_other(struct dump *dump, const char *line)
{
    const char *command = strstr(line, "i2cdump ");
    const char *range = command ? strstr(command, " -r") : NULL;

    if (dump->stage != ABOVE && script_writes(line) && !dump->source->request->form)
        return source_refuse(dump->source, line,
                             "this writes to a chip after it was dumped, so the file can be read "
                             "in two ways; give --as dump for the dump, or --as script");
    if (*line == '#' && !command)
        return PMICCTL_OK;
    if (holds_bytes(line) && !strstr(line, "i2c"))
        return source_refuse(dump->source, line,
                             "this line holds bytes but is not a row; start it with its register, "
                             "like \"10: \"");
    if (dump->stage == ABOVE && command)
        check_address(dump->source, command);
    if (dump->stage == ABOVE) {
        dump->from_chip |= command || strstr(line, "i2c md ");
        dump->first_asked = range ? strtol(range + strlen(" -r"), NULL, 0) : dump->first_asked;
    }
    dump->stage = dump->stage == WITHIN ? BELOW : dump->stage;
    return PMICCTL_OK;
}

static enum pmicctl_status take_line(struct dump *dump, const char *line)
{
    const size_t ruled = ruler_width(line);
    struct dump_line row;
    const bool is_row = !ruled && dump_line_parse(line, dump->width, &row) &&
                        (row.count > 0 || (dump->stage == WITHIN && !*row.rest));

    if (!line[strspn(line, BLANKS ",;|-=+:\"")])
        return PMICCTL_OK;
    if (is_word_ruler(line))
        return source_refuse(dump->source, line,
                             "this is a dump of 16-bit words; run i2cdump again in byte mode (b)");
    if (is_grid_row(line)) {
        source_refuse(dump->source, line,
                      "this is i2cdetect's grid of addresses, and holds no register; run i2cdump "
                      "on the chip's address");
        return PMICCTL_REFUSED;
    }
    if ((ruled && dump->stage != ABOVE) || (is_row && dump->stage == BELOW))
        return source_refuse(dump->source, line,
                             "the listing has ended above, and more of one starts here; keep one "
                             "listing in a file, with nothing between its rows");
    if (is_row)
        return take_row(dump, &row);
    if (ruled)
        dump->width = ruled;
    else if (*line == '*' && !*skip_blanks(line + 1) && dump->stage == WITHIN)
        dump->repeats = true;
    else
        return take_other(dump, line);
    return PMICCTL_OK;
}

enum pmicctl_status dump_read(const struct source *source)
{
    struct dump dump = {source, .image_builder.source = source, .first_asked = -1};

    EACH_LINE (line, source)
        TRY(take_line(&dump, skip_blanks(line)));
    if (dump.unproven && !dump.order_shown)
        return source_refuse(source, dump.unproven,
                             "these words may be little-endian; dump them again as single bytes");
    return image_builder_finish(&dump.image_builder);
}
