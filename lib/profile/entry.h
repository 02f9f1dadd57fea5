/* What is asked of one chip, by a profile or a command line: understood, but not yet encoded. */
#ifndef PROFILE_ENTRY_H
#define PROFILE_ENTRY_H

#include "base/diag.h"
#include "base/names.h"
#include "device/chip.h"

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
    struct image raw; /* whole registers to write */
};

/* Each of these reports what is wrong. place may be NULL, and text must outlive the entry. */

enum pmicctl_status entry_set_chip(struct entry *entry, const char *name, const struct place *place,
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

/* Where two limits bear on one setting, both hold. */
void limit_tighten(struct limit *limit, const struct limit *other);

#endif
