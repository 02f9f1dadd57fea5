#ifndef CHIPS_MAX25222_TIMELINE_H
#define CHIPS_MAX25222_TIMELINE_H

#include "device/state.h"

void max25222_timeline(const struct state *state, struct ramps *on, struct ramps *off);

#endif
