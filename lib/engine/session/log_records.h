/* An operation's side of the log: what its records say of the station, and what it asks back. */
#ifndef ENGINE_SESSION_LOG_RECORDS_H
#define ENGINE_SESSION_LOG_RECORDS_H

#include "engine/session/session.h"
#include "log/record.h"
#include "log/witness.h"

/* NULL when there is no log. */
const char *session_log_path(const struct pmicctl *session);
/* The rig's name, or else HOST:BUS. */
struct station_name session_station_name(const struct pmicctl *session);

/* Cleans the serial into op.serial, which is NULL after a failure or when none is given. */
enum pmicctl_status session_take_serial(struct pmicctl *session, const char *given);
void session_warn_of_lost_serial(struct pmicctl *session);

/* address tells apart the ids that one process makes at one time. */
struct record_id record_new_id(uint8_t address);
/*
 * Fills in all that the session knows; the record may then outlive the bus. job is NULL for a unit
 * whose profile gave no chip. Release the record.
 */
struct record session_start_record(const struct pmicctl *session, const struct job *job,
                                   enum record_kind kind, const struct record_id *id);
/* Says how the attempt ended. A unit's facts must be in the record already. */
void session_end_record(const struct pmicctl *session, struct record *record,
                        enum pmicctl_status status);
/* It succeeds at once when there is no log. */
enum pmicctl_status session_append_record(struct pmicctl *session, const struct record *record);

/* The witness has a chip for each job, in their order. With no log it knows nothing. */
enum pmicctl_status session_witness_of_serial(struct pmicctl *session, struct witness *witness);
enum pmicctl_status session_witness_of_last_unit(struct pmicctl *session, struct witness *witness);

#endif
