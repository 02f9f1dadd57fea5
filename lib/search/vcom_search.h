/* Finds the code with the least flicker, and proves it. It chooses; the caller measures. */
#ifndef SEARCH_VCOM_SEARCH_H
#define SEARCH_VCOM_SEARCH_H

#include "search/spots.h"

enum search_state {
    SEARCH_GOES_ON,
    SEARCH_PROVED,
    SEARCH_FLAT,      /* the readings hardly change with the code */
    SEARCH_NOISY,     /* they change as much by themselves */
    SEARCH_SIGN_LOST, /* they fall toward both ends */
};

/* Set the range of the readings, and zero what is not known. */
struct search {
    struct readings readings;
    double start_code;   /* where the best is expected... */
    double start_spread; /* ...give or take so many codes; 0 when nothing is known */
};

/* Gives the code to read next, or once that is proved, the code to keep. */
enum search_state search_next(const struct search *search, uint32_t *code);
/* flicker is finite, and lower is better. There is room for one more after the search's end. */
void search_add(struct search *search, uint32_t code, double flicker);

#endif
