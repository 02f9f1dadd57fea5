/* What recognises and reads each form. A reader stops at the first fault. */
#ifndef IMPORT_FORMS_H
#define IMPORT_FORMS_H

#include "import/source.h"

enum confidence {
    RULED_OUT,
    UNLIKELY, /* it may be this form, but is read so only when the user says so */
    POSSIBLE, /* it is this form, unless it fits the chip in another too */
    CERTAIN,
};

typedef enum confidence form_recogniser(const struct source *source);
typedef enum pmicctl_status form_reader(const struct source *source);

enum input {
    RAW,
    LINES,
    CELLS,
};

struct form {
    const char *name;
    const char *meaning;
    form_recogniser *recognise;
    form_reader *read;
    const char *marks; /* in place of recognise: patterns, of which some line matches one */
    enum input input;
    bool with_rw_bit; /* a capture's addresses include it */
};

/* binary.c */
bool binary_recognise(const char *name, const struct text *raw);
form_reader binary_read;

/* hex_records.c */
#define HEX_BYTE "[0-9a-f][0-9a-f]"
#define IHEX_MARKS ":" HEX_BYTE HEX_BYTE HEX_BYTE HEX_BYTE "*"
#define SREC_MARKS "S[0-9]" HEX_BYTE HEX_BYTE HEX_BYTE HEX_BYTE "*"
form_reader hex_records_read;

/* dump_rows.c */
form_recogniser dump_recognise;
form_reader dump_read;

/* script.c */
form_recogniser script_recognise;
form_reader script_read;
/* Whether a command that writes to a chip starts on this line. */
bool script_writes(const char *line);

/* kernel_trace.c */
#define KERNEL_TRACE_MARKS                                                                         \
    "*i2c_write:* i2c-*|*i2c_reply:* i2c-*|*smbus_write:* i2c-*|*smbus_reply:* i2c-*"
form_reader kernel_trace_read;

/* capture.c */
form_recogniser capture_recognise;
form_reader capture_read;

/* The rest need the source's cells. */

/* calls.c */
form_recogniser calls_recognise;
form_reader calls_read;

/* write_tables.c */
form_recogniser commands_recognise, writes_recognise, burst_recognise;
form_reader commands_read, writes_read, burst_read;

/* pairs.c */
form_recogniser pairs_recognise, decimal_pairs_recognise;
form_reader pairs_read, decimal_pairs_read;

/* byte_list.c */
form_recogniser list_recognise;
form_reader list_read;

#endif
