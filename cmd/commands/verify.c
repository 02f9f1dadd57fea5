#include "differences.h"
#include "text.h"

static void print_verdict(const struct pmicctl_result *result, struct tally tally)
{
    const size_t compared = tally.compared;
    const size_t differing = tally.differing;

    if (result->status == PMICCTL_OK)
        print_line(stdout, INK_GOOD, "Matches the profile in %zu setting%s%s.", compared,
                   plural(compared), text_and_registers(tally.registers).text);
    else if (result->status != PMICCTL_NO)
        print_line(stdout, INK_BAD, "Not compared.");
    else if (differing + tally.differing_registers > 0)
        print_line(stdout, INK_BAD, "Differs from the profile in %zu of %zu setting%s%s.",
                   differing, compared, plural(compared),
                   text_and_registers(tally.differing_registers).text);
    else
        print_line(stdout, INK_BAD, "Differs from the profile.");
}

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_verify(cli->session, cli->args[0], cli->flags);
    const struct pmicctl_result *results = cli_results(cli);
    const struct comparison comparison = {"chip", "profile", .shows_asked = true,
                                          .verbose = cli->options[OPT_VERBOSE]};

    EACH (pmicctl_result, result, results) {
        text_heading(stdout, results, result, cli->options[OPT_MTP] ? ", stored" : "");
        print_verdict(result, differences_print(result, &comparison));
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
