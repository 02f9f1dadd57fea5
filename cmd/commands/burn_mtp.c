#include <signal.h>
#include <string.h>

#include "burn_question.h"
#include "text.h"

static void print_outcome(const struct pmicctl_result *result)
{
    static const struct {
        enum ink ink;
        const char *text;
    } outcomes[] = {
        [PMICCTL_OUTCOME_PLANNED] = {INK_NOTICE, "dry run, nothing burned"},
        [PMICCTL_OUTCOME_ALREADY_STORED] = {INK_GOOD, "already stored, nothing burned"},
        [PMICCTL_OUTCOME_VERIFIED] = {INK_GOOD, "burned and verified"},
        [PMICCTL_OUTCOME_UNPROVEN] = {INK_NOTICE, "store sent, with no proof that it took"},
        [PMICCTL_OUTCOME_BURN_FAILED] = {INK_BAD, "the burn FAILED"},
    };
    const char *text = outcomes[result->outcome].text;
    char writes[32] = "";

    if (result->writes_left >= 0)
        snprintf(writes, sizeof writes, "; %d write%s left", result->writes_left,
                 plural((size_t)result->writes_left));
    print_line(stdout, text ? outcomes[result->outcome].ink : INK_BAD, "%s at 0x%02x: %s%s.",
               result->part, result->address, text ? text : "not burned", writes);
}

static enum pmicctl_status run(struct cli *cli)
{
    if (cli->options[OPT_ONLY] && strcasecmp(cli->options[OPT_ONLY], "vcom") != 0)
        return cli_error(cli, CLI_INVALID, "only vcom can be stored alone; use --only vcom");
    if (cli->options[OPT_EXCEPT] && cli->arg_count == 0)
        return cli_error(cli, CLI_INVALID,
                         "--except leaves a setting out of a profile, and none is given; "
                         "every live setting would be stored");
    signal(SIGPIPE, SIG_IGN);
    cli->answer = burn_answer;
    cli_hold_messages(cli);
    const enum pmicctl_status status = pmicctl_burn(cli->session, cli->args[0], burn_flags(cli));

    if (cli->options[OPT_DRY_RUN])
        burn_preview(stdout, cli, cli_results(cli));
    cli_release_messages(cli);
    EACH (pmicctl_result, result, cli_results(cli))
        print_outcome(result);
    return status;
}

const struct command burn_mtp_command = {
    .name = "burn-mtp",
    .usage = "[PROFILE]",
    .summary = "Store the settings in non-volatile memory, and prove it",
    .help = "Store the live settings, with PROFILE's laid over them, in non-volatile memory, and "
            "prove it from that memory. Nothing is burned if it matches already. A burn cannot be "
            "undone: a terminal asks first, and a script needs --yes."
            "\vExample: pmicctl --rig rig.yaml burn-mtp panel.yaml --except vcom --yes",
    .options = TAKES_CHANGE | TAKES(OPT_YES) | TAKES(OPT_EXCEPT) | TAKES(OPT_ONLY) |
               TAKES(OPT_LAST_WRITE) | TAKES(OPT_NO_VERIFY) | TAKES(OPT_LOG) | TAKES(OPT_SERIAL),
    .max_args = 1,
    .run = run,
};
