/* Writes a profile's bytes in the forms that other tools take. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include <stdio.h>

#include "device/device.h"

enum {
    LONGEST_PREFIX = 48,
};

struct export_chip {
    const struct state *state; /* with only the registers to be written known */
    const struct setting_set *named;
    const struct image *registers; /* the profile's */
    uint8_t address;
    struct transfers transfers;
};

struct export_source {
    const char *path;
    const char *panel;  /* or NULL */
    const char *bus;    /* as i2c-tools take it, or NULL */
    const char *prefix; /* of the names in C */
    const char *notes;  /* lines for the comment on top */
    const struct export_chip *chips;
    size_t count;
};

void export_script(FILE *out, const struct export_source *source);
void export_table(FILE *out, const struct export_source *source);
/* These are of the first chip, and without its second port. */
void export_image(FILE *out, const struct export_source *source);
void export_ihex(FILE *out, const struct export_source *source);

#endif
