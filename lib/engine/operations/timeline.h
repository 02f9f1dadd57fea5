/* How long a chip's power sequences take, by the settings that it holds. */
#ifndef ENGINE_TIMELINE_H
#define ENGINE_TIMELINE_H

#include "chips/state.h"

/* From the start until every rail is up, and a bad one would have been flagged. */
int64_t timeline_settled_us(const struct state *state);
int64_t timeline_off_us(const struct state *state);

#endif
