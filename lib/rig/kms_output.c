#include "rig/kms_output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/names.h"

enum {
    MAX_CARDS = 16,
};

/* What has been seen of all the cards. */
struct hunt {
    const char *wanted;
    struct kms_output found;
    unsigned matches;
    bool is_denied;
    char seen[256];
};

/* The one that drives it now, or else the first that can. 0 for none. */
static uint32_t crtc_for(int fd, const drmModeRes *card, const drmModeConnector *connector)
{
    uint32_t crtc = 0;

    for (int i = 0; i < connector->count_encoders; i++) {
        drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoders[i]);

        if (encoder && encoder->encoder_id == connector->encoder_id && encoder->crtc_id)
            crtc = encoder->crtc_id;
        for (int bit = 0; encoder && !crtc && bit < card->count_crtcs; bit++)
            crtc = encoder->possible_crtcs >> bit & 1 ? card->crtcs[bit] : 0;
        drmModeFreeEncoder(encoder);
    }
    return crtc;
}

static drmModeModeInfo preferred_mode(const drmModeConnector *connector)
{
    for (int i = 0; i < connector->count_modes; i++)
        if (connector->modes[i].type & DRM_MODE_TYPE_PREFERRED)
            return connector->modes[i];
    return connector->modes[0];
}

static void consider(struct hunt *hunt, int fd, const drmModeRes *card,
                     const drmModeConnector *connector)
{
    const char *type = drmModeGetConnectorTypeName(connector->connector_type);
    const bool has_panel =
        connector->connection != DRM_MODE_DISCONNECTED && connector->count_modes > 0;
    const size_t used = strlen(hunt->seen);
    struct kms_output output = {fd, .connector = connector->connector_id};

    snprintf(output.name, sizeof output.name, "%s-%u", type ? type : "Unknown",
             connector->connector_type_id);
    snprintf(hunt->seen + used, sizeof hunt->seen - used, "%s%s%s", used ? ", " : "", output.name,
             has_panel ? "" : " (nothing attached)");
    if (!has_panel ||
        !(name_equal(hunt->wanted, "auto") || name_equal(hunt->wanted, output.name)) ||
        hunt->matches++ > 0)
        return;
    output.crtc = crtc_for(fd, card, connector);
    output.mode = preferred_mode(connector);
    hunt->found = output;
}

static void search_card(struct hunt *hunt, unsigned number)
{
    char path[32];

    snprintf(path, sizeof path, "/dev/dri/card%u", number);
    const int fd = open(path, O_RDWR | O_CLOEXEC);

    hunt->is_denied = hunt->is_denied || (fd < 0 && errno == EACCES);
    if (fd < 0)
        return;
    /* A Pi's first card may be its GPU, which has no connectors. */
    drmModeRes *card = drmModeGetResources(fd);

    for (int i = 0; card && i < card->count_connectors; i++) {
        drmModeConnector *connector = drmModeGetConnector(fd, card->connectors[i]);

        if (connector)
            consider(hunt, fd, card, connector);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(card);
    if (fd != hunt->found.fd)
        close(fd);
}

enum pmicctl_status kms_output_find(const char *name, const struct diag *diag,
                                    struct kms_output *output)
{
    struct hunt hunt = {name, .found.fd = -1};

    for (unsigned number = 0; number < MAX_CARDS; number++)
        search_card(&hunt, number);
    *output = hunt.found;
    if (hunt.matches == 1)
        return PMICCTL_OK;
    if (hunt.matches > 1) {
        close(hunt.found.fd);
        return diag_error(diag, ERROR_DISPLAY, NULL,
                          "display: several connectors have one; name the panel's among %s",
                          hunt.seen);
    }
    if (hunt.seen[0])
        return diag_error(diag, ERROR_DISPLAY, NULL,
                          "display: there is none at the connector \"%.80s\"; this computer has %s",
                          name, hunt.seen);
    return diag_error(diag, ERROR_DISPLAY, NULL, "display: %s",
                      hunt.is_denied
                          ? "permission to open /dev/dri is denied; join the group video"
                          : "no card in /dev/dri has a connector; on a Raspberry Pi, put "
                            "dtoverlay=vc4-kms-v3d in config.txt");
}
