/* Finding a connector, on whichever card it is. */
#ifndef RIG_KMS_OUTPUT_H
#define RIG_KMS_OUTPUT_H

#include <xf86drmMode.h>

#include "base/diag.h"

struct kms_output {
    int fd;
    char name[32];
    uint32_t connector;
    uint32_t crtc;
    drmModeModeInfo mode; /* the panel's own, since a scaled pattern would not flicker */
};

/* name may be "auto", for the only one that has a display. On success the caller closes fd. */
enum pmicctl_status kms_output_find(const char *folder, const char *name, const struct diag *diag,
                                    struct kms_output *output);

#endif
