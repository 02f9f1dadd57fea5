/* libgpiod 1. A gpio_line is the library's own line, which leads back to its open chip. */
#include "rig/gpio.h"

#include <errno.h>
#include <gpiod.h>

bool gpio_supported(void)
{
    return true;
}

int gpio_visit_lines(const char *chip_path, gpio_visitor *visit, void *user)
{
    struct gpiod_chip *chip = gpiod_chip_open(chip_path);
    int error = 0;

    if (!chip)
        return -errno;
    for (unsigned offset = 0; !error && offset < gpiod_chip_num_lines(chip); offset++) {
        struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

        if (line)
            visit(user, gpiod_chip_label(chip), offset, gpiod_line_name(line));
        else
            error = -errno;
    }
    gpiod_chip_close(chip);
    return error;
}

static int request(struct gpiod_line *line, enum gpio_mode mode)
{
    static const struct gpiod_line_request_config configs[] = {
        [GPIO_AS_IT_IS] = {GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_AS_IS, 0},
        [GPIO_INPUT] = {GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0},
        [GPIO_INPUT_PULLED_UP] = {GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
                                  GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP},
        [GPIO_INPUT_PULLED_DOWN] = {GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
                                    GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN},
        [GPIO_OUTPUT_LOW] = {GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0},
        [GPIO_OUTPUT_HIGH] = {GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0},
    };

    return gpiod_line_request(line, &configs[mode], mode == GPIO_OUTPUT_HIGH);
}

int gpio_request(const char *chip_path, unsigned offset, enum gpio_mode mode,
                 struct gpio_line **line)
{
    struct gpiod_chip *chip = gpiod_chip_open(chip_path);
    struct gpiod_line *wanted;

    if (!chip)
        return -errno;
    wanted = gpiod_chip_get_line(chip, offset);
    if (!wanted || request(wanted, mode) != 0) {
        const int error = -errno;

        gpiod_chip_close(chip);
        return error;
    }
    *line = (struct gpio_line *)wanted;
    return 0;
}

int gpio_set(struct gpio_line *line, bool high)
{
    return gpiod_line_set_value((struct gpiod_line *)line, high) == 0 ? 0 : -errno;
}

int gpio_get(struct gpio_line *line)
{
    const int level = gpiod_line_get_value((struct gpiod_line *)line);

    return level < 0 ? -errno : level;
}

void gpio_release(struct gpio_line *line)
{
    gpiod_chip_close(gpiod_line_get_chip((struct gpiod_line *)line));
}
