/* A display card whose calls replace libdrm's. Its device, and its buffer, is the file ./card1. */
#ifndef TESTS_RIG_KMS_CARD_H
#define TESTS_RIG_KMS_CARD_H

#include <stdbool.h>
#include <xf86drmMode.h>

enum {
    CARD_CONNECTORS = 2,
    CARD_PROPERTIES = 6,
};

struct card_property {
    const char *name; /* NULL ends the list */
    uint64_t value;
    bool is_stuck;
};

extern struct card {
    const char *driver;
    drmModeModeInfo mode; /* of every connector */
    struct {
        uint32_t type;
        drmModeConnection state;
    } connectors[CARD_CONNECTORS];
    struct card_property properties[CARD_PROPERTIES]; /* of every connector */
} card;

#endif
