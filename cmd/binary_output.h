/* Keeps an image off a terminal. */
#ifndef CMD_BINARY_OUTPUT_H
#define CMD_BINARY_OUTPUT_H

#include "cli.h"

/* Reports the error, if --format bin would print there. */
bool refuses_binary(struct cli *cli);

#endif
