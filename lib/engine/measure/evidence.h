/* What a measurement found, as the JSON that pmicctl(1) describes. */
#ifndef ENGINE_MEASURE_EVIDENCE_H
#define ENGINE_MEASURE_EVIDENCE_H

#include "engine/measure/rail_list.h"

/* Makes it the operation's output. The bus must still be open. */
enum pmicctl_status evidence_write(struct pmicctl *session, const struct rail_list *list,
                                   int64_t tolerance);

#endif
