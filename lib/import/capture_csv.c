/* Saleae's exports: the analyser's CSV, Logic 2's data table, and Logic 1's search results. */
#include <stdio.h>

#include "import/capture.h"
#include "import/forms.h"

#define SETUP_LINE "*Setup Write to \\[*|*Setup Read to \\[*"

/* Pauses between rows, in units of the time that a byte takes. */
#define SHORTEST_RESTART 1.8 /* an address byte fits in it, less some jitter */
#define LONGEST_STALL 10.0   /* 1 ms at 100 kHz; a choice, well past an interrupt's delay */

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
    struct cell_text packet;
    double time_s;
    double byte_s;     /* the shortest time between two rows of a packet so far, or 0 */
    const char *split; /* the first row that a pause alone made the start of a transfer */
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

static enum pmicctl_status begin(struct sheet *sheet, const char *line, const char *text,
                                 bool reading)
{
    uint8_t address = 0;

    TRY(parse_byte(sheet, line, text, &address));
    return replay_start_message(sheet->replay, line, address, reading);
}

/* text is NULL in the row of an address. */
static enum pmicctl_status add(struct sheet *sheet, const char *line, const char *text, bool acked)
{
    struct bus_message *message = &sheet->replay->message;
    uint8_t byte = 0;

    if (text) {
        TRY(parse_byte(sheet, line, text, &byte));
        message_add(message, byte);
    }
    if (!acked)
        message_nack(message);
    return PMICCTL_OK;
}

/* Logic 2 gives every packet the ID 0, so only a pause shows where a transfer ends. */
static enum pmicctl_status check_pause(struct sheet *sheet, const char *line, double gap_s,
                                       bool *is_new)
{
    const struct source *source = sheet->replay->source;
    const double byte_s = sheet->byte_s > 0 ? sheet->byte_s : gap_s;
    const bool is_steady = gap_s <= byte_s * SHORTEST_RESTART && byte_s <= gap_s * SHORTEST_RESTART;

    sheet->byte_s = gap_s < byte_s ? gap_s : byte_s;
    *is_new = byte_s > 0 && gap_s > byte_s * LONGEST_STALL;
    sheet->split = *is_new && !sheet->split ? line : sheet->split;
    if (byte_s <= 0 && sheet->replay->message.count > 1 && !source->request->form)
        return source_refuse(source, line,
                             "neither packet IDs nor times show whether a new transfer starts "
                             "here; export the data table, or give --as %s if it is one transfer",
                             source->form->name);
    if (*is_new || source->request->form || is_steady)
        return PMICCTL_OK;
    return source_refuse(source, line,
                         "the pace changes here, but the packet ID does not, so a new transfer may "
                         "have begun; export the data table, or give --as %s if it is one transfer",
                         source->form->name);
}

static enum pmicctl_status take_packet_row(struct sheet *sheet, const char *line)
{
    const struct cell_text *cells = sheet->cells;
    const struct bus_message *message = &sheet->replay->message;
    const bool reading = name_equal(cells[DIRECTION].text, "Read");
    double time_s = 0;
    uint8_t address = 0;

    if (!reading && !name_equal(cells[DIRECTION].text, "Write"))
        return source_refuse(sheet->replay->source, line, "this row is no read and no write");
    TRY(parse_byte(sheet, line, cells[ADDRESS].text, &address));
    real_parse(cells[TIME].text, &time_s);
    bool is_new = !message->at || message->failed || message->is_cut ||
                  address != message->address || reading != message->reading ||
                  strcmp(cells[PACKET].text, sheet->packet.text) != 0;

    if (!is_new && !reading && !strpbrk(cells[PACKET].text, "123456789"))
        TRY(check_pause(sheet, line, time_s - sheet->time_s, &is_new));
    if (is_new || !*cells[DATA].text)
        TRY(replay_start_message(sheet->replay, line, address, reading));
    sheet->packet = cells[PACKET];
    sheet->time_s = time_s;
    return add(sheet, line, *cells[DATA].text ? cells[DATA].text : NULL,
               !text_after(cells[ACK].text, "NA"));
}

static enum pmicctl_status take_frame_row(struct sheet *sheet, const char *line)
{
    const struct cell_text *cells = sheet->cells;
    const bool acked = !name_equal(cells[ACK].text, "false");
    const bool reading = name_equal(cells[DIRECTION].text, "true");

    if (name_equal(cells[TYPE].text, "data"))
        return add(sheet, line, cells[DATA].text, acked);
    if (text_matches(cells[TYPE].text, "start|stop"))
        return replay_end_message(sheet->replay);
    if (!name_equal(cells[TYPE].text, "address"))
        return PMICCTL_OK;
    if (!reading && !name_equal(cells[DIRECTION].text, "false"))
        return source_refuse(sheet->replay->source, line, "this row is no read and no write");
    TRY(begin(sheet, line, cells[ADDRESS].text, reading));
    return add(sheet, line, NULL, acked);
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
        TRY(begin(sheet, line, cell.text, strstr(line, "Read to [")));
        return add(sheet, line, NULL, acked);
    }
    while (first > line && !strchr(",;\t\"", first[-1]))
        first--;
    take_cell(first, "+", &cell);
    return sheet->replay->message.at ? add(sheet, line, cell.text, acked) : PMICCTL_OK;
}

enum pmicctl_status capture_csv_replay(struct replay *replay)
{
    struct sheet sheet = {.replay = replay};
    const bool is_results = source_find_line(replay->source, SETUP_LINE);
    bool titled = false;

    EACH_LINE (line, replay->source)
        if (is_results)
            TRY(take_result(&sheet, line));
        else if (titled)
            TRY(take_row(&sheet, line));
        else
            titled = take_titles(&sheet, line);
    if (sheet.split)
        source_note(replay->source, sheet.split,
                    "the packets are not numbered, so each long pause, as here, starts a transfer");
    return PMICCTL_OK;
}

enum address_style capture_csv_style(const struct source *source)
{
    struct sheet sheet = {0};

    if (!text_after(source->form->name, "saleae"))
        return NO_CAPTURE;
    /* The data table never shows the R/W bit. */
    EACH_LINE (line, source)
        if (take_titles(&sheet, line))
            return sheet.positions[TYPE] ? ADDRESS_SETTLED : ADDRESS_EITHER;
    return source_find_line(source, SETUP_LINE) ? ADDRESS_EITHER : NO_CAPTURE;
}
