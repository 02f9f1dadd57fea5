/* Mistakes are counted and reading goes on, so a step fails only for lack of memory. */
#include "rig/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"
#include "bus/sim_name.h"
#include "rig/rig_meter.h"
#include "rig/rig_values.h"
#include "text/error_count.h"

#define LONGEST_TIME_US (3600 * UNIT)
#define SHORTEST_LIKELY_TIMEOUT_US (100 * MILLI)

/* The name goes to terminals and into reports. */
static enum pmicctl_status read_name(const struct node *node, const struct diag *diag, char **name)
{
    const char *text = text_of(node, diag);

    for (const char *at = text; at && *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f') {
            diag_error(diag, ERROR_INVALID, &node->place,
                       "name: this holds a control character; write one line, such as line-2");
            break;
        }
    return copy_text(text, diag, name);
}

static enum pmicctl_status read_bus(const struct node *node, const struct diag *diag, char **bus)
{
    const char *text = text_of(node, diag);
    const char *board = text ? name_after(text, SIM_FILE_PREFIX) : NULL;

    if (board && *board)
        return copy_path(SIM_FILE_PREFIX, board, node->place.file, diag, bus);
    return copy_text(text && name_equal(text, SIM_BUS) ? SIM_BUS : text, diag, bus);
}

static enum pmicctl_status read_log(const struct node *node, const struct diag *diag, char **log)
{
    const char *text = text_of(node, diag);

    return text ? copy_path("", text, node->place.file, diag, log) : PMICCTL_OK;
}

/* Zero when it is absent or has been reported. */
static int64_t time_of(const struct node *node, int64_t shortest_us, const struct diag *diag)
{
    const char *text = text_of(node, diag);
    int64_t time_us = 0;

    if (!text)
        return 0;

    const char *message = quantity_parse(text, PMICCTL_UNIT_SECOND, &time_us);

    if (message)
        diag_error(diag, ERROR_INVALID, &node->place, "%s: \"%.80s\" %s", node->key, text, message);
    else if (time_us < shortest_us || time_us > LONGEST_TIME_US)
        diag_error(diag, ERROR_INVALID, &node->place, "%s: %s is outside %s to %s", node->key,
                   quantity_label(time_us, PMICCTL_UNIT_SECOND).text,
                   quantity_label(shortest_us, PMICCTL_UNIT_SECOND).text,
                   quantity_label(LONGEST_TIME_US, PMICCTL_UNIT_SECOND).text);
    else
        return time_us;
    return 0;
}

static int64_t timeout_of(const struct node *node, const struct diag *diag)
{
    const int64_t timeout_us = time_of(node, MILLI, diag);

    if (timeout_us > 0 && timeout_us < SHORTEST_LIKELY_TIMEOUT_US)
        diag_warn(diag, &node->place,
                  "%s: few commands finish in %s; a bare number is milliseconds, so write seconds "
                  "like 10 s",
                  node->key, quantity_label(timeout_us, PMICCTL_UNIT_SECOND).text);
    return timeout_us;
}

static bool is_active_low(const struct node *map, enum pin pin, const struct diag *diag)
{
    const struct node *node = node_find(map, "active");
    const char *text = text_of(node, diag);

    /* Every chip's fault pin is active low. */
    if (!text)
        return pin == PIN_FAULT && node_find(map, "gpio");
    if (!node_find(map, "gpio"))
        diag_error(diag, ERROR_INVALID, &node->key_place,
                   "active: only a gpio line has an active level; remove this key");
    else if (!name_equal(text, "low") && !name_equal(text, "high"))
        diag_error(diag, ERROR_INVALID, &node->place,
                   "active: \"%.80s\" is not a level; write high or low", text);
    return name_equal(text, "low");
}

static void check_means(const struct node *map, enum pin pin, const struct diag *diag)
{
    const bool gpio = node_find(map, "gpio");
    const bool on = node_find(map, "on");
    const bool off = node_find(map, "off");
    const bool read = node_find(map, "read");
    const bool input = pin_is_input(pin);
    const char *cause = NULL;

    if (input ? on || off : read)
        cause = input ? "this pin is an input" : "this pin is an output";
    else if (gpio && (on || off || read))
        cause = "this pin has both a line and a command";
    else if (on != off)
        cause = on ? "this pin has no off command" : "this pin has no on command";
    else if (!gpio && !on && !read)
        cause = "this pin is wired to nothing";
    if (cause)
        diag_error(diag, ERROR_INVALID, &map->key_place, "%s: %s; give either gpio, or %s",
                   pin_name(pin), cause, input ? "read" : "both on and off");
}

static void check_line_is_free(const struct node *node, enum pin pin, const struct rig *rig,
                               const struct diag *diag)
{
    for (enum pin other = 0; other < pin; other++)
        if (rig->pins[other].gpio && strcmp(rig->pins[other].gpio, node->text) == 0)
            diag_error(diag, ERROR_INVALID, &node->place,
                       "%s: the line %.80s is also %s's; give each pin a line of its own",
                       pin_name(pin), node->text, pin_name(other));
}

static enum pmicctl_status read_pin(const struct node *map, enum pin pin, const struct diag *diag,
                                    struct rig *rig)
{
    static const char *const keys[] = {"gpio", "active", "on", "off", "read", "settle", NULL};
    const struct node *gpio = node_find(map, "gpio");
    struct wiring *wiring = &rig->pins[pin];

    if (map->kind != NODE_MAP) {
        diag_error(diag, ERROR_INVALID, &map->place,
                   "%s: this does not say how the pin is wired; write it like {gpio: %.80s}",
                   pin_name(pin), *map->text ? map->text : "GPIO17");
        return PMICCTL_OK;
    }
    /* A mistyped key would only be reported again as a missing one. */
    if (node_expect_keys(map, keys, diag) == PMICCTL_OK)
        check_means(map, pin, diag);
    TRY(copy_text(text_of(gpio, diag), diag, &wiring->gpio));
    if (wiring->gpio)
        check_line_is_free(gpio, pin, rig, diag);
    wiring->wired = true;
    wiring->active_low = is_active_low(map, pin, diag);
    wiring->settle_us = time_of(node_find(map, "settle"), 0, diag);
    TRY(copy_command(node_find(map, "on"), diag, &wiring->on));
    TRY(copy_command(node_find(map, "off"), diag, &wiring->off));
    return copy_command(node_find(map, "read"), diag, &wiring->read);
}

static enum pmicctl_status read_pins(const struct node *map, const struct diag *diag,
                                     struct rig *rig)
{
    const char *keys[PIN_COUNT + 1] = {0};

    if (!map || map->kind == NODE_EMPTY)
        return PMICCTL_OK;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        keys[pin] = pin_name(pin);
    node_expect_keys(map, keys, diag);
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const struct node *wiring = node_find(map, keys[pin]);

        if (wiring)
            TRY(read_pin(wiring, pin, diag, rig));
    }
    return PMICCTL_OK;
}

static enum pmicctl_status read_display(const struct node *node, const struct diag *diag,
                                        struct rig *rig)
{
    static const char *const keys[] = {"connector", "show", NULL};

    if (!node || (node->kind == NODE_MAP && node_expect_keys(node, keys, diag) != PMICCTL_OK))
        return PMICCTL_OK;
    if (!node_find(node, "connector") == !node_find(node, "show"))
        diag_error(diag, ERROR_INVALID, &node->key_place,
                   "display: give either a connector, as in {connector: auto}, or a command, as in "
                   "{show: [generator]}");
    TRY(copy_text(text_of(node_find(node, "connector"), diag), diag, &rig->connector));
    return copy_command(node_find(node, "show"), diag, &rig->show);
}

static enum pmicctl_status read_hooks(const struct node *map, const struct diag *diag,
                                      struct rig *rig)
{
    static const char *const keys[] = {"before", "after", NULL};

    if (!map || map->kind == NODE_EMPTY)
        return PMICCTL_OK;
    node_expect_keys(map, keys, diag);
    TRY(copy_command(node_find(map, "before"), diag, &rig->hooks.before));
    return copy_command(node_find(map, "after"), diag, &rig->hooks.after);
}

static enum pmicctl_status read_rig(const struct node *root, const struct diag *diag,
                                    struct rig *rig)
{
    static const char *const keys[] = {"format", "name",  "bus",     "log",   "timeout",
                                       "pins",   "meter", "display", "hooks", NULL};

    node_expect_format(root, "rig file", diag);
    if (root->kind != NODE_MAP)
        return PMICCTL_OK;
    node_expect_keys(root, keys, diag);
    TRY(read_name(node_find(root, "name"), diag, &rig->name));
    TRY(read_bus(node_find(root, "bus"), diag, &rig->bus));
    TRY(read_log(node_find(root, "log"), diag, &rig->log));
    rig->timeout_us = timeout_of(node_find(root, "timeout"), diag);
    TRY(read_pins(node_find(root, "pins"), diag, rig));
    TRY(rig_read_meter(node_find(root, "meter"), diag, rig));
    TRY(read_hooks(node_find(root, "hooks"), diag, rig));
    return read_display(node_find(root, "display"), diag, rig);
}

enum pmicctl_status rig_parse(const char *path, const struct text *raw, const struct diag *diag,
                              struct rig *rig)
{
    struct document *document;
    struct error_count errors;

    *rig = (struct rig){0};
    diag = error_count_start(&errors, diag);

    enum pmicctl_status status = document_parse(path, raw, diag, &document);

    if (document)
        status = read_rig(document_root(document), diag, rig);
    document_free(document);
    return first_failure(status, error_count_status(&errors));
}

void rig_release(struct rig *rig)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        free(rig->pins[pin].gpio);
        free_command(rig->pins[pin].on);
        free_command(rig->pins[pin].off);
        free_command(rig->pins[pin].read);
    }
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        free_command(rig->meters[measure]);
    for (size_t i = 0; i < rig->voltmeter_count; i++) {
        free(rig->voltmeters[i].rail);
        free_command(rig->voltmeters[i].words);
    }
    free(rig->voltmeters);
    free_command(rig->hooks.before);
    free_command(rig->hooks.after);
    free(rig->name);
    free_command(rig->show);
    free(rig->port);
    free(rig->connector);
    free(rig->bus);
    free(rig->log);
    *rig = (struct rig){0};
}
