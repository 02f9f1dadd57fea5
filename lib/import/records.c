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

struct dialect {
    const char *(*digits_of)(const char *line); /* NULL when the line is no record */
    size_t frame;
    uint8_t sum;
    enum pmicctl_status (*take)(struct records *records, const struct record *record);
};

static const char *ihex_digits(const char *line)
{
    return *line == ':' && strspn(line + 1, HEX_DIGITS) >= FEWEST_DIGITS ? line + 1 : NULL;
}

static const char *srec_digits(const char *line)
{
    return text_after(line, "S") && strspn(line + 1, DIGITS) > 0 &&
                   strspn(line + 2, HEX_DIGITS) >= FEWEST_DIGITS
               ? line + 2
               : NULL;
}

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

static const struct dialect ihex = {ihex_digits, IHEX_FRAME, 0x00, take_ihex};
static const struct dialect srec = {srec_digits, SREC_FRAME, 0xff, take_srec};

static enum pmicctl_status parse(const struct source *source, const struct dialect *dialect,
                                 struct record *record)
{
    const char *digits = dialect->digits_of(record->at);
    const size_t size = strspn(digits, HEX_DIGITS);
    uint8_t sum = 0;

    record->count = hex_value(digits, 2) + dialect->frame;
    if (size != 2 * record->count || *skip_blanks(digits + size))
        return source_refuse(source, record->at,
                             "this record is not as long as its count says; copy the file again");
    for (size_t i = 0; i < record->count; i++) {
        record->bytes[i] = (uint8_t)hex_value(digits + 2 * i, 2);
        sum = (uint8_t)(sum + record->bytes[i]);
    }
    if (sum != dialect->sum)
        return source_refuse(source, record->at,
                             "this record's checksum is wrong, so it is damaged; copy it again");
    return PMICCTL_OK;
}

/* Text may stand above the records and below the last, and comments anywhere. */
static enum pmicctl_status read_records(const struct source *source, const struct dialect *dialect)
{
    struct records records = {.image_builder = {source, .origin = FROM_FILE}};
    bool begun = false;

    EACH_LINE (line, source) {
        struct record record = {.at = skip_blanks(line)};

        if (!dialect->digits_of(record.at)) {
            if (strchr("#;", *record.at) || decode_message(record.at) || records.ended ||
                (!begun && strspn(record.at + 1, HEX_DIGITS) < FEWEST_DIGITS))
                continue;
            return source_refuse(source, record.at, "this line is no record; copy the file again");
        }
        if (records.ended)
            return source_refuse(source, record.at,
                                 "this follows the last record; keep one image in a file");
        TRY(parse(source, dialect, &record));
        TRY(dialect->take(&records, &record));
        begun = true;
    }
    if (dialect == &ihex && begun && !records.ended)
        return source_refuse(source, NULL,
                             "the end record, :00000001FF, is missing, so the file may be cut "
                             "short; copy all of it");
    return image_builder_finish(&records.image_builder);
}

static enum likeness recognise(const struct source *source, const struct dialect *dialect)
{
    EACH_LINE (line, source)
        if (dialect->digits_of(skip_blanks(line)))
            return CERTAIN;
    return UNLIKE;
}

enum likeness ihex_recognise(const struct source *source)
{
    return recognise(source, &ihex);
}

enum likeness srec_recognise(const struct source *source)
{
    return recognise(source, &srec);
}

enum pmicctl_status ihex_read(const struct source *source)
{
    return read_records(source, &ihex);
}

enum pmicctl_status srec_read(const struct source *source)
{
    return read_records(source, &srec);
}
