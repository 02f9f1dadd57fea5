/* A dumb XRGB8888 buffer at the panel's own size. A Pi's /dev/fb0 has only 32 greys. */
#include "rig/kms.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "base/names.h"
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

#define FULL_RANGE "Broadcast RGB"
#define GREYS_OFF "greys may be off"
#define RESCALED "the picture is rescaled, which ruins a flicker pattern"

/* The properties that alter the picture on its way to the panel. A driver may have none of them. */
static const struct {
    uint32_t object_type;
    const char *name;
    const char *plain; /* the choice that changes no pixel; NULL where that is the value 0 */
    const char *harm;
} filters[] = {
    {DRM_MODE_OBJECT_CONNECTOR, FULL_RANGE, "Full", "greys may be sent as 16 to 235"},
    {DRM_MODE_OBJECT_CONNECTOR, "left margin", NULL, RESCALED},
    {DRM_MODE_OBJECT_CONNECTOR, "right margin", NULL, RESCALED},
    {DRM_MODE_OBJECT_CONNECTOR, "top margin", NULL, RESCALED},
    {DRM_MODE_OBJECT_CONNECTOR, "bottom margin", NULL, RESCALED},
    {DRM_MODE_OBJECT_CRTC, "GAMMA_LUT", NULL, GREYS_OFF},
    {DRM_MODE_OBJECT_CRTC, "DEGAMMA_LUT", NULL, GREYS_OFF},
    {DRM_MODE_OBJECT_CRTC, "CTM", NULL, GREYS_OFF},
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
    /* Each of these warnings is given once, with the first grey that it bears on. */
    bool must_warn_of_range;
    bool has_warned_of_bits;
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

/* Returns whether the driver has this property. */
static bool clear_filter(struct kms *kms, size_t index, const struct diag *diag)
{
    const uint32_t type = filters[index].object_type;
    drmModeObjectProperties *all = drmModeObjectGetProperties(
        kms->output.fd, type == DRM_MODE_OBJECT_CRTC ? kms->output.crtc : kms->output.connector,
        type);
    bool is_there = false;

    for (uint32_t i = 0; all && i < all->count_props; i++) {
        drmModePropertyRes *property = drmModeGetProperty(kms->output.fd, all->props[i]);
        const bool is_it = property && strcmp(property->name, filters[index].name) == 0;
        const uint64_t plain = is_it ? plain_value(property, filters[index].plain) : 0;

        if (is_it && plain != all->prop_values[i]) {
            kms->changed[index].id = all->props[i];
            kms->changed[index].value = all->prop_values[i];
            if (set_filter(kms, index, all->props[i], plain) != 0)
                diag_warn(diag, NULL, "display: its %s cannot be cleared, so %s",
                          filters[index].name, filters[index].harm);
        }
        is_there = is_there || is_it;
        drmModeFreeProperty(property);
    }
    drmModeFreeObjectProperties(all);
    return is_there;
}

/* A Pi's vc4 sends 16 to 235 over HDMI in a TV mode. The kernel does not say which modes are. */
static bool may_limit_range(const struct kms_output *output)
{
    static const uint16_t tv_sizes[][2] = {{720, 480},   {720, 576},   {1280, 720}, {1920, 1080},
                                           {2560, 1080}, {3840, 2160}, {4096, 2160}};
    drmVersion *driver = drmGetVersion(output->fd);
    const bool is_vc4 = driver && strcmp(driver->name, "vc4") == 0;
    bool is_tv_size = false;

    drmFreeVersion(driver);
    for (size_t i = 0; i < COUNT(tv_sizes); i++)
        if (output->mode.hdisplay == tv_sizes[i][0] && output->mode.vdisplay == tv_sizes[i][1])
            is_tv_size = true;
    return is_vc4 && is_tv_size && name_after(output->name, "HDMI");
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

static uint8_t level_in_8_bits(const struct pattern *pattern)
{
    return (uint8_t)divide_nearest((int64_t)pattern->level * UINT8_MAX, pattern->white);
}

static void warn_of_inexact_grey(struct kms *kms, const struct pattern *pattern,
                                 const struct diag *diag)
{
    const int64_t shown =
        divide_nearest((int64_t)level_in_8_bits(pattern) * pattern->white, UINT8_MAX);

    if (kms->must_warn_of_range)
        diag_warn(diag, NULL,
                  "display: in the mode %s this kernel may send greys as 16 to 235, and has no "
                  "switch for that; use a kernel whose vc4 has \"" FULL_RANGE "\", or a pattern "
                  "generator",
                  kms->output.mode.name);
    kms->must_warn_of_range = false;
    if (shown == pattern->level || kms->has_warned_of_bits)
        return;
    diag_warn(diag, NULL,
              "display: a connector shows 8 bits, so grey %u of %u is shown as %u; for exact "
              "greys use a pattern generator",
              pattern->level, pattern->white, (unsigned)shown);
    kms->has_warned_of_bits = true;
}

/* In memory a pixel is blue, green, red and a spare byte; on the glass red comes first. */
static void draw(const struct kms *kms, const struct pattern *pattern)
{
    const uint8_t lit = level_in_8_bits(pattern);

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

    if (pattern->kind == PATTERN_GREY)
        warn_of_inexact_grey(kms, pattern, diag);
    draw(kms, pattern);
    /* Only drivers that copy the buffer need this, and the others refuse it. */
    const int error = -drmModeDirtyFB(kms->output.fd, kms->framebuffer, NULL, 0);

    if (error == EACCES || error == ENODEV)
        return fail(kms, error, diag);
    wait_us(FRAMES_US);
    return PMICCTL_OK;
}

/* Closing the card frees the buffer. The kernel may have freed a table that was cleared. */
static void restore_and_close(void *self)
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
        if (!clear_filter(kms, i, diag) && strcmp(filters[i].name, FULL_RANGE) == 0)
            kms->must_warn_of_range = may_limit_range(output);
    diag_trace(diag, "# display %s: %s", output->name, output->mode.name);
    return PMICCTL_OK;
}

/* The mode's own vrefresh is rounded to 1 Hz, which would make 59.94 into 60. */
static int64_t rate_uhz(const drmModeModeInfo *mode)
{
    const int64_t clocks = (int64_t)mode->htotal * mode->vtotal;
    const int64_t fields = mode->flags & DRM_MODE_FLAG_INTERLACE ? 2 : 1;

    return clocks ? divide_nearest(fields * mode->clock * 1000 * UNIT, clocks) : 0;
}

enum pmicctl_status kms_open(const char *folder, const char *connector, const struct diag *diag,
                             struct display *display)
{
    static const struct display_ops ops = {show, restore_and_close};
    struct kms *kms = calloc(1, sizeof *kms);

    if (!kms)
        return diag_no_memory(diag);
    enum pmicctl_status status = kms_output_find(folder, connector, diag, &kms->output);

    if (status != PMICCTL_OK) {
        free(kms);
        return status;
    }
    *display = (struct display){&ops, kms, rate_uhz(&kms->output.mode)};
    status = take_over(kms, diag);
    if (status != PMICCTL_OK)
        display_close(display);
    return status;
}
