/* The computer's own display, through the kernel's mode setting. */
#ifndef RIG_KMS_H
#define RIG_KMS_H

#include "rig/display.h"

#define KMS_FOLDER "/dev/dri"

/* connector is a name such as HDMI-A-1, or "auto". The display is ours until it is closed. */
enum pmicctl_status kms_open(const char *folder, const char *connector, const struct diag *diag,
                             struct display *display);

#endif
