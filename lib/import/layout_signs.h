/* Signs that a run of bytes is more than one register after another. */
#ifndef IMPORT_LAYOUT_SIGNS_H
#define IMPORT_LAYOUT_SIGNS_H

#include "import/image_builder.h"

struct run {
    const uint8_t *bytes;
    size_t count;
};

/* These return NULL, or a phrase for a message. */

/* What the first bytes may be, if the chip's registers would fit after them: "a count". */
const char *layout_header(const struct source *source, enum origin origin, struct run run);
/* Signs of records that are all of one length. */
const char *layout_records(const struct source *source, struct run run);
/* Those, and other signs that an image never shows. width is that of the file's rows, or 0. */
const char *layout_strong_sign(const struct source *source, struct run run, size_t width);
/* Signs that an image can show by chance, and that count unless it is a whole one. */
const char *layout_weak_sign(const struct source *source, struct run run, size_t width);

/* How many bytes come before any trailing 00h and FFh. */
size_t without_padding(struct run run);
/* Whether each row of this width starts with the register after those of the row above. */
bool rows_count_up(struct run run, size_t width);
/* Whether most of the bytes at this stride count up by one. */
bool column_rises(struct run run, size_t first, size_t stride);
/* Whether the bytes at this stride are all registers of the chip, and nearly all different. */
bool column_is_registers(const struct chip *chip, struct run run, size_t first, size_t stride);
/* With or without the R/W bit. */
bool is_chip_address(const struct source *source, unsigned byte);
/* Whether the byte counts the bytes that follow it, give or take a frame. */
bool is_count_of(unsigned byte, size_t following);

#endif
