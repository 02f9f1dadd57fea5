/* A build without libdrm. */
#include "rig/kms.h"

enum pmicctl_status kms_open(const char *folder, const char *connector, const struct diag *diag,
                             struct display *display)
{
    (void)folder;
    (void)display;
    return diag_error(
        diag, ERROR_UNSUPPORTED, NULL,
        "display: this pmicctl was built without libdrm, so it cannot drive the "
        "connector \"%.80s\"; build it with libdrm-dev, or give the display a show command",
        connector);
}
