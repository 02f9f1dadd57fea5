/* A chip file: loaded, and if it is valid, its chip is read and changed on a simulated board. */
#include <string.h>

#include "fuzz.h"

static void use(const char *path)
{
    struct pmicctl *session = fuzz_session(path);

    succeeded(pmicctl_read(session, NULL, 0));
    succeeded(pmicctl_init(session, path, 0));
    pmicctl_faults(session, 0);
    succeeded(pmicctl_dump(session, PMICCTL_STORED));
    succeeded(pmicctl_write(session, (const char *[]){"vcom=code:1", NULL}, 0));
    succeeded(pmicctl_dump(session, 0));
    pmicctl_free(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = as_file(data, size);
    struct pmicctl *session = fuzz_session(NULL);

    /* A path would send the fuzzer to the other files of this machine. */
    if (!memchr(data, '/', size) && !memchr(data, '\\', size) &&
        succeeded(pmicctl_describe(session, path)))
        use(path);
    pmicctl_free(session);
    return 0;
}
