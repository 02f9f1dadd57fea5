/* A lot: the attempts that some logs hold, in a few hundred bytes each. */
#ifndef LOT_LOT_H
#define LOT_LOT_H

#include <jansson.h>
#include <math.h>

#include "base/diag.h"
#include "base/pool.h"

enum {
    LOT_MAX_NAMES = 128,
    LOT_TIME_SIZE = sizeof "2026-12-20T10:00:00Z",
};

/* What many attempts share. Each is "" when it is not known. */
struct lot_setup {
    const char *panel;
    const char *revision;
    const char *profile;
    const char *chip;
    const char *address;
    const char *host;
    const char *bus;
    const char *adapter;
};

/* A setting that some attempt trimmed, or a step that one timed. */
struct lot_name {
    const char *text;
    bool is_step;
};

struct lot_figure {
    int32_t value; /* microvolts for a trim, milliseconds for a step */
    uint8_t name;  /* index in the lot's names */
};

/* What became of a unit; see lot_judge_units(). */
struct lot_verdict {
    bool passed_first;
    bool passed;
    bool burned_again;
};

/* Texts are "" and numbers negative when they are not known. */
struct lot_attempt {
    const char *id;
    const char *serial;
    const char *step;
    const char *cause;
    const struct lot_setup *setup;
    struct lot_figure *figures;
    const char *file;
    unsigned line;
    unsigned order; /* in which they were read */
    double flicker; /* NAN when it is not known */
    int16_t status;
    int16_t readings;
    int16_t writes_left;
    uint8_t figure_count;
    char time[LOT_TIME_SIZE];
    bool is_timed;   /* otherwise time is that of the record before, for the order's sake */
    bool whole_unit; /* from program; one from burn-mtp is about a single chip */
    bool finished;   /* its last record came */
    bool passed;
    bool burned;
    bool opens_unit;  /* it is a unit's first, and holds the verdict */
    bool trims_stand; /* they are what a good unit was left with */
    struct lot_verdict verdict;
};

/* A zeroed lot is valid, and empty. */
struct lot {
    struct lot_attempt **attempts;
    size_t count;
    size_t room;
    struct lot_name names[LOT_MAX_NAMES];
    size_t name_count;
    size_t records;  /* lines that were understood */
    size_t repeated; /* attempts that were met again, and counted once */
    size_t skipped;  /* lines that were not understood */
    json_t *skipped_lines;
    void *by_id; /* these three are trees of tsearch(3) */
    void *texts;
    void *setups;
    struct pool pool;
    bool out_of_memory; /* memory ran out, and something is missing; checked once, at the end */
};

void lot_release(struct lot *lot);

/* The lot's own copy. Equal texts get the same one, as do equal setups. */
const char *lot_text(struct lot *lot, const char *text);
/* NULL when memory runs out. */
const struct lot_setup *lot_setup(struct lot *lot, struct lot_setup setup);
/* Its index in names, or -1 when there are too many. */
int lot_name(struct lot *lot, const char *text, bool is_step);
/* Fills in the indices of the trims, vcom first, or of the steps. Returns how many. */
size_t lot_list_names(const struct lot *lot, bool steps, uint8_t indices[LOT_MAX_NAMES]);
/* Takes in what one record says of an attempt. Its id and its figures are copied. */
void lot_add(struct lot *lot, const struct lot_attempt *news);

bool lot_figure(const struct lot_attempt *attempt, int name, int32_t *value);

typedef int lot_compare(const struct lot_attempt *a, const struct lot_attempt *b);

/* Sorts the attempts, and those that compare equal by time. With NULL, by time alone. */
void lot_sort(struct lot *lot, lot_compare *compare);

/* Attempts that lie together. */
struct lot_group {
    struct lot_attempt *const *attempts;
    size_t count;
};

/* Sorts when given a zeroed group, and then walks the runs of attempts that compare equal. */
bool lot_next_group(struct lot *lot, lot_compare *compare, struct lot_group *group);

/* These take over the value, and note it when memory has run out. */
void lot_put(struct lot *lot, json_t *object, const char *key, json_t *value);
void lot_append(struct lot *lot, json_t *array, json_t *value);
/* Takes over a list of objects, and returns them in falling order of the count under key. */
json_t *lot_largest_first(json_t *list, const char *key);

/* For json_pack()'s "s?". */
static inline const char *lot_known(const char *text)
{
    return *text ? text : NULL;
}

static inline json_t *lot_volts(double uv)
{
    return json_real(round(uv) / (double)UNIT);
}

#endif
