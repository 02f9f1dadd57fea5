/* Tells the notes that come with every unit from those that are news. */
#ifndef CMD_STATION_REPEATS_H
#define CMD_STATION_REPEATS_H

#include <jansson.h>
#include <stdbool.h>

/* Zeroed, it has heard nothing. */
struct repeats {
    json_t *heard; /* text: the last attempt that it came with */
    json_int_t attempt;
};

bool repeats_is_news(struct repeats *repeats, const char *text);
void repeats_end_attempt(struct repeats *repeats, bool passed);
void repeats_release(struct repeats *repeats);

#endif
