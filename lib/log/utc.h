/* Times as the log has them: UTC, to the second. */
#ifndef LOG_UTC_H
#define LOG_UTC_H

#include "base/base.h"

struct log_time {
    char text[32];
};

/* "2026-12-20T10:00:00Z", from seconds since 1970. */
struct log_time log_time_text(int64_t seconds);
/* A date, then perhaps a time, and then perhaps a zone. With none it is UTC. */
bool log_time_parse(const char *text, int64_t *seconds);

#endif
