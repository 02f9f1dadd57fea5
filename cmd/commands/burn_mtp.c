#include <signal.h>
#include <string.h>

#include "terminal.h"
#include "text.h"

static const char *remark_on(const struct pmicctl_setting *setting, bool has_profile)
{
    static const char *const remarks[2][2] = {{NULL, "not in the profile"},
                                              {"new", "new, not in the profile"}};

    return remarks[!!(setting->marks & PMICCTL_MARK_DIFFERS)]
                  [has_profile && !(setting->marks & PMICCTL_MARK_NAMED)];
}

static void print_preview(FILE *out, const struct cli *cli, const struct pmicctl_result *result)
{
    struct table table = {.out = out};

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", "stored", "to store");
        EACH (pmicctl_setting, setting, result->settings)
            table_row(&table, setting->marks & PMICCTL_MARK_DIFFERS ? INK_PLAIN : INK_DIM,
                      setting->name, setting->before.text[0] ? setting->before.text : "-",
                      setting->value.text, remark_on(setting, cli->arg_count > 0));
    }
    if (result->writes_left >= 0)
        print_line(out, INK_NOTICE, "%d write%s left; this burn takes one.", result->writes_left,
                   plural((size_t)result->writes_left));
}

static void print_previews(FILE *out, const struct cli *cli, const struct pmicctl_result *results)
{
    const struct pmicctl_result *first = NULL;

    EACH (pmicctl_result, result, results) {
        if (result->outcome != PMICCTL_OUTCOME_PLANNED)
            continue;
        first = first ? first : result;
        text_heading(out, first, result, "");
        print_preview(out, cli, result);
        if (cli->options[OPT_DRY_RUN])
            text_transfers(result);
    }
    fflush(out);
}

static enum pmicctl_answer answer(struct cli *cli, const struct pmicctl_event *event)
{
    if (event->kind != PMICCTL_EVENT_CONFIRM)
        return PMICCTL_ANSWER_NONE;
    const bool asking = !cli->options[OPT_YES] && terminal_is_attended();

    /* Whoever is asked must see the preview, wherever the output goes. */
    if (asking || !cli->options[OPT_JSON])
        print_previews(asking ? stderr : stdout, cli, event->result);
    if (!cli->options[OPT_YES] && !(asking && terminal_confirm(event->text)))
        return PMICCTL_ANSWER_STOP;
    /* The library holds them while it burns. Here they are held until the report is out too. */
    terminal_hold_stops();
    cli->status_is_final = true;
    return PMICCTL_ANSWER_YES;
}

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
        return cli_error(cli, PMICCTL_INVALID, "only vcom can be stored alone; use --only vcom");
    if (cli->options[OPT_EXCEPT] && cli->arg_count == 0)
        return cli_error(cli, PMICCTL_INVALID,
                         "--except leaves a setting out of a profile, and none is given; "
                         "every live setting would be stored");
    signal(SIGPIPE, SIG_IGN);
    cli->answer = answer;
    const enum pmicctl_status status = pmicctl_burn(cli->session, cli->args[0], cli->flags);

    if (cli->options[OPT_DRY_RUN])
        print_previews(stdout, cli, cli_results(cli));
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
