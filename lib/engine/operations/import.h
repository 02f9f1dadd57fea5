/* Taking a chip's registers from another tool's file. */
#ifndef ENGINE_OPERATIONS_IMPORT_H
#define ENGINE_OPERATIONS_IMPORT_H

#include "engine/session/session.h"

/* Makes the one job that the options name. When they name no chip, says which the file fits. */
enum pmicctl_status import_select(struct pmicctl *session, const char *path,
                                  const struct text *raw);
/* Refuses what cannot be the entry's chip, unless it is forced. */
enum pmicctl_status import_image(struct pmicctl *session, const char *path, const struct text *raw,
                                 const struct entry *entry, struct image *image);

#endif
