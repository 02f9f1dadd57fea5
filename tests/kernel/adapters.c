/* How Linux's adapter drivers behave, by a reading of their sources. */
#include <errno.h>
#include <linux/i2c.h>
#include <string.h>

#include "kernel.h"

#define SMBUS_WORDS                                                                                \
    (I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |                       \
     I2C_FUNC_SMBUS_WORD_DATA)
#define SMBUS_ONLY (SMBUS_WORDS | I2C_FUNC_SMBUS_BLOCK_DATA)
#define EVERYTHING (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL)

static const struct adapter_model models[] = {
    {"pi4", "bcm2835 (i2c@7e804000)", EVERYTHING, EREMOTEIO, EREMOTEIO, .quirks = QUIRK_READ_LAST},
    {"pi5", "Synopsys DesignWare I2C adapter", EVERYTHING, EREMOTEIO, EREMOTEIO,
     .quirks = QUIRK_ONE_ADDRESS},
    {"i801", "SMBus I801 adapter at efa0", SMBUS_ONLY | I2C_FUNC_SMBUS_I2C_BLOCK, ENXIO, ENXIO,
     .quirks = 0},
    {"i801-old", "SMBus I801 adapter at 0400", SMBUS_ONLY | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, ENXIO,
     ENXIO, .quirks = 0},
    {"piix4", "SMBus PIIX4 adapter port 0 at 0b00", SMBUS_ONLY, ENXIO, ENXIO, .quirks = 0},
    {"cp2112", "CP2112 SMBus Bridge on hidraw0", EVERYTHING, ETIMEDOUT, EIO, .max_write = 61,
     .max_read = 512, .max_before_read = 16, .quirks = QUIRK_PAIR_ONLY | QUIRK_RESTARTS},
    {"cp2112-rev1", "CP2112 SMBus Bridge on hidraw0", EVERYTHING, ETIMEDOUT, EIO, .max_write = 61,
     .max_read = 512, .quirks = QUIRK_NO_PAIR | QUIRK_RESTARTS},
    /* Named by its serial number. The simulated bus does not see its stop before a read. */
    {"cp2615", "00A1B2C3", EVERYTHING, ENXIO, ENXIO, .max_write = 54, .max_read = 54,
     .quirks = QUIRK_PAIR_ONLY},
    {"ft260", "FT260 usb-i2c bridge", EVERYTHING, EIO, EIO, .max_before_read = 2,
     .quirks = QUIRK_PAIR_ONLY},
    {"mcp2221", "MCP2221 usb-i2c bridge", EVERYTHING, ENXIO, EIO,
     .quirks = QUIRK_PAIR_ONLY | QUIRK_BAD_BLOCK_READ},
    {"ch341", "CH341 I2C USB bus 001 device 004", EVERYTHING, ETIMEDOUT, 0, .max_read = 32},
    {"tiny-usb", "i2c-tiny-usb at bus 001 device 004", EVERYTHING, ENXIO, 0, .quirks = 0},
    /* The errnos are those of the SMBus calls, which the kernel makes of a short count. */
    {"virtio", "i2c_virtio at virtio bus 0", EVERYTHING, EIO, EIO, .quirks = QUIRK_SHORT_COUNT},
    {"stub", "SMBus stub driver", SMBUS_WORDS | I2C_FUNC_SMBUS_I2C_BLOCK, ENODEV, ENODEV,
     .quirks = QUIRK_FLAT},
    /* Made up: limits that I2C_FUNCS does not show, and an adapter of no use. */
    {"small-fifo", "Small FIFO", EVERYTHING, ENXIO, ENXIO, .max_write = 8, .max_read = 8},
    {"quick-only", "Quick only", I2C_FUNC_SMBUS_QUICK, ENXIO, ENXIO, .quirks = 0},
};

const struct adapter_model *adapter_model(void)
{
    const char *key = setting("KERNEL_ADAPTER");

    for (const struct adapter_model *model = models; model < models + COUNT(models); model++)
        if (!key || strcmp(key, model->key) == 0)
            return model;
    if (strcmp(key, "none") != 0 && strcmp(key, "unloaded") != 0)
        give_up("KERNEL_ADAPTER has no such value", key);
    return NULL;
}

/* All the buses of a Raspberry Pi 5 share one name. */
const char *adapter_name(unsigned bus)
{
    const struct adapter_model *model = adapter_model();

    if (bus == BOARD_BUS || setting("KERNEL_TWIN") || strcmp(model->key, "pi5") == 0)
        return model->name;
    return "Empty bus";
}
