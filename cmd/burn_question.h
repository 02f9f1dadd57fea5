/* What is shown and asked before a burn. */
#ifndef CMD_BURN_QUESTION_H
#define CMD_BURN_QUESTION_H

#include "cli.h"

/* What each chip that is to be burned would store. */
void burn_preview(FILE *out, const struct cli *cli, const struct pmicctl_result *results);
/* Those of the command line, and what makes the library ask where someone is there to answer. */
unsigned burn_flags(const struct cli *cli);
/* Answers the events CONFIRM and LOAD. Messages that are held come last before the question. */
enum pmicctl_answer burn_answer(struct cli *cli, const struct pmicctl_event *event);

#endif
