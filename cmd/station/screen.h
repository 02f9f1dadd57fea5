/* The station's one screen, of 80 by 24. */
#ifndef CMD_STATION_SCREEN_H
#define CMD_STATION_SCREEN_H

#include "station/verdict.h"

/* All that the screen shows. */
struct view {
    char panel[256];
    char station[256];
    struct tally tally;
    bool has_verdict;
    struct verdict verdict;
    char serial[256];  /* of the unit under way, or empty */
    json_t *steps;     /* the lines of the steps that it has been through */
    char doing[128];   /* the step under way, or what the station waits for */
    json_t *notes;     /* texts, the most urgent first */
    char prompt[96];   /* empty while no input is wanted */
    const char *typed; /* so far */
};

struct screen {
    char *shown; /* the last frame, which is not sent again */
    unsigned short rows;
    unsigned short columns;
};

/* Whether stdout is a terminal that can show it. */
bool screen_fits(void);
void screen_draw(struct screen *screen, const struct view *view);
/* Leaves the last frame, with the cursor at the start of its last line, which is wiped. */
void screen_close(struct screen *screen);

#endif
