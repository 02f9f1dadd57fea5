/* A lot: the attempts that some logs hold, in a few hundred bytes each. */
#ifndef LOT_LOT_H
#define LOT_LOT_H

#include <jansson.h>
#include <math.h>

#include "base/diag.h"
#include "base/pool.h"
#include "chips/catalogue.h"

#define LOT_NO_TIME INT64_MIN

enum {
    LOT_MAX_NAMES = 128,
};

/* What many attempts share. Each text is "" when it is not known. */
struct lot_setup {
    const char *panel;
    const char *revision;
    const char *profile;
    const char *sha256;
    const char *chip;
    const char *address;
    const char *station;
    const char *host;
    const char *bus;
    const char *adapter;
    const char *limits;            /* the record's, as JSON */
    const struct chip *known_chip; /* set by lot_setup(); NULL if the catalogue has none such */
};

/* A setting that some attempt trimmed, or a step that one timed. */
struct lot_name {
    const char *text;
    bool is_step;
};

struct lot_figure {
    int32_t value; /* microvolts for a trim, milliseconds for a step */
    uint8_t name;  /* index in the lot's names */
    bool stands;   /* this attempt made the trim, and a good unit was left with it */
};

/* What became of a unit; see lot_judge_units(). */
struct lot_verdict {
    bool passed_first;
    bool passed;
    bool burned_again;
    bool shares_serial; /* with a unit of another panel; set for one of them */
};

/* Where an attempt stands among all. Within a file this never falls, whatever the clock did. */
struct lot_position {
    int64_t time;
    size_t order;
};

/* Texts are "" and numbers negative when they are not known. */
struct lot_attempt {
    const char *id;
    const char *serial;
    const char *unit_panel; /* its own, or else that of its serial's other attempts */
    const char *step;
    const char *cause;
    const char *error_id;
    const struct lot_setup *setup;
    struct lot_figure *figures;
    const char *file;
    struct lot_position position;
    int64_t time;   /* seconds since 1970, or LOT_NO_TIME */
    double flicker; /* NAN when it is not known */
    unsigned line;
    int16_t status;
    int16_t readings;
    int16_t writes_left;
    uint8_t figure_count;
    bool whole_unit; /* from program; one from burn-mtp is about a single chip */
    bool no_panel;
    bool finished; /* its last record came */
    bool passed;
    bool burned;
    bool simulated;
    bool station_error;
    bool opens_unit;  /* it is a unit's first, and holds the verdict */
    bool trims_stand; /* some of its figures do */
    struct lot_verdict verdict;
};

/* With its catalogue set and all else zero, a lot is valid and empty. */
struct lot {
    struct catalogue *catalogue;
    struct lot_attempt **attempts;
    size_t count;
    size_t room;
    struct lot_name names[LOT_MAX_NAMES];
    size_t name_count;
    size_t records;  /* lines that were understood */
    size_t repeated; /* attempts that were met again, and counted once */
    size_t skipped;  /* lines that were not understood */
    json_t *skipped_lines;
    size_t simulated_left_out;
    bool has_real_unit; /* somewhere in the logs, whichever attempts are kept */
    void *by_id;        /* these three are trees of tsearch(3) */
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

/*
 * Takes in what one record says of an attempt, and copies its id and its figures. For one that
 * the lot has already, it changes nothing and returns that; otherwise it returns NULL.
 */
struct lot_attempt *lot_add(struct lot *lot, const struct lot_attempt *news);
/* Frees the attempts for which keep returns false. None may be added afterwards. */
void lot_keep(struct lot *lot, bool (*keep)(const struct lot_attempt *attempt, void *context),
              void *context);

bool lot_standing_trim(const struct lot_attempt *attempt, int name, int32_t *uv);
int lot_compare_positions(struct lot_position a, struct lot_position b);

#endif
