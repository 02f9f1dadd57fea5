/* SPDX-License-Identifier: MIT */
/*
 * libpmicctl programs the power chips of TFT-LCD panels. See libpmicctl(3).
 *
 * Make a session, give it options, call an operation and walk its results. An operation that
 * uses the bus locks it, does its whole job and lets go. The library never prints or exits and has
 * no global state; use a session from one thread at a time.
 *
 * The session owns every struct and string that it hands out. They last until its next operation
 * or pmicctl_free(). Later releases may append enumerators, and members to any struct but
 * pmicctl_value, so never allocate the others yourself.
 */
#ifndef PMICCTL_H
#define PMICCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* These are also the exit codes of pmicctl(1). */
enum pmicctl_status {
    PMICCTL_OK = 0,          /* done; any live register written has been read back */
    PMICCTL_NO = 1,          /* the chip differs, has a fault, or flickers too much */
    PMICCTL_INVALID = 2,     /* the input cannot be understood; nothing was changed */
    PMICCTL_FAILED = 3,      /* the bus, the chip or a rig part failed */
    PMICCTL_REFUSED = 4,     /* understood but refused; nothing was changed */
    PMICCTL_BURN_FAILED = 5, /* a burn was tried and failed */
    PMICCTL_UNAVAILABLE = 6, /* it cannot be known or done with this wiring */
};

/* Results */

enum pmicctl_unit {
    PMICCTL_UNIT_NONE,
    PMICCTL_UNIT_VOLT,
    PMICCTL_UNIT_SECOND,
    PMICCTL_UNIT_HERTZ,
    PMICCTL_UNIT_OHM,
    PMICCTL_UNIT_CELSIUS,
    PMICCTL_UNIT_PERCENT,
};

enum pmicctl_value_kind {
    PMICCTL_VALUE_ABSENT,    /* not read, or not there */
    PMICCTL_VALUE_NUMBER,    /* see micro and unit */
    PMICCTL_VALUE_WORD,      /* a switch or a choice; see text */
    PMICCTL_VALUE_CODE,      /* only the code is known, for want of a board value */
    PMICCTL_VALUE_UNDEFINED, /* the datasheet gives this code no meaning */
};

struct pmicctl_value {
    enum pmicctl_value_kind kind;
    enum pmicctl_unit unit; /* NONE unless it is a number */
    int64_t micro;          /* in millionths of the unit: microvolts, microseconds */
    uint32_t code;          /* the raw field */
    char text[32];          /* "18 V", "on", "code:0x22"; empty when absent */
};

enum pmicctl_mark {
    PMICCTL_MARK_NAMED = 1 << 0,     /* the caller or the profile asked for it */
    PMICCTL_MARK_DIFFERS = 1 << 1,   /* before and value are not the same */
    PMICCTL_MARK_ROUNDED = 1 << 2,   /* what was asked lies between two steps */
    PMICCTL_MARK_DEFAULT = 1 << 3,   /* the factory default stands in for the chip's code */
    PMICCTL_MARK_READ_ONLY = 1 << 4, /* shown, never set */
    PMICCTL_MARK_LIVE_ONLY = 1 << 5, /* a burn does not store it */
    PMICCTL_MARK_FOLLOWS = 1 << 6,   /* diff, verify: it differs only because another does */
};

struct pmicctl_setting {
    const struct pmicctl_setting *next;
    const char *name;
    const char *alias;           /* another name for it, or NULL */
    const char *section;         /* "voltages", "sequence", "options", "status" or "board" */
    const char *help;            /* one line of meaning */
    const char *bits;            /* "0x03[4:0]", "0x30:0x00[7:0]" at a second address, or empty */
    const char *bytes;           /* its registers when it has this value: "0x03=0x0a" */
    const char *asked;           /* as it was spelled, or NULL */
    const char *range;           /* "7 V to 30 V", "off, on"; NULL except from pmicctl_describe() */
    const char *step;            /* "50 mV", or empty if there is no even step; NULL as range is */
    const char *const *words;    /* the words that it takes, ending in NULL */
    struct pmicctl_value before; /* what the chip held, when changing or comparing */
    struct pmicctl_value value;  /* what it holds, would hold or should hold */
    unsigned marks;              /* enum pmicctl_mark */
    unsigned position;           /* pmicctl_read(): index of the name, or with none of the chip */
};

struct pmicctl_register {
    const struct pmicctl_register *next;
    uint8_t reg; /* at the result's address */
    uint8_t value;
    int before;        /* what it held, when changing; otherwise -1 */
    unsigned position; /* as for a setting */
    unsigned marks;    /* NAMED, DIFFERS and LIVE_ONLY, of its bits that no setting holds */
    const char *name;  /* the maker's, or NULL */
};

struct pmicctl_transfer {
    const struct pmicctl_transfer *next;
    const char *text; /* in i2ctransfer(8) notation */
};

struct pmicctl_fault {
    const struct pmicctl_fault *next;
    const char *name;
    const char *rail; /* NULL when it concerns the whole chip */
    const char *meaning;
    const char *recovery;
};

/* One rail rising at power-on or falling at power-off, each timed from its own zero. */
struct pmicctl_ramp {
    const struct pmicctl_ramp *next;
    const char *rail;
    int64_t start_us;
    int64_t length_us;          /* 0 when the datasheet gives none */
    struct pmicctl_value level; /* absent for a logic signal or a group of outputs */
    const char *basis;          /* "vgh_delay after pavdd starts" */
    bool power_on;
    bool assumed;  /* the datasheet's text does not say so */
    bool negative; /* below 0 V, which may be known when the level is not */
};

/* A panel's limit on the time from the end of one rail's ramp to the start of another's. */
struct pmicctl_gap {
    const struct pmicctl_gap *next;
    const char *first;
    const char *then;
    int64_t from_us; /* when the one ends, and the other starts */
    int64_t to_us;
    int64_t min_us;
    int64_t max_us; /* INT64_MAX for none */
    bool power_on;
    bool timed;   /* false when one of the rails is switched off */
    bool assumed; /* it rests on timing that the datasheet's text does not give */
    bool met;
};

struct pmicctl_reading {
    const struct pmicctl_reading *next;
    struct pmicctl_value vcom;
    double flicker; /* HUGE_VAL when the meter is over range */
};

struct pmicctl_tap_state {
    struct pmicctl_value references[2];
    double luminance;     /* in cd/m2, as measured */
    double error_percent; /* of the target; above zero is too bright */
};

/* A pair of gamma references, and the grey that it sets. */
struct pmicctl_tap {
    const struct pmicctl_tap *next;
    const char *names[2];
    uint32_t level;
    struct pmicctl_tap_state before;
    struct pmicctl_tap_state after; /* after a miss, what was tried; in a dry run, as before */
    bool within;                    /* the tolerance, or as near as one code allows */
};

struct pmicctl_gamma {
    const char *list;   /* "gamma" or "gamma_b" */
    const char *target; /* as the target option takes it */
    double tolerance_percent;
    uint32_t white;                 /* the highest grey */
    const double *curve;            /* the target's luminance at each grey from 0 to white */
    const struct pmicctl_tap *taps; /* from the outer pair inward */
    double exponent_before;         /* of the power law that fits best; 0 when none does */
    double exponent_after;
    unsigned readings;
};

enum pmicctl_outcome {
    PMICCTL_OUTCOME_NONE,           /* the operation changes nothing, or did not get that far */
    PMICCTL_OUTCOME_UNCHANGED,      /* the live registers were as asked already */
    PMICCTL_OUTCOME_PLANNED,        /* a dry run */
    PMICCTL_OUTCOME_WRITTEN,        /* written and read back */
    PMICCTL_OUTCOME_RESTORED,       /* it failed, and the old values are back */
    PMICCTL_OUTCOME_UNKNOWN,        /* it failed, and the live registers are in doubt */
    PMICCTL_OUTCOME_ALREADY_STORED, /* the stored copy matched, so nothing was burned */
    PMICCTL_OUTCOME_VERIFIED,       /* burned, and proved from the stored copy */
    PMICCTL_OUTCOME_UNPROVEN,       /* a store was sent, and what it did is not known */
    PMICCTL_OUTCOME_BURN_FAILED,    /* a store was sent, and the stored copy is wrong */
};

/* What an operation found or did on one chip. Lists that do not apply are NULL. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): members are only ever added last */
struct pmicctl_result {
    const struct pmicctl_result *next;
    const char *chip;           /* as the chip option takes it */
    const char *part;           /* as its maker writes it */
    const char *summary;        /* one line about the part */
    const char *panel;          /* the profile's name for the panel, or NULL */
    uint8_t address;            /* 7-bit */
    enum pmicctl_status status; /* this chip's part in the operation's */
    enum pmicctl_outcome outcome;
    const struct pmicctl_setting *settings;
    const struct pmicctl_register *registers;
    const struct pmicctl_transfer *transfers;
    const struct pmicctl_fault *faults;
    const struct pmicctl_ramp *ramps;
    const struct pmicctl_reading *readings;
    const struct pmicctl_reading *best; /* the reading that a calibration chose, or NULL */
    bool at_edge;                       /* the best VCOM is at an end of the range searched */
    int writes_left;                    /* from pmicctl_burn(), if the chip counts; otherwise -1 */
    const struct pmicctl_gap *gaps;
    const char *inversion;    /* the scheme whose flicker pattern was shown, or NULL */
    const char *source;       /* where a timeline's values are from, in words; otherwise NULL */
    const char *evidence;     /* from pmicctl_detect(): why it may be this chip; otherwise NULL */
    const char *next_command; /* ...and the command line to try on it */
    bool is_certain;          /* ...and whether an ID says so */
    const struct pmicctl_gamma *gamma; /* what a gamma calibration measured, or NULL */
    const char *tried;                 /* a sentence that says what has been tried on silicon */
    const char *chip_sha256;           /* of the chip's file, in hex; NULL for a back end in C */
    const char *chip_file; /* ...and its text, when the chip is described or that file is checked */
    bool was_tried;        /* whether anything has been tried on silicon */
    bool memory_is_blank;  /* from pmicctl_burn(): it was read, and had never been burned */
};

struct pmicctl_adapter {
    const struct pmicctl_adapter *next;
    const char *name;
    const char *abilities; /* "I2C", "SMBus only; writes 2 bytes at once", or why it is not known */
    unsigned number;       /* as the bus option takes it */
    bool is_pc_smbus;      /* the computer's own, on which pmicctl_detect() needs PMICCTL_FORCE */
};

/* Events */

enum pmicctl_event_kind {
    PMICCTL_EVENT_ERROR,
    PMICCTL_EVENT_WARNING,
    PMICCTL_EVENT_NOTE,
    PMICCTL_EVENT_TRACE,    /* a transfer, a wait or a pin change, with PMICCTL_TRACE */
    PMICCTL_EVENT_PROGRESS, /* a long wait; STOP ends a calibration, a unit or a pattern */
    PMICCTL_EVENT_CONFIRM,  /* result lists what a burn would store; only YES lets it */
    PMICCTL_EVENT_TRIM,     /* text is the VCOM now; answer with a move, YES to keep, or STOP */
    PMICCTL_EVENT_LOAD,     /* reading a memory can move the outputs; only YES lets it */
    PMICCTL_EVENT_STEP,     /* program has done a step; text is "STEP: what it did" */
    PMICCTL_EVENT_ROW,      /* a line of a report's CSV, the heading first */
    PMICCTL_EVENT_SHIFT,    /* a station is ready; text is JSON, as in libpmicctl(3) */
    PMICCTL_EVENT_UNIT,     /* a station has done with a scan; text is its record */
    PMICCTL_EVENT_VOLTS,    /* text asks for a hand meter's reading; fill in reply and answer YES */
};

struct pmicctl_event {
    enum pmicctl_event_kind kind;
    const char *text;
    const char *file; /* with line and column, the place in the input; NULL and 0 for none */
    unsigned line;
    unsigned column;
    unsigned percent;                    /* PROGRESS only; 0 too when the length is not known */
    const struct pmicctl_result *result; /* CONFIRM and TRIM only */
    const char *error_id;                /* ERROR only; see pmicctl_error_id() */
    char *reply; /* VOLTS only: room for reply_size bytes; left empty, it skips the rail */
    size_t reply_size;
};

enum pmicctl_answer {
    PMICCTL_ANSWER_NONE,
    PMICCTL_ANSWER_YES,
    PMICCTL_ANSWER_STOP,
    PMICCTL_ANSWER_UP,
    PMICCTL_ANSWER_DOWN,
    PMICCTL_ANSWER_FAR_UP,
    PMICCTL_ANSWER_FAR_DOWN,
};

/* The event lasts for the call only. A listener must not call into its session. */
typedef enum pmicctl_answer pmicctl_listener(void *user, const struct pmicctl_event *event);

/* Sessions */

struct pmicctl;

/* Each takes the text of the pmicctl(1) option of the same name. */
enum pmicctl_option {
    PMICCTL_OPTION_BUS,
    PMICCTL_OPTION_CHIP,
    PMICCTL_OPTION_ADDRESS,
    PMICCTL_OPTION_PROFILE,
    PMICCTL_OPTION_RIG,
    PMICCTL_OPTION_EXCEPT, /* names, separated by commas */
    PMICCTL_OPTION_LOG,
    PMICCTL_OPTION_SERIAL,
    PMICCTL_OPTION_METER,
    PMICCTL_OPTION_FROM,
    PMICCTL_OPTION_TO,
    PMICCTL_OPTION_SETTLE,
    PMICCTL_OPTION_MAX_FLICKER,
    PMICCTL_OPTION_START,
    PMICCTL_OPTION_CALIBRATE,
    PMICCTL_OPTION_AS,
    PMICCTL_OPTION_FORMAT, /* of a dump */
    PMICCTL_OPTION_PREFIX,
    PMICCTL_OPTION_TARGET,
    PMICCTL_OPTION_TOLERANCE,
    PMICCTL_OPTION_BANK,
    PMICCTL_OPTION_SINCE,
    PMICCTL_OPTION_UNTIL,
    PMICCTL_OPTION_STATION,
};

/* An operation ignores the flags that mean nothing to it. */
enum pmicctl_flag {
    PMICCTL_DRY_RUN = 1 << 0,
    PMICCTL_FORCE = 1 << 1,
    PMICCTL_TRACE = 1 << 2,
    PMICCTL_STORED = 1 << 3,        /* read, verify, dump: the non-volatile copy */
    PMICCTL_ONLY_VOLTAGES = 1 << 4, /* write: refuse any other setting */
    PMICCTL_ONLY_SEQUENCE = 1 << 5, /* write: refuse any other setting */
    PMICCTL_ONLY_VCOM = 1 << 6,     /* burn: store the trim alone */
    PMICCTL_LAST_WRITE = 1 << 7,    /* burn: spend the chip's last write */
    PMICCTL_NO_VERIFY = 1 << 8,     /* burn: accept that this wiring cannot prove it */
    PMICCTL_CLEAR = 1 << 9,         /* faults: clear them after reading */
    PMICCTL_BY_EYE = 1 << 10,       /* calibrate: with no meter, send TRIM events */
    PMICCTL_ASK_TO_LOAD = 1 << 11,  /* burn, program: send LOAD events */
    PMICCTL_CSV = 1 << 12,          /* report: send ROW events */
    PMICCTL_REWORK = 1 << 13,   /* program: accept a unit or a serial that the log contradicts */
    PMICCTL_NO_PANEL = 1 << 14, /* program: the stored values may break the limits until the burn */
    PMICCTL_SWEEP = 1 << 15,    /* measure: move each rail a few codes, and back */
    PMICCTL_BY_HAND = 1 << 16,  /* measure: with no voltmeter command, send VOLTS events */
};

enum pmicctl_power {
    PMICCTL_POWER_OFF,
    PMICCTL_POWER_ON,
    PMICCTL_POWER_CYCLE,
};

const char *pmicctl_version(void);
/* As in JSON and in the burn log: "verified". */
const char *pmicctl_outcome_name(enum pmicctl_outcome outcome);

/* Returns NULL when memory runs out. With no listener, messages are lost and nothing is burned. */
struct pmicctl *pmicctl_new(pmicctl_listener *listener, void *user);
/* session may be NULL. */
void pmicctl_free(struct pmicctl *session);

/* Copies the value, which the operations check when they use it. NULL unsets the option. */
enum pmicctl_status pmicctl_set(struct pmicctl *session, enum pmicctl_option option,
                                const char *value);

/* The last operation's results, one a chip. A failure may leave some, or none. */
const struct pmicctl_result *pmicctl_results(const struct pmicctl *session);

/* The word for the last operation's first error, as pmicctl(1) lists it; NULL after success. */
const char *pmicctl_error_id(const struct pmicctl *session);

/* What an operation made as text or as an image, with a NUL after it; otherwise NULL. size may be
 * NULL. */
const char *pmicctl_output(const struct pmicctl *session, size_t *size);

/*
 * Operations. Lists end in NULL, and profile is a file's path. A NULL argument that has no meaning
 * here, the session included, gives PMICCTL_INVALID.
 */

/* names: settings, "0xREG" or "0xREG-0xREG". NULL or an empty list reads every setting. */
enum pmicctl_status pmicctl_read(struct pmicctl *session, const char *const *names, unsigned flags);
/* changes: "NAME=VALUE" or "0xREG=0xBYTE". */
enum pmicctl_status pmicctl_write(struct pmicctl *session, const char *const *changes,
                                  unsigned flags);
enum pmicctl_status pmicctl_apply(struct pmicctl *session, const char *profile, unsigned flags);
enum pmicctl_status pmicctl_verify(struct pmicctl *session, const char *profile, unsigned flags);
enum pmicctl_status pmicctl_dump(struct pmicctl *session, unsigned flags);
/* The output is a first profile: the factory's values, or with a bus the board's. */
enum pmicctl_status pmicctl_init(struct pmicctl *session, const char *chip, unsigned flags);
/* With a NULL profile it stores the live settings as they are. */
enum pmicctl_status pmicctl_burn(struct pmicctl *session, const char *profile, unsigned flags);
/* From the chip, or from the profile option when there is no bus. */
enum pmicctl_status pmicctl_timeline(struct pmicctl *session, unsigned flags);
enum pmicctl_status pmicctl_switch(struct pmicctl *session, enum pmicctl_power power,
                                   unsigned flags);
enum pmicctl_status pmicctl_faults(struct pmicctl *session, unsigned flags);
/* rails may be NULL. A sweep sends CONFIRM. The output is the JSON that pmicctl(1) describes. */
enum pmicctl_status pmicctl_measure(struct pmicctl *session, const char *const *rails,
                                    unsigned flags);
enum pmicctl_status pmicctl_calibrate(struct pmicctl *session, unsigned flags);
enum pmicctl_status pmicctl_calibrate_gamma(struct pmicctl *session, unsigned flags);
/* A result for each chip that the bus may hold. With no bus it fills in pmicctl_adapters(). */
enum pmicctl_status pmicctl_detect(struct pmicctl *session, unsigned flags);
const struct pmicctl_adapter *pmicctl_adapters(const struct pmicctl *session);
/* One unit, from power-on to power-off. The output is its record, as in pmicctl-log(5). */
enum pmicctl_status pmicctl_program(struct pmicctl *session, const char *profile, unsigned flags);
/* The same for a unit that has values of its own, each "NAME=VALUE". */
enum pmicctl_status pmicctl_program_with(struct pmicctl *session, const char *profile,
                                         const char *const *values, unsigned flags);
/*
 * Gives a station its input, and gets the listener's user. setting is NULL when a serial number is
 * due. Set *line to a line without its newline, which must last until the next call; or return
 * within about 50 ms without setting it. Return false to end the shift.
 */
typedef bool pmicctl_reader(void *user, const char *setting, const char **line);
/* A shift: a unit for each serial number. How the units fared is in UNIT events, not the status. */
enum pmicctl_status pmicctl_station(struct pmicctl *session, const char *profile,
                                    pmicctl_reader *reader, unsigned flags);

/* These open no bus. */

/* It takes a chip file too, and then describes its chip. */
enum pmicctl_status pmicctl_check(struct pmicctl *session, const char *profile);
/* With a NULL chip it lists the chips, without their settings. */
enum pmicctl_status pmicctl_describe(struct pmicctl *session, const char *chip);
/* The same for some of a chip's settings, board values and faults. */
enum pmicctl_status pmicctl_describe_some(struct pmicctl *session, const char *chip,
                                          const char *const *names);
/* format: "i2ctransfer", "c", "bin" or "ihex". */
enum pmicctl_status pmicctl_export(struct pmicctl *session, const char *profile,
                                   const char *format);
/* file: a listing, an image or a burn log; "-" is standard input. */
enum pmicctl_status pmicctl_import(struct pmicctl *session, const char *file, unsigned flags);
/* Each is a profile or a file to import. A setting's before is from a, and its value from b. */
enum pmicctl_status pmicctl_diff(struct pmicctl *session, const char *a, const char *b,
                                 unsigned flags);
/* The output is the JSON of the report, as in pmicctl-log(5). */
enum pmicctl_status pmicctl_report(struct pmicctl *session, const char *const *logs,
                                   unsigned flags);
/* words: as for pmicctl pattern. It sends PROGRESS events, and shows it until one gets STOP. */
enum pmicctl_status pmicctl_pattern(struct pmicctl *session, const char *const *words,
                                    unsigned flags);
/* action and argument: as for pmicctl sim; NULL for no argument. */
enum pmicctl_status pmicctl_simulate(struct pmicctl *session, const char *file, const char *action,
                                     const char *argument);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
