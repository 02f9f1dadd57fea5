#include "stand_in.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "still_clock.h"
#include "support.h"

static pid_t child;
/* Held open, so that the child's reads wait while nobody else has the port. */
static int slave;

static void send_reply(int master, const char *reply)
{
    while (*reply) {
        const size_t length = strcspn(reply, "~!");

        if (*reply == '~')
            clock_tick_and_wait();
        else if (*reply == '!' || write(master, reply, length) < 0)
            _exit(0);
        reply += length ? length : 1;
    }
}

/* A command that has several rows gets them in turn, and then the last one again. */
static const char *reply_to(const char *command, const char *const *script)
{
    static bool is_used[64];
    const char *reply = "OK00\r";

    for (size_t row = 0; script[row]; row += 2) {
        if (strcmp(script[row], command) != 0)
            continue;
        reply = script[row + 1];
        if (!is_used[row]) {
            is_used[row] = true;
            break;
        }
    }
    return reply;
}

static _Noreturn void serve(int master, const char *const *script)
{
    const int journal = open("commands", O_WRONLY | O_APPEND);
    char line[64];
    size_t length = 0;

    close(slave);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    while (length < sizeof line && read(master, &line[length], 1) == 1) {
        if (line[length++] != '\r')
            continue;
        line[length - 1] = '\0';
        length = 0;
        dprintf(journal, "%s ", line);
        send_reply(master, reply_to(line, script));
    }
    _exit(0);
}

void stand_in_start(const char *const *script)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);

    cr_assert(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    unlink("port");
    write_file("commands", "");
    cr_assert(slave >= 0 && symlink(ptsname(master), "port") == 0);
    clock_set_ticks(0);
    child = fork();
    if (child == 0)
        serve(master, script);
    close(master);
}

const char *stand_in_stop(void)
{
    close(slave);
    waitpid(child, NULL, 0);
    return read_file("commands");
}
