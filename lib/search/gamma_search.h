/*
 * Brings each tap to its target, and proves it there.
 *
 * 1. Settling: the first step from white to black shows how many readings to discard.
 * 2. Greys are read in rounds, each as a ratio to the white before and after its round. A backlight
 *    that drifts cancels out, and a round in which white has jumped is read again.
 * 3. Each tap brackets its target, by interpolation with halving as the fallback.
 * 4. A control: some grey must have followed its references, or else one is moved to show that.
 * 5. The search ends only when every grey has been read on the very ladder that is kept.
 */
#ifndef SEARCH_GAMMA_SEARCH_H
#define SEARCH_GAMMA_SEARCH_H

#include "search/gamma_steps.h"
#include "search/luminance_meter.h"

enum gamma_end {
    GAMMA_GOES_ON,
    GAMMA_SURVEYED,
    GAMMA_MET,
    GAMMA_CORNERED,     /* the culprit's target lies outside its room */
    GAMMA_UNSTEADY,     /* the culprit's readings prove nothing */
    GAMMA_NO_CONTRAST,  /* white reads much as black does, or darker */
    GAMMA_NOT_SETTLED,  /* black goes on falling */
    GAMMA_WHITE_MOVES,  /* time and again, or by more than half */
    GAMMA_OUT_OF_RANGE, /* of the target's definition */
    GAMMA_NO_RESPONSE,  /* moving the references changes nothing */
    GAMMA_CONTRADICTED, /* the culprit's grey does not follow its pair */
};

/* Set what the evidence and the meter need and the next four members, and zero the rest. */
struct gamma_search {
    struct evidence evidence;
    struct luminance_meter meter;
    struct room room;
    struct drives drives; /* where the ladder starts, and then where it is to be left */
    bool only_survey;     /* read each tap where it is, and move nothing */
    bool prefers_start;   /* a move would cost a burn, so spend readings to avoid one */

    struct tap_step steps[MAX_TAPS];
    unsigned rounds;
    unsigned lost_rounds;
    enum gamma_end end;
    size_t culprit;
};

/* It fails only when a reading does. */
enum pmicctl_status gamma_search(struct gamma_search *search);

#endif
