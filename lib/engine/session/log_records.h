/* What every record of the log starts with. */
#ifndef ENGINE_SESSION_LOG_RECORDS_H
#define ENGINE_SESSION_LOG_RECORDS_H

#include <jansson.h>

#include "engine/session/session.h"
#include "log/reader.h"

struct record_id {
    char text[40];
};

/* NULL when there is no log. */
const char *session_log_path(const struct pmicctl *session);
void session_warn_of_lost_serial(struct pmicctl *session);
/* address tells apart the ids that one process makes at one time. */
struct record_id record_new_id(uint8_t address);
/* The keys down to writes_left. job is NULL for a unit whose profile gave no chip. */
json_t *session_start_record(const struct pmicctl *session, const struct job *job, const char *kind,
                             const struct record_id *id);
/* Lays the keys over the record, frees them and returns the record; NULL if either is. */
json_t *record_add(json_t *record, json_t *keys);
/* It succeeds at once when there is no log. A NULL record is a lack of memory. */
enum pmicctl_status session_append_record(struct pmicctl *session, const json_t *record);

#endif
