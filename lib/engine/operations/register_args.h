/* Registers on a command line, by number or by the maker's name. */
#ifndef ENGINE_OPERATIONS_REGISTER_ARGS_H
#define ENGINE_OPERATIONS_REGISTER_ARGS_H

#include "engine/session/session.h"

/* Whether it is a register, or a range of them. A setting of the same name comes first. */
bool is_register_arg(const struct pmicctl *session, const char *text);
enum pmicctl_status register_arg_parse(const struct chip *chip, const char *text,
                                       const struct diag *diag, uint8_t *reg);
enum pmicctl_status register_arg_parse_byte(const char *text, const char *what,
                                            const struct diag *diag, uint8_t *byte);
/* Says why the register cannot be used for this: "read", "written" or "read from the memory". */
enum pmicctl_status register_arg_refuse(const struct chip *chip, unsigned reg, const char *use,
                                        const struct diag *diag);

#endif
