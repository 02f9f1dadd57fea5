/* Pins that are GPIO lines, through the real libgpiod on the stand-in for the kernel. */
#include "fixture.h"
#include "rig/wired_pins.h"
#include "sim/sim.h"

static struct heard heard;
static struct diag diag;
static struct rig rig;
static struct wired_pins wired = {.rig = &rig, .diag = &diag};
static struct pins pins = {.rig = &rig, .diag = &diag};

static void release_pins(void)
{
    wired_pins_release(&wired);
}

TestSuite(gpio, .init = kernel_enter, .fini = release_pins);

static void wire(enum pin pin, char *line, bool active_low)
{
    diag = listen_to(&heard);
    pins.driver = wired_pins_driver(&wired);
    rig.pins[pin] = (struct wiring){.wired = true, .active_low = active_low};
    rig.pins[pin].gpio = line;
}

static void set(enum pin pin, bool asserted)
{
    cr_assert_eq(pins_set(&pins, pin, asserted), PMICCTL_OK, "%s", heard.messages);
}

static void assert_refused(char *line, const char *message)
{
    wire(PIN_VPROG, line, false);
    cr_assert_eq(pins_set(&pins, PIN_VPROG, true), PMICCTL_FAILED, "%s", line);
    assert_contains(heard.messages, message);
    cr_assert_str_empty(kernel_journal());
}

Test(gpio, claims_an_output_at_its_level_with_no_glitch)
{
    wire(PIN_WRITE_PROTECT, "GPIO17", false);
    wire(PIN_VPROG, "VPROG_N", true);
    cr_assert_eq(pins_make_safe(&pins), PMICCTL_OK, "%s", heard.messages);
    cr_assert_str_eq(kernel_journal(), "# vprog off\n# write_protect on\n");
}

Test(gpio, drives_a_line_given_by_label_and_offset)
{
    wire(PIN_ENABLE, "pinctrl-rp1:27", false);
    set(PIN_ENABLE, false);
    set(PIN_ENABLE, true);
    set(PIN_ENABLE, false);
    cr_assert_str_eq(kernel_journal(), "# enable off\n# enable on\n# enable off\n");
}

Test(gpio, reads_an_active_low_fault_against_a_weak_pull_up)
{
    struct sim *sim;
    bool asserted = true;

    kernel_set("KERNEL_CHIPS", "bm81028@0x40");
    kernel_set("KERNEL_WEAK_PULL_UP", "1");
    wire(PIN_FAULT, "GPIO22", true);
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_OK, "%s", heard.messages);
    cr_assert_not(asserted);
    cr_assert_eq(sim_open("board", &diag, &sim), PMICCTL_OK);
    cr_assert_eq(sim_act(sim, "fault", "short_circuit", &diag), PMICCTL_OK);
    cr_assert_eq(sim_save(sim, &diag), PMICCTL_OK);
    sim_free(sim);
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_OK);
    cr_assert(asserted);
}

Test(gpio, never_turns_an_output_into_an_input)
{
    bool asserted;

    wire(PIN_ENABLE, "GPIO27", false);
    cr_assert_eq(pins_get(&pins, PIN_ENABLE, &asserted), PMICCTL_UNAVAILABLE);
    cr_assert_null(wired.lines[PIN_ENABLE]);
}

Test(gpio, refuses_a_name_that_two_lines_share)
{
    assert_refused("SPARE",
                   "pin vprog: 2 GPIO lines answer to \"SPARE\" (pinctrl-rp1:5, expander:0)");
}

Test(gpio, refuses_a_line_that_does_not_exist)
{
    assert_refused("GPIO99", "there is no GPIO line \"GPIO99\"");
    assert_refused("pinctrl-rp1:28", "there is no GPIO line");
    assert_refused("gpiochip0:23", "there is no GPIO line");
    assert_refused("23", "there is no GPIO line");
}

Test(gpio, names_the_group_when_permission_is_denied)
{
    kernel_set("KERNEL_DENY", "1");
    assert_refused("GPIO23", "Permission denied; join the group");
}

Test(gpio, holds_a_line_until_it_is_released)
{
    assert_refused("LED", "GPIO line \"LED\" is in use");
    wire(PIN_ENABLE, "expander:3", false);
    set(PIN_ENABLE, true);
    assert_refused("expander:3", "is in use");
    wired_pins_release(&wired);
    set(PIN_VPROG, true);
}
