/* Short words for the back ends' tables, so that a row fits on a line. */
#ifndef CHIPS_TABLE_H
#define CHIPS_TABLE_H

#include "device/device.h"

#define VOLTAGES SECTION_VOLTAGES
#define SEQUENCE SECTION_SEQUENCE
#define OPTIONS SECTION_OPTIONS
#define STATUS SECTION_STATUS

#define VOLTS PMICCTL_UNIT_VOLT
#define TIME PMICCTL_UNIT_SECOND
#define HERTZ PMICCTL_UNIT_HERTZ
#define OHMS PMICCTL_UNIT_OHM
#define CELSIUS PMICCTL_UNIT_CELSIUS
#define PERCENT PMICCTL_UNIT_PERCENT

#define SWITCH (&switch_scale)
#define INVERTED_SWITCH (&inverted_switch_scale)
/* The words for codes 0, 1 and so on. */
#define CHOICE(...) (&(const struct scale){.words = {__VA_ARGS__}})

/* clang-format off */
#define BITS(reg, msb, lsb) {{{reg, lsb, (msb) - (lsb) + 1}}}
#define BIT(reg, bit) BITS(reg, bit, bit)
#define SPLIT(reg, msb, lsb, low_reg, low_msb, low_lsb) \
    {{{reg, lsb, (msb) - (lsb) + 1}, {low_reg, low_lsb, (low_msb) - (low_lsb) + 1}}}
/* The steps of a command; see device/steps.h. */
#define STEP_LIST(...) ((const struct bus_step[]){__VA_ARGS__, {0}})
#define WRITE(reg, byte) {BUS_STEP_WRITE, reg, 1, .bytes = {byte}}
#define SET_BITS(reg, bits) {BUS_STEP_SET_BITS, reg, 1, .bytes = {bits}}
#define COPY(first, count, to) {BUS_STEP_COPY, to, count, .from = (first)}
#define WAIT(us) {BUS_STEP_WAIT, .wait_us = (us)}
/* For an output that has no code of its own, and is worked out from other settings. */
#define NO_BITS {{{0, 0, 0}}}
/* clang-format on */

#endif
