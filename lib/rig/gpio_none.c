/* A build without libgpiod. */
#include "rig/gpio.h"

#include <errno.h>

bool gpio_supported(void)
{
    return false;
}

int gpio_visit_lines(const char *chip_path, gpio_visitor *visit, void *user)
{
    (void)chip_path;
    (void)visit;
    (void)user;
    return -ENOSYS;
}

int gpio_request(const char *chip_path, unsigned offset, enum gpio_mode mode,
                 struct gpio_line **line)
{
    (void)chip_path;
    (void)offset;
    (void)mode;
    (void)line;
    return -ENOSYS;
}

int gpio_set(struct gpio_line *line, bool high)
{
    (void)line;
    (void)high;
    return -ENOSYS;
}

int gpio_get(struct gpio_line *line)
{
    (void)line;
    return -ENOSYS;
}

void gpio_release(struct gpio_line *line)
{
    (void)line;
}
