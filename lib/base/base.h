/* What every layer of the library uses. */
#ifndef BASE_BASE_H
#define BASE_BASE_H

#include "pmicctl.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Every quantity is an integer in millionths of its unit. */
#define MILLI INT64_C(1000)
#define UNIT INT64_C(1000000)
#define KILO (1000 * UNIT)

/* Returns from the calling function when a step fails. The step has said why already. */
#define TRY(step)                                                                                  \
    do {                                                                                           \
        const enum pmicctl_status try_status = (step);                                             \
        if (try_status != PMICCTL_OK)                                                              \
            return try_status;                                                                     \
    } while (0)

/* For steps that all run, such as clean-ups: the earlier failure is the one reported. */
static inline enum pmicctl_status first_failure(enum pmicctl_status earlier,
                                                enum pmicctl_status later)
{
    return earlier != PMICCTL_OK ? earlier : later;
}

/* For checks that all run: input that is not understood outranks input that is refused. */
static inline void keep_gravest(enum pmicctl_status *status, enum pmicctl_status found)
{
    *status = found == PMICCTL_INVALID ? found : first_failure(*status, found);
}

#endif
