/* Pins that are commands, and pins on a simulated board. */
#include <criterion/criterion.h>
#include <criterion/redirect.h>

#include "rig/command.h"
#include "rig/wired_pins.h"
#include "sim/probe.h"
#include "still_clock.h"
#include "support.h"

#define SCRIPT(text) ((char *[]){"sh", "-c", text, NULL})

static struct heard heard;
static struct diag diag;
static struct rig rig;
static struct sim *board;
static struct wired_pins wired = {.rig = &rig, .diag = &diag};
static struct pins pins;

static void wire_commands(void)
{
    static char *on[] = {"sh", "-c", "echo vprog on >>calls", NULL};
    static char *off[] = {"sh", "-c", "echo vprog off >>calls", NULL};
    static char *protect[] = {"sh", "-c", "echo protect >>calls", NULL};

    scratch_enter();
    write_file("calls", "");
    diag = listen_to(&heard);
    board = sim_new();
    rig.pins[PIN_VPROG] =
        (struct wiring){.wired = true, .on = on, .off = off, .settle_us = 50 * MILLI};
    rig.pins[PIN_WRITE_PROTECT] = (struct wiring){.wired = true, .on = protect};
    pins = (struct pins){&rig, &diag, sim_bus(board), wired_pins_driver(&wired)};
}

static void free_board(void)
{
    sim_free(board);
}

TestSuite(pins, .init = wire_commands, .fini = free_board);

Test(pins, run_their_command_and_then_settle)
{
    cr_assert_eq(pins_set(&pins, PIN_VPROG, true), PMICCTL_OK);
    cr_assert_str_eq(read_file("calls"), "vprog on\n");
    cr_assert_str_eq(heard.trace, "# vprog on\n# wait 50 ms\n");
    cr_assert_eq(sim_counts(board).slept_us, 50 * MILLI);
}

Test(pins, that_are_not_wired_are_left_alone_and_cannot_be_read)
{
    bool asserted;

    cr_assert_not(pins_wired(&pins, PIN_ENABLE));
    cr_assert_eq(pins_set(&pins, PIN_ENABLE, false), PMICCTL_OK);
    cr_assert_str_empty(heard.trace);
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_UNAVAILABLE);
    assert_contains(heard.messages, "pin fault: the rig gives no way to read it");
}

Test(pins, are_made_safe_in_order_and_without_settling)
{
    cr_assert_eq(pins_make_safe(&pins), PMICCTL_OK);
    cr_assert_str_eq(read_file("calls"), "vprog off\nprotect\n");
    cr_assert_eq(sim_counts(board).slept_us, 0);
}

Test(pins, protect_the_memory_even_when_vprog_hangs)
{
    rig.pins[PIN_VPROG].off = (char *[]){"sleep", "infinity", NULL};
    rig.timeout_us = TICK_US;
    clock_set_ticks(2); /* one passes before the command's start */
    cr_assert_eq(pins_make_safe(&pins), PMICCTL_FAILED);
    assert_contains(heard.messages, "pin vprog: 'sleep infinity' did not finish within 200 ms");
    assert_contains(heard.messages, "pin vprog: its state is unknown");
    cr_assert_str_eq(read_file("calls"), "protect\n");
}

Test(pins, are_made_safe_although_the_listener_says_to_stop)
{
    /* It cannot end before it has been waited for, because its output is more than a pipe holds. */
    rig.pins[PIN_VPROG].off = SCRIPT("seq 100000; echo vprog off >>calls");
    heard.answer = PMICCTL_ANSWER_STOP;
    cr_assert_eq(pins_make_safe(&pins), PMICCTL_OK);
    cr_assert_str_eq(read_file("calls"), "vprog off\nprotect\n");
}

Test(pins, let_a_command_print_all_it_likes_and_show_none_of_it, .init = cr_redirect_stdout)
{
    rig.pins[PIN_VPROG].on = SCRIPT("seq 100000");
    cr_assert_eq(pins_set(&pins, PIN_VPROG, true), PMICCTL_OK);
    cr_assert_stdout_eq_str("");
}

Test(pins, a_command_takes_text_on_stdin_and_added_words_as_they_are)
{
    const struct command command = {.owner = "hook",
                                    .words = SCRIPT("printf '%s|' \"$0\"; cat"),
                                    .added = (const char *[]){"a $b; c", NULL},
                                    .input = "record\n"};
    struct reply reply;

    cr_assert_eq(command_run(&command, &diag, &reply), PMICCTL_OK);
    cr_assert_str_eq(reply.text, "a $b; c|record");
}

Test(pins, read_one_or_zero_and_nothing_else)
{
    bool asserted = false;

    rig.pins[PIN_FAULT] = (struct wiring){.wired = true, .read = (char *[]){"cat", "level", NULL}};
    write_file("level", " 1\r\n");
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_OK);
    cr_assert(asserted);
    write_file("level", "0\n");
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_OK);
    cr_assert_not(asserted);
    write_file("level", "10\n");
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_FAILED);
    assert_contains(heard.messages, "pin fault: 'cat level' printed nonsense, \"10\"");
}

Test(pins, on_a_simulated_board_are_its_own_and_run_no_command)
{
    bool asserted = false;

    pins.driver = sim_pin_driver(board);
    rig.pins[PIN_FAULT] = (struct wiring){.wired = true, .read = SCRIPT("echo read >>calls")};
    sim_fit(board, "bm81028", 0x40);
    cr_assert_eq(sim_act(board, "fault", "short_circuit", &diag), PMICCTL_OK);
    cr_assert_eq(pins_set(&pins, PIN_VPROG, true), PMICCTL_OK);
    cr_assert(sim_get_pin(board, PIN_VPROG));
    cr_assert_eq(pins_get(&pins, PIN_FAULT, &asserted), PMICCTL_OK);
    cr_assert(asserted);
    cr_assert_str_empty(read_file("calls"));
}
