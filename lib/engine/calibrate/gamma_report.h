/* What a gamma search found, as a result and as a message. */
#ifndef ENGINE_CALIBRATE_GAMMA_REPORT_H
#define ENGINE_CALIBRATE_GAMMA_REPORT_H

#include "engine/calibrate/gamma_ladder.h"

/* The grey that is shown to read a tap. */
uint32_t gamma_tap_level(const struct ladder *ladder, size_t tap);
/* Says why the search ended, if it failed, and returns the status of that. */
enum pmicctl_status gamma_explain(const struct ladder *ladder, const struct gamma_search *search);
/* For a search that surveyed, met or missed. Returns the worst error, in percent. */
double gamma_report(const struct ladder *ladder, const struct gamma_search *search);

#endif
