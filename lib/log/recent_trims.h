/* Where the last good units were trimmed, as a place for the next search to start. */
#ifndef LOG_RECENT_TRIMS_H
#define LOG_RECENT_TRIMS_H

#include "base/base.h"

enum {
    MAX_RECENT_TRIMS = 20,
};

struct recent_trims {
    int64_t vcom_uv[MAX_RECENT_TRIMS]; /* the newest first */
    size_t count;
};

/*
 * From the passed units of this panel and chip in the log's tail, one trim a serial. A NULL panel
 * matches units whose profile names none. A log that is NULL or cannot be read gives none.
 */
struct recent_trims recent_trims_read(const char *log, const char *panel, const char *chip);

#endif
