#include "cli.h"

/* clang-format off */
#define EACH_COMMAND(job, row) \
    job("Look at a board") \
        row(detect_command) row(describe_command) row(read_command) row(fault_status_command) \
        row(verify_command) row(measure_command) row(dump_command) \
    job("Change its live settings") \
        row(apply_command) row(set_voltage_command) row(write_command) row(sequence_command) \
    job("Calibrate") \
        row(calibrate_vcom_command) row(calibrate_gamma_command) row(pattern_command) \
    job("Burn, and answer for the lot") \
        row(program_command) row(station_command) row(burn_mtp_command) row(report_command) \
    job("Work on files, with no bus") \
        row(init_command) row(check_command) row(import_command) row(diff_command) \
        row(export_command) row(sim_command)
/* clang-format on */

#define NOTHING(name)
#define DECLARE(name) extern const struct command name;
#define POINT_TO(name) &(name),
#define JOB_LINE(title) {title, NULL},
#define COMMAND_LINE(name) {NULL, &(name)},

EACH_COMMAND(NOTHING, DECLARE)

const struct command *const commands[] = {EACH_COMMAND(NOTHING, POINT_TO) NULL};
const struct overview_line overview[] = {EACH_COMMAND(JOB_LINE, COMMAND_LINE){NULL, NULL}};
