/* A rig file. It is only parsed: none of its commands is run, and no pin or bus is opened. */
#include "rig/rig.h"
#include "fuzz.h"

static bool is_command(char *const *words)
{
    return words && words[0];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct rig rig = {0};

    if (succeeded(rig_parse("station/rig.yaml", as_text(data, size), &fuzz_diag, &rig))) {
        for (const struct wiring *pin = rig.pins; pin < rig.pins + PIN_COUNT; pin++)
            require(!pin->wired || pin->gpio || is_command(pin->read) ||
                        (is_command(pin->on) && is_command(pin->off)),
                    "a wired pin has a line or its commands");
        require(!rig.meter || is_command(rig.meter), "a meter has a command");
    }
    rig_release(&rig);
    return 0;
}
