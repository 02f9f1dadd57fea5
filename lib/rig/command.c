#include "rig/command.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/wait.h"
#include "rig/rig.h"

#define SPACE " \t\n\v\f\r"

enum {
    POLL_MS = 50,
    EXIT_POLL_MS = 1,       /* once its pipes have closed, the exit is near */
    READ_BYTES = 64 * 1024, /* a whole pipe, so that one read after the exit leaves nothing */
};

/* One of the command's outputs, of which the end is kept. */
struct stream {
    int fd;
    bool overflowed;
    size_t size;
    char text[sizeof(struct reply)];
};

struct child {
    pid_t pid;
    int status;
    struct stream out;
    struct stream err;
};

enum ending {
    ENDING_EXITED,
    ENDING_LOST,
    ENDING_TIMED_OUT,
    ENDING_FLOODED,
    ENDING_STOPPED,
};

PRINTF_LIKE(3, 4)
static enum pmicctl_status fail(const struct command *command, const struct diag *diag,
                                const char *format, ...)
{
    char line[200] = "";
    char problem[600];
    va_list args;

    for (char *const *word = command->words; *word; word++) {
        const size_t used = strlen(line);

        snprintf(line + used, sizeof line - used, "%s%s", used ? " " : "", *word);
    }
    va_start(args, format);
    vsnprintf(problem, sizeof problem, format, args);
    va_end(args);
    return diag_error(diag, ERROR_RIG_COMMAND, NULL, "%s: '%s' %s", command->owner, line, problem);
}

static void stream_close(struct stream *stream)
{
    if (stream->fd >= 0)
        close(stream->fd);
    stream->fd = -1;
}

static void stream_read(struct stream *stream)
{
    const size_t room = sizeof stream->text - 1;
    char bytes[sizeof stream->text + READ_BYTES];
    const ssize_t got = read(stream->fd, bytes + stream->size, READ_BYTES);
    size_t total;

    if (got == 0 || (got < 0 && errno != EINTR))
        stream_close(stream);
    if (got <= 0)
        return;
    memcpy(bytes, stream->text, stream->size);
    total = stream->size + (size_t)got;
    stream->overflowed |= total > room;
    stream->size = total > room ? room : total;
    memcpy(stream->text, bytes + total - stream->size, stream->size);
}

static const char *stream_trimmed(struct stream *stream)
{
    /* A NUL must not hide what follows it. */
    for (size_t i = 0; i < stream->size; i++)
        if (stream->text[i] == '\0')
            stream->text[i] = '?';
    while (stream->size > 0 && strchr(SPACE, stream->text[stream->size - 1]))
        stream->size--;
    stream->text[stream->size] = '\0';
    return stream->text + strspn(stream->text, SPACE);
}

static int arrange_files(posix_spawn_file_actions_t *files, int in, int out, int err)
{
    int error = posix_spawn_file_actions_adddup2(files, in, STDIN_FILENO);

    if (!error)
        error = posix_spawn_file_actions_adddup2(files, out, STDOUT_FILENO);
    if (!error)
        error = posix_spawn_file_actions_adddup2(files, err, STDERR_FILENO);
    return error ? error : posix_spawn_file_actions_addclosefrom_np(files, STDERR_FILENO + 1);
}

/*
 * In a group of its own, so that a terminal's Ctrl-C cannot kill a command that turns a voltage
 * off, and with none of the signals that a burn holds off. Returns 0 or an errno.
 */
static int spawn(char *const *words, int in, int out, int err, pid_t *pid)
{
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t signals;
    int error;

    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETSIGDEF);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawn_file_actions_init(&files);
    error = arrange_files(&files, in, out, err);
    if (!error)
        error = posix_spawnp(pid, words[0], &files, &attributes, words, environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* A file in memory, because a pipe could block us or raise SIGPIPE. -1 and errno on failure. */
static int open_input(const char *text)
{
    if (!text)
        return open("/dev/null", O_RDONLY | O_CLOEXEC);
    const int fd = memfd_create("input", MFD_CLOEXEC);

    if (fd < 0 || (dprintf(fd, "%s", text) >= 0 && lseek(fd, 0, SEEK_SET) == 0))
        return fd;
    close(fd);
    return -1;
}

static int start(const struct command *command, struct child *child)
{
    const int in = open_input(command->input);
    int out[2] = {-1, -1};
    int err[2] = {-1, -1};
    const bool piped = in >= 0 && pipe2(out, O_CLOEXEC) == 0 && pipe2(err, O_CLOEXEC) == 0;
    const int error = piped ? spawn(command->words, in, out[1], err[1], &child->pid) : errno;

    child->out.fd = out[0];
    child->err.fd = err[0];
    if (in >= 0)
        close(in);
    if (out[1] >= 0)
        close(out[1]);
    if (err[1] >= 0)
        close(err[1]);
    return error;
}

/* Returns false when a signal ended the wait. */
static bool collect(struct child *child, int wait_ms)
{
    struct pollfd pipes[] = {{.fd = child->out.fd, .events = POLLIN},
                             {.fd = child->err.fd, .events = POLLIN}};

    if (poll(pipes, COUNT(pipes), wait_ms) < 0)
        return false;
    if (pipes[0].revents)
        stream_read(&child->out);
    if (pipes[1].revents)
        stream_read(&child->err);
    return true;
}

static int64_t time_limit_us(const struct command *command)
{
    return command->timeout_us > 0 ? command->timeout_us : RIG_DEFAULT_TIMEOUT_US;
}

/* It waits for the exit and not for the pipes, which a daemon that holds a pin may keep open. */
static enum ending supervise(const struct command *command, const struct diag *diag,
                             bool wants_reply, struct child *child)
{
    const int64_t start_us = clock_us(CLOCK_BOOTTIME);
    int64_t ask_at_us = 0;

    for (;;) {
        const pid_t ended = waitpid(child->pid, &child->status, WNOHANG);
        const int64_t spent_us = clock_us(CLOCK_BOOTTIME) - start_us;

        if (ended != 0)
            return ended < 0 ? ENDING_LOST : ENDING_EXITED;
        if (wants_reply && child->out.overflowed)
            return ENDING_FLOODED;
        if (spent_us >= time_limit_us(command))
            return ENDING_TIMED_OUT;
        if (command->doing && spent_us >= ask_at_us) {
            if (!diag_progress(diag, command->doing,
                               (unsigned)(100 * spent_us / time_limit_us(command))))
                return ENDING_STOPPED;
            ask_at_us = spent_us + POLL_MS * MILLI;
        }
        if (!collect(child, child->out.fd < 0 && child->err.fd < 0 ? EXIT_POLL_MS : POLL_MS))
            ask_at_us = 0;
    }
}

static void kill_group(const struct child *child)
{
    kill(-child->pid, SIGKILL);
    /* A command that has changed its user cannot be killed, and must not be waited for. */
    if (kill(child->pid, SIGKILL) == 0)
        TEMP_FAILURE_RETRY(waitpid(child->pid, NULL, 0));
}

static enum pmicctl_status judge_exit(const struct command *command, const struct diag *diag,
                                      struct child *child)
{
    const char *message = stream_trimmed(&child->err);
    const char *last_break = strrchr(message, '\n');

    if (WIFSIGNALED(child->status))
        return fail(command, diag, "was killed by signal %d (%s)", WTERMSIG(child->status),
                    strsignal(WTERMSIG(child->status)));
    if (WEXITSTATUS(child->status) != 0)
        return fail(command, diag, "failed with exit status %d%s%s", WEXITSTATUS(child->status),
                    message[0] ? ": " : "", last_break ? last_break + 1 : message);
    return PMICCTL_OK;
}

static enum pmicctl_status finish(const struct command *command, const struct diag *diag,
                                  struct child *child, struct reply *reply)
{
    const enum ending ending = supervise(command, diag, reply != NULL, child);

    if (ending == ENDING_LOST)
        return fail(command, diag, "ended with an unknown status; SIGCHLD must not be ignored");
    if (ending != ENDING_EXITED)
        kill_group(child);
    if (ending == ENDING_STOPPED)
        return diag_error(diag, ERROR_INTERRUPTED, NULL, "interrupted");
    if (ending == ENDING_TIMED_OUT)
        return fail(command, diag,
                    "did not finish within %lld ms and was killed; check the instrument, or raise "
                    "the rig's timeout",
                    (long long)(time_limit_us(command) / MILLI));
    while (!collect(child, 0) && errno == EINTR)
        continue;
    if (ending == ENDING_EXITED)
        TRY(judge_exit(command, diag, child));
    if (!reply)
        return PMICCTL_OK;
    if (child->out.overflowed)
        return fail(command, diag, "printed more than %zu bytes; it must print one value and end",
                    sizeof reply->text - 1);
    snprintf(reply->text, sizeof reply->text, "%s", stream_trimmed(&child->out));
    return PMICCTL_OK;
}

static enum pmicctl_status run(const struct command *command, const struct diag *diag,
                               struct reply *reply)
{
    struct child child = {0};
    const int error = start(command, &child);
    const enum pmicctl_status status =
        error ? fail(command, diag, "cannot be run: %s; check the program's name and PATH",
                     strerror(error))
              : finish(command, diag, &child, reply);

    stream_close(&child.out);
    stream_close(&child.err);
    return status;
}

static size_t count_words(const char *const *words)
{
    size_t count = 0;

    while (words && words[count])
        count++;
    return count;
}

enum pmicctl_status command_run(const struct command *command, const struct diag *diag,
                                struct reply *reply)
{
    const size_t own = count_words((const char *const *)command->words);
    const size_t added = count_words(command->added);
    char **words = calloc(own + added + 1, sizeof *words);
    struct command whole = *command;

    if (!words)
        return diag_no_memory(diag);
    memcpy(words, command->words, own * sizeof *words);
    if (added)
        memcpy(words + own, command->added, added * sizeof *words);
    whole.words = words;
    const enum pmicctl_status status = run(&whole, diag, reply);

    free(words);
    return status;
}

enum pmicctl_status command_reject(const struct command *command, const struct diag *diag,
                                   const struct reply *reply, const char *wanted)
{
    if (reply->text[0] == '\0')
        return fail(command, diag, "printed nothing; it must print %s", wanted);
    return fail(command, diag, "printed nonsense, \"%s\"; it must print %s", reply->text, wanted);
}
