/* TI TPS65132, as its public drivers show it. No datasheet was at hand. */
#include "chips/control.h"
#include "chips/table.h"
#include "device/identity.h"

enum {
    VPOS = 0x00,
    VNEG = 0x01,
    DELAYS = 0x02,
    APPS = 0x03,
    APPS_SEQUENCE = 0x3c, /* of the S variant */
    VENDOR = 0x04,        /* of the AW37503 */
    VENDOR_BITS = 0x03,
    VENDOR_AWINIC = 0x01,
};

static const struct span spans[] = {
    {REG_STORED, .first = VPOS, .last = VNEG},
    {REG_STORED, .first = DELAYS, .last = DELAYS},
    {REG_STORED, .first = APPS, .last = APPS, .kept_bits = APPS_SEQUENCE},
    {REG_STATUS, .first = VENDOR, .last = VENDOR},
    {REG_COMMAND, .first = CONTROL, .last = CONTROL},
    {0},
};

static const struct scale vpos = {VOLTS, .ranges = {{STEPS, 0, 0x14, 4000000, 100000}}};
static const struct scale vneg = {VOLTS, .ranges = {{STEPS, 0, 0x14, -4000000, -100000}}};

/* Linux 6.1 and 6.12 have the discharge bits the other way round. */
static const struct setting settings[] = {
    {"vpos", VOLTAGES, BITS(VPOS, 4, 0), &vpos, 0x0e, PLAIN, "Positive source-driver supply"},
    {"vneg", VOLTAGES, BITS(VNEG, 4, 0), &vneg, 0x0e, PLAIN, "Negative source-driver supply"},
    {"vpos_discharge", OPTIONS, BIT(APPS, 1), SWITCH, 1, PLAIN, "Discharges VPOS when it is off"},
    {"vneg_discharge", OPTIONS, BIT(APPS, 0), SWITCH, 1, PLAIN, "Discharges VNEG when it is off"},
    {"load_current", OPTIONS, BIT(APPS, 6), CHOICE("40mA", "80mA"), 0, PLAIN,
     "The load that VNEG is set up for"},
    {0},
};

static const struct board_key board_keys[] = {
    {"burn_wait", TIME, 10 * MILLI, 10 * UNIT, "Silence after a store; 60 ms unless given"},
    {0},
};

static bool doubt(const struct image *image, struct message *message)
{
    return image->known[VENDOR] && (image->bytes[VENDOR] & VENDOR_BITS) == VENDOR_AWINIC &&
           explain(message, "register 0x04 is 0x%02x, as on an AW37503", image->bytes[VENDOR]);
}

/*
 * Many other chips answer at this address, so it is looked at before the selector is written. What
 * this one does with a read of 04h is not known, so that may go unanswered.
 */
static enum pmicctl_status probe(struct device *device, struct message *message)
{
    const struct chip *chip = device->live.chip;
    const struct reg_set wanted = chip_registers(chip, REG_STORED);
    struct image seen = {{0}, {false}};

    TRY(device_read_image(device, &wanted, &seen));
    seen.known[VENDOR] = device_answers(device, device->address, VENDOR, &seen.bytes[VENDOR], 1);
    if (!identity_is_erased(chip, &seen) && !identity_is_lone_doubt(chip, &seen))
        identity_doubt(chip, &seen, message);
    return PMICCTL_OK;
}

static const struct memory memory = {
    .stores = {{STORES_ALL, VPOS, APPS, 60 * MILLI, false, .send = CONTROL_STORE_ALL}},
    .show_stored = CONTROL_SHOW_STORED,
    .show_live = CONTROL_SHOW_LIVE,
    .canary = "vneg_discharge",
};

const struct chip tps65132_chip = {
    .name = "tps65132",
    .part = "TPS65132",
    .summary = "Small-panel bias; follows drivers, not a datasheet",
    .addresses = {0x3e},
    .spans = spans,
    .settings = settings,
    .board_keys = board_keys,
    .probe = probe,
    .check_identity = doubt,
    .identity_regs = {.first = VPOS, .last = VNEG},
    .may_be_zeros = true,
    .no_bursts = true,
    .memory = &memory,
    /* Assumed: off is four times what coreboot waits. */
    .enable = {ENABLE_STARTS, .start_us = 10 * MILLI, .off_us = 20 * MILLI},
};
