#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static unsigned errors;
static char last_error[512];

void require(bool holds, const char *property)
{
    if (holds)
        return;
    fprintf(stderr, "this does not hold: %s\nthe last error was: %s\n", property, last_error);
    abort();
}

const struct text *as_text(const void *data, size_t size)
{
    static struct text text;

    free(text.bytes);
    text = (struct text){calloc(size + 1, 1), size};
    require(text.bytes, "there is memory for the input");
    memcpy(text.bytes, data, size);
    return &text;
}

const char *as_file(const void *data, size_t size)
{
    static char path[32];
    static int fd = -1;

    if (fd < 0)
        fd = memfd_create("input", MFD_CLOEXEC);
    require(ftruncate(fd, 0) == 0 && pwrite(fd, data, size, 0) == (ssize_t)size,
            "the input can be saved");
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    return path;
}

static enum pmicctl_answer listen(void *user, const struct pmicctl_event *event)
{
    (void)user;
    require(event->text && strlen(event->text) > 0, "an event has a text");
    if (event->kind == PMICCTL_EVENT_ERROR) {
        snprintf(last_error, sizeof last_error, "%s", event->text);
        errors++;
    }
    return PMICCTL_ANSWER_NONE;
}

const struct diag fuzz_diag = {.listener = listen};

bool succeeded(enum pmicctl_status status)
{
    require(status == PMICCTL_NO || (status == PMICCTL_OK) == (errors == 0),
            "errors come with failures, and only with them");
    errors = 0;
    return status == PMICCTL_OK;
}

struct pmicctl *fuzz_session(const char *chip)
{
    struct pmicctl *session = pmicctl_new(listen, NULL);

    require(session && succeeded(pmicctl_set(session, PMICCTL_OPTION_BUS, "sim")) &&
                succeeded(pmicctl_set(session, PMICCTL_OPTION_CHIP, chip)),
            "a session can be made");
    return session;
}
