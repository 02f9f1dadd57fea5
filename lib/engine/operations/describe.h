/* A chip's tables as a result, for describe and for the check of a chip file. */
#ifndef ENGINE_OPERATIONS_DESCRIBE_H
#define ENGINE_OPERATIONS_DESCRIBE_H

#include "engine/session/session.h"

/* Gives the settings, board values and faults that are named; with NULL for names, all. */
enum pmicctl_status describe_chip(struct pmicctl *session, const struct chip *chip,
                                  const char *const *names);

#endif
