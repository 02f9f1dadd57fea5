/* A profile: checked, and if it passes, exported and applied to a simulated board. */
#include "fuzz.h"

static void use(struct pmicctl *session, const char *path)
{
    succeeded(pmicctl_export(session, path, "c"));
    const enum pmicctl_status status = pmicctl_apply(session, path, 0);

    require(status != PMICCTL_INVALID && status != PMICCTL_FAILED,
            "a profile that passes its check is understood, and the chips take it");
    if (succeeded(status))
        require(succeeded(pmicctl_verify(session, path, 0)), "what was applied verifies");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = as_file(data, size);
    struct pmicctl *session = fuzz_session(NULL);

    if (succeeded(pmicctl_check(session, path)))
        use(session, path);
    pmicctl_free(session);
    return 0;
}
