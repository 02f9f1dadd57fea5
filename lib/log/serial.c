#include "log/serial.h"

#include <jansson.h>
#include <string.h>

struct substring {
    const char *start;
    size_t length;
};

static bool is_graphic_ascii(char byte)
{
    return byte > ' ' && byte < '\x7f';
}

/* The last two are a no-break space, and the byte-order mark of a list saved on Windows. */
static struct substring without_blanks(const char *given)
{
    static const char *const blanks[] = {" ", "\t", "\r", "\n", "\v", "\f", "\u00a0", "\ufeff"};
    struct substring rest = {given, strlen(given)};

    for (size_t i = 0; i < COUNT(blanks) && rest.length > 0;) {
        const size_t size = strlen(blanks[i]);
        const char *end = rest.start + rest.length;

        if (is_graphic_ascii(rest.start[0]) && is_graphic_ascii(end[-1]))
            break;
        const bool leads = size <= rest.length && memcmp(rest.start, blanks[i], size) == 0;
        const bool trails = size <= rest.length && memcmp(end - size, blanks[i], size) == 0;

        rest.start += leads ? size : 0;
        rest.length -= leads || trails ? size : 0;
        i = leads || trails ? 0 : i + 1;
    }
    return rest;
}

/* How many bytes the C0 or C1 control character here has, or 0 for any other. */
static size_t control_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;

    if (bytes[0] == 0xc2 && bytes[1] >= 0x80 && bytes[1] < 0xa0)
        return 2;
    return bytes[0] < ' ' || bytes[0] == 0x7f;
}

static bool is_utf8(struct substring text)
{
    json_t *string = json_stringn(text.start, text.length);
    const bool is_valid = string;

    json_decref(string);
    return is_valid;
}

bool serial_is_blank(const char *given)
{
    return without_blanks(given).length == 0;
}

struct serial_number serial_from_log(const char *logged)
{
    struct substring bare = without_blanks(logged);
    struct serial_number serial;
    size_t used = 0;

    /* It is cut between two characters. */
    if (bare.length >= sizeof serial.text)
        for (bare.length = sizeof serial.text - 1; (bare.start[bare.length] & 0xc0) == 0x80;)
            bare.length--;
    for (size_t i = 0; i < bare.length; used++) {
        const size_t control = control_length(bare.start + i);

        serial.text[used] = (char)(control ? '?' : bare.start[i]);
        i += control ? control : 1;
    }
    serial.text[used] = '\0';
    return serial;
}

enum pmicctl_status serial_clean(const char *given, struct serial_number *serial,
                                 const struct diag *diag)
{
    const struct substring bare = without_blanks(given);

    *serial = (struct serial_number){""};
    if (bare.length == 0 || bare.length >= sizeof serial->text)
        return diag_error(diag, ERROR_BAD_SERIAL, NULL, "the serial number is %s; scan it again",
                          bare.length ? "too long" : "empty");
    if (!is_utf8(bare))
        return diag_error(diag, ERROR_BAD_SERIAL, NULL,
                          "the serial number is not UTF-8; scan it again, or set the scanner to "
                          "send UTF-8");
    for (size_t i = 0; i < bare.length; i++)
        if (control_length(bare.start + i))
            return diag_error(diag, ERROR_BAD_SERIAL, NULL,
                              "the serial number \"%s\" holds a control character; scan it again",
                              serial_from_log(given).text);
    memcpy(serial->text, bare.start, bare.length);
    return PMICCTL_OK;
}
