/* A dumb XRGB8888 buffer at the panel's own size. A Pi's /dev/fb0 has only 32 greys. */
#include "rig/kms.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "base/quantity.h"
#include "base/wait.h"
#include "rig/kms_output.h"

/* Some drivers cannot tell when a frame has gone out. This is three of them at 50 Hz. */
#define FRAMES_US (60 * MILLI)

enum {
    COLOURS = 3,
    DEPTH = 24,
    BITS_PER_PIXEL = 32,
};

/* What stands between the buffer and the panel. A driver may have none of them. */
static const struct {
    uint32_t object_type;
    const char *name;
    const char *plain; /* the choice that changes no pixel; NULL for no table */
} filters[] = {
    {DRM_MODE_OBJECT_CONNECTOR, "Broadcast RGB", "Full"}, /* or else some displays get 16 to 235 */
    {DRM_MODE_OBJECT_CRTC, "GAMMA_LUT", NULL},
    {DRM_MODE_OBJECT_CRTC, "DEGAMMA_LUT", NULL},
    {DRM_MODE_OBJECT_CRTC, "CTM", NULL},
};

struct kms {
    struct kms_output output;
    struct drm_mode_create_dumb buffer;
    uint32_t framebuffer;
    uint8_t *pixels;
    drmModeCrtc *earlier;
    struct {
        uint32_t id; /* 0 when it has not been changed */
        uint64_t value;
    } changed[COUNT(filters)];
};

static int set_filter(const struct kms *kms, size_t index, uint32_t id, uint64_t value)
{
    const uint32_t type = filters[index].object_type;

    return drmModeObjectSetProperty(
        kms->output.fd, type == DRM_MODE_OBJECT_CRTC ? kms->output.crtc : kms->output.connector,
        type, id, value);
}

static uint64_t plain_value(const drmModePropertyRes *property, const char *plain)
{
    for (int i = 0; plain && i < property->count_enums; i++)
        if (strcmp(property->enums[i].name, plain) == 0)
            return property->enums[i].value;
    return 0;
}

static void clear_filter(struct kms *kms, size_t index, const struct diag *diag)
{
    const uint32_t type = filters[index].object_type;
    drmModeObjectProperties *all = drmModeObjectGetProperties(
        kms->output.fd, type == DRM_MODE_OBJECT_CRTC ? kms->output.crtc : kms->output.connector,
        type);

    for (uint32_t i = 0; all && i < all->count_props; i++) {
        drmModePropertyRes *property = drmModeGetProperty(kms->output.fd, all->props[i]);
        const bool is_it = property && strcmp(property->name, filters[index].name) == 0;
        const uint64_t plain = is_it ? plain_value(property, filters[index].plain) : 0;

        if (is_it && plain != all->prop_values[i]) {
            kms->changed[index].id = all->props[i];
            kms->changed[index].value = all->prop_values[i];
            if (set_filter(kms, index, all->props[i], plain) != 0)
                diag_warn(diag, NULL, "display: its %s cannot be cleared, so greys may be off",
                          filters[index].name);
        }
        drmModeFreeProperty(property);
    }
    drmModeFreeObjectProperties(all);
}

static bool make_buffer(struct kms *kms)
{
    const int fd = kms->output.fd;
    struct drm_mode_create_dumb *buffer = &kms->buffer;

    *buffer = (struct drm_mode_create_dumb){.width = kms->output.mode.hdisplay,
                                            .height = kms->output.mode.vdisplay,
                                            .bpp = BITS_PER_PIXEL};
    if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, buffer) != 0)
        return false;
    struct drm_mode_map_dumb map = {.handle = buffer->handle};

    if (drmModeAddFB(fd, buffer->width, buffer->height, DEPTH, BITS_PER_PIXEL, buffer->pitch,
                     buffer->handle, &kms->framebuffer) != 0 ||
        drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) != 0)
        return false;
    void *pixels = mmap64(NULL, (size_t)buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd,
                          (off64_t)map.offset);

    kms->pixels = pixels == MAP_FAILED ? NULL : pixels;
    return kms->pixels;
}

static enum pmicctl_status fail(const struct kms *kms, int error, const struct diag *diag)
{
    return diag_error(
        diag, ERROR_DISPLAY, NULL, "display: %s: %s", kms->output.name,
        error == EACCES || error == EBUSY
            ? "it is busy; stop the desktop or the other program that shows on it, or "
              "change to a text console"
            : strerror(error));
}

/* In memory a pixel is blue, green, red and a spare byte; on the glass red comes first. */
static void draw(const struct kms *kms, const struct pattern *pattern)
{
    const uint8_t lit =
        (uint8_t)divide_nearest((int64_t)pattern->level * UINT8_MAX, pattern->white);

    for (uint32_t y = 0; y < kms->buffer.height; y++) {
        uint8_t *row = kms->pixels + (size_t)y * kms->buffer.pitch;

        for (uint32_t at = 0; at < kms->buffer.width * COLOURS; at++)
            row[at / COLOURS * sizeof(uint32_t) + COLOURS - 1 - at % COLOURS] =
                pattern->kind == PATTERN_GREY || inversion_lights(pattern->scheme, at, y) ? lit : 0;
    }
}

static enum pmicctl_status show(void *self, const struct diag *diag, const struct pattern *pattern)
{
    struct kms *kms = self;

    draw(kms, pattern);
    /* Only drivers that copy the buffer need this, and the others refuse it. */
    const int error = -drmModeDirtyFB(kms->output.fd, kms->framebuffer, NULL, 0);

    if (error == EACCES || error == ENODEV)
        return fail(kms, error, diag);
    wait_us(FRAMES_US);
    return PMICCTL_OK;
}

/* Closing the card frees the buffer. A table that was cleared has gone with its owner. */
static void let_go(void *self)
{
    struct kms *kms = self;
    drmModeCrtc *earlier = kms->earlier;

    for (size_t i = 0; i < COUNT(filters); i++)
        if (kms->changed[i].id)
            set_filter(kms, i, kms->changed[i].id, kms->changed[i].value);
    if (earlier && earlier->mode_valid)
        drmModeSetCrtc(kms->output.fd, earlier->crtc_id, earlier->buffer_id, earlier->x, earlier->y,
                       &kms->output.connector, 1, &earlier->mode);
    drmModeFreeCrtc(earlier);
    if (kms->pixels)
        munmap(kms->pixels, (size_t)kms->buffer.size);
    close(kms->output.fd);
    free(kms);
}

static enum pmicctl_status take_over(struct kms *kms, const struct diag *diag)
{
    struct kms_output *output = &kms->output;

    kms->earlier = drmModeGetCrtc(output->fd, output->crtc);
    if (!make_buffer(kms) || drmModeSetCrtc(output->fd, output->crtc, kms->framebuffer, 0, 0,
                                            &output->connector, 1, &output->mode) != 0)
        return fail(kms, errno, diag);
    for (size_t i = 0; i < COUNT(filters); i++)
        clear_filter(kms, i, diag);
    diag_trace(diag, "# display %s: %s", output->name, output->mode.name);
    return PMICCTL_OK;
}

enum pmicctl_status kms_open(const char *connector, const struct diag *diag,
                             struct display *display)
{
    static const struct display_ops ops = {show, let_go};
    struct kms *kms = calloc(1, sizeof *kms);

    if (!kms)
        return diag_no_memory(diag);
    enum pmicctl_status status = kms_output_find(connector, diag, &kms->output);

    if (status != PMICCTL_OK) {
        free(kms);
        return status;
    }
    *display = (struct display){&ops, kms};
    status = take_over(kms, diag);
    if (status != PMICCTL_OK)
        display_close(display);
    return status;
}
