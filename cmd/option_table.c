#include "option_table.h"

const struct option_row option_rows[OPT_COUNT] = {
    [OPT_BUS] = {"bus", "BUS", "1, /dev/i2c-1, an adapter's name, sim or sim:FILE", 'b',
                 PMICCTL_OPTION_BUS, 0, "PMICCTL_BUS"},
    [OPT_CHIP] = {"chip", "CHIP", "The chip; 'pmicctl describe' lists them", 'c',
                  PMICCTL_OPTION_CHIP, 0, NULL},
    [OPT_ADDRESS] = {"address", "ADDRESS", "The chip's 7-bit address, if not the default", 'a',
                     PMICCTL_OPTION_ADDRESS, 0, NULL},
    [OPT_PROFILE] = {"profile", "FILE", "Take the chips, board values and limits from a profile",
                     'p', PMICCTL_OPTION_PROFILE, 0, "PMICCTL_PROFILE"},
    [OPT_RIG] = {"rig", "FILE", "The station's wiring", 0, PMICCTL_OPTION_RIG, 0, "PMICCTL_RIG"},
    [OPT_DRY_RUN] = {"dry-run", NULL, "Show the changes and transfers; move nothing", 'n',
                     NOT_PASSED, PMICCTL_DRY_RUN, NULL},
    [OPT_YES] = {"yes", NULL, "Confirm a burn or a sweep", 'y', NOT_PASSED, 0, NULL},
    [OPT_FORCE] = {"force", NULL, "Go on despite a doubtful identity, a kernel driver or a fault",
                   0, NOT_PASSED, PMICCTL_FORCE, NULL},
    [OPT_JSON] = {"json", NULL, "Print one JSON object, for failures too", 0, NOT_PASSED, 0, NULL},
    [OPT_TRACE] = {"trace", NULL, "Show every transfer on stderr", 0, NOT_PASSED, PMICCTL_TRACE,
                   NULL},
    [OPT_VERBOSE] = {"verbose", NULL, "List every setting, not only those that matter", 'v',
                     NOT_PASSED, 0, NULL},
    [OPT_EXCEPT] = {"except", "NAME", "Treat this setting as left out of the profile", 0,
                    PMICCTL_OPTION_EXCEPT, 0, NULL},
    [OPT_MTP] = {"mtp", NULL, "Use the stored copy, not the live registers", 0, NOT_PASSED,
                 PMICCTL_STORED, NULL},
    [OPT_VALUE] = {"value", NULL, "Print one bare value a line, in the order asked", 0, NOT_PASSED,
                   0, NULL},
    [OPT_CSV] = {"csv", NULL, "Print a row for each attempt", 0, NOT_PASSED, PMICCTL_CSV, NULL},
    [OPT_SVG] = {"svg", "FILE", "Draw the picture in an SVG file too", 0, NOT_PASSED, 0, NULL},
    [OPT_ONLY] = {"only", "vcom", "Store the VCOM trim alone", 0, NOT_PASSED, PMICCTL_ONLY_VCOM,
                  NULL},
    [OPT_LAST_WRITE] = {"last-write", NULL, "Spend the chip's last write", 0, NOT_PASSED,
                        PMICCTL_LAST_WRITE, NULL},
    [OPT_NO_VERIFY] = {"no-verify", NULL, "Accept a burn that this wiring cannot prove", 0,
                       NOT_PASSED, PMICCTL_NO_VERIFY, NULL},
    [OPT_LOG] = {"log", "FILE", "Append a record of the burn", 0, PMICCTL_OPTION_LOG, 0, NULL},
    [OPT_SERIAL] = {"serial", "TEXT", "The unit's serial number in the log", 0,
                    PMICCTL_OPTION_SERIAL, 0, NULL},
    [OPT_WATCH] = {"watch", NULL, "Print each change with its time, until interrupted", 0,
                   NOT_PASSED, 0, NULL},
    [OPT_CLEAR] = {"clear", NULL, "Clear the faults, where the chip can", 0, NOT_PASSED,
                   PMICCTL_CLEAR, NULL},
    [OPT_FORMAT] = {"format", "FORMAT", "What to print, as in the usage above", 0,
                    PMICCTL_OPTION_FORMAT, 0, NULL},
    [OPT_PREFIX] = {"prefix", "WORD", "Start the C table's names with this, not pmic", 0,
                    PMICCTL_OPTION_PREFIX, 0, NULL},
    [OPT_AS] = {"as", "FORM", "The file's form, when it could be read in two ways", 0,
                PMICCTL_OPTION_AS, 0, NULL},
    [OPT_START] = {"start", "REG", "The register of the first byte", 0, PMICCTL_OPTION_START, 0,
                   NULL},
    [OPT_METER] = {"meter", "COMMAND", "Prints one reading; sim is the simulated board's", 0,
                   PMICCTL_OPTION_METER, 0, NULL},
    [OPT_FROM] = {"from", "VOLTS", "One end of the range to search", 0, PMICCTL_OPTION_FROM, 0,
                  NULL},
    [OPT_TO] = {"to", "VOLTS", "The other end", 0, PMICCTL_OPTION_TO, 0, NULL},
    [OPT_SETTLE] = {"settle", "MS", "Wait before each reading", 0, PMICCTL_OPTION_SETTLE, 0, NULL},
    [OPT_MAX_FLICKER] = {"max-flicker", "N", "Fail if the least flicker is above this", 0,
                         PMICCTL_OPTION_MAX_FLICKER, 0, NULL},
    [OPT_CALIBRATE] = {"calibrate", "WHAT", "What to trim: vcom, gamma, vcom,gamma or none", 0,
                       PMICCTL_OPTION_CALIBRATE, 0, NULL},
    [OPT_TARGET] = {"target", "CURVE", "An exponent such as 2.2, srgb, bt1886 or gsdf", 0,
                    PMICCTL_OPTION_TARGET, 0, NULL},
    [OPT_TOLERANCE] = {"tolerance", "PERCENT",
                       "Of a grey's luminance, or a rail's volts; 3 unless given", 0,
                       PMICCTL_OPTION_TOLERANCE, 0, NULL},
    [OPT_BANK] = {"bank", "BANK", "a or b: the gamma bank that drives the panel", 0,
                  PMICCTL_OPTION_BANK, 0, NULL},
    [OPT_REWORK] = {"rework", NULL, "Accept a unit or a serial that the log contradicts", 0,
                    NOT_PASSED, PMICCTL_REWORK, NULL},
    [OPT_NO_PANEL] = {"no-panel", NULL,
                      "No panel is attached, so stored values may break its limits", 0, NOT_PASSED,
                      PMICCTL_NO_PANEL, NULL},
    [OPT_SWEEP] = {"sweep", NULL, "Move each rail a few codes, and back", 0, NOT_PASSED,
                   PMICCTL_SWEEP, NULL},
    [OPT_SINCE] = {"since", "TIME", "Only the attempts from this time on", 0, PMICCTL_OPTION_SINCE,
                   0, NULL},
    [OPT_UNTIL] = {"until", "TIME", "Only the attempts before this time", 0, PMICCTL_OPTION_UNTIL,
                   0, NULL},
    [OPT_STATION] = {"station", "NAME", "Only the attempts of this station", 0,
                     PMICCTL_OPTION_STATION, 0, NULL},
    [OPT_SOURCE] = {"source", NULL, "Print the chip's file", 0, NOT_PASSED, 0, NULL},
    [OPT_HELP] = {"help", NULL, "Show this help", 'h', NOT_PASSED, 0, NULL},
    [OPT_VERSION] = {"version", NULL, "Show the version", 'V', NOT_PASSED, 0, NULL},
};

int option_key(size_t id)
{
    return option_rows[id].letter ? option_rows[id].letter : FIRST_LONG_KEY + (int)id;
}

/* The help lists a command's own options first, then the common ones, then --help. */
static int group_of(size_t id)
{
    if (id == OPT_HELP || id == OPT_VERSION)
        return -1;
    return TAKES(id) & TAKES_COMMON ? 2 : 1;
}

/* Each digit is a hidden option, so that a negative number needs no "--" before it. */
struct argp_table option_table(uint64_t wanted)
{
    struct argp_table table = {{{0}}};
    size_t count = 0;

    for (size_t id = 0; id < OPT_COUNT; id++)
        if (wanted & TAKES(id))
            table.options[count++] = (struct argp_option){.name = option_rows[id].name,
                                                          .key = option_key(id),
                                                          .arg = option_rows[id].argument,
                                                          .doc = option_rows[id].help,
                                                          .group = group_of(id)};
    for (const char *start = NEGATIVE_STARTS; *start; start++)
        table.options[count++] = (struct argp_option){
            .key = *start, .arg = "", .flags = OPTION_HIDDEN | OPTION_ARG_OPTIONAL};
    return table;
}
