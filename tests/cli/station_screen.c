/* The station's screen, as tmux shows it. */
#include <stdlib.h>
#include <unistd.h>

#include "each.h"
#include "run.h"

#define TMUX "tmux -u -f /dev/null -S \"$PWD/socket\" "
#define GUIDE SOURCE_ROOT "/docs/rig.md"
/* The guide's fenced block that has this text. */
#define BLOCK(text)                                                                                \
    "awk -v RS='```[a-z]*\\n' 'index($0, \"" text "\") { printf \"%%s\", $0 }' '" GUIDE "'"
#define WITHOUT_FIGURES " | sed 's/[0-9][0-9.]*/N/g; s/ *$//'"
#define READY "Scan a serial number:"

enum {
    GLANCE_US = 50000,
    MOST_GLANCES = 1200,
};

static void enter(void)
{
    cli_enter();
    unsetenv("TMUX");
    setenv("SHELL", "/bin/sh", 1);
    setenv("PMICCTL_BUS", "sim", 1);
    expect(0, BLOCK("pins:") " > rig.yaml");
    expect(0, "{ cat profiles/rtq6749.yaml; " BLOCK("production:") "; } > panel.yaml");
}

/* Let the station exit first: a hang-up during the leak check at its exit can hang it. */
static void leave(void)
{
    run(TMUX "kill-server");
}

TestSuite(station_screen, .init = enter, .fini = leave);

/* Returns the screen, once it shows the text. */
static const char *await(const char *text)
{
    for (int glances = 0; !strstr(expect(0, TMUX "capture-pane -p"), text); glances++) {
        cr_assert_lt(glances, MOST_GLANCES, "expected \"%s\" in:\n%s", text, last.out);
        usleep(GLANCE_US);
    }
    return last.out;
}

static void start(const char *variables, const char *options)
{
    expect(0,
           TMUX "new-session -d -x 80 -y 24 'trap : INT; %s $PMICCTL --rig rig.yaml station "
                "panel.yaml --yes %s; echo \"exit $?\"; stty -a | grep -ow -- \"-*echo\"; read x'",
           variables, options);
    await(READY);
}

static void scan(const char *serial)
{
    expect(0, TMUX "send-keys %s Enter", serial);
}

Test(station_screen, is_the_one_in_the_guide)
{
    start("LC_ALL=C.UTF-8", "");
    scan("SN000001");
    await("1 unit, 0 failed, yield 100.0%");
    await(READY);
    expect(0, BLOCK(READY) WITHOUT_FIGURES " > expected");
    expect(0, TMUX "capture-pane -p" WITHOUT_FIGURES " | diff expected -");
    assert_contains(expect(0, TMUX "capture-pane -e -p"), "\033[32m");
    expect(0, TMUX "send-keys C-d");
    await("exit 0\necho\n");
}

Test(station_screen, gives_a_failure_its_value_limit_and_advice_without_colour_or_unicode)
{
    start("LC_ALL=C NO_COLOR=1", "--max-flicker 0.01");
    scan("SN000001");
    const char *screen = await("1 unit, 1 failed, yield 0.0%");

    assert_contains(screen, "\n     ###############      #########      ###############   ###\n");
    assert_contains(screen, "FAIL  SN000001\n  vcom: ");
    assert_contains(screen, " 0.01");
    assert_contains(screen, "Put this unit with the rejects");
    assert_lacks(expect(0, TMUX "capture-pane -e -p"), "\033[");
    expect(0, TMUX "send-keys Enter h t t x BSpace p");
    assert_contains(await(READY " http\n"), "FAIL  SN000001");
    scan("");
    assert_contains(await("1 station error"), "Scan the unit's serial number again.");
    expect(0, TMUX "send-keys C-c");
    await("exit 0\necho\n");
}

Test(station_screen, names_each_step_and_is_neither_wiped_nor_moved_by_a_key)
{
    start("", "");
    expect(0, TMUX "pipe-pane 'cat > sent'");
    expect(0, TMUX "send-keys Up Up x");
    assert_contains(await("[Ax\n"), READY " [A[Ax\n");
    expect(0, TMUX "send-keys C-u SN000001 Enter");
    expect(0, "timeout 60 sh -c 'until grep -q \"1 unit\" sent; do sleep 0.05; done'");
    for (EACH (step, ">>> Powering", ">>> Trimming VCOM", ">>> Burning", ">>> Inspecting"))
        expect(0, "grep -q '%s' sent", step);
    expect(1, "grep -qF '\033[2J' sent");
    await(READY);
    expect(0, TMUX "send-keys C-d");
    await("exit 0\n");
}

Test(station_screen, shows_what_it_waits_for_and_drops_keys_typed_meanwhile)
{
    setenv("PMICCTL_BUS", "sim:board", 1);
    start("", "");
    scan("SN000001");
    await(">>> Press start");
    scan("SN000002");
    expect(0, TMUX "send-keys S N 0");
    expect(0, "pmicctl sim board pin start=on");
    await("PASS  SN000001");
    scan("SN000003");
    assert_contains(await(">>> Release start"), "\n  SN000003\n");
    expect(0, TMUX "send-keys C-c");
    await("exit 4\n");
    assert_lacks(read_file("burns.jsonl"), "SN000002");
}
