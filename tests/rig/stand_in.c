#include "stand_in.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

static pid_t child;

static void send_reply(int master, const char *reply)
{
    for (; *reply; reply++)
        if (*reply == '~')
            usleep(150000);
        else if (*reply == '!' || write(master, reply, 1) != 1)
            _exit(0);
}

static _Noreturn void serve(int master, const char *const *script)
{
    const int journal = open("commands", O_WRONLY | O_APPEND);
    char line[64];
    size_t length = 0;

    prctl(PR_SET_PDEATHSIG, SIGKILL);
    while (length < sizeof line && read(master, &line[length], 1) == 1) {
        const char *const *row = script;

        if (line[length++] != '\r')
            continue;
        line[length - 1] = '\0';
        length = 0;
        dprintf(journal, "%s ", line);
        while (*row && strcmp(*row, line) != 0)
            row += 2;
        send_reply(master, *row ? row[1] : "OK00\r");
    }
    _exit(0);
}

void stand_in_start(const char *const *script)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);

    cr_assert(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    /* Held open by the child, so that its reads wait while nobody else has the port. */
    const int slave = open(ptsname(master), O_RDWR | O_NOCTTY);

    unlink("port");
    write_file("commands", "");
    cr_assert(slave >= 0 && symlink(ptsname(master), "port") == 0);
    child = fork();
    if (child == 0)
        serve(master, script);
    close(master);
    close(slave);
}

const char *stand_in_stop(void)
{
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    return read_file("commands");
}
