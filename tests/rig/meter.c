/* The meter, and through it how every command of a rig is run. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "rig/command_meter.h"
#include "still_clock.h"
#include "support.h"

TestSuite(meter, .init = scratch_enter);

static struct heard heard;
static double flicker;

static enum pmicctl_status read_to(const struct diag *diag, char *const *words, int64_t timeout_us)
{
    struct command_meter command = {words, timeout_us};
    const struct meter meter = command_meter(&command);

    return meter_read(&meter, diag, &flicker);
}

static enum pmicctl_status read_with(char *const *command, int64_t timeout_us)
{
    const struct diag diag = listen_to(&heard);

    return read_to(&diag, command, timeout_us);
}

static enum pmicctl_status read_script(char *script)
{
    return read_with((char *[]){"sh", "-c", script, NULL}, 0);
}

static enum pmicctl_status read_printed(char *text)
{
    return read_with((char *[]){"printf", "%b", text, NULL}, 0);
}

static void assert_failed(enum pmicctl_status status, const char *message)
{
    cr_assert_eq(status, PMICCTL_FAILED, "expected \"%s\"", message);
    assert_contains(heard.messages, message);
}

Test(meter, takes_a_number_as_instruments_print_it)
{
    static const struct {
        char *text;
        double value;
    } cases[] = {
        {"12", 12},  {" \t1.5\r\n\n", 1.5}, {"1,25\n", 1.25}, {"+2.5E-01", 0.25},
        {".5", 0.5}, {"010", 10},           {"-0.00", 0},     {"-42,5", -42.5},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_assert_eq(read_printed(cases[i].text), PMICCTL_OK, "%s", heard.messages);
        cr_assert_eq(flicker, cases[i].value, "%s", cases[i].text);
    }
}

Test(meter, quotes_nonsense)
{
    static char *const cases[] = {"OVERLOAD", "--1",    "nan",   "inf",     "1e999", "0x10",
                                  "1 2",      "1.5 dB", "1,2,3", "1,000.5", "1e",    "."};

    for (size_t i = 0; i < COUNT(cases); i++) {
        char message[64];

        snprintf(message, sizeof message, "printed nonsense, \"%s\"", cases[i]);
        assert_failed(read_printed(cases[i]), message);
    }
    assert_failed(read_printed("1\\n2"), "nonsense");
    assert_failed(read_printed("1\\0000"), "nonsense");
    assert_failed(read_printed("\\n"), "printed nothing");
}

Test(meter, names_a_command_that_is_missing)
{
    assert_failed(read_with((char *[]){"./no-such-meter", "--once", NULL}, 0),
                  "meter: './no-such-meter --once' ");
}

Test(meter, distrusts_the_number_of_a_command_that_fails_and_gives_its_last_words)
{
    assert_failed(read_script("echo 1; seq 99999 >&2; echo no probe >&2; exit 3"),
                  "failed with exit status 3: no probe\n");
    assert_failed(read_script("echo 1; kill -9 $$"), "was killed by signal 9");
}

Test(meter, ends_a_flood)
{
    assert_failed(read_with((char *[]){"yes", NULL}, 0), "meter: 'yes' printed more than");
    assert_failed(read_script("printf %0300d 1"), "printed more than");
}

Test(meter, keeps_the_time_limit_whatever_the_command_does_with_its_output)
{
    static char *const scripts[] = {"yes >&2", "exec sleep infinity >&- 2>&-"};

    for (size_t i = 0; i < COUNT(scripts); i++) {
        clock_set_ticks(11);
        assert_failed(read_with((char *[]){"sh", "-c", scripts[i], NULL}, 10 * TICK_US),
                      "did not finish within 2000 ms");
    }
}

static enum pmicctl_answer stop_once_started(void *user, const struct pmicctl_event *event)
{
    hear(user, event);
    clock_set_ticks(1); /* so that it is asked again */
    return access("started", F_OK) == 0 ? PMICCTL_ANSWER_STOP : PMICCTL_ANSWER_NONE;
}

Test(meter, kills_the_whole_group_when_told_to_stop)
{
    char *command[] = {"sh", "-c", "exec 3>alive; trap '' TERM; sleep 3600 & : >started; wait",
                       NULL};
    const struct diag diag = {.listener = stop_once_started, .user = &heard};
    int alive;

    cr_assert_eq(mkfifo("alive", 0600), 0);
    alive = open("alive", O_RDONLY | O_NONBLOCK);
    cr_assert_eq(read_to(&diag, command, 3600 * UNIT), PMICCTL_FAILED);
    cr_assert_str_eq(heard.messages, "error: interrupted\n");
    /* The pipe ends only when its last holder has died. */
    fcntl(alive, F_SETFL, 0);
    cr_assert_eq(read(alive, &(char){0}, 1), 0);
}

Test(meter, does_not_wait_for_a_daemon_that_the_command_leaves)
{
    cr_assert_eq(read_script("sleep 3600 & echo $!"), PMICCTL_OK, "%s", heard.messages);
    cr_assert_gt(flicker, 1);
    cr_assert_eq(kill((pid_t)flicker, SIGKILL), 0);
}

Test(meter, runs_without_a_shell)
{
    assert_failed(read_with((char *[]){"echo", "$HOME;", "*", NULL}, 0), "\"$HOME; *\"");
}

Test(meter, runs_in_a_process_group_of_its_own)
{
    cr_assert_eq(read_script("kill -0 -$$ && echo 1"), PMICCTL_OK, "%s", heard.messages);
}

Test(meter, passes_on_no_blocked_or_ignored_signal)
{
    sigset_t blocked;

    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTERM);
    sigprocmask(SIG_BLOCK, &blocked, NULL);
    signal(SIGHUP, SIG_IGN);
    assert_failed(read_script("kill -TERM $$; echo 1"), "killed by signal 15");
    assert_failed(read_script("kill -HUP $$; echo 1"), "killed by signal 1 ");
}

Test(meter, passes_on_neither_our_input_nor_our_files)
{
    const int fd = open(write_file("keys", "typed"), O_RDONLY);

    cr_assert_eq(dup2(fd, STDIN_FILENO), STDIN_FILENO);
    cr_assert_eq(read_script("wc -c"), PMICCTL_OK);
    cr_assert_eq(flicker, 0);
    cr_assert_eq(dup2(fd, 9), 9);
    assert_failed(read_script("wc -c <&9"), "Bad file descriptor");
}

Test(meter, does_not_guess_an_exit_status_that_was_thrown_away)
{
    signal(SIGCHLD, SIG_IGN);
    assert_failed(read_script("echo 1; exit 1"), "SIGCHLD must not be ignored");
}

Test(meter, splits_a_command_line_at_blanks_outside_quotes)
{
    static const char *const cases[][2] = {
        {"a b c", "[a][b][c]"},
        {"  read-flicker\t--once ", "[read-flicker][--once]"},
        {"'my meter' \"a 'b'\" x'y z'\"\" ''", "[my meter][a 'b'][xy z][]"},
        {"a\\ b '\\' \"\\\"\\n\" c\\", "[a b][\\][\"\\n][c\\]"},
        {"m $HOME ~ * `id` | x", "[m][$HOME][~][*][`id`][|][x]"},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        char joined[64] = "";
        char **words;

        cr_assert_eq(meter_split(cases[i][0], &(struct diag){0}, &words), PMICCTL_OK);
        for (char **word = words; *word; word++)
            snprintf(joined + strlen(joined), sizeof joined - strlen(joined), "[%s]", *word);
        cr_assert_str_eq(joined, cases[i][1]);
        free(words);
    }
}

Test(meter, refuses_an_empty_command_line_and_an_open_quote)
{
    static const char *const cases[][2] = {
        {"", "names no program"},
        {" '' x", "names no program"},
        {"m 'a", "never closed"},
        {"m \"a\\\"", "never closed"},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct diag diag = listen_to(&heard);
        char **words;

        cr_assert_eq(meter_split(cases[i][0], &diag, &words), PMICCTL_INVALID);
        cr_assert_null(words);
        assert_contains(heard.messages, cases[i][1]);
    }
}
