/*
 * The little that the rig needs of libgpiod, whose two APIs share nothing. The build picks
 * gpio_v1.c, gpio_v2.c or gpio_none.c. Levels are electrical, and errors are negative errnos.
 */
#ifndef RIG_GPIO_H
#define RIG_GPIO_H

#include <stdbool.h>

#define GPIO_CONSUMER "pmicctl"

enum gpio_mode {
    GPIO_AS_IT_IS,
    GPIO_INPUT,
    GPIO_INPUT_PULLED_UP,
    GPIO_INPUT_PULLED_DOWN,
    GPIO_OUTPUT_LOW,
    GPIO_OUTPUT_HIGH,
};

struct gpio_line;

/* name is NULL for a line that has none. */
typedef void gpio_visitor(void *user, const char *label, unsigned offset, const char *name);

bool gpio_supported(void);
int gpio_visit_lines(const char *chip_path, gpio_visitor *visit, void *user);
/* An output has its level from the first moment. */
int gpio_request(const char *chip_path, unsigned offset, enum gpio_mode mode,
                 struct gpio_line **line);
int gpio_set(struct gpio_line *line, bool high);
/* 1 for high, 0 for low. */
int gpio_get(struct gpio_line *line);
void gpio_release(struct gpio_line *line);

#endif
