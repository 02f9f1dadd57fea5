/* The options as rows of data, for the parser and for the help. */
#ifndef CMD_OPTION_TABLE_H
#define CMD_OPTION_TABLE_H

#include <argp.h>

#include "cli.h"

#define NOT_PASSED (-1)
#define NEGATIVE_STARTS "0123456789.,"

enum {
    FIRST_LONG_KEY = 0x100,
};

struct option_row {
    const char *name;
    const char *argument;
    const char *help;
    int letter;
    int passed_as; /* an enum pmicctl_option */
    unsigned flag; /* an enum pmicctl_flag */
    const char *variable;
};

extern const struct option_row option_rows[OPT_COUNT];

struct argp_table {
    struct argp_option options[OPT_COUNT + sizeof NEGATIVE_STARTS];
};

/* What argp calls the option. */
int option_key(size_t id);
/* wanted is a set of TAKES() bits. */
struct argp_table option_table(uint64_t wanted);

#endif
