#include "text.h"

static void print_differences(const struct pmicctl_result *result)
{
    struct table table = {.out = stdout};
    size_t compared = 0;
    size_t differing = 0;

    EACH (pmicctl_setting, setting, result->settings) {
        compared++;
        differing += !!(setting->marks & PMICCTL_MARK_DIFFERS);
    }
    while (differing > 0 && table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", "chip", "profile");
        EACH (pmicctl_setting, setting, result->settings)
            if (setting->marks & PMICCTL_MARK_DIFFERS)
                table_row(&table, INK_PLAIN, setting->name, setting->before.text, setting->asked);
    }
    if (result->status == PMICCTL_OK)
        print_line(stdout, INK_GOOD, "Matches the profile in %zu setting%s.", compared,
                   plural(compared));
    else if (result->status != PMICCTL_NO)
        print_line(stdout, INK_BAD, "Not compared.");
    else if (differing > 0)
        print_line(stdout, INK_BAD, "Differs from the profile in %zu of %zu setting%s.", differing,
                   compared, plural(compared));
    else
        print_line(stdout, INK_BAD, "Differs from the profile.");
}

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_verify(cli->session, cli->args[0], cli->flags);
    const struct pmicctl_result *results = cli_results(cli);

    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, cli->options[OPT_MTP] ? ", stored" : "");
        print_differences(result);
    }
    return status;
}

const struct command verify_command = {
    .name = "verify",
    .usage = "PROFILE",
    .summary = "Compare the chips with a profile",
    .help = "Compare the chips with a profile, and list what differs. Exits 1 if anything does."
            "\vExample: pmicctl -b 1 verify --mtp panel.yaml --except vcom",
    .options = TAKES_BUS | TAKES(OPT_MTP) | TAKES(OPT_EXCEPT),
    .min_args = 1,
    .max_args = 1,
    .run = run,
};
