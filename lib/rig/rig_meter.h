/* The key "meter" of a rig file. */
#ifndef RIG_RIG_METER_H
#define RIG_RIG_METER_H

#include "rig/rig.h"
#include "text/document.h"

/* node may be NULL. Mistakes are reported and counted, so this fails only for lack of memory. */
enum pmicctl_status rig_read_meter(const struct node *node, const struct diag *diag,
                                   struct rig *rig);

#endif
