/* The GPIO character device, in the API of libgpiod 1 and in that of 2, one line a request. */
#include <errno.h>
#include <linux/gpio.h>
#include <stdio.h>

#include "kernel.h"
#include "sim/probe.h"

enum {
    MAX_LINES = 28,
};

struct line {
    const char *name;
    bool wired;
    enum pin pin;
    bool active_low;
    bool taken; /* by a kernel driver */
};

static const struct {
    const char *label;
    unsigned count;
    struct line lines[MAX_LINES];
} chips[] = {
    {"pinctrl-rp1",
     28,
     {
         [5] = {.name = "SPARE"},
         [17] = {.name = "GPIO17", .wired = true, .pin = PIN_WRITE_PROTECT},
         [22] = {.name = "GPIO22", .wired = true, .pin = PIN_FAULT, .active_low = true},
         [23] = {.name = "GPIO23", .wired = true, .pin = PIN_VPROG},
         [27] = {.name = "GPIO27", .wired = true, .pin = PIN_ENABLE},
     }},
    {"expander",
     4,
     {
         [0] = {.name = "SPARE"},
         [1] = {.name = "VPROG_N", .wired = true, .pin = PIN_VPROG, .active_low = true},
         [2] = {.name = "LED", .taken = true},
     }},
};

/* How this process has requested each line. */
static struct request {
    bool output;
    bool inverted;
    bool pulled_up;
    int fd;
} requests[COUNT(chips)][MAX_LINES];

static int set_value(struct device handle, bool value)
{
    const struct line *line = &chips[handle.number].lines[handle.offset];
    const struct request request = requests[handle.number][handle.offset];
    const bool asserted = (value != request.inverted) != line->active_low;
    char text[32];

    if (!request.output)
        return -EPERM;
    if (!line->wired)
        return 0;
    sim_set_pin(board(), line->pin, asserted);
    snprintf(text, sizeof text, "# %s %s", pin_name(line->pin), asserted ? "on" : "off");
    journal(text);
    board_save();
    return 0;
}

static bool get_value(struct device handle)
{
    const struct line *line = &chips[handle.number].lines[handle.offset];
    const struct request request = requests[handle.number][handle.offset];
    const bool pulled_down =
        line->pin == PIN_FAULT && setting("KERNEL_WEAK_PULL_UP") && !request.pulled_up;
    const bool high = line->wired && sim_get_pin(board(), line->pin) != line->active_low;

    board_save();
    return (high && !pulled_down) != request.inverted;
}

void gpio_closing(int fd)
{
    for (unsigned chip = 0; chip < COUNT(chips); chip++)
        for (unsigned offset = 0; offset < MAX_LINES; offset++) {
            struct request *request = &requests[chip][offset];

            if (!request->output || request->fd != fd)
                continue;
            request->fd = -1;
            if (setting("KERNEL_LINES_FLOAT"))
                set_value((struct device){DEVICE_GPIO_LINE, chip, offset}, request->inverted);
        }
}

static int claim(unsigned chip, unsigned count, unsigned offset, struct request request, bool value,
                 int *fd)
{
    const struct device handle = {DEVICE_GPIO_LINE, chip, offset};

    if (count != 1 || offset >= chips[chip].count)
        return -EINVAL;
    *fd = chips[chip].lines[offset].taken ? -EBUSY : tree_claim_line(handle);
    if (*fd < 0)
        return *fd;
    request.fd = *fd;
    requests[chip][offset] = request;
    return request.output ? set_value(handle, value) : 0;
}

static int claim_v1(unsigned chip, struct gpiohandle_request *asked)
{
    const struct request request = {.output = asked->flags & GPIOHANDLE_REQUEST_OUTPUT,
                                    .inverted = asked->flags & GPIOHANDLE_REQUEST_ACTIVE_LOW,
                                    .pulled_up = asked->flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP};

    return claim(chip, asked->lines, asked->lineoffsets[0], request, asked->default_values[0],
                 &asked->fd);
}

static int claim_v2(unsigned chip, struct gpio_v2_line_request *asked)
{
    uint64_t flags = asked->config.flags;
    bool value = false;

    for (unsigned i = 0; i < asked->config.num_attrs; i++) {
        const struct gpio_v2_line_config_attribute *entry = &asked->config.attrs[i];

        if (entry->mask & 1 && entry->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS)
            flags = entry->attr.flags;
        if (entry->mask & 1 && entry->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
            value = entry->attr.values & 1;
    }
    return claim(chip, asked->num_lines, asked->offsets[0],
                 (struct request){.output = flags & GPIO_V2_LINE_FLAG_OUTPUT,
                                  .inverted = flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW,
                                  .pulled_up = flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP},
                 value, &asked->fd);
}

static int describe_chip(unsigned chip, struct gpiochip_info *info)
{
    snprintf(info->name, sizeof info->name, "gpiochip%u", chip);
    snprintf(info->label, sizeof info->label, "%s", chips[chip].label);
    info->lines = chips[chip].count;
    return 0;
}

static int name_line(unsigned chip, unsigned offset, char name[GPIO_MAX_NAME_SIZE])
{
    if (offset >= chips[chip].count)
        return -EINVAL;
    if (chips[chip].lines[offset].name)
        snprintf(name, GPIO_MAX_NAME_SIZE, "%s", chips[chip].lines[offset].name);
    return 0;
}

static int chip_ioctl(unsigned chip, unsigned request, void *argument)
{
    struct gpioline_info *info_v1 = argument;
    struct gpio_v2_line_info *info_v2 = argument;

    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        return describe_chip(chip, argument);
    case GPIO_GET_LINEINFO_IOCTL:
        return name_line(chip, info_v1->line_offset, info_v1->name);
    case GPIO_V2_GET_LINEINFO_IOCTL:
        return name_line(chip, info_v2->offset, info_v2->name);
    case GPIO_GET_LINEHANDLE_IOCTL:
        return claim_v1(chip, argument);
    case GPIO_V2_GET_LINE_IOCTL:
        return claim_v2(chip, argument);
    default:
        return -EINVAL;
    }
}

static int line_ioctl(struct device handle, unsigned request, void *argument)
{
    struct gpiohandle_data *values_v1 = argument;
    struct gpio_v2_line_values *values_v2 = argument;

    switch (request) {
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_value(handle, values_v1->values[0]);
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return values_v2->mask & 1 ? set_value(handle, values_v2->bits & 1) : -EINVAL;
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        values_v1->values[0] = get_value(handle);
        return 0;
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        values_v2->bits = get_value(handle);
        return values_v2->mask & 1 ? 0 : -EINVAL;
    default:
        return -EINVAL;
    }
}

int gpio_ioctl(struct device device, unsigned request, void *argument)
{
    if (device.kind == DEVICE_GPIO_CHIP)
        return chip_ioctl(device.number, request, argument);
    return device.kind == DEVICE_GPIO_LINE ? line_ioctl(device, request, argument) : -ENOTTY;
}
