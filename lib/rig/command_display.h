/* A display that is a command, such as one that drives a pattern generator. */
#ifndef RIG_COMMAND_DISPLAY_H
#define RIG_COMMAND_DISPLAY_H

#include "rig/display.h"
#include "rig/rig.h"

/* The rig's show command is run with "grey LEVEL" or "flicker SCHEME LEVEL" added. */
struct display command_display(struct rig *rig);

#endif
