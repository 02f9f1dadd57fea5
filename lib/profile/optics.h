/* The "optics" of a profile: what calibration must know of the glass. */
#ifndef PROFILE_OPTICS_H
#define PROFILE_OPTICS_H

#include "base/inversion.h"
#include "device/chip.h"
#include "text/document.h"

enum {
    MAX_GAMMA_LEVELS = 16,
    DEFAULT_GAMMA_BITS = 8,
};

enum gamma_curve {
    GAMMA_NOT_GIVEN,
    GAMMA_POWER,
    GAMMA_SRGB,
    GAMMA_BT1886,
    GAMMA_GSDF,
};

struct gamma_target {
    enum gamma_curve curve;
    int64_t exponent_micro; /* of GAMMA_POWER */
};

struct gamma_spec {
    struct gamma_target target;
    unsigned bits; /* of a grey level; never 0 when there are levels */
    /* The grey that each pair of references sets, from gamma1 inward. They only rise or fall. */
    uint16_t levels[MAX_GAMMA_LEVELS];
    size_t level_count; /* 0 when they are not given */
    struct place levels_place;
};

/* Zeroed, it says nothing. */
struct optics {
    bool has_inversion;
    enum inversion inversion;
    struct gamma_spec gamma;
};

/* "2.2", "srgb", "bt1886" or "gsdf". Returns NULL, or a phrase to follow the quoted text. */
const char *gamma_target_parse(const char *text, struct gamma_target *target);
/* As gamma_target_parse() takes it. */
struct label gamma_target_label(struct gamma_target target);

enum pmicctl_status optics_read(struct optics *optics, const struct node *map,
                                const struct diag *diag);
/* A chip that has gamma references needs one level for each pair of them. */
enum pmicctl_status optics_check_chip(const struct optics *optics, const struct chip *chip,
                                      const struct diag *diag);

#endif
