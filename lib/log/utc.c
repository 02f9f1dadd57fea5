#include "log/utc.h"

#include <string.h>
#include <time.h>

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
