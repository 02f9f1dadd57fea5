/* One reading of a rail's pin, and whether it agrees with the register. */
#ifndef ENGINE_MEASURE_VOLTMETER_H
#define ENGINE_MEASURE_VOLTMETER_H

#include "engine/measure/rail_list.h"

/* A rail near 0 V has an offset that no percentage of it would cover. */
#define LEAST_RAIL_TOLERANCE_UV (50 * MILLI)

enum voltmeter_kind {
    VOLTMETER_NONE,
    VOLTMETER_SIMULATOR,
    VOLTMETER_COMMAND,
    VOLTMETER_HAND,
};

/* Reports progress, and fails if the listener asks to stop. */
enum pmicctl_status measurement_check_stop(struct pmicctl *session);

enum voltmeter_kind voltmeter_kind(const struct pmicctl *session, const struct rail *rail);
/*
 * Adds a reading to the rail, judged by its chip's live image. If the person with a hand meter
 * skips it, none is added and left_out says so. tolerance is in millionths of a percent.
 */
enum pmicctl_status voltmeter_read(struct pmicctl *session, struct rail *rail, int64_t tolerance);

#endif
