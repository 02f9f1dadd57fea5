/* Results as text, where more than one command prints them alike. */
#ifndef CMD_TEXT_H
#define CMD_TEXT_H

#include "cli.h"
#include "table.h"

/* "PART at ADDRESS" and the detail. A blank line comes before each but the first. */
void text_heading(FILE *out, const struct pmicctl_result *first,
                  const struct pmicctl_result *result, const char *detail);
/* Starts a section of a table where the setting's differs from the one before. */
void text_section(struct table *table, const char **section, const struct pmicctl_setting *setting);
const char *plural(size_t count);

struct short_text {
    char text[48];
};

/* "0x04", or "0x04 VCOM2" */
struct short_text text_register(const struct pmicctl_register *reg);
/* "-" for a byte that is not known, which is -1. */
struct short_text text_byte(int byte);
/* " and 2 registers", or nothing for none. */
struct short_text text_and_registers(size_t count);

/* Old, asked and new values, and how the change ended. brief leaves out what did not change. */
void text_changes(const struct pmicctl_result *results, bool brief);
void text_transfers(const struct pmicctl_result *result);
void text_faults(const struct pmicctl_result *result);
/* What dump, export or import made. */
void text_output(struct cli *cli, enum pmicctl_status status);

#endif
