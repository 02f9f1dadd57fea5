/* Intel HEX and Motorola S-records. */
#include "base/quantity.h"
#include "import/forms.h"
#include "import/image_builder.h"
#include "text/decode.h"

enum {
    IHEX_FRAME = 5, /* the count, two bytes of offset, the type and the checksum */
    SREC_FRAME = 1, /* the count takes in all but itself */
    FEWEST_DIGITS = 8,
};

enum ihex_type {
    IHEX_DATA,
    IHEX_END,
    IHEX_SEGMENT,
    IHEX_ENTRY_16,
    IHEX_LINEAR,
    IHEX_ENTRY_32,
};

struct record {
    const char *at;
    uint8_t bytes[UINT8_MAX + IHEX_FRAME];
    size_t count;
};

struct records {
    struct image_builder image_builder;
    uint32_t base;
    uint32_t data_records;
    bool ended;
};

static uint32_t big_endian(const uint8_t *bytes, size_t count)
{
    uint32_t number = 0;

    for (size_t i = 0; i < count; i++)
        number = number << 8 | bytes[i];
    return number;
}

/* The data runs from first to the checksum. */
static enum pmicctl_status put_data(struct records *records, const struct record *record,
                                    uint64_t offset, size_t first)
{
    records->data_records++;
    for (size_t i = first; i + 1 < record->count; i++)
        TRY(image_builder_put(&records->image_builder, offset + i - first, record->bytes[i],
                              record->at));
    return PMICCTL_OK;
}

static enum pmicctl_status take_ihex(struct records *records, const struct record *record)
{
    const enum ihex_type type = record->bytes[3];

    if (type == IHEX_DATA)
        return put_data(records, record, (uint64_t)records->base + big_endian(&record->bytes[1], 2),
                        4);
    if ((type == IHEX_SEGMENT || type == IHEX_LINEAR) && record->bytes[0] == 2)
        records->base = big_endian(&record->bytes[4], 2) << (type == IHEX_LINEAR ? 16 : 4);
    else if (type != IHEX_END && type != IHEX_ENTRY_16 && type != IHEX_ENTRY_32)
        return source_refuse(records->image_builder.source, record->at,
                             "Intel HEX has no such record; copy the file again");
    records->ended = type == IHEX_END;
    return PMICCTL_OK;
}

static enum pmicctl_status take_srec(struct records *records, const struct record *record)
{
    static const uint8_t address_sizes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    const int type = record->at[1] - '0';
    const size_t size = address_sizes[type];

    if (size == 0 || record->count < size + 2)
        return source_refuse(records->image_builder.source, record->at,
                             "there is no such S-record; copy the file again");
    const uint32_t address = big_endian(&record->bytes[1], size);

    if (type >= 1 && type <= 3)
        return put_data(records, record, address, 1 + size);
    if ((type == 5 || type == 6) && address != records->data_records)
        return source_refuse(records->image_builder.source, record->at,
                             "this counts %u data records, and the file has %u; copy it again",
                             address, records->data_records);
    records->ended = type >= 7;
    return PMICCTL_OK;
}

static enum pmicctl_status take_record(struct records *records, const char *line)
{
    const struct source *source = records->image_builder.source;
    const bool is_ihex = *line == ':';
    const char *digits = line + strlen(is_ihex ? ":" : "S1");
    const size_t size = strspn(digits, HEX_DIGITS);
    struct record record = {line,
                            .count = hex_value(digits, 2) + (is_ihex ? IHEX_FRAME : SREC_FRAME)};
    uint8_t sum = 0;

    if (records->ended)
        return source_refuse(source, line,
                             "this follows the last record; keep one image in a file");
    if (size != 2 * record.count || *skip_blanks(digits + size))
        return source_refuse(source, line,
                             "this record is not as long as its count says; copy the file again");
    for (size_t i = 0; i < record.count; i++) {
        record.bytes[i] = (uint8_t)hex_value(digits + 2 * i, 2);
        sum = (uint8_t)(sum + record.bytes[i]);
    }
    if (sum != (is_ihex ? 0x00 : 0xff))
        return source_refuse(source, line,
                             "this record's checksum is wrong, so it is damaged; copy it again");
    return is_ihex ? take_ihex(records, &record) : take_srec(records, &record);
}

/* Text may stand above the records and below the last, and comments anywhere. */
enum pmicctl_status hex_records_read(const struct source *source)
{
    struct records records = {.image_builder = {source, .origin = FROM_FILE}};
    const char *first = source_find_line(source, source->form->marks);

    EACH_LINE (line, source) {
        const char *at = skip_blanks(line);
        const bool is_title =
            (!first || line < first) && *at && strspn(at + 1, HEX_DIGITS) < FEWEST_DIGITS;

        if (text_matches(at, source->form->marks))
            TRY(take_record(&records, at));
        else if (!is_title && !strchr("#;", *at) && !decode_message(at) && !records.ended)
            return source_refuse(source, at, "this line is no record; copy the file again");
    }
    if (first && *skip_blanks(first) == ':' && !records.ended)
        return source_refuse(source, NULL,
                             "the end record, :00000001FF, is missing, so the file may be cut "
                             "short; copy all of it");
    return image_builder_finish(&records.image_builder);
}
