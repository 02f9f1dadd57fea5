#include "rig/command_display.h"

#include <stdio.h>

#include "rig/command.h"

static enum pmicctl_status show(void *self, const struct diag *diag, const struct pattern *pattern)
{
    const struct rig *rig = self;
    char level[16];
    const char *const grey[] = {"grey", level, NULL};
    const char *const flicker[] = {"flicker", inversion_name(pattern->scheme), level, NULL};
    const struct command command = {.owner = "display",
                                    .words = rig->show,
                                    .timeout_us = rig->timeout_us,
                                    .doing = "showing a pattern",
                                    .added = pattern->kind == PATTERN_FLICKER ? flicker : grey};

    snprintf(level, sizeof level, "%u", pattern->level);
    return command_run(&command, diag, NULL);
}

struct display command_display(struct rig *rig)
{
    static const struct display_ops ops = {.show = show};

    return (struct display){.ops = &ops, .self = rig};
}
