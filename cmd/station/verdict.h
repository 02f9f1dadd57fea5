/* A unit's record in an operator's words, and the shift's count of them. */
#ifndef CMD_STATION_VERDICT_H
#define CMD_STATION_VERDICT_H

#include <jansson.h>
#include <stdbool.h>

struct verdict {
    bool passed;
    bool station_error;
    char serial[256];   /* empty when the scan was refused */
    char summary[1024]; /* what was found, or the step that failed and the cause */
    const char *advice; /* what to do now */
    double seconds;
};

struct verdict verdict_of(const json_t *record);

/* A zeroed tally is that of a new shift. */
struct tally {
    unsigned long units;
    unsigned long passed;
    unsigned long station_errors;
    unsigned long passes; /* with retests; and the time that they took */
    double pass_seconds;
    char last_serial[256];
    bool last_passed;
};

/* A unit that is scanned again at once counts once, with its last verdict. */
void tally_add(struct tally *tally, const struct verdict *verdict);

struct tally_text {
    char text[160];
};

struct tally_text tally_text(const struct tally *tally);

#endif
