#include "terminal.h"

#include <poll.h>
#include <signal.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "cli.h"

enum {
    ESCAPE = 0x1b,
    NO_KEY = -1,
    END_OF_KEYS = -2,
    /* The rest of an arrow key's sequence comes well within this; after a lone Esc nothing does. */
    SEQUENCE_WAIT_MS = 100,
};

/* With the real-time ones, these are all that end a program and are no crash of its own. */
static const int stops[] = {SIGINT,    SIGTERM, SIGHUP,  SIGQUIT, SIGTSTP,
                            SIGPIPE,   SIGUSR1, SIGUSR2, SIGALRM, SIGPROF,
                            SIGVTALRM, SIGXCPU, SIGXFSZ, SIGIO,   SIGPWR};
static volatile sig_atomic_t stop_asked;
static struct termios cooked;
static bool in_key_mode;

bool terminal_is_attended(void)
{
    return isatty(STDIN_FILENO) && isatty(STDERR_FILENO);
}

/* A read would go on waiting after a signal that is caught. */
static bool await_line(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};

    while (!stop_asked && poll(&input, 1, SEQUENCE_WAIT_MS) <= 0)
        continue;
    return !stop_asked;
}

bool terminal_ask(const char *question, const char *hint, char *reply, size_t size)
{
    /* What was typed or pasted before the question is no answer to it. */
    tcflush(STDIN_FILENO, TCIFLUSH);
    fprintf(stderr, "%s%s ", question, hint);
    const ssize_t length = await_line() ? read(STDIN_FILENO, reply, size - 1) : 0;

    if (length <= 0) {
        fputc('\n', stderr);
        return false;
    }
    reply[length] = '\0';
    reply[strcspn(reply, "\r\n")] = '\0';
    return true;
}

bool terminal_confirm(const char *question)
{
    char reply[16];

    return terminal_ask(question, " [y/N]", reply, sizeof reply) &&
           (strcasecmp(reply, "y") == 0 || strcasecmp(reply, "yes") == 0);
}

static void note_stop(int signal_number)
{
    (void)signal_number;
    stop_asked = 1;
}

void terminal_catch_stops(void)
{
    const struct sigaction action = {.sa_handler = note_stop, .sa_flags = SA_RESTART};

    for (size_t i = 0; i < COUNT(stops); i++)
        sigaction(stops[i], &action, NULL);
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        sigaction(number, &action, NULL);
}

bool terminal_stop_asked(void)
{
    return stop_asked;
}

void terminal_hold_stops(void)
{
    sigset_t held;

    sigfillset(&held);
    sigprocmask(SIG_BLOCK, &held, NULL);
}

void terminal_enter_keys(void)
{
    if (in_key_mode || tcgetattr(STDIN_FILENO, &cooked) != 0)
        return;
    struct termios keys = cooked;

    keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    keys.c_cc[VMIN] = 1;
    keys.c_cc[VTIME] = 0;
    in_key_mode = tcsetattr(STDIN_FILENO, TCSANOW, &keys) == 0;
}

void terminal_leave_keys(void)
{
    if (in_key_mode)
        tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
    in_key_mode = false;
}

static int next_byte(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    unsigned char byte;

    if (poll(&input, 1, SEQUENCE_WAIT_MS) <= 0)
        return NO_KEY;
    return read(STDIN_FILENO, &byte, 1) == 1 ? byte : END_OF_KEYS;
}

/* Reads a whole sequence, such as "[A" or "[5~", so that an unknown one is skipped whole. */
static enum pmicctl_answer read_sequence(void)
{
    static const struct {
        const char *ending;
        enum pmicctl_answer answer;
    } keys[] = {
        {"A", PMICCTL_ANSWER_UP},   {"C", PMICCTL_ANSWER_UP},      {"B", PMICCTL_ANSWER_DOWN},
        {"D", PMICCTL_ANSWER_DOWN}, {"5~", PMICCTL_ANSWER_FAR_UP}, {"6~", PMICCTL_ANSWER_FAR_DOWN},
    };
    char ending[8] = "";
    int byte = next_byte();

    if (byte != '[' && byte != 'O')
        return PMICCTL_ANSWER_STOP;
    for (size_t i = 0; i + 1 < sizeof ending && (byte = next_byte()) >= 0; i++) {
        ending[i] = (char)byte;
        if (byte >= '@')
            break;
    }
    for (size_t i = 0; i < COUNT(keys); i++)
        if (strcmp(keys[i].ending, ending) == 0)
            return keys[i].answer;
    return PMICCTL_ANSWER_NONE;
}

enum pmicctl_answer terminal_read_key(void)
{
    while (!stop_asked) {
        const int byte = next_byte();
        const enum pmicctl_answer answer = byte == ESCAPE ? read_sequence() : PMICCTL_ANSWER_NONE;

        if (answer != PMICCTL_ANSWER_NONE)
            return answer;
        if (byte == '\r' || byte == '\n')
            return PMICCTL_ANSWER_YES;
        if (byte == END_OF_KEYS || byte == 'q' || byte == cooked.c_cc[VEOF])
            break;
    }
    return PMICCTL_ANSWER_STOP;
}
