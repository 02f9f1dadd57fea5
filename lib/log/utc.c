#include "log/utc.h"

#include <string.h>
#include <time.h>

#include "base/quantity.h"

struct log_time log_time_text(int64_t seconds)
{
    const time_t when = (time_t)seconds;
    struct log_time time = {""};
    struct tm utc;

    if (gmtime_r(&when, &utc))
        strftime(time.text, sizeof time.text, "%Y-%m-%dT%H:%M:%SZ", &utc);
    return time;
}

bool log_time_parse(const char *text, int64_t *seconds)
{
    /* The log's own form is first, for speed: %z takes Z too. */
    static const char *const forms[] = {
        "%Y-%m-%dT%H:%M:%S%z", "%Y-%m-%dT%H:%M:%S",   "%Y-%m-%dT%H:%M%z",
        "%Y-%m-%dT%H:%M",      "%Y-%m-%d %H:%M:%S%z", "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%d %H:%M%z",    "%Y-%m-%d %H:%M",      "%Y-%m-%d",
    };

    for (size_t i = 0; i < COUNT(forms) && strspn(text, DIGITS) == strlen("2026"); i++) {
        struct tm when = {0};
        const char *end = strptime(text, forms[i], &when);
        const struct tm typed = when;

        if (end && !*end) {
            *seconds = timegm(&when) - typed.tm_gmtoff;
            /* timegm() has moved 30 February into March. */
            return when.tm_mday == typed.tm_mday;
        }
    }
    return false;
}
