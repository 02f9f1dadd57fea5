/* libgpiod 2. A gpio_line is the library's request for one line, which outlives its chip. */
#include "rig/gpio.h"

#include <errno.h>
#include <gpiod.h>

bool gpio_supported(void)
{
    return true;
}

static int visit_chip(struct gpiod_chip *chip, gpio_visitor *visit, void *user)
{
    struct gpiod_chip_info *info = gpiod_chip_get_info(chip);
    int error = info ? 0 : -errno;

    for (unsigned offset = 0; !error && offset < gpiod_chip_info_get_num_lines(info); offset++) {
        struct gpiod_line_info *line = gpiod_chip_get_line_info(chip, offset);

        if (line)
            visit(user, gpiod_chip_info_get_label(info), offset, gpiod_line_info_get_name(line));
        else
            error = -errno;
        gpiod_line_info_free(line);
    }
    gpiod_chip_info_free(info);
    return error;
}

int gpio_visit_lines(const char *chip_path, gpio_visitor *visit, void *user)
{
    struct gpiod_chip *chip = gpiod_chip_open(chip_path);
    const int error = chip ? visit_chip(chip, visit, user) : -errno;

    gpiod_chip_close(chip);
    return error;
}

static enum gpiod_line_value value_of(bool high)
{
    return high ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static bool configure(struct gpiod_line_config *config, unsigned offset, enum gpio_mode mode)
{
    static const struct {
        enum gpiod_line_direction direction;
        enum gpiod_line_bias bias;
    } modes[] = {
        [GPIO_AS_IT_IS] = {GPIOD_LINE_DIRECTION_AS_IS, GPIOD_LINE_BIAS_AS_IS},
        [GPIO_INPUT] = {GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_BIAS_AS_IS},
        [GPIO_INPUT_PULLED_UP] = {GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_BIAS_PULL_UP},
        [GPIO_INPUT_PULLED_DOWN] = {GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_BIAS_PULL_DOWN},
        [GPIO_OUTPUT_LOW] = {GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_BIAS_AS_IS},
        [GPIO_OUTPUT_HIGH] = {GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_BIAS_AS_IS},
    };
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    const bool done =
        settings && gpiod_line_settings_set_direction(settings, modes[mode].direction) == 0 &&
        gpiod_line_settings_set_bias(settings, modes[mode].bias) == 0 &&
        gpiod_line_settings_set_output_value(settings, value_of(mode == GPIO_OUTPUT_HIGH)) == 0 &&
        gpiod_line_config_add_line_settings(config, &offset, 1, settings) == 0;

    gpiod_line_settings_free(settings);
    return done;
}

int gpio_request(const char *chip_path, unsigned offset, enum gpio_mode mode,
                 struct gpio_line **line)
{
    struct gpiod_request_config *owner = gpiod_request_config_new();
    struct gpiod_line_config *config = gpiod_line_config_new();
    struct gpiod_chip *chip = gpiod_chip_open(chip_path);
    struct gpiod_line_request *request = NULL;
    int error;

    if (owner && config && chip && configure(config, offset, mode)) {
        gpiod_request_config_set_consumer(owner, GPIO_CONSUMER);
        request = gpiod_chip_request_lines(chip, owner, config);
    }
    error = request ? 0 : -errno;
    gpiod_chip_close(chip);
    gpiod_line_config_free(config);
    gpiod_request_config_free(owner);
    *line = (struct gpio_line *)request;
    return error;
}

int gpio_set(struct gpio_line *line, bool high)
{
    const enum gpiod_line_value value = value_of(high);

    if (gpiod_line_request_set_values((struct gpiod_line_request *)line, &value) != 0)
        return -errno;
    return 0;
}

int gpio_get(struct gpio_line *line)
{
    enum gpiod_line_value value;

    if (gpiod_line_request_get_values((struct gpiod_line_request *)line, &value) != 0)
        return -errno;
    return value == GPIOD_LINE_VALUE_ACTIVE;
}

void gpio_release(struct gpio_line *line)
{
    gpiod_line_request_release((struct gpiod_line_request *)line);
}
