/* Saleae's three exports: the analyser's CSV, Logic 2's data table, and Logic 1's search results.
 */
#include <stdio.h>

#include "base/quantity.h"
#include "import/capture.h"

#define SETUP_WRITE "Setup Write to ["
#define SETUP_READ "Setup Read to ["

enum column {
    TIME,
    PACKET,
    TYPE,
    ADDRESS,
    DATA,
    DIRECTION,
    ACK,
    COLUMN_COUNT,
};

static const struct {
    const char *title;
    enum column column;
} titles[] = {
    {"Time [s]", TIME}, {"Packet ID", PACKET},     {"type", TYPE},      {"address", ADDRESS},
    {"data", DATA},     {"Read/Write", DIRECTION}, {"read", DIRECTION}, {"ack", ACK},
    {"ACK/NAK", ACK},   {"ACK/NACK", ACK},
};

struct cell_text {
    char text[32];
};

struct sheet {
    struct replay *replay;
    char separator[2];
    size_t positions[COLUMN_COUNT]; /* counted from 1; 0 for a column that is not there */
    struct cell_text cells[COLUMN_COUNT];
    struct bus_message message;
    struct cell_text packet;
    int64_t time_ns;
    int64_t gap_ns; /* between the first two bytes of the message */
};

/* Returns the next cell's start, or NULL after the last. */
static const char *take_cell(const char *at, const char *separator, struct cell_text *cell)
{
    const char *first = at + strspn(at, " ");
    const bool quoted = *first == '"';
    size_t size = strcspn(first + quoted, quoted ? "\"" : separator);
    const char *end = first + quoted + size;

    while (size > 0 && first[quoted + size - 1] == ' ')
        size--;
    snprintf(cell->text, sizeof cell->text, "%.*s",
             (int)(size < sizeof cell->text ? size : sizeof cell->text), first + quoted);
    end += strcspn(end, separator);
    return *end ? end + 1 : NULL;
}

static bool take_titles(struct sheet *sheet, const char *line)
{
    const size_t *has = sheet->positions;
    struct cell_text cell;

    sheet->separator[0] = line[strcspn(line, ",;\t")];
    memset(sheet->positions, 0, sizeof sheet->positions);
    for (size_t position = 1; line && sheet->separator[0]; position++) {
        line = take_cell(line, sheet->separator, &cell);
        for (size_t i = 0; i < COUNT(titles); i++)
            if (name_equal(cell.text, titles[i].title))
                sheet->positions[titles[i].column] = position;
    }
    return has[ADDRESS] && has[DATA] && has[DIRECTION] && (has[PACKET] || has[TYPE]);
}

static bool is_setup(const char *line)
{
    return strstr(line, SETUP_WRITE) || strstr(line, SETUP_READ);
}

/* Hex, decimal, or a character with its hex in brackets. */
static enum pmicctl_status parse_byte(const struct sheet *sheet, const char *line, const char *text,
                                      uint8_t *byte)
{
    const char *hex = strstr(text, "(0x");
    uint32_t number = 0;

    if (hex && strspn(hex + 3, HEX_DIGITS) == 2)
        number = hex_value(hex + 3, 2);
    else if ((*text == '0' && is_digits(text + 1)) || integer_parse(text, UINT8_MAX, &number))
        return source_refuse(sheet->replay->source, line,
                             "\"%s\" is no address or byte; export the capture again in hex", text);
    *byte = (uint8_t)number;
    return PMICCTL_OK;
}

static enum pmicctl_status begin(struct sheet *sheet, const char *line, const char *address,
                                 bool reading)
{
    TRY(capture_flush(sheet->replay, &sheet->message));
    sheet->message = (struct bus_message){line, .reading = reading};
    return parse_byte(sheet, line, address, &sheet->message.address);
}

/* A byte that the chip refuses ends its part in the message. */
static enum pmicctl_status add(struct sheet *sheet, const char *line, const char *text, bool acked)
{
    uint8_t byte = 0;

    TRY(parse_byte(sheet, line, text, &byte));
    if (!acked && !sheet->message.reading && !sheet->message.failed)
        return capture_flush(sheet->replay, &sheet->message);
    message_add(&sheet->message, byte);
    return PMICCTL_OK;
}

static int64_t nanoseconds(const char *text)
{
    const char *at = text + (*text == '-');
    int64_t ns = 0;

    for (; *at >= '0' && *at <= '9' && ns < UNIT; at++)
        ns = ns * 10 + *at - '0';
    at += *at == '.' || *at == ',';
    for (int digit = 0; digit < 9; digit++)
        ns = ns * 10 + (*at >= '0' && *at <= '9' ? *at++ - '0' : 0);
    return *text == '-' ? -ns : ns;
}

/* Where packets are not numbered, a gap that could hold an address may hide a new transfer. */
static enum pmicctl_status check_gap(struct sheet *sheet, const char *line)
{
    const struct source *source = sheet->replay->source;
    const int64_t time_ns = nanoseconds(sheet->cells[TIME].text);
    const int64_t gap_ns = time_ns - sheet->time_ns;
    const bool numbered = strspn(sheet->packet.text, "0") < strlen(sheet->packet.text);

    sheet->time_ns = time_ns;
    sheet->gap_ns = sheet->message.count == 1 ? gap_ns : sheet->gap_ns;
    if (numbered || sheet->message.count < 2 || source->request->form || sheet->message.reading ||
        (gap_ns * 10 <= sheet->gap_ns * 18 && sheet->gap_ns * 10 <= gap_ns * 18))
        return PMICCTL_OK;
    return source_refuse(source, line,
                         "the pace changes here, but the packet ID does not, so a new transfer may "
                         "have begun; export the data table, or give --as %s if it is one transfer",
                         source->listing->form);
}

static enum pmicctl_status take_packet_row(struct sheet *sheet, const char *line)
{
    const struct cell_text *cells = sheet->cells;
    const struct bus_message *message = &sheet->message;
    const bool reading = name_equal(cells[DIRECTION].text, "Read");
    const bool acked = !text_after(cells[ACK].text, "NA");
    uint8_t address = 0;

    if (!reading && !name_equal(cells[DIRECTION].text, "Write"))
        return source_refuse(sheet->replay->source, line, "this row is no read and no write");
    TRY(parse_byte(sheet, line, cells[ADDRESS].text, &address));
    if (!message->at || message->failed || address != message->address ||
        reading != message->reading || strcmp(cells[PACKET].text, sheet->packet.text) != 0)
        TRY(begin(sheet, line, cells[ADDRESS].text, reading));
    sheet->packet = cells[PACKET];
    sheet->message.failed = !*cells[DATA].text && !acked;
    TRY(check_gap(sheet, line));
    return *cells[DATA].text ? add(sheet, line, cells[DATA].text, acked) : PMICCTL_OK;
}

static enum pmicctl_status take_frame_row(struct sheet *sheet, const char *line)
{
    const struct cell_text *cells = sheet->cells;
    const bool acked = !name_equal(cells[ACK].text, "false");

    if (name_equal(cells[TYPE].text, "data"))
        return sheet->message.at ? add(sheet, line, cells[DATA].text, acked) : PMICCTL_OK;
    if (name_equal(cells[TYPE].text, "start") || name_equal(cells[TYPE].text, "stop"))
        return capture_flush(sheet->replay, &sheet->message);
    if (!name_equal(cells[TYPE].text, "address"))
        return PMICCTL_OK;
    const bool reading = name_equal(cells[DIRECTION].text, "true");

    if (!reading && !name_equal(cells[DIRECTION].text, "false"))
        return source_refuse(sheet->replay->source, line, "this row is no read and no write");
    TRY(begin(sheet, line, cells[ADDRESS].text, reading));
    sheet->message.failed = !acked;
    return PMICCTL_OK;
}

static enum pmicctl_status take_row(struct sheet *sheet, const char *line)
{
    const char *at = line;
    struct cell_text cell;
    const char first = line[strspn(line, BLANKS ",;\"")];

    memset(sheet->cells, 0, sizeof sheet->cells);
    for (size_t position = 1; at; position++) {
        at = take_cell(at, sheet->separator, &cell);
        for (size_t column = 0; column < COLUMN_COUNT; column++)
            if (sheet->positions[column] == position)
                sheet->cells[column] = cell;
    }
    if (first == '#' && *sheet->cells[DATA].text)
        return source_refuse(sheet->replay->source, line,
                             "this row starts with '#', which may be a comment or a spreadsheet's "
                             "error; delete the row, or export the capture again");
    if (first == '#' || !first)
        return PMICCTL_OK;
    return sheet->positions[TYPE] ? take_frame_row(sheet, line) : take_packet_row(sheet, line);
}

/* "0.1,I2C,Setup Write to [0xD6] + ACK", and then "0.2,I2C,0x18 + ACK". */
static enum pmicctl_status take_result(struct sheet *sheet, const char *line)
{
    const char *plus = strstr(line, " + ");
    const char *first = plus;
    const char *setup = strstr(line, " to [");
    struct cell_text cell;

    if (!plus)
        return PMICCTL_OK;
    const bool acked = !text_after(plus, " + NA");

    if (setup) {
        take_cell(setup + strlen(" to ["), "]", &cell);
        TRY(begin(sheet, line, cell.text, strstr(line, SETUP_READ)));
        sheet->message.failed = !acked;
        return PMICCTL_OK;
    }
    while (first > line && !strchr(",;\t\"", first[-1]))
        first--;
    take_cell(first, "+", &cell);
    return sheet->message.at ? add(sheet, line, cell.text, acked) : PMICCTL_OK;
}

static enum pmicctl_status play(struct replay *replay)
{
    struct sheet sheet = {.replay = replay};
    const bool is_results = source_any_line(replay->source, is_setup);
    bool titled = false;

    EACH_LINE (line, replay->source)
        if (is_results)
            TRY(take_result(&sheet, line));
        else if (titled)
            TRY(take_row(&sheet, line));
        else
            titled = take_titles(&sheet, line);
    return capture_flush(replay, &sheet.message);
}

static enum likeness recognise(const struct source *source, bool with_rw_bit)
{
    struct sheet sheet = {0};

    EACH_LINE (line, source) {
        if (!is_setup(line) && !take_titles(&sheet, line))
            continue;
        /* The data table never shows the bit. */
        if (sheet.positions[TYPE] && !is_setup(line))
            return with_rw_bit ? UNLIKE : CERTAIN;
        return capture_likeness(source, play, with_rw_bit);
    }
    return UNLIKE;
}

enum likeness saleae_recognise(const struct source *source)
{
    return recognise(source, false);
}

enum likeness saleae8_recognise(const struct source *source)
{
    return recognise(source, true);
}

enum pmicctl_status saleae_read(const struct source *source)
{
    return capture_read(source, play, false);
}

enum pmicctl_status saleae8_read(const struct source *source)
{
    return capture_read(source, play, true);
}
