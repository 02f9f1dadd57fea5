/* Measuring the rails in a unit's inspection. With no voltmeter in the rig, these do nothing. */
#ifndef ENGINE_MEASURE_RAILS_H
#define ENGINE_MEASURE_RAILS_H

#include <jansson.h>

#include "engine/session/session.h"

/* Whether each of the loaded rig's voltmeters names one rail of the jobs. It needs no bus. */
enum pmicctl_status rails_check_rig(struct pmicctl *session);
/*
 * Compares each rail that has a voltmeter with its chip's live image, and sets measured[rail] to
 * its volts. The outputs must be on and settled. A rail that disagrees gives ERROR_RAIL.
 */
enum pmicctl_status rails_inspect(struct pmicctl *session, json_t *measured);

#endif
