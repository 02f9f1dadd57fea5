/*
 * A quick look at a line, to pass over those that need no parsing. Parsing a long log takes fifty
 * times as long. What may be so is settled by record_parse().
 */
#ifndef LOG_SKIM_H
#define LOG_SKIM_H

#include "log/record.h"

bool line_may_be_of_kind(struct log_line line, enum record_kind kind);
/* serial has been cleaned. */
bool line_may_have_serial(struct log_line line, const char *serial);
/* By the station's name, or by its host and bus for a record that was written with no name. */
bool line_may_be_from(struct log_line line, const char *station, const char *host, const char *bus);
/* For a line that holds one whole intent or result of program, its unit's id; otherwise "". */
struct record_id line_unit_id(struct log_line line);

#endif
