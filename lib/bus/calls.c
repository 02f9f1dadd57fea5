#include "bus/calls.h"

#include <errno.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

static int send_messages(int fd, struct i2c_msg *messages, uint32_t count)
{
    struct i2c_rdwr_ioctl_data request = {.msgs = messages, .nmsgs = count};
    const int done = ioctl(fd, I2C_RDWR, &request);

    if (done < 0)
        return -errno;
    /* A short count is how virtio reports a NACK. */
    return (uint32_t)done == count ? 0 : -ENXIO;
}

static int write_plain(int fd, const struct transfer *transfer)
{
    uint8_t bytes[1 + BUS_MAX_DATA] = {transfer->reg};
    struct i2c_msg message = {
        .addr = transfer->address, .len = (uint16_t)(1 + transfer->count), .buf = bytes};

    memcpy(bytes + 1, transfer->data, transfer->count);
    return send_messages(fd, &message, 1);
}

/* A bridge with no repeated start takes this pair too, and puts a stop between the two. */
static int read_plain(int fd, struct transfer *transfer)
{
    struct i2c_msg messages[] = {
        {.addr = transfer->address, .len = 1, .buf = &transfer->reg},
        {.addr = transfer->address,
         .flags = I2C_M_RD,
         .len = transfer->count,
         .buf = transfer->data},
    };

    return send_messages(fd, messages, COUNT(messages));
}

static int write_block(int fd, const struct transfer *transfer)
{
    return i2c_smbus_write_i2c_block_data(fd, transfer->reg, transfer->count, transfer->data);
}

static int read_block(int fd, struct transfer *transfer)
{
    const int done =
        i2c_smbus_read_i2c_block_data(fd, transfer->reg, transfer->count, transfer->data);

    if (done < 0)
        return done;
    return done == transfer->count ? 0 : -EPROTO;
}

/* SMBus sends a word's low byte first. */
static int write_word(int fd, const struct transfer *transfer)
{
    return i2c_smbus_write_word_data(fd, transfer->reg,
                                     (uint16_t)(transfer->data[0] | transfer->data[1] << 8));
}

static int write_byte(int fd, const struct transfer *transfer)
{
    return i2c_smbus_write_byte_data(fd, transfer->reg, transfer->data[0]);
}

static int unpack(int32_t answer, struct transfer *transfer)
{
    if (answer < 0)
        return answer;
    for (size_t i = 0; i < transfer->count; i++)
        transfer->data[i] = (uint8_t)(answer >> 8 * i);
    return 0;
}

static int read_word(int fd, struct transfer *transfer)
{
    return unpack(i2c_smbus_read_word_data(fd, transfer->reg), transfer);
}

static int read_byte(int fd, struct transfer *transfer)
{
    return unpack(i2c_smbus_read_byte_data(fd, transfer->reg), transfer);
}

/*
 * Best first. Plain I2C leads because the MCP2221 offers a block read that never addresses the
 * chip for reading. SMBus's own block calls are absent: a chip would take their count as data.
 */
static const struct call calls[] = {
    {1, BUS_MAX_DATA, {I2C_FUNC_I2C, I2C_FUNC_I2C}, write_plain, read_plain},
    {1,
     I2C_SMBUS_BLOCK_MAX,
     {I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, I2C_FUNC_SMBUS_READ_I2C_BLOCK},
     write_block,
     read_block},
    {2, 2, {I2C_FUNC_SMBUS_WRITE_WORD_DATA, I2C_FUNC_SMBUS_READ_WORD_DATA}, write_word, read_word},
    {1, 1, {I2C_FUNC_SMBUS_WRITE_BYTE_DATA, I2C_FUNC_SMBUS_READ_BYTE_DATA}, write_byte, read_byte},
};

const struct call *call_for(unsigned long functions, enum direction direction, size_t count)
{
    for (const struct call *call = calls; call < calls + COUNT(calls); call++)
        if (functions & call->function[direction] && count >= call->least && count <= call->most)
            return call;
    return NULL;
}

size_t call_limit(unsigned long functions, enum direction direction)
{
    size_t limit = 0;

    while (call_for(functions, direction, limit + 1))
        limit++;
    return limit;
}
