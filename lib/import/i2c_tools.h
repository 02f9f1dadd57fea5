/* What a command of i2c-tools, or U-Boot's i2c mw, puts on the bus. */
#ifndef IMPORT_I2C_TOOLS_H
#define IMPORT_I2C_TOOLS_H

#include "import/replay.h"

enum {
    MOST_MESSAGES = 42, /* the kernel's limit */
};

/* The messages of one command. A read is empty until its answer is found. */
struct exchange {
    struct bus_message messages[MOST_MESSAGES];
    size_t lengths[MOST_MESSAGES]; /* of the reads */
    size_t count;
    bool answers_word; /* i2cget prints two bytes as one number */
};

/* words starts with the command's arguments. Returns NULL, or what is wrong with *word. */
typedef const char *tool_parser(const char *const **word, struct exchange *exchange);

tool_parser i2cset_parse, i2cget_parse, i2ctransfer_parse, uboot_write_parse;
/* i2ctransfer's messages alone, as in pmicctl's own trace. */
tool_parser messages_parse;

#endif
