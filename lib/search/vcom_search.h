/*
 * Finds the code with the least flicker.
 *
 * 1. Settling: a code is read again after a large step, to learn how many readings to discard.
 * 2. A golden-section search, by rank, closes in on both edges of the bottom of the V.
 * 3. The middle of the bottom, and the first higher code on each side, are read until two readings
 *    of each agree. Any surprise sends the search back to 2.
 * 4. A control: a code that read high must read high again, so the meter still saw the panel.
 */
#ifndef SEARCH_VCOM_SEARCH_H
#define SEARCH_VCOM_SEARCH_H

#include "base/base.h"

struct vcom_request {
    /* Sets the code and takes one reading: lower is better, and HUGE_VAL is "over range". */
    enum pmicctl_status (*read)(void *user, uint32_t code, double *flicker);
    void *user;
    uint32_t first_code; /* the range, ends included */
    uint32_t last_code;
    double start_code;   /* where the best is expected... */
    double start_spread; /* ...give or take so many codes; 0 when nothing is known */
    /* The start is an earlier trim. Keep it if it reads at most good_enough, or else is as good. */
    bool prefers_start;
    bool has_good_enough;
    double good_enough;
};

enum vcom_end {
    VCOM_FOUND,
    VCOM_FLAT,       /* the readings change no more with the code than by themselves */
    VCOM_OVER_RANGE, /* at every code */
    VCOM_UNSTEADY,   /* they do not repeat, or never settle */
    VCOM_HUMP,       /* they fall on both sides of a peak */
    VCOM_NO_CONTROL, /* what read high no longer does */
};

struct vcom_result {
    enum vcom_end end;
    /* The rest is set with VCOM_FOUND. */
    uint32_t code;
    double flicker;    /* one of that code's readings */
    bool at_edge;      /* an end of the range reads no worse */
    unsigned discards; /* the readings that this meter needs to settle after a change */
    uint32_t control_code;
    double control_mark; /* the kept code reads below this, and the control above */
};

/* It fails only when a reading does. */
enum pmicctl_status vcom_search(const struct vcom_request *request, struct vcom_result *result);
/* Whether later readings of the kept code and of the control are still far enough apart. */
bool vcom_control_holds(const struct vcom_result *result, double flicker, double control);

#endif
