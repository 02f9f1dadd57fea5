/* What these return is on the heap, because libdrm's own functions free it. */
#include "kms_card.h"

#include <stdlib.h>
#include <unistd.h>
#include <xf86drm.h>

#include "support.h"

#define COPY(type, ...) ((type *)copy(&(type){__VA_ARGS__}, sizeof(type)))

struct card card;

static void *copy(const void *bytes, size_t size)
{
    void *block = malloc(size);

    if (!block)
        abort();
    return memcpy(block, bytes, size);
}

/* Ids count from 1. */
static uint32_t *ids(void)
{
    static const uint32_t all[CARD_PROPERTIES] = {1, 2, 3, 4, 5, 6};

    return copy(all, sizeof all);
}

drmVersionPtr drmGetVersion(int fd)
{
    (void)fd;
    return COPY(drmVersion, .name = strdup(card.driver));
}

drmModeResPtr drmModeGetResources(int fd)
{
    (void)fd;
    return COPY(drmModeRes, .count_connectors = CARD_CONNECTORS, .connectors = ids());
}

drmModeConnectorPtr drmModeGetConnector(int fd, uint32_t id)
{
    (void)fd;
    return COPY(drmModeConnector, .connector_id = id, .connector_type_id = 1,
                .connector_type = card.connectors[id - 1].type,
                .connection = card.connectors[id - 1].state, .count_modes = 1,
                .modes = copy(&card.mode, sizeof card.mode));
}

drmModeObjectPropertiesPtr drmModeObjectGetProperties(int fd, uint32_t id, uint32_t type)
{
    uint64_t values[CARD_PROPERTIES] = {0};
    uint32_t count = 0;

    (void)fd;
    (void)id;
    for (; type == DRM_MODE_OBJECT_CONNECTOR && card.properties[count].name; count++)
        values[count] = card.properties[count].value;
    return COPY(drmModeObjectProperties, count, ids(), copy(values, sizeof values));
}

/* The choices are those that the kernel gives "Broadcast RGB". */
drmModePropertyPtr drmModeGetProperty(int fd, uint32_t id)
{
    static const struct drm_mode_property_enum ranges[] = {
        {0, "Automatic"}, {1, "Full"}, {2, "Limited 16:235"}};
    drmModePropertyRes *property = COPY(drmModePropertyRes, .count_enums = COUNT(ranges),
                                        .enums = copy(ranges, sizeof ranges));

    (void)fd;
    strncat(property->name, card.properties[id - 1].name, sizeof property->name - 1);
    return property;
}

int drmModeObjectSetProperty(int fd, uint32_t object, uint32_t type, uint32_t id, uint64_t value)
{
    (void)fd;
    (void)object;
    (void)type;
    if (card.properties[id - 1].is_stuck)
        return -1;
    card.properties[id - 1].value = value;
    return 0;
}

/* libdrm's other calls come here, and succeed. */
int drmIoctl(int fd, unsigned long request, void *argument)
{
    struct drm_mode_create_dumb *buffer = argument;

    if (request != DRM_IOCTL_MODE_CREATE_DUMB)
        return 0;
    buffer->pitch = buffer->width * 4;
    buffer->size = (uint64_t)buffer->pitch * buffer->height;
    return ftruncate(fd, (off_t)buffer->size);
}
