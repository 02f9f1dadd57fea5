/* Registers named by number on a command line. */
#ifndef ENGINE_OPERATIONS_REGISTER_ARGS_H
#define ENGINE_OPERATIONS_REGISTER_ARGS_H

#include "engine/session/session.h"

/* Settings' names never start with a digit. */
bool is_register_arg(const char *text);
/* Only hex will do: in a command line full of volts, a bare 10 would be ten or sixteen. */
enum pmicctl_status register_arg_parse_byte(const char *text, const char *what,
                                            const struct diag *diag, uint8_t *byte);
/* Says why the register cannot be used for this: "read", "written" or "read from the memory". */
enum pmicctl_status register_arg_refuse(const struct chip *chip, unsigned reg, const char *use,
                                        const struct diag *diag);

#endif
