/* The program on a pseudo-terminal, with someone at the keys. */
#include <poll.h>
#include <pty.h>
#include <stdlib.h>
#include <unistd.h>

#include "run.h"

#define BURN "pmicctl burn-mtp profiles/rtq6749.yaml"
#define UP "\033[A"
#define DOWN "\033[B"
#define PAGE_UP "\033[5~"
#define CTRL_C "\003"

enum {
    PATIENCE_MS = 60000,
    GLANCE_MS = 10,
};

static int terminal;
static pid_t child;
static char screen[1 << 16];

static void enter(void)
{
    cli_enter();
    setenv("PMICCTL_BUS", "sim:board", 1);
    setenv("PMICCTL_PROFILE", "profiles/rtq6749.yaml", 1);
}

TestSuite(terminal, .init = enter);

static void start(const char *command)
{
    screen[0] = '\0';
    child = forkpty(&terminal, NULL, NULL, NULL);
    cr_assert_geq(child, 0);
    if (child == 0)
        become_shell(command);
}

/* Returns false once the program has let go of the terminal. */
static bool read_more(void)
{
    const size_t used = strlen(screen);

    cr_assert_eq(poll(&(struct pollfd){.fd = terminal, .events = POLLIN}, 1, PATIENCE_MS), 1,
                 "stuck after:\n%s", screen);
    const ssize_t got = read(terminal, screen + used, sizeof screen - 1 - used);

    if (got > 0)
        screen[used + (size_t)got] = '\0';
    return got > 0;
}

static void await(const char *text)
{
    while (!strstr(screen, text))
        cr_assert(read_more(), "expected \"%s\" in:\n%s", text, screen);
}

static void type(const char *keys)
{
    cr_assert_eq(write(terminal, keys, strlen(keys)), (ssize_t)strlen(keys));
}

static void finish(int status)
{
    struct termios mode;

    while (read_more())
        continue;
    cr_assert_eq(wait_for_status(child), status, "expected exit %d after:\n%s", status, screen);
    assert_lacks(screen, "Sanitizer");
    cr_assert_eq(tcgetattr(terminal, &mode), 0);
    cr_assert((mode.c_lflag & ECHO) && (mode.c_lflag & ICANON), "the terminal was left raw");
    close(terminal);
}

Test(terminal, folds_a_message_at_spaces_but_gives_a_script_one_line)
{
    start("stty cols 40; unset PMICCTL_PROFILE; NO_COLOR=1 pmicctl -c rtq6749 write vgh=31");
    finish(4);
    cr_assert_str_eq(screen, "pmicctl: vgh: 31 V is outside 7 V to 30\r\n  V on the RTQ6749\r\n");
    start("stty cols 40; unset PMICCTL_PROFILE; pmicctl -c rtq6749 write vgh=31 2>&1 | cat");
    finish(0);
    cr_assert_str_eq(screen, "pmicctl: vgh: 31 V is outside 7 V to 30 V on the RTQ6749\r\n");
}

Test(terminal, has_colour_unless_it_is_declined)
{
    static const struct {
        const char *command;
        int status;
        bool coloured;
    } runs[] = {
        {"pmicctl read vgh", 0, true},
        {"pmicctl read nothing", 2, true},
        {"NO_COLOR= pmicctl read vgh", 0, true},
        {"NO_COLOR=1 pmicctl read vgh", 0, false},
        {"NO_COLOR=1 pmicctl read nothing", 2, false},
        {"NO_COLOR=1 pmicctl sequence", 0, false},
        {"TERM=dumb pmicctl read vgh", 0, false},
        {"pmicctl read --value vgh", 0, false},
        {"pmicctl read --json", 0, false},
        {"pmicctl read | cat", 0, false},
    };

    for (size_t i = 0; i < COUNT(runs); i++) {
        start(runs[i].command);
        finish(runs[i].status);
        cr_assert_eq(strchr(screen, '\033') != NULL, runs[i].coloured, "%s", runs[i].command);
    }
}

Test(terminal, is_spared_a_binary_image)
{
    start("pmicctl export profiles/rtq6749.yaml --format bin");
    finish(2);
    assert_contains(screen, "> FILE.bin");
}

static void allow_the_read(void)
{
    await("Go on? [y/N]");
    type("y\n");
    await("undone. [y/N]");
}

Test(terminal, a_burn_asks_before_a_read_that_can_move_the_outputs)
{
    start(BURN " --trace");
    await("Go on? [y/N]");
    type("\n");
    finish(4);
    assert_contains(screen, "not burned");
    assert_lacks(screen, "0xff 0x01");
}

Test(terminal, the_last_screen_before_a_burn_holds_every_change_and_ends_with_the_warnings)
{
    expect(0, "sed -i '/outputs:/d' profiles/lp6281h.yaml");
    start("NO_COLOR=1 pmicctl -p profiles/lp6281h.yaml burn-mtp profiles/lp6281h.yaml");
    allow_the_read();
    const char *preview = strstr(screen, "LP6281H at 0x20");
    size_t rows = 0;

    for (const char *line = preview; *line; line += strspn(line, "\r\n")) {
        rows += (strcspn(line, "\r") + 79) / 80;
        line += strcspn(line, "\r");
    }
    cr_assert_leq(rows, 24, "%s", preview);
    assert_contains(strstr(preview, "gamma14"), "the panel will stay dark");
    assert_lacks(preview, "sleep_xon_delay");
    type("\n");
    finish(4);
}

Test(terminal, a_burn_is_declined_by_anything_but_yes)
{
    static const char *const replies[] = {"n\n", "\n", "yesterday\n", "\004"};

    for (size_t i = 0; i < COUNT(replies); i++) {
        start(BURN);
        allow_the_read();
        type(replies[i]);
        finish(4);
        assert_contains(screen, "not burned");
    }
    start("read -r first; " BURN);
    type("a pasted line\ny\n");
    await("[y/N]");
    type("n\n");
    finish(4);
    expect(0, "pmicctl read --value vgh && pmicctl read --mtp --value vgh");
    assert_text(last.out, "10\n10\n");
}

Test(terminal, a_burn_shows_its_preview_and_progress_wherever_the_output_goes)
{
    start(BURN " --json --verbose > result");
    allow_the_read();
    assert_contains(screen, "to store");
    assert_contains(screen, "not in the profile");
    type("y\n");
    finish(0);
    assert_contains(screen, "[#");
    assert_member(parse_object(read_file("result")), "chips.0.outcome", "'verified'");
    expect(0, "pmicctl verify --mtp profiles/rtq6749.yaml");
}

Test(terminal, the_keys_trim_vcom_and_only_enter_keeps_it)
{
    /* The fine VCOM starts at -1 V, and a step is 10 mV. */
    static const struct {
        const char *last_key;
        int status;
        const char *vcom;
    } endings[] = {{"\033", 4, "-1\n"}, {CTRL_C, 4, "-1\n"}, {"\r", 0, "-0.89\n"}};

    for (size_t i = 0; i < COUNT(endings); i++) {
        start("pmicctl calibrate-vcom");
        await("vcom -1 V");
        type(DOWN "x\033[15~" UP UP PAGE_UP);
        await("vcom -0.89 V");
        assert_contains(screen, "vcom -1.01 V");
        type(endings[i].last_key);
        finish(endings[i].status);
        expect(0, "pmicctl read --value vcom");
        assert_text(last.out, endings[i].vcom);
    }
    start("pmicctl calibrate-vcom");
    await("vcom -0.89 V");
    type("\r");
    finish(0);
    assert_contains(screen, "vcom is -0.89 V (was -0.89 V)");
}

static void await_in_file(const char *path, const char *text)
{
    for (int waited_ms = 0; !strstr(read_file(path), text); waited_ms += GLANCE_MS) {
        cr_assert_lt(waited_ms, PATIENCE_MS, "expected \"%s\" in:\n%s", text, read_file(path));
        poll(NULL, 0, GLANCE_MS);
    }
}

/* A fault of the MAX25222 clears on reading, so it is there for one reading only. */
static const char *watch_a_fault(const char *command, const char *at_start, const char *at_end)
{
    unsetenv("PMICCTL_PROFILE");
    write_file("seen", "");
    start(command);
    await_in_file("seen", at_start);
    expect(0, "pmicctl sim board fault avdd_uv");
    await_in_file("seen", at_end);
    type(CTRL_C);
    finish(1);
    return read_file("seen");
}

Test(terminal, a_watch_prints_each_change_with_its_time_until_interrupted)
{
    const char *seen =
        watch_a_fault("pmicctl -c max25222 fault-status --watch > seen", "no faults", "cleared");

    assert_contains(seen, "Z  MAX25222  avdd_uv raised: ");
    expect(0, "grep -cE '^[0-9]{4}-[0-9-]{5}T[0-9:]{8}[.][0-9]{3}Z  ' seen");
    assert_text(last.out, "4\n");
}

Test(terminal, a_watch_in_json_prints_one_object_a_change)
{
    static const char *const lists[] = {NULL, "raised.0.name", "cleared.0.name"};
    char *seen = strdup(watch_a_fault("pmicctl -c max25222 fault-status --watch --json > seen",
                                      "\n", "\"cleared\": [{"));
    char *rest = seen;

    for (size_t i = 0; i < COUNT(lists); i++) {
        json_t *change = parse_object(strsep(&rest, "\n"));

        assert_keys(change, "time chip address faults raised cleared");
        assert_member(change, lists[i] ? lists[i] : "faults", lists[i] ? "'avdd_uv'" : "[]");
    }
    assert_text(rest, "");
    free(seen);
}
