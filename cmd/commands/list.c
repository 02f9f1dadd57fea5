#include "cli.h"

/* clang-format off */
#define EACH_COMMAND(row) \
    row(program_command) \
    row(read_command) \
    row(write_command) \
    row(set_voltage_command) \
    row(sequence_command) \
    row(burn_mtp_command) \
    row(fault_status_command) \
    row(apply_command) \
    row(verify_command) \
    row(diff_command) \
    row(check_command) \
    row(dump_command) \
    row(describe_command) \
    row(detect_command) \
    row(export_command) \
    row(import_command) \
    row(calibrate_vcom_command) \
    row(pattern_command) \
    row(calibrate_gamma_command) \
    row(sim_command)
/* clang-format on */

#define DECLARE(name) extern const struct command name;
#define POINT_TO(name) &(name),

EACH_COMMAND(DECLARE)

const struct command *const commands[] = {EACH_COMMAND(POINT_TO) NULL};
