/* The "registers" of a profile: bytes, for their bits that no setting holds. */
#ifndef PROFILE_REGISTERS_H
#define PROFILE_REGISTERS_H

#include <stdio.h>

#include "device/state.h"
#include "profile/entry.h"
#include "text/document.h"

enum pmicctl_status profile_read_registers(struct entry *entry, const struct node *map,
                                           const struct diag *diag);
/* Warns of a byte that sets bits of a setting which the entry leaves out, and so will not move. */
void registers_warn_of_settings(const struct entry *entry, const struct diag *diag);
/* With its key: each byte whose unnamed bits the state's settings would not give a new chip. */
void print_registers(FILE *out, const struct state *state);
/* Reports a byte that would start something if it were written. place may be NULL. */
enum pmicctl_status expect_no_command(const struct chip *chip, unsigned reg, uint8_t byte,
                                      const struct place *place, const struct diag *diag);

#endif
