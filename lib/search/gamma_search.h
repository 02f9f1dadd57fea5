/* Brings each tap to its target and proves it there. It chooses; the caller moves and measures. */
#ifndef SEARCH_GAMMA_SEARCH_H
#define SEARCH_GAMMA_SEARCH_H

#include "search/gamma_evidence.h"

/* Where the taps may go. */
struct room {
    struct drives least;
    struct drives most;
    struct drives gap; /* the least by which a tap's drive exceeds that of the tap before */
};

enum gamma_end {
    GAMMA_SURVEYED,
    GAMMA_MET,
    GAMMA_MISSED,
    GAMMA_NO_CONTRAST,  /* white reads much as black does, or darker */
    GAMMA_OUT_OF_RANGE, /* of the target's definition */
    GAMMA_NO_RESPONSE,  /* moving the references changes nothing */
    GAMMA_CONTRADICTED, /* the culprit's grey does not follow its pair */
};

enum verdict {
    TAP_OPEN,
    TAP_WITHIN,
    TAP_NEAREST,  /* the target lies between this code and the next, which is no nearer */
    TAP_CORNERED, /* the target lies outside its room */
    TAP_UNSTEADY, /* its readings prove nothing */
};

/* Set what the evidence needs and the next four members, and zero the rest. */
struct gamma_search {
    struct evidence evidence;
    struct room room;
    struct drives drives; /* where the ladder starts, then where it is wanted, and where it ends */
    bool only_survey;     /* read each tap where it is, and move nothing */
    bool reluctant;       /* a move would cost a burn, so spend readings to avoid one */

    bool probing;
    bool has_probed;
    struct drives before_probe;
    enum verdict verdicts[MAX_TAPS];
    enum gamma_end end;
    size_t culprit;
};

/* Sets the drives and gives the tap to read with them, or returns false and sets the end. */
bool gamma_search_next(struct gamma_search *search, size_t *tap);
void gamma_search_add(struct gamma_search *search, size_t tap, double luminance);

#endif
