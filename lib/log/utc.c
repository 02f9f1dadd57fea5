#include "log/utc.h"

#include <string.h>
#include <time.h>

#include "base/quantity.h"

#define FORM "%Y-%m-%dT%H:%M:%SZ"

struct log_time log_time_text(int64_t seconds)
{
    const time_t when = (time_t)seconds;
    struct log_time time = {""};
    struct tm utc;

    if (gmtime_r(&when, &utc))
        strftime(time.text, sizeof time.text, FORM, &utc);
    return time;
}

/* Writing it out again refuses 30 February, and the short forms that strptime() allows. */
bool log_time_parse(const char *text, int64_t *seconds)
{
    struct tm utc = {0};

    if (!strptime(text, FORM, &utc))
        return false;
    *seconds = timegm(&utc);
    return strcmp(log_time_text(*seconds).text, text) == 0;
}

bool log_time_parse_typed(const char *text, int64_t *seconds)
{
    static const char *const forms[] = {
        "%Y-%m-%d",          "%Y-%m-%dT%H:%M",      "%Y-%m-%dT%H:%M%z",
        "%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M:%S%z", "%Y-%m-%d %H:%M",
        "%Y-%m-%d %H:%M%z",  "%Y-%m-%d %H:%M:%S",   "%Y-%m-%d %H:%M:%S%z",
    };

    for (size_t i = 0; i < COUNT(forms) && strspn(text, DIGITS) == strlen("2026"); i++) {
        struct tm when = {0};
        const char *end = strptime(text, forms[i], &when);
        const struct tm typed = when;

        if (end && !*end) {
            *seconds = timegm(&when) - typed.tm_gmtoff;
            return when.tm_mday == typed.tm_mday;
        }
    }
    return false;
}
