/*
 * A back end: tables that read like the datasheet, and hooks for the chip's protocol. Each list
 * ends with a zeroed row, and a list or hook that a chip has no use for is NULL.
 *
 * The engine knows a few settings by name: vcom, outputs, auto_refresh, writes_used, RAIL_enable
 * and RAIL_output; and the board value burn_wait.
 */
#ifndef DEVICE_CHIP_H
#define DEVICE_CHIP_H

#include "base/names.h"
#include "base/pin.h"
#include "device/board.h"
#include "device/setting.h"
#include "device/steps.h"

struct device;
struct node;
struct state;

enum access {
    REG_UNDOCUMENTED, /* never touched */
    REG_STORED,       /* writable, and stored by a burn */
    REG_LIVE,         /* writable, and lost at power-off */
    REG_STATUS,       /* read-only */
    REG_FILLER,       /* a read may cross it; a write may not */
    REG_CLEARS,       /* reading it clears faults, so it is read only on purpose */
    REG_COMMAND,
};

struct span {
    enum access access;
    uint16_t first;
    uint16_t last;
    uint8_t group;        /* so many registers at a time belong in one transfer */
    bool splits;          /* ...but need not all be sent, and may be split for a small adapter */
    bool alone;           /* a write that starts in it ends with it */
    bool checksummed;     /* it travels alone, and its last register makes it sum to zero */
    uint8_t command_bits; /* bits that start something, and so are never written back */
    uint8_t status_bits;  /* bits that ignore writes */
    uint8_t kept_bits; /* bits in use that are no setting: written back as found, and may be set */
    uint8_t unstored_bits; /* bits of a stored register that a burn leaves out */
    uint8_t with_outputs;  /* bits that are set and cleared with "outputs", but are no part of it */
    /* What another tool's write leaves in the register, when its command bits move the others. */
    uint8_t (*after_write)(uint8_t byte);
    /* Takes the place of a plain write, for one register that is changed in steps. */
    enum pmicctl_status (*put)(struct device *device, uint8_t byte);
};

/* Factory contents that no setting's default accounts for. */
struct preset {
    uint16_t reg;
    uint8_t bits;
};

struct register_name {
    const char *name;
    uint16_t reg;
};

/* What some bits that are no setting do when they are set; for a command, also what to use. */
struct bit_purpose {
    uint16_t reg;
    uint8_t mask;
    const char *text; /* follows "it" */
};

struct alias {
    const char *name;
    const char *setting;
};

struct message {
    char text[256];
};

/* Fills in the message and returns true, to end a check with. */
bool explain(struct message *message, const char *format, ...) PRINTF_LIKE(2, 3);

enum severity {
    REFUSES,
    WARNS,
};

/* In the lists, "gamma#" stands for gamma1, gamma2 and so on. */
struct rule {
    bool (*broken)(const struct state *state, struct message *message);
    enum severity severity;
    bool only_if_set;      /* a setting that just moves with another does not bring it on */
    const char *about[10]; /* it is checked when one of these is set or moves; with none, always */
    const char *reads[2];  /* what else it looks at */
};

/* Where a rail also goes, beside its own setting's value. The rail's limits hold there too. */
struct excursion {
    const char *rail;
    const char *setting;
    const char *when; /* a switch that must be on, or NULL */
    enum severity severity;
};

struct fault {
    const char *name;
    const char *rail;
    struct field field;
    const char *meaning;
    const char *recovery;
    bool outlasts_flag; /* the outputs stay off after reading has cleared the flag */
    uint16_t number;    /* what the field holds for this fault; 0 for a flag */
};

bool fault_is_raised(const struct fault *fault, const struct image *image);

enum {
    MAX_ID_CODES = 8,
};

/* Some bits that name a part. */
struct part_id {
    struct field field;
    uint16_t codes[MAX_ID_CODES];
    size_t code_count;
    /* When set, the codes are that other part's, and this one need not answer the read. */
    const char *look_alike;
};

enum store_use {
    STORES_ALL = 1 << 0,  /* one of those that a whole burn needs */
    STORES_VCOM = 1 << 1, /* stores the trim alone */
};

/* A command that copies some live registers to the non-volatile memory. */
struct store {
    unsigned uses;
    uint16_t first;
    uint16_t last;
    int64_t wait_us;
    bool fixed_wait; /* the board's burn_wait is not about this store */
    const struct bus_step *send;
    struct field done; /* a flag that is polled for, so that wait_us is only the longest wait */
};

struct memory {
    struct store stores[3];
    bool write_protected; /* the chip has that pin, and ignores stores while it is asserted */
    bool read_protected;  /* ...and loads too */
    int64_t vprog_uv;     /* what a store needs on the VPROG pin; 0 when there is none */
    bool loads_on_enable; /* the only way to see the memory is to restart the chip */
    bool needs_supply;    /* ...and only switching its supply off and on will do for that */
    /* After these steps, reads give the stored copy. With no show_live, it has been loaded. */
    const struct bus_step *show_stored;
    const struct bus_step *show_live;
    /* Takes the place of device_read_stored(). A blank memory leaves the registers unknown. */
    enum pmicctl_status (*load)(struct device *device, struct image *stored);
    /*
     * A harmless setting, moved by one code to prove that a load gave the stored copy and not the
     * live one. NULL when the stored copy has registers of its own, or with needs_supply.
     */
    const char *canary;
    /* Follows a store that went well, before the proof. */
    const struct bus_step *after_store;
    /* Warns of a board on which the datasheet does not allow a store. */
    bool (*caution)(const struct state *state, struct message *message);
    const char *store_fault;   /* the fault that means that a store failed, for want of VPROG */
    unsigned max_writes;       /* 0 when the chip does not count them */
    int64_t refresh_period_us; /* set when a store must be timed against auto-refresh */
};

enum effect {
    SELECTS_LIVE = 1,
    SHOWS_MEMORY, /* from now on, reads give the stored copy */
    OPENS_MEMORY, /* ...and a write is a store */
    IS_MEMORY,    /* reg and those after it take the stored copy's bytes, so a write is a store */
    IS_ALIAS,     /* reg and those after it are another way to the live registers */
    STORES,
    LOADS,
    RESTARTS,
};

/* What a byte means that is no setting, so that other tools' transfers can be understood. */
struct opcode {
    enum effect effect;
    uint16_t reg;
    uint8_t mask; /* the row applies when these bits of the byte equal value */
    uint8_t value;
    uint16_t first; /* the registers that it acts on */
    uint16_t last;
};

/* What the rig's enable pin does to a chip. One with no "outputs" setting is switched by it. */
enum enable_role {
    ENABLE_NONE,
    ENABLE_GATES,  /* the outputs stay off while it is low; the registers answer, and keep */
    ENABLE_WAKES,  /* the chip is silent while it is low, and loads its memory as it rises */
    ENABLE_STARTS, /* as it rises, the chip loads its memory and starts its outputs */
};

struct enable_pin {
    enum enable_role role;
    int64_t start_us; /* from asserting it until the chip answers */
    int64_t off_us;   /* how long it stays low for a clean restart */
};

struct ramp {
    const char *rail;
    int64_t start_us;
    int64_t length_us;
    const char *basis;
    bool assumed;
};

struct ramps {
    struct ramp items[12];
    size_t count;
};

/* Returns the time at which the ramp ends. */
int64_t ramps_add(struct ramps *ramps, struct ramp ramp);

enum {
    MAX_DETOURS = 2,
    MAX_ADDRESSES = 8,
    MAX_FAULTS = 32,
};

/* What has been done with a real part. */
enum tried {
    TRIED_READ = 1 << 0,
    TRIED_WRITE = 1 << 1,
    TRIED_STORE = 1 << 2,
};

struct chip {
    const char *name;
    const char *part;
    const char *summary;
    uint8_t addresses[MAX_ADDRESSES]; /* the first is the default */
    uint8_t read_only_address;        /* where it takes no writes, or 0 */
    unsigned tried;

    /* These are NULL for a back end in C. */
    const char *source;         /* the text of its file */
    const struct node *tree;    /* that text parsed, and merged with what it starts from */
    const char *like;           /* the name of the chip that its file starts from, if any */
    unsigned like_depth;        /* how many files it starts from */
    const struct chip *same_as; /* for a built-in one that only adds an ordering suffix */
    const char *sha256;         /* of the file, in hex */
    const char *given_path; /* as the user wrote it; NULL for a file that was found by its name */

    const struct span *spans;
    const struct setting *settings;
    const struct preset *presets;
    const struct alias *aliases;
    const struct register_name *register_names;
    const struct bit_purpose *bit_purposes;
    const struct board_key *board_keys;
    const struct rule *rules;
    const struct excursion *excursions;

    /*
     * Identity, beyond what identity.h makes of the tables. probe comes before anything is written.
     * check_identity is called once identity_regs are known, and may weigh any other that is.
     */
    const struct part_id *ids;
    enum pmicctl_status (*probe)(struct device *device, struct message *mismatch);
    bool (*check_identity)(const struct image *image, struct message *mismatch);
    /* For detect, where two parts have the same registers and one ID tells which is where. */
    bool (*is_found_at)(const struct image *image, uint8_t address);
    struct span identity_regs;
    bool has_id; /* the first of those names the part, and ids or check_identity checks that */
    bool may_be_zeros; /* a real part may read 0x00 throughout, so that is only warned of */

    /* Protocol */
    bool no_bursts;               /* one register a transfer */
    const struct opcode *opcodes; /* beyond those that the steps imply; see opcodes.h */
    /* Around each transfer of registers: a key, or a selector. */
    const struct bus_step *before_read;
    const struct bus_step *before_write;
    const struct bus_step *after_write;
    uint8_t (*second_address)(const struct image *image);
    /* Returns true while writes must be single registers that carry even parity. */
    bool (*wants_parity)(const struct image *image);
    /* Images to pass through on the way from one to the other. Returns how many. */
    size_t (*detour)(const struct image *from, const struct image *to, struct image *via);
    /* Brings the MEASURED settings up to date in the chip. */
    enum pmicctl_status (*measure)(struct device *device);

    const struct memory *memory; /* NULL for a chip that stores nothing */

    const struct fault *faults;
    bool has_fault_pin;
    /* Reading the faults ends a shutdown, so only a burn and a call for the faults read them. */
    bool reading_releases;
    /* Set when the fault bits are a record that outlives a restart, unless this switch is on. */
    const char *record_switch;
    int64_t fault_delay_us; /* the longest that a bad rail takes to be flagged */
    enum pmicctl_status (*clear_faults)(struct device *device);

    struct enable_pin enable;
    int64_t discharge_us; /* from the end of power-off until the outputs may start again */
    void (*timeline)(const struct state *state, struct ramps *on, struct ramps *off);
    const char *negative_rail; /* one in the timeline that is below 0 V, and has no setting */
};

/* What a profile or --chip calls it: its file's path as that was given, or else its name. */
const char *chip_reference(const struct chip *chip);
/* Whether they are one chip, but for an ordering suffix. They then share their settings' rows. */
bool chip_is(const struct chip *chip, const struct chip *other);
/* The same for the name that a log gives. */
bool chip_goes_by(const struct chip *chip, const char *name);
bool chip_answers_at(const struct chip *chip, uint32_t address);
/* "0x21 or 0x29" */
struct message chip_addresses_text(const struct chip *chip);
/* "Not tried on silicon.", or a sentence that says what has been. */
const char *chip_tried_text(const struct chip *chip);

/* These take names as users type them, and return NULL for one that they do not know. */
const struct setting *chip_find_setting(const struct chip *chip, const char *name);
const struct board_key *chip_find_board_key(const struct chip *chip, const char *name);
/* As chip_find_setting(), but without the names that panel sheets have for the rails. */
const struct setting *chip_own_setting(const struct chip *chip, const char *name);
/* The same for a name from the source, and faster. */
const struct setting *chip_setting(const struct chip *chip, const char *name);
/* The switch named RAIL_enable, or NULL. */
const struct setting *chip_rail_switch(const struct chip *chip, const char *rail);

/* Whether the setting is one of a numbered list, as gamma3 is of "gamma". */
bool setting_in_list(const struct setting *setting, const char *list);

/* Some of a chip's settings, by their place in its table. */
struct setting_set {
    bool has[MAX_SETTINGS];
};

size_t chip_index(const struct chip *chip, const struct setting *setting);
/* Adds the setting of this name, or all of the list of this name. Returns whether there is one. */
bool chip_pick(const struct chip *chip, const char *name, struct setting_set *set);
void chip_offer_names(const struct chip *chip, struct guess *guess);

/* Never NULL: a register that no span covers is undocumented. */
const struct span *chip_span(const struct chip *chip, unsigned reg);
/* The first register of the group that holds this one, or itself when there are no groups. */
unsigned span_group_start(const struct span *span, unsigned reg);
bool chip_is_readable(const struct chip *chip, unsigned reg);
bool chip_is_writable(const struct chip *chip, unsigned reg);
bool chip_stores(const struct chip *chip, const struct setting *setting);
/* The bits of a register that hold settings or a checksum. */
uint8_t chip_documented_bits(const struct chip *chip, unsigned reg);
/* Whether two images agree, where both are known, on all but commands, status and unstored bits. */
bool chip_same(const struct chip *chip, const struct image *a, const struct image *b, unsigned reg);
/* The first writable register, known in a, on which the two disagree; -1 when there is none. */
int chip_first_difference(const struct chip *chip, const struct image *a, const struct image *b);
struct reg_set chip_registers(const struct chip *chip, enum access access);
/* Whether a source gives its factory code, and those of the settings that it depends on. */
bool chip_knows_default(const struct chip *chip, const struct setting *setting);
/* Whether every setting has a known default. If not, the factory image is only a valid one. */
bool chip_knows_defaults(const struct chip *chip);
struct image chip_factory_image(const struct chip *chip);
/* What the span's last register must hold for the span to sum to zero. */
uint8_t span_checksum(const struct span *span, const struct image *image);
/* Brings the image's checksum, if the chip has one, up to date. */
void chip_seal(const struct chip *chip, struct image *image);

#endif
