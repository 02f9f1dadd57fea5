/* The rig file: how a station is wired. */
#ifndef RIG_RIG_H
#define RIG_RIG_H

#include "base/pin.h"
#include "rig/minolta.h"
#include "text/text.h"

#define RIG_DEFAULT_TIMEOUT_US (10 * UNIT)
#define RIG_DEFAULT_VOLTS_TOLERANCE (3 * UNIT)

/* A pin is a GPIO line, or commands, or not wired. Commands are lists that end in NULL. */
struct wiring {
    bool wired;
    char *gpio; /* a line's name, or CHIP-LABEL:OFFSET */
    bool active_low;
    char **on;
    char **off;
    char **read;
    int64_t settle_us;
};

/* A command that prints the volts on one rail. */
struct voltmeter {
    char *rail; /* as the file spells it */
    char **words;
    unsigned line;
    unsigned column;
};

/* A zeroed rig is valid: nothing is wired. */
struct rig {
    char *name; /* the station's */
    char *bus;
    char *log; /* a relative path has been resolved against the rig file's folder */
    struct wiring pins[PIN_COUNT];
    char **meters[MEASURE_COUNT]; /* commands, or else an instrument on a serial port */
    bool flicker_in_db;
    const struct minolta_model *instrument;
    char *port;
    struct minolta_settings instrument_settings;
    bool gives_sync; /* if not, a connector's frame rate is taken */
    struct voltmeter *voltmeters;
    size_t voltmeter_count;
    int64_t volts_tolerance; /* in millionths of a percent; 0 stands for the default */
    char *connector; /* the display: a connector's name or "auto", or else a command to show */
    char **show;
    struct {
        char **before; /* is given the serial as one more argument */
        char **after;  /* is given the unit record on stdin */
    } hooks;
    int64_t timeout_us; /* for each command; 0 stands for the default */
};

/* path is the file's. Release the rig after a failure too. */
enum pmicctl_status rig_parse(const char *path, const struct text *raw, const struct diag *diag,
                              struct rig *rig);
/* The tolerance of a rail, from a rig file or an option. what starts the message. */
enum pmicctl_status rig_parse_tolerance(const char *text, const char *what,
                                        const struct place *place, const struct diag *diag,
                                        int64_t *tolerance);
void rig_release(struct rig *rig);

static inline int64_t rig_volts_tolerance(const struct rig *rig)
{
    return rig->volts_tolerance ? rig->volts_tolerance : RIG_DEFAULT_VOLTS_TOLERANCE;
}

#endif
