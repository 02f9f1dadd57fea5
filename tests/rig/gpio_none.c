/* A build without libgpiod. */
#include "fixture.h"
#include "rig/wired_pins.h"

Test(gpio, is_unavailable_and_says_what_would_help, .init = kernel_enter)
{
    static struct heard heard;
    const struct diag diag = listen_to(&heard);
    const struct rig rig = {.pins[PIN_VPROG] = {.wired = true, .gpio = "GPIO23"}};
    struct wired_pins wired = {.rig = &rig, .diag = &diag};
    struct pins pins = {.rig = &rig, .diag = &diag, .driver = wired_pins_driver(&wired)};

    cr_assert_eq(pins_set(&pins, PIN_VPROG, true), PMICCTL_UNAVAILABLE);
    assert_contains(heard.messages, "pin vprog: this build has no GPIO support; install libgpiod");
}
