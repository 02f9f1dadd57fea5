#include "station/input.h"

#include <errno.h>
#include <poll.h>
#include <sys/ttydefaults.h>
#include <unistd.h>

#include "terminal.h"

enum {
    WAIT_MS = 50,
    /* A scanner sends its characters closer together than this. */
    SCAN_GAP_MS = 150,
    NO_BYTE = -1,
};

void input_open(struct input *input)
{
    *input = (struct input){.is_terminal = isatty(STDIN_FILENO)};
    if (input->is_terminal)
        terminal_enter_keys();
    input_discard(input);
}

void input_close(struct input *input)
{
    /* Or the shell would be given it. */
    input_discard(input);
    terminal_leave_keys();
}

/* One at a time, so that nothing waits in a buffer where input_discard() would miss it. */
static int next_byte(struct input *input, int wait_ms)
{
    struct pollfd ready = {.fd = STDIN_FILENO, .events = POLLIN};
    unsigned char byte;

    if (input->has_ended || poll(&ready, 1, wait_ms) <= 0)
        return NO_BYTE;
    const ssize_t got = read(STDIN_FILENO, &byte, 1);

    input->has_ended = got == 0 || (got < 0 && errno != EINTR && errno != EAGAIN);
    return got == 1 ? byte : NO_BYTE;
}

static void erase_character(struct input *input)
{
    while (input->length > 0 && (input->text[--input->length] & 0xc0) == 0x80)
        continue;
}

/* Returns whether the key was one that edits the line. */
static bool edit(struct input *input, int key)
{
    if (key == CERASE || key == '\b')
        erase_character(input);
    else if (key == CKILL)
        input->length = 0;
    else if (key == CEOF)
        input->has_ended = input->length == 0;
    else
        return false;
    return true;
}

static void take(struct input *input, int byte)
{
    if (byte == '\n' || byte == '\r')
        input->is_whole = true;
    else if (!(input->is_terminal && edit(input, byte)) && input->length + 1 < sizeof input->text)
        /* A NUL would hide the rest of the line. As any control character, this is refused. */
        input->text[input->length++] = (char)(byte ? byte : CERASE);
}

bool input_poll(struct input *input)
{
    if (input->is_whole)
        input->length = 0;
    input->is_whole = false;
    for (int byte = next_byte(input, WAIT_MS); byte != NO_BYTE && !terminal_stop_asked();
         byte = input->is_whole ? NO_BYTE : next_byte(input, 0))
        take(input, byte);
    /* A file's last line may lack its end. What a terminal leaves as it hangs up is half a scan. */
    if (input->has_ended && !input->is_terminal && input->length > 0)
        input->is_whole = true;
    input->text[input->length] = '\0';
    return input->is_whole;
}

/* A scan may be under way, and its end must not pass for a serial number, so wait for a pause. */
void input_discard(struct input *input)
{
    if (!input->is_terminal)
        return;
    for (int wait_ms = 0; next_byte(input, wait_ms) != NO_BYTE && !terminal_stop_asked();)
        wait_ms = SCAN_GAP_MS;
}
