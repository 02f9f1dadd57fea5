/* Reading the JSON that the library gives. */
#ifndef CMD_CHART_MEMBERS_H
#define CMD_CHART_MEMBERS_H

#include <jansson.h>

/* 0 unless the member is a number. */
static inline double number_at(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

#endif
