#include "profile/serial_pattern.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"

enum {
    LONGEST_PATTERN = 200,
    /* The length of the longest serial number, so no pattern needs more. */
    MOST_COPIES = 255,
};

/* POSIX gives "\d" and its like no meaning, and the C library would take it for the letter. */
static const char *find_foreign_escape(const char *pattern)
{
    for (const char *at = pattern; *at; at++)
        if (*at == '\\' && at[1] && isalnum((unsigned char)*++at))
            return at;
    return NULL;
}

/* The copies that regcomp() makes for the repetition at this place: 8 for "{6,8}". */
static double copies_for(const char *at)
{
    if (*at != '{')
        return strchr("+*?", *at) ? 2 : 1;
    const char *comma = at + 1 + strspn(at + 1, DIGITS);
    const double least = (double)strtoul(at + 1, NULL, 10);
    const double most = *comma == ',' ? (double)strtoul(comma + 1, NULL, 10) : 0;

    return most > least ? most : least > 1 ? least : 1;
}

/* Repetitions of repetitions multiply, and regcomp() would fill the memory with them. */
static bool repeats_too_much(const char *pattern)
{
    double open_groups[LONGEST_PATTERN + 1] = {1}; /* the most copies of anything inside each */
    size_t depth = 0;
    double last = 1; /* likewise for what a repetition here would repeat */

    for (const char *at = pattern; *at; at++) {
        if (*at == '(')
            open_groups[++depth] = last = 1;
        else if (*at == ')' && depth > 0)
            last = open_groups[depth--];
        else if (strchr("{+*?", *at))
            last *= copies_for(at);
        else if (!strchr(DIGITS ",}", *at))
            last = 1;
        if (last > MOST_COPIES)
            return true;
        open_groups[depth] = last > open_groups[depth] ? last : open_groups[depth];
    }
    return false;
}

static bool has_control_character(const char *text)
{
    while (*text && (unsigned char)*text >= ' ' && *text != '\x7f')
        text++;
    return *text;
}

enum pmicctl_status serial_pattern_check(const char *pattern, const struct place *place,
                                         const struct diag *diag)
{
    const char *escape = find_foreign_escape(pattern);
    char reason[80];
    regex_t compiled;

    if (!*pattern || strlen(pattern) > LONGEST_PATTERN || has_control_character(pattern))
        return diag_error(diag, ERROR_INVALID, place,
                          "serial: give a pattern of 1 to %d characters on one line, such as "
                          "\"SN[0-9]{6}\"",
                          LONGEST_PATTERN);
    if (escape)
        return diag_error(diag, ERROR_INVALID, place,
                          "serial: a POSIX expression has no \\%c; list the characters, as in "
                          "[0-9] or [A-Z0-9]",
                          *escape);
    if (repeats_too_much(pattern))
        return diag_error(diag, ERROR_INVALID, place,
                          "serial: the pattern repeats a part more than %d times, and no serial "
                          "number is that long",
                          MOST_COPIES);
    const int error = regcomp(&compiled, pattern, REG_EXTENDED);

    if (error == 0) {
        regfree(&compiled);
        return PMICCTL_OK;
    }
    regerror(error, &compiled, reason, sizeof reason);
    return diag_error(diag, ERROR_INVALID, place,
                      "serial: \"%.80s\" is not a POSIX extended expression: %s", pattern, reason);
}

/* POSIX finds the longest of the leftmost matches, so that is the whole serial if any is. */
bool serial_pattern_matches(const char *pattern, const char *serial)
{
    regex_t compiled;
    regmatch_t match;

    if (regcomp(&compiled, pattern, REG_EXTENDED) != 0)
        return false;
    const bool found = regexec(&compiled, serial, 1, &match, 0) == 0;

    regfree(&compiled);
    return found && match.rm_so == 0 && !serial[match.rm_eo];
}
