#include "chip_text.h"
#include "text.h"

static const char *remark_on(const struct pmicctl_setting *setting)
{
    if (setting->marks & PMICCTL_MARK_DEFAULT)
        return setting->value.text[0] ? "factory default" : "default not known";
    if (setting->marks & PMICCTL_MARK_ROUNDED)
        return "nearest step";
    return setting->marks & PMICCTL_MARK_NAMED ? NULL : "follows from the others";
}

/* What the profile names, and what had to be changed to reach that. */
static bool is_set(const struct pmicctl_setting *setting)
{
    return !(setting->marks & (PMICCTL_MARK_DEFAULT | PMICCTL_MARK_READ_ONLY));
}

static void count_the_rest(const struct pmicctl_result *result)
{
    size_t rest = 0;

    EACH (pmicctl_setting, setting, result->settings)
        rest += !is_set(setting);
    if (rest > 0)
        print_line(stdout, INK_DIM, "  %zu setting%s not in the profile; --verbose lists all.",
                   rest, plural(rest));
}

static void print_table(const struct pmicctl_result *result, bool verbose)
{
    struct table table = {.out = stdout};

    while (table_pass(&table)) {
        const char *section = NULL;

        table_row(&table, INK_DIM, "setting", "asked", "obtained", "registers");
        EACH (pmicctl_setting, setting, result->settings) {
            if (!verbose && !is_set(setting))
                continue;
            text_section(&table, &section, setting);
            table_row(&table, setting->marks & PMICCTL_MARK_NAMED ? INK_PLAIN : INK_DIM,
                      setting->name, setting->asked, setting->value.text, setting->bytes,
                      remark_on(setting));
        }
        if (result->registers)
            table_line(&table, INK_BOLD, " ", "registers");
        EACH (pmicctl_register, reg, result->registers)
            table_row(&table, INK_PLAIN, text_register(reg).text, "", text_byte(reg->value).text);
    }
}

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_check(cli->session, cli->args[0]);
    const struct pmicctl_result *results = cli_results(cli);

    if (results && results->chip_file) {
        chip_text(results, true);
        print_line(stdout, INK_GOOD,
                   "The chip file is valid. Compare this table with the datasheet.");
        return status;
    }
    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, "");
        print_table(result, cli->options[OPT_VERBOSE]);
        if (!cli->options[OPT_VERBOSE])
            count_the_rest(result);
    }
    if (results && status == PMICCTL_OK)
        print_line(stdout, INK_GOOD, "The profile is valid.");
    return status;
}

const struct command check_command = {
    .name = "check",
    .usage = "PROFILE|CHIP_FILE",
    .summary = "Validate a profile and show its bytes; needs no bus",
    .help =
        "Validate a profile, and the rig file if there is one. Shows what it sets: as asked, as "
        "obtained and as register bytes. Factory defaults stand in for what it leaves out, "
        "which --verbose lists. A chip file is validated, and its chip described.\vExample: "
        "pmicctl check panel.yaml",
    .options = TAKES_CHIP | TAKES(OPT_RIG),
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
