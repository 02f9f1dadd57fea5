#include "rig/lines.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHIP_PREFIX "gpiochip"

struct chip_path {
    char text[sizeof "/dev/" + NAME_MAX];
};

struct search {
    const char *spec;
    struct chip_path visiting;
    unsigned matches;
    char list[400];
    struct chip_path chip; /* of the last match */
    unsigned offset;
    struct chip_path unread; /* a chip that could not be searched, if error is set */
    int error;
};

static void match_line(void *user, const char *label, unsigned offset, const char *name)
{
    struct search *search = user;
    const size_t used = strlen(search->list);
    char position[48];

    snprintf(position, sizeof position, "%s:%u", label, offset);
    if (strcmp(search->spec, position) != 0 && !(name && strcmp(search->spec, name) == 0))
        return;
    search->matches++;
    search->chip = search->visiting;
    search->offset = offset;
    snprintf(search->list + used, sizeof search->list - used, "%s%s", used ? ", " : "", position);
}

/* Raspberry Pi OS keeps gpiochip4 as a link to gpiochip0, whose lines must not count twice. */
static int is_chip(const struct dirent *entry)
{
    return strncmp(entry->d_name, CHIP_PREFIX, strlen(CHIP_PREFIX)) == 0 && entry->d_type != DT_LNK;
}

static void search_chips(struct search *search)
{
    struct dirent **entries = NULL;
    const int count = scandir("/dev", &entries, is_chip, versionsort);

    for (int i = 0; i < count; i++) {
        int error;

        snprintf(search->visiting.text, sizeof search->visiting.text, "/dev/%s",
                 entries[i]->d_name);
        error = gpio_visit_lines(search->visiting.text, match_line, search);
        if (error) {
            search->error = error;
            search->unread = search->visiting;
        }
        free(entries[i]);
    }
    free(entries);
}

static enum pmicctl_status find_line(const char *owner, struct search *search,
                                     const struct diag *diag)
{
    search_chips(search);
    if (search->matches == 1)
        return PMICCTL_OK;
    if (search->matches > 1)
        return diag_error(diag, ERROR_PIN, NULL,
                          "%s: %u GPIO lines answer to \"%s\" (%s); give one that is unique, by "
                          "name or as CHIP-LABEL:OFFSET",
                          owner, search->matches, search->spec, search->list);
    if (search->error)
        return diag_error(diag, ERROR_PIN, NULL, "%s: cannot look for \"%s\" in %s: %s%s", owner,
                          search->spec, search->unread.text, strerror(-search->error),
                          search->error == -EACCES
                              ? "; join the group that owns it, usually gpio, and log in again"
                              : "");
    return diag_error(diag, ERROR_PIN, NULL,
                      "%s: there is no GPIO line \"%s\"; 'gpioinfo' lists the names, and "
                      "'gpiodetect' the labels for CHIP-LABEL:OFFSET",
                      owner, search->spec);
}

enum pmicctl_status line_claim(const char *owner, const char *spec, enum gpio_mode mode,
                               const struct diag *diag, struct gpio_line **line)
{
    struct search search = {.spec = spec};
    int error;

    if (!gpio_supported())
        return diag_error(diag, ERROR_UNSUPPORTED, NULL,
                          "%s: this build has no GPIO support; install libgpiod-dev and build "
                          "again, or give the pin commands in the rig file",
                          owner);
    TRY(find_line(owner, &search, diag));
    error = gpio_request(search.chip.text, search.offset, mode, line);
    /* Kernels before 5.5, and some expanders, take no bias. */
    if (error && error != -EBUSY &&
        (mode == GPIO_INPUT_PULLED_UP || mode == GPIO_INPUT_PULLED_DOWN))
        error = gpio_request(search.chip.text, search.offset, GPIO_INPUT, line);
    if (error == -EBUSY)
        return diag_error(diag, ERROR_PIN, NULL,
                          "%s: GPIO line \"%s\" is in use; 'gpioinfo' shows by what", owner, spec);
    if (error)
        return diag_error(diag, ERROR_PIN, NULL, "%s: cannot claim GPIO line \"%s\": %s", owner,
                          spec, strerror(-error));
    return PMICCTL_OK;
}
