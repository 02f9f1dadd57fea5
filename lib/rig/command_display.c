#include "rig/command_display.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig/command.h"

enum {
    MOST_ADDED_WORDS = 3,
};

static enum pmicctl_status show(void *self, const struct diag *diag, const struct pattern *pattern)
{
    const struct rig *rig = self;
    const bool flickers = pattern->kind == PATTERN_FLICKER;
    char added[MOST_ADDED_WORDS][24];
    size_t count = 0;

    while (rig->show[count])
        count++;
    char **words = calloc(count + MOST_ADDED_WORDS + 1, sizeof *words);

    if (!words)
        return diag_no_memory(diag);
    snprintf(added[0], sizeof *added, "%s", flickers ? "flicker" : "grey");
    snprintf(added[1], sizeof *added, "%s", inversion_name(pattern->scheme));
    snprintf(added[2], sizeof *added, "%u", pattern->level);
    memcpy(words, rig->show, count * sizeof *words);
    words[count++] = added[0];
    if (flickers)
        words[count++] = added[1];
    words[count] = added[2];
    const enum pmicctl_status status = command_run(
        &(struct command){"display", words, rig->timeout_us, "showing a pattern"}, diag, NULL);

    free(words);
    return status;
}

struct display command_display(struct rig *rig)
{
    static const struct display_ops ops = {.show = show};

    return (struct display){&ops, rig};
}
