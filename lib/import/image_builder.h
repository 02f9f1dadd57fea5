/* The one reader of images: bytes at offsets, which may be padded. */
#ifndef IMPORT_IMAGE_BUILDER_H
#define IMPORT_IMAGE_BUILDER_H

#include "import/source.h"

enum origin {
    FROM_CHIP, /* each byte was read from its register */
    FROM_FILE, /* offsets are a file's, which may be padded */
    FROM_LIST, /* there are no offsets, so the bytes begin at the chip's first register */
};

struct image_builder {
    const struct source *source;
    enum origin origin;
    struct image image;
    bool given[SECOND_PORT];
    bool passes_ff; /* there are bytes past register FFh */
    bool overflows; /* ...and they are not padding */
};

/* byte may be BYTE_UNREAD. Refuses an offset that has been given before. */
enum pmicctl_status image_builder_put(struct image_builder *image_builder, uint64_t offset,
                                      int byte, const char *at);
/* Makes the listing: drops the padding, and checks that the rest lies within the chip. */
enum pmicctl_status image_builder_finish(struct image_builder *image_builder);

/* The register of the first byte. */
unsigned origin_start(const struct source *source, enum origin origin);
/* One more than the last register that can be read at the chip's main address. */
unsigned registers_end(const struct chip *chip);
/* Whether bytes that stop before this register stop where an image of the chip would. */
bool is_block_end(const struct chip *chip, size_t end);
bool is_padding(int byte);

#endif
