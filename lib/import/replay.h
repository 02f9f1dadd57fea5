/* The one reader of transfers: it follows them through the chip's protocol. */
#ifndef IMPORT_REPLAY_H
#define IMPORT_REPLAY_H

#include "device/opcodes.h"
#include "import/source.h"

/* From one start condition to the next, or to a stop. */
struct bus_message {
    const char *at;
    uint32_t bus; /* any number that tells buses apart, or 0 */
    uint8_t address;
    bool reading;
    bool failed;       /* the chip took no part in it */
    bool is_cut;       /* the chip refused a byte, and so takes no more */
    uint8_t kept_bits; /* of a write that changes only the others */
    size_t count;
    uint8_t bytes[1 + SECOND_PORT];
};

/* Bytes past the last register that there can be are dropped. */
void message_add(struct bus_message *message, uint8_t byte);
/* What was sent last, the address or a byte, was not acknowledged. */
void message_nack(struct bus_message *message);

enum remark {
    REMARK_STORE,
    REMARK_LOAD,
    REMARK_FAILED,
    REMARK_PARITY,
    REMARK_LATCH,
    REMARK_BLIND,
    REMARK_COUNT,
};

struct replay {
    const struct source *source;
    struct opcode_list opcodes;
    struct bus_message message; /* the one under way, if it has a place */
    struct image live;
    struct image stored;
    uint8_t views[REG_COUNT]; /* the enum effect that was selected last, or 0 */
    struct {
        bool known;
        unsigned reg;
    } pointers[2];
    uint32_t bus;
    uint16_t channel;                  /* a multiplexer's address and its byte, or 0 */
    uint16_t own_channel;              /* the one of the last transfer with the chip */
    bool has_transfer;                 /* with the chip */
    bool seen[2][UINT8_MAX + 1];       /* by direction, and address as it was written */
    const char *remarks[REMARK_COUNT]; /* the first place where each applies */
};

struct replay replay_new(const struct source *source);
enum pmicctl_status replay_message(struct replay *replay, const struct bus_message *message);
/* For a reader that meets a message piece by piece. Starting one ends the one before it. */
enum pmicctl_status replay_start_message(struct replay *replay, const char *at, uint8_t address,
                                         bool reading);
enum pmicctl_status replay_end_message(struct replay *replay);
/* A write of one register at the chip's main address. */
enum pmicctl_status replay_pair(struct replay *replay, uint8_t reg, uint8_t byte, const char *at);
/* Makes the listing, and says what else the transfers did. */
enum pmicctl_status replay_finish(struct replay *replay);

#endif
