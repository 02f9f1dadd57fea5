/* From a value to its code, and what values a setting offers. */
#ifndef DEVICE_ENCODE_H
#define DEVICE_ENCODE_H

#include "device/state.h"

/* The code nearest to the value; false when the value is out of range. It never clamps. */
bool encode_number(const struct converter *converter, int64_t micro, uint32_t *code);
bool encode_word(const struct converter *converter, const char *word, uint32_t *code);

/* Whether values must be hit exactly. Rounding a frequency or a resistor would be guessing. */
bool scale_is_choice(const struct scale *scale);
bool scale_has_numbers(const struct scale *scale);
/* Fills a list that ends in NULL, with the alternate scale's words too. */
void scale_words(const struct scale *scale, const char *words[MAX_WORDS + 1]);

struct offer {
    char range[128]; /* "7 V to 30 V", "off, 3%, 6%" */
    char step[32];   /* "50 mV"; empty when the range lists every value, or steps are uneven */
};

struct offer encode_offer(const struct converter *converter);

#endif
