/* A report as text. Both take the JSON that pmicctl-log(5) describes. */
#ifndef CMD_LOT_TEXT_H
#define CMD_LOT_TEXT_H

#include "cli.h"

void lot_print(const json_t *report, bool verbose);
/* For a report on one serial number. */
void lot_print_history(const json_t *report);

#endif
