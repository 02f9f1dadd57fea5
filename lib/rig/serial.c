/* Written on termios, since Debian 12's libserialport refuses the pty that tests need. */
#include "rig/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/quantity.h"
#include "base/wait.h"

#define LOCK_LIMIT_US (2 * UNIT)
#define POLL_MS 50

static enum pmicctl_status refuse_port(const struct serial *port, int error,
                                       const struct diag *diag)
{
    static const struct {
        int error;
        const char *text;
    } causes[] = {
        {ENOENT, "there is no such port; check the cable, and 'ls /dev/serial/by-id'"},
        {EACCES, "permission is denied; join the group that owns it, which is most often dialout"},
        {ENOTTY, "this is no serial port"},
        {EWOULDBLOCK, "the port is locked by another program"},
        {EBUSY, "the port is locked by another program"},
        {EIO, "the port is gone; check the cable"},
    };
    const char *text = strerror(error);

    for (size_t i = 0; i < COUNT(causes); i++)
        text = causes[i].error == error ? causes[i].text : text;
    return diag_error(diag, ERROR_METER, NULL, "meter: %s: %s", port->path, text);
}

/* A pty keeps 8 bits and no parity, and glibc calls it an error when nothing else was changed. */
static bool set_up(int fd, bool has_handshake)
{
    struct termios modes;

    if (tcgetattr(fd, &modes) != 0)
        return false;
    cfmakeraw(&modes);
    modes.c_iflag = INPCK;
    modes.c_cflag = CS7 | PARENB | CSTOPB | CREAD | CLOCAL | (has_handshake ? CRTSCTS : 0);
    return cfsetspeed(&modes, B38400) == 0 &&
           (tcsetattr(fd, TCSANOW, &modes) == 0 || errno == EINVAL);
}

enum pmicctl_status serial_open(struct serial *port, bool has_handshake, const struct diag *diag)
{
    port->fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    port->is_open = port->fd >= 0;
    if (!port->is_open || !isatty(port->fd))
        return refuse_port(port, errno, diag);
    const int error = wait_for_lock(port->fd, LOCK_LIMIT_US);

    if (error)
        return refuse_port(port, -error, diag);
    return set_up(port->fd, has_handshake) ? PMICCTL_OK : refuse_port(port, errno, diag);
}

/* Takes what has come, up to a line's end. Returns 1 for a whole line, 0, or a negative errno. */
static int receive(int fd, struct serial_line *reply)
{
    size_t length = strlen(reply->text);
    ssize_t count;
    char byte;

    while ((count = read(fd, &byte, 1)) == 1) {
        if (byte == '\r' && length > 0)
            return 1;
        if (length + 1 == sizeof reply->text)
            return -EMSGSIZE;
        /* A parity error comes as NUL. Whatever is not text must spoil the reply, not end it. */
        if (byte != '\r' && byte != '\n')
            reply->text[length++] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
    }
    return count == 0 ? -EIO : errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

static bool may_go_on(const struct exchange_terms *terms, int64_t waited_us,
                      const struct diag *diag)
{
    const int64_t percent = terms->expected_us ? 100 * waited_us / terms->expected_us : 0;

    return !terms->doing ||
           diag_progress(diag, terms->doing, percent < 99 ? (unsigned)percent : 99);
}

static enum pmicctl_status await_reply(const struct serial *port, const char *line,
                                       const struct exchange_terms *terms, const struct diag *diag,
                                       struct serial_line *reply)
{
    const int64_t start_us = clock_us(CLOCK_MONOTONIC);
    int result;

    while ((result = receive(port->fd, reply)) == 0) {
        const int64_t waited_us = clock_us(CLOCK_MONOTONIC) - start_us;

        if (!may_go_on(terms, waited_us, diag))
            return diag_error(diag, ERROR_INTERRUPTED, NULL, "interrupted");
        if (waited_us >= terms->limit_us)
            return diag_error(diag, ERROR_METER, NULL,
                              "meter: %s gave %s reply to %s within %s; check that it is on, its "
                              "type, and that it is set to 38400 baud",
                              port->path, reply->text[0] ? "only part of a" : "no", line,
                              quantity_label(terms->limit_us, PMICCTL_UNIT_SECOND).text);
        poll(&(struct pollfd){.fd = port->fd, .events = POLLIN}, 1, POLL_MS);
    }
    if (result == -EMSGSIZE)
        return diag_error(
            diag, ERROR_METER, NULL,
            "meter: %s sends a line that has no end; check that it is the meter's port",
            port->path);
    return result < 0 ? refuse_port(port, -result, diag) : PMICCTL_OK;
}

enum pmicctl_status serial_ask(const struct serial *port, const char *line,
                               const struct exchange_terms *terms, const struct diag *diag,
                               struct serial_line *reply)
{
    *reply = (struct serial_line){""};
    tcflush(port->fd, TCIFLUSH);
    if (dprintf(port->fd, "%s\r", line) < 0)
        return refuse_port(port, errno == EAGAIN ? ETIMEDOUT : errno, diag);
    TRY(await_reply(port, line, terms, diag, reply));
    diag_trace(diag, "# meter %s: %s", line, reply->text);
    return PMICCTL_OK;
}

void serial_close(struct serial *port)
{
    /* With output that a handshake holds back, close() would wait half a minute. */
    if (port->is_open) {
        tcflush(port->fd, TCOFLUSH);
        close(port->fd);
    }
    port->is_open = false;
}
