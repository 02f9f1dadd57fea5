/* An operation's bus and rig. */
#ifndef ENGINE_SESSION_CONNECT_H
#define ENGINE_SESSION_CONNECT_H

#include "engine/session/session.h"
#include "rig/meter.h"

/* Succeeds at once when no rig file is named, or it has been loaded. */
enum pmicctl_status session_load_rig(struct pmicctl *session);
/* NULL when neither the options nor the rig, once loaded, give one. */
const char *session_bus_name(const struct pmicctl *session);
/* Opens and locks the bus, and sets the rig's safe levels. */
enum pmicctl_status session_connect(struct pmicctl *session);
/* Sets those levels for an operation that has failed before it connected. Its rig must be valid. */
void session_make_pins_safe(struct pmicctl *session);
/* Closes the instruments too. */
enum pmicctl_status session_disconnect(struct pmicctl *session);
bool session_is_simulated(const struct pmicctl *session);

/* A simulated board's, for instruments.c and the voltmeter. */
struct meter session_sim_meter(struct pmicctl *session, const struct job *job,
                               enum measure measure);
/* NAN when the simulated chip has no such pin. */
double session_sim_volts(struct pmicctl *session, const struct job *job, const char *rail);
struct display session_sim_display(struct pmicctl *session);
/* Puts the lot's next unit on the board of the bus "sim". */
void session_fit_next_unit(struct pmicctl *session);
/* Ends the board of the bus "sim". */
void session_free_board(struct pmicctl *session);

/* Closes the meters and the display, so that their next use opens them anew. */
void session_close_instruments(struct pmicctl *session);
/* Writes a simulated board to its file, and keeps it open. On any other bus it does nothing. */
enum pmicctl_status session_save_board(struct pmicctl *session);

#endif
