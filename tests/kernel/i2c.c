/* The ioctls of i2c-dev, within the limits of the chosen adapter. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "kernel.h"

enum {
    LAST_ADDRESS = 0x7f,
};

/* The kernel keeps one for each descriptor; programs here open one bus at a time. */
static uint8_t slave;

static bool is_read(const struct i2c_msg *message)
{
    return message->flags & I2C_M_RD;
}

static bool is_pair(const struct i2c_msg *messages, size_t count)
{
    return count >= 2 && !is_read(messages) && is_read(messages + 1) &&
           messages[0].addr == messages[1].addr;
}

static bool exceeds(unsigned length, unsigned limit)
{
    return limit != 0 && length > limit;
}

static bool is_allowed(const struct adapter_model *model, const struct i2c_msg *messages,
                       size_t count)
{
    if (count > 1 && model->quirks & QUIRK_PAIR_ONLY && (count > 2 || !is_pair(messages, count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        const struct i2c_msg *message = messages + i;

        if (message->addr > LAST_ADDRESS ||
            exceeds(message->len, is_read(message) ? model->max_read : model->max_write) ||
            (is_pair(message, count - i) && exceeds(message->len, model->max_before_read)) ||
            (model->quirks & QUIRK_READ_LAST && is_read(message) && i + 1 < count) ||
            (model->quirks & QUIRK_ONE_ADDRESS && message->addr != messages->addr))
            return false;
    }
    return true;
}

/* Returns 0 or a negative errno, and counts the messages that went through. */
static int send_messages(unsigned bus, const struct i2c_msg *messages, size_t count, size_t *done)
{
    const struct adapter_model *model = adapter_model();

    *done = 0;
    while (*done < count) {
        const struct i2c_msg *first = messages + *done;
        const bool addressed_read = is_pair(first, count - *done) && first->len == 1;
        enum answer answer;

        if (addressed_read)
            answer = wire_read(bus, first->addr, first->buf, first[1].buf, first[1].len);
        else if (is_read(first))
            answer = wire_read(bus, first->addr, NULL, first->buf, first->len);
        else
            answer = wire_write(bus, first->addr, first->buf, first->len);
        if (answer == ANSWER_ADDRESS_NACK)
            return -model->address_nack;
        if (answer == ANSWER_DATA_NACK && model->data_nack)
            return -model->data_nack;
        *done += addressed_read ? 2 : 1;
    }
    return 0;
}

static int refusal(const struct i2c_msg *messages, size_t count)
{
    return is_allowed(adapter_model(), messages, count) ? -(int)setting_number("KERNEL_ERRNO")
                                                        : -EOPNOTSUPP;
}

static int plain_transfer(unsigned bus, const struct i2c_rdwr_ioctl_data *request)
{
    const struct adapter_model *model = adapter_model();
    size_t done;
    int error;

    if (request->nmsgs == 0 || request->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
        return -EINVAL;
    if (!(model->functions & I2C_FUNC_I2C) || (model->quirks & QUIRK_NO_PAIR && request->nmsgs > 1))
        return -EOPNOTSUPP;
    error = refusal(request->msgs, request->nmsgs);
    if (error)
        return error;
    error = send_messages(bus, request->msgs, request->nmsgs, &done);
    return error && !(model->quirks & QUIRK_SHORT_COUNT) ? error : (int)done;
}

/* An SMBus call as bytes: perhaps a command, and then data to send or to fill in. */
struct smbus_shape {
    unsigned long function;
    bool command;
    size_t length;
    size_t at; /* where the data starts in the call's block */
};

static struct smbus_shape shape_of(const struct i2c_smbus_ioctl_data *call, bool reading)
{
    const unsigned long block =
        reading ? I2C_FUNC_SMBUS_READ_I2C_BLOCK : I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;

    switch (call->size) {
    case I2C_SMBUS_QUICK:
        return (struct smbus_shape){I2C_FUNC_SMBUS_QUICK, false, 0, 0};
    case I2C_SMBUS_BYTE:
        return (struct smbus_shape){I2C_FUNC_SMBUS_BYTE, !reading, reading, 0};
    case I2C_SMBUS_BYTE_DATA:
        return (struct smbus_shape){I2C_FUNC_SMBUS_BYTE_DATA, true, 1, 0};
    case I2C_SMBUS_WORD_DATA: /* on a little-endian host, as the wire is */
        return (struct smbus_shape){I2C_FUNC_SMBUS_WORD_DATA, true, 2, 0};
    case I2C_SMBUS_BLOCK_DATA:
        return (struct smbus_shape){reading ? 0 : I2C_FUNC_SMBUS_WRITE_BLOCK_DATA, true,
                                    reading ? 0 : call->data->block[0] + 1U, 0};
    case I2C_SMBUS_I2C_BLOCK_BROKEN:
        if (reading)
            call->data->block[0] = I2C_SMBUS_BLOCK_MAX;
        /* fall through */
    case I2C_SMBUS_I2C_BLOCK_DATA:
        return (struct smbus_shape){block, true, call->data->block[0], 1};
    default:
        return (struct smbus_shape){0};
    }
}

static int smbus_transfer(unsigned bus, const struct i2c_smbus_ioctl_data *call)
{
    const bool reading = call->read_write == I2C_SMBUS_READ;
    const struct smbus_shape shape = shape_of(call, reading);
    uint8_t bytes[2 + I2C_SMBUS_BLOCK_MAX] = {call->command};
    const struct i2c_msg messages[] = {
        {.addr = slave, .len = shape.command + (reading ? 0 : shape.length), .buf = bytes},
        {.addr = slave, .flags = I2C_M_RD, .len = shape.length, .buf = bytes + 1},
    };
    const size_t skipped = reading && !shape.command && shape.length > 0;
    size_t count = (reading && shape.length > 0 ? 2 : 1) - skipped;
    int error;

    if (!(adapter_model()->functions & shape.function))
        return -EOPNOTSUPP;
    if (shape.at + shape.length > 1 + I2C_SMBUS_BLOCK_MAX)
        return -EINVAL;
    if (!reading && shape.length > 0)
        memcpy(bytes + 1, call->data->block + shape.at, shape.length);
    /* The MCP2221's driver sends the register and never asks for the data. */
    if (reading && shape.function == I2C_FUNC_SMBUS_READ_I2C_BLOCK &&
        adapter_model()->quirks & QUIRK_BAD_BLOCK_READ)
        count = 1;
    error = refusal(messages + skipped, count);
    if (!error)
        error = send_messages(bus, messages + skipped, count, &(size_t){0});
    if (!error && reading && shape.length > 0)
        memcpy(call->data->block + shape.at, bytes + 1, shape.length);
    return error;
}

static int choose_slave(uintptr_t address, bool force)
{
    if (address > LAST_ADDRESS)
        return -EINVAL;
    if (!force && setting("KERNEL_DRIVER") && (long)address == setting_number("KERNEL_DRIVER"))
        return -EBUSY;
    slave = (uint8_t)address;
    return 0;
}

int i2c_ioctl(unsigned bus, unsigned request, void *argument)
{
    switch (request) {
    case I2C_FUNCS:
        *(unsigned long *)argument = adapter_model()->functions;
        return 0;
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        return choose_slave((uintptr_t)argument, request == I2C_SLAVE_FORCE);
    case I2C_RDWR:
        return plain_transfer(bus, argument);
    case I2C_SMBUS:
        return smbus_transfer(bus, argument);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        give_up("they change the adapter for every program", "I2C_RETRIES and I2C_TIMEOUT");
    default:
        return -ENOTTY;
    }
}
