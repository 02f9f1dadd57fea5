/* Results as JSON. Its keys are a promise to scripts, and pmicctl(1) lists them. */
#ifndef CMD_JSON_H
#define CMD_JSON_H

#include "cli.h"

json_t *json_message(const char *level, const struct pmicctl_event *event);
json_t *json_text_or_null(const char *text);
json_t *json_of_value(const struct pmicctl_value *value);
json_t *json_chip(const struct pmicctl_result *result);
/* NULL unless the member is a string. */
const char *json_text_at(const json_t *object, const char *key);
/* Prints the object on one line, and releases it. */
void json_print_line(json_t *object);
/* The one object of a run: its status, its messages and the session's results. */
void json_print_run(struct cli *cli, enum pmicctl_status status);

#endif
