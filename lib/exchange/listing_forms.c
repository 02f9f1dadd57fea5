#include "exchange/listing_forms.h"

enum pmicctl_status listing_put(struct listing_reader *reader, size_t reg, int byte,
                                const struct place *place)
{
    if (reg >= COUNT(reader->given))
        return diag_error(reader->diag, PMICCTL_INVALID, place,
                          "the bytes run past register 0xff, and a chip has at most 256; check the "
                          "file and the register it starts at");
    if (reader->given[reg])
        return diag_error(reader->diag, PMICCTL_INVALID, place,
                          "register 0x%02zx is given a second time; keep one listing in a file",
                          reg);
    reader->given[reg] = true;
    if (byte != BYTE_UNREAD) {
        reader->listing->bytes[reg] = (uint8_t)byte;
        reader->listing->known[reg] = true;
    }
    return PMICCTL_OK;
}
