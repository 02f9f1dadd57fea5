/* What is asked of one chip, by a profile or a command line: understood, but not yet encoded. */
#ifndef PROFILE_ENTRY_H
#define PROFILE_ENTRY_H

#include "base/diag.h"
#include "base/names.h"
#include "chips/catalogue.h"

enum ask_kind {
    ASK_NOTHING,
    ASK_NUMBER,
    ASK_WORD,
    ASK_CODE,
    ASK_BROKEN, /* reported already */
};

struct ask {
    enum ask_kind kind;
    int64_t micro;
    const char *word;
    uint32_t code;
    const char *text; /* as it was spelled */
    struct place place;
};

struct bound {
    bool given;
    int64_t micro;
    struct place place;
};

struct limit {
    struct bound min;
    struct bound max;
    struct bound typ;      /* it binds nothing, and is kept only for a dump */
    struct bound absolute; /* while a unit starts from its memory, 0 V to here is allowed */
};

enum {
    MAX_PAIRS_IN_FILE = 24,
    MAX_PAIRS = 2 * MAX_PAIRS_IN_FILE, /* with those of the profile option */
};

/* A limit on one rail less another. */
struct pair_limit {
    const struct setting *rail;
    const struct setting *minus; /* NULL for a limit on the one setting */
    struct limit limit;
};

/* A limit on the time from the end of one rail's ramp to the start of another's. */
struct timing_limit {
    bool power_on;
    const char *first; /* as the chip's timeline names them */
    const char *then;
    struct limit limit; /* it always has a min */
};

/* Asks and limits are in the order of the chip's settings. */
struct entry {
    const struct chip *chip;
    uint8_t address;
    bool address_given;
    struct place place;
    struct board board;
    struct ask asks[MAX_SETTINGS];
    struct limit limits[MAX_SETTINGS];
    struct pair_limit differences[MAX_PAIRS];
    size_t difference_count;
    struct timing_limit gaps[MAX_PAIRS];
    size_t gap_count;
    struct image raw;       /* whole registers to write */
    struct image registers; /* bytes, for their bits that no setting holds */
    struct place registers_place;
};

/* Each of these reports what is wrong. place may be NULL, and text must outlive the entry. */

enum pmicctl_status entry_set_chip(struct entry *entry, struct catalogue *catalogue,
                                   const char *name, const struct place *place,
                                   const struct diag *diag);
enum pmicctl_status entry_set_address(struct entry *entry, const char *text,
                                      const struct place *place, const struct diag *diag);
enum pmicctl_status entry_ask(struct entry *entry, const struct setting *setting, const char *text,
                              const struct place *place, const struct diag *diag);
/* Reports a name that is none of the chip's settings. */
enum pmicctl_status entry_unknown_setting(const struct entry *entry, const char *name,
                                          const struct place *place, const struct diag *diag);
/* Understands a value without asking for it. */
enum pmicctl_status ask_parse(struct ask *ask, const struct chip *chip,
                              const struct setting *setting, const struct diag *diag);

/* Leaves what describes the board and the panel, so that the entry changes nothing. */
void entry_forget_asks(struct entry *entry);

/* Where two limits bear on one thing, both hold. */
void limit_tighten(struct limit *limit, const struct limit *other);
void entry_add_difference(struct entry *entry, const struct pair_limit *difference);
void entry_add_gap(struct entry *entry, const struct timing_limit *gap);
/* other is of the same chip. */
void entry_add_limits(struct entry *entry, const struct entry *other);

/* Widens each limit that has an absolute rating to what holds during a start from the memory. */
void entry_widen_for_start(struct entry *entry);

/* The limit of each setting, given or not, and then those of the differences. */
size_t entry_limit_count(const struct entry *entry);
struct pair_limit entry_limit(const struct entry *entry, size_t index);

bool limit_is_given(const struct limit *limit);
/* The bound that the value breaks, or NULL. */
const struct bound *limit_broken_by(const struct limit *limit, int64_t micro);

struct pair_name {
    char text[80];
};

/* "vgh - vgl", or "vgh" when minus is NULL. */
struct pair_name difference_name(const struct setting *rail, const struct setting *minus);
/* "power_on, vgl then vgh" */
struct pair_name gap_name(const struct timing_limit *gap);
const char *gap_key(bool power_on);

#endif
