/* A small file, and what import must make of it. */
#ifndef TESTS_IMPORT_SAMPLE_H
#define TESTS_IMPORT_SAMPLE_H

#include "support.h"

#define SIXTEEN "18 18 14 14 64 00 03 01 01 02 02 07 01 05 01 06"
#define FIVE "00=18 18 14 14 64"
#define TWO_WAYS "can be read in two ways"

/* TPS65185: VCOM1 is 03h and VCOM2 04h, and the address is 0x68. */
#define EPD "tps65185"
#define VCOM "03=7d 01"

/* A row gives no more than it needs. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

struct sample {
    const char *text;
    const char *bytes; /* runs of "FIRST=byte byte"; NULL when it is refused */
    const char *said;  /* part of the messages or the mismatch; NULL when there must be none */
    const char *chip;  /* the RTQ6749, unless given */
    const char *form;
    size_t size; /* of a text with NULs */
};

#define BINARY(bytes) bytes, .size = sizeof(bytes) - 1

void check_sample(const struct sample *sample);

#define CHECK_ALL(samples)                                                                         \
    for (size_t i = 0; i < COUNT(samples); i++)                                                    \
    check_sample(&(samples)[i])

#endif
