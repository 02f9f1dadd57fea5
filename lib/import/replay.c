#include "import/replay.h"

#include "device/register_bits.h"
#include "import/forms.h"
#include "import/image_builder.h"

enum {
    MOST_ADDRESSES_NAMED = 8,
    FIRST_MUX_ADDRESS = 0x70, /* of the PCA954x family */
    LAST_MUX_ADDRESS = 0x77,
};

static const struct {
    bool warns;
    const char *text;
} remarks[REMARK_COUNT] = {
    [REMARK_STORE] = {false, "this is a store command: it burns the chip's memory"},
    [REMARK_LOAD] = {true, "this loads the chip's memory over what was set before it"},
    [REMARK_FAILED] = {true,
                       "this write failed; what the chip did not take is left out, here and below"},
    [REMARK_PARITY] = {true, "parity is on and this write lacks it, so the chip refuses it; it is "
                             "left out, as are any like it"},
    [REMARK_LATCH] = {true, "this writes only part of the checksummed registers, which shuts the "
                            "chip down"},
    [REMARK_BLIND] = {true, "nothing says which register this reads, so it is left out"},
};

void message_add(struct bus_message *message, uint8_t byte)
{
    if (message->count < sizeof message->bytes && !message->is_cut)
        message->bytes[message->count++] = byte;
}

/* The NACK that ends a read is the reader's own. */
void message_nack(struct bus_message *message)
{
    if (message->count == 0 && !message->is_cut) {
        message->failed = true;
    } else if (!message->reading && !message->failed && !message->is_cut) {
        message->is_cut = true;
        message->count--;
    }
}

static void remark(struct replay *replay, enum remark remark, const struct bus_message *message)
{
    if (!replay->remarks[remark])
        replay->remarks[remark] = message->at;
}

static void set(struct image *image, unsigned reg, uint8_t byte)
{
    image->bytes[reg] = byte;
    image->known[reg] = true;
}

static void run_opcode(struct replay *replay, const struct opcode *opcode,
                       const struct bus_message *message)
{
    const struct chip *chip = replay->source->chip;
    const struct image *from = opcode->effect == STORES ? &replay->live : &replay->stored;
    struct image *to = opcode->effect == STORES ? &replay->stored : &replay->live;

    if (opcode->effect == STORES)
        remark(replay, REMARK_STORE, message);
    for (unsigned reg = opcode->first; reg <= opcode->last && opcode->effect != RESTARTS; reg++) {
        if (opcode->effect != STORES && opcode->effect != LOADS) {
            replay->views[reg] = (uint8_t)opcode->effect;
        } else if (chip_span(chip, reg)->access == REG_STORED) {
            if (opcode->effect == LOADS && to->known[reg])
                remark(replay, REMARK_LOAD, message);
            to->bytes[reg] = from->known[reg] ? from->bytes[reg] : to->bytes[reg];
            to->known[reg] = from->known[reg];
        }
    }
}

/* Where a register that stands for another leads: to that one, and perhaps to its stored copy. */
static unsigned resolve(const struct replay *replay, unsigned reg, bool *in_memory)
{
    for (const struct opcode *opcode = replay->opcodes.rows; opcode->effect; opcode++)
        if ((opcode->effect == IS_MEMORY || opcode->effect == IS_ALIAS) && reg >= opcode->reg &&
            reg - opcode->reg <= (unsigned)(opcode->last - opcode->first)) {
            *in_memory = opcode->effect == IS_MEMORY;
            return opcode->first + reg - opcode->reg;
        }
    return reg;
}

static enum pmicctl_status write_byte(struct replay *replay, const struct bus_message *message,
                                      unsigned named, uint8_t byte)
{
    const struct chip *chip = replay->source->chip;
    bool in_memory = named < REG_COUNT && replay->views[named] == OPENS_MEMORY;
    const unsigned reg = resolve(replay, named, &in_memory);
    const struct span *span = chip_span(chip, reg);
    struct image *image = in_memory ? &replay->stored : &replay->live;

    if (message->kept_bits && !(reg < REG_COUNT && image->known[reg]))
        return source_refuse(replay->source, message->at,
                             "this changes only some bits of a register, and the file does not "
                             "show the others; write the whole byte");
    if (message->kept_bits)
        byte = (uint8_t)((byte & ~message->kept_bits) | (image->bytes[reg] & message->kept_bits));
    if (span->access == REG_UNDOCUMENTED && !is_padding(byte))
        source_mismatch(replay->source, "0x%02x is written to register 0x%02x%s, which it lacks",
                        byte, reg % SECOND_PORT, reg < SECOND_PORT ? "" : " of its second port");
    if (span->access == REG_CLEARS && !is_padding(byte) && message->count > 2)
        source_mismatch(replay->source,
                        "a burst writes 0x%02x to register 0x%02x, which is read-only", byte, reg);
    if (chip_is_writable(chip, reg) || span->access == REG_FILLER)
        set(image, reg, register_after_write(chip, reg, byte));
    if (in_memory)
        remark(replay, REMARK_STORE, message);
    for (const struct opcode *opcode = replay->opcodes.rows; opcode->effect; opcode++)
        if (named == reg && opcode->reg == reg && (byte & opcode->mask) == opcode->value)
            run_opcode(replay, opcode, message);
    return PMICCTL_OK;
}

static void read_byte(struct replay *replay, unsigned named, uint8_t byte)
{
    const struct chip *chip = replay->source->chip;
    bool in_memory = named < REG_COUNT && replay->views[named] > SELECTS_LIVE;
    const unsigned reg = resolve(replay, named, &in_memory);

    if (chip_is_readable(chip, reg))
        set(in_memory ? &replay->stored : &replay->live, reg, byte);
}

/* A file may start with parity on already, which the bit in a register's number then shows. */
static bool passes_parity(const struct replay *replay, const struct bus_message *message,
                          uint8_t address, unsigned *reg)
{
    const struct chip *chip = replay->source->chip;
    const bool marked = *reg & PARITY_BIT;

    if (!chip->wants_parity || message->count < 2)
        return true;
    *reg &= ~(unsigned)PARITY_BIT;
    if (!marked && !chip->wants_parity(&replay->live))
        return true;
    return message->count == 2 &&
           !__builtin_parity((unsigned)(address ^ message->bytes[0] ^ message->bytes[1]));
}

static enum pmicctl_status replay_write(struct replay *replay, const struct bus_message *message,
                                        uint8_t address, unsigned port)
{
    const unsigned base = port * SECOND_PORT;
    unsigned reg = message->bytes[0];

    if (!passes_parity(replay, message, address, &reg)) {
        remark(replay, REMARK_PARITY, message);
        return PMICCTL_OK;
    }
    const struct span *span = chip_span(replay->source->chip, base + reg);

    if (span->checksummed && message->count > 1 &&
        (reg != span->first || message->count <= span->group))
        remark(replay, REMARK_LATCH, message);
    for (size_t i = 1; i < message->count && reg < SECOND_PORT; i++)
        TRY(write_byte(replay, message, base + reg++, message->bytes[i]));
    replay->pointers[port].known = true;
    replay->pointers[port].reg = reg;
    return PMICCTL_OK;
}

static void replay_read(struct replay *replay, const struct bus_message *message, unsigned port)
{
    unsigned *reg = &replay->pointers[port].reg;

    if (!replay->pointers[port].known)
        remark(replay, REMARK_BLIND, message);
    for (size_t i = 0; replay->pointers[port].known && i < message->count && *reg < SECOND_PORT;
         i++)
        read_byte(replay, port * SECOND_PORT + (*reg)++, message->bytes[i]);
}

/* Until a register is seen, the factory's byte stands in where the protocol depends on it. */
struct replay replay_new(const struct source *source)
{
    struct replay replay = {source, chip_opcodes(source->chip),
                            .live = chip_factory_image(source->chip)};

    memset(replay.live.known, false, sizeof replay.live.known);
    return replay;
}

/* A multiplexer takes one byte, its channel. A chip that is then read has taken a register. */
static void follow_mux(struct replay *replay, const struct bus_message *message, uint8_t address)
{
    if (address < FIRST_MUX_ADDRESS || address > LAST_MUX_ADDRESS)
        return;
    if (message->reading || (message->count == 1 && !message->failed))
        replay->channel = (uint16_t)(message->reading ? 0 : address << 8 | message->bytes[0]);
}

enum pmicctl_status replay_message(struct replay *replay, const struct bus_message *message)
{
    const struct source *source = replay->source;
    const uint8_t address = source->form->with_rw_bit ? message->address >> 1 : message->address;
    const unsigned port = address != source->request->address;

    replay->seen[message->reading][message->address] = true;
    if (port &&
        !(source->chip->second_address && address == source->chip->second_address(&replay->live))) {
        follow_mux(replay, message, address);
        return PMICCTL_OK;
    }
    if (message->is_cut || (message->failed && !message->reading && message->count > 1))
        remark(replay, REMARK_FAILED, message);
    if (message->failed || message->count == 0) {
        replay->pointers[port].known &= !message->failed && !message->is_cut;
        return PMICCTL_OK;
    }
    if (replay->bus && message->bus && message->bus != replay->bus)
        return source_refuse(source, message->at,
                             "this is on another bus than the transfers with the %s above; keep "
                             "one bus in a file",
                             source->chip->part);
    if (replay->channel && replay->own_channel && replay->channel != replay->own_channel)
        return source_refuse(source, message->at,
                             "the write to 0x%02x above may switch a multiplexer to another %s; "
                             "keep one channel in a file",
                             replay->channel >> 8U, source->chip->part);
    replay->own_channel = replay->channel;
    replay->bus = message->bus ? message->bus : replay->bus;
    replay->has_transfer = true;
    if (!message->reading)
        return replay_write(replay, message, address, port);
    replay_read(replay, message, port);
    return PMICCTL_OK;
}

enum pmicctl_status replay_end_message(struct replay *replay)
{
    const struct bus_message message = replay->message;

    replay->message.at = NULL;
    return message.at ? replay_message(replay, &message) : PMICCTL_OK;
}

enum pmicctl_status replay_start_message(struct replay *replay, const char *at, uint8_t address,
                                         bool reading)
{
    TRY(replay_end_message(replay));
    replay->message = (struct bus_message){at, .address = address, .reading = reading};
    return PMICCTL_OK;
}

enum pmicctl_status replay_pair(struct replay *replay, uint8_t reg, uint8_t byte, const char *at)
{
    const struct chip *chip = replay->source->chip;
    const struct bus_message message = {.at = at};

    replay->has_transfer = true;
    if (chip->wants_parity && !chip_is_readable(chip, reg) && reg != UINT8_MAX)
        reg &= (uint8_t)~PARITY_BIT;
    return write_byte(replay, &message, reg, byte);
}

static enum pmicctl_status refuse_no_transfers(const struct replay *replay)
{
    const struct source *source = replay->source;
    struct message others = {""};
    unsigned count = 0;

    for (unsigned address = 0; address <= UINT8_MAX; address++)
        if ((replay->seen[0][address] || replay->seen[1][address]) &&
            count++ < MOST_ADDRESSES_NAMED)
            list_append(&others, ", ", "0x%02x", address);
    return source_refuse(source, NULL, "no bytes go to or come from the %s at 0x%02x here%s%s%s",
                         source->chip->part, source->request->address,
                         count ? "; the file's addresses are " : "", others.text,
                         count > MOST_ADDRESSES_NAMED ? " and more" : "");
}

/* How many stored registers the first image has that the second, if there is one, lacks. */
static unsigned count_only_in(const struct chip *chip, const struct image *image,
                              const struct image *other)
{
    unsigned count = 0;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        count += chip_span(chip, reg)->access == REG_STORED && image->known[reg] &&
                 !(other && other->known[reg]);
    return count;
}

enum pmicctl_status replay_finish(struct replay *replay)
{
    const struct source *source = replay->source;
    const bool has_live = count_only_in(source->chip, &replay->live, NULL) > 0;
    const bool has_stored = count_only_in(source->chip, &replay->stored, &replay->live) > 0;

    for (size_t i = 0; i < REMARK_COUNT; i++)
        if (replay->remarks[i] && remarks[i].warns)
            source_warn(source, replay->remarks[i], "%s", remarks[i].text);
        else if (replay->remarks[i])
            source_note(source, replay->remarks[i], "%s", remarks[i].text);
    if (!replay->has_transfer && replay->remarks[REMARK_FAILED])
        return source_refuse(source, NULL,
                             "no write to the %s succeeded here, so nothing is known of it",
                             source->chip->part);
    if (!replay->has_transfer)
        return refuse_no_transfers(replay);
    if (has_stored)
        source_note(source, NULL, "%s",
                    has_live ? "the profile has the live settings; bytes that only the chip's "
                               "memory took or gave are left out"
                             : "these are the settings in the chip's memory, not the live ones");
    source->listing->image = has_stored && !has_live ? replay->stored : replay->live;
    return PMICCTL_OK;
}
