#include "rig/kms_output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/names.h"

enum {
    MAX_CARDS = 16,
};

/* What has been seen of all the cards. */
struct card_search {
    const char *folder;
    const char *wanted;
    drmModeConnection state; /* of the connectors that count */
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

static void consider(struct card_search *search, int fd, const drmModeRes *card,
                     const drmModeConnector *connector)
{
    const char *type = drmModeGetConnectorTypeName(connector->connector_type);
    const bool has_panel =
        connector->connection != DRM_MODE_DISCONNECTED && connector->count_modes > 0;
    const size_t used = strlen(search->seen);
    struct kms_output output = {fd, .connector = connector->connector_id};

    snprintf(output.name, sizeof output.name, "%s-%u", type ? type : "Unknown",
             connector->connector_type_id);
    snprintf(search->seen + used, sizeof search->seen - used, "%s%s%s", used ? ", " : "",
             output.name, has_panel ? "" : " (nothing attached)");
    if (!has_panel || connector->connection != search->state ||
        !(name_equal(search->wanted, "auto") || name_equal(search->wanted, output.name)) ||
        search->matches++ > 0)
        return;
    output.crtc = crtc_for(fd, card, connector);
    output.mode = preferred_mode(connector);
    search->found = output;
}

static void search_card(struct card_search *search, unsigned number)
{
    char path[PATH_MAX];

    snprintf(path, sizeof path, "%s/card%u", search->folder, number);
    const int fd = open(path, O_RDWR | O_CLOEXEC);

    search->is_denied = search->is_denied || (fd < 0 && errno == EACCES);
    if (fd < 0)
        return;
    /* A Pi's first card may be its GPU, which has no connectors. */
    drmModeRes *card = drmModeGetResources(fd);

    for (int i = 0; card && i < card->count_connectors; i++) {
        drmModeConnector *connector = drmModeGetConnector(fd, card->connectors[i]);

        if (connector)
            consider(search, fd, card, connector);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(card);
    if (fd != search->found.fd)
        close(fd);
}

static struct card_search search_cards(const char *folder, const char *name,
                                       drmModeConnection state)
{
    struct card_search search = {folder, name, state, .found.fd = -1};

    for (unsigned number = 0; number < MAX_CARDS; number++)
        search_card(&search, number);
    return search;
}

enum pmicctl_status kms_output_find(const char *folder, const char *name, const struct diag *diag,
                                    struct kms_output *output)
{
    struct card_search search = search_cards(folder, name, DRM_MODE_CONNECTED);

    /* Some connectors cannot tell. A Pi's Composite is one, and has modes with nothing attached. */
    if (search.matches == 0)
        search = search_cards(folder, name, DRM_MODE_UNKNOWNCONNECTION);
    *output = search.found;
    if (search.matches == 1)
        return PMICCTL_OK;
    if (search.matches > 1) {
        close(search.found.fd);
        return diag_error(diag, ERROR_DISPLAY, NULL,
                          "display: several connectors have a display; name the panel's, one of %s",
                          search.seen);
    }
    if (search.seen[0])
        return diag_error(diag, ERROR_DISPLAY, NULL,
                          "display: there is none at the connector \"%.80s\"; this computer has %s",
                          name, search.seen);
    return diag_error(diag, ERROR_DISPLAY, NULL, "display: %s",
                      search.is_denied
                          ? "permission to open /dev/dri is denied; join the group video"
                          : "no card in /dev/dri has a connector; on a Raspberry Pi, put "
                            "dtoverlay=vc4-kms-v3d in config.txt");
}
