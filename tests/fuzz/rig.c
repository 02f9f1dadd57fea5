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
        for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
            require(!rig.meters[measure] || is_command(rig.meters[measure]),
                    "a meter has a command");
        require(!rig.instrument == !rig.port, "an instrument has a port");
        require(rig.instrument_settings.sync != MINOLTA_INTERNAL ||
                    rig.instrument_settings.rate_uhz > 0,
                "an internal sync has a rate");
        for (size_t i = 0; i < rig.voltmeter_count; i++)
            require(rig.voltmeters[i].rail && is_command(rig.voltmeters[i].words),
                    "a voltmeter has a rail and a command");
        require((!rig.hooks.before || is_command(rig.hooks.before)) &&
                    (!rig.hooks.after || is_command(rig.hooks.after)),
                "a hook has a command");
        require(!rig.show || (is_command(rig.show) && !rig.connector), "a display has one means");
    }
    rig_release(&rig);
    return 0;
}
