/* Numbers with units, to and from text, in millionths of the unit and whatever the locale. */
#ifndef BASE_QUANTITY_H
#define BASE_QUANTITY_H

#include "base/base.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

/* Returned by value, so that it can be used inside a format's arguments. */
struct label {
    char text[32];
};

/*
 * The parsers return NULL, or a constant phrase that follows the quoted input in a message:
 * "is not a voltage; write it like 18 V". A bare number is volts, milliseconds, hertz, ohms,
 * degrees or percent. Results lie within +-10^15, so that sums of them cannot overflow.
 */
const char *quantity_parse(const char *text, enum pmicctl_unit unit, int64_t *micro);
/* A whole number up to max: "34", "0x22" or "22h". "010" is ten. */
const char *integer_parse(const char *text, uint32_t max, uint32_t *number);
/* A finite number as an instrument prints it: "-4.2", "+2.5E-01", ".5" or "1,25". */
bool real_parse(const char *text, double *number);
/* Whether the text is one or more decimal digits, and nothing else. */
bool is_digits(const char *text);
/* on/off, true/false or yes/no. */
const char *switch_parse(const char *text, bool *on);

/*
 * "18 V", "-0.9874 V", "30 ms", "600 kHz", "2.2 MHz", "4.7 kohm", "25.3 C", "3%": ASCII, with no
 * trailing zeros, and accepted by quantity_parse().
 */
struct label quantity_label(int64_t micro, enum pmicctl_unit unit);
/* The number that the label shows: volts to 0.1 mV, degrees to 0.1, anything else whole. */
int64_t quantity_shown(int64_t micro, enum pmicctl_unit unit);

/* Division to the nearest, with halves away from zero. The divisor is positive. */
static inline int64_t divide_nearest(int64_t dividend, int64_t divisor)
{
    return (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
}

#endif
