#include "chart/words.h"
#include "json.h"
#include "text.h"

enum {
    EVIDENCE_COLUMNS = 68, /* what its label leaves of 80 */
};

static json_t *adapters_json(const struct pmicctl_adapter *adapters)
{
    json_t *list = json_array();

    EACH (pmicctl_adapter, adapter, adapters)
        json_array_append_new(list,
                              json_pack("{s:i, s:o, s:o, s:b}", "number", (int)adapter->number,
                                        "name", json_text_or_null(adapter->name), "abilities",
                                        json_text_or_null(adapter->abilities), "pc_smbus",
                                        adapter->is_pc_smbus));
    return list;
}

static void print_adapters(const struct pmicctl_adapter *adapters)
{
    struct table table = {.out = stdout};
    char number[16];

    while (table_pass(&table)) {
        table_row(&table, INK_DIM, "bus", "name", "abilities");
        EACH (pmicctl_adapter, adapter, adapters) {
            snprintf(number, sizeof number, "%u", adapter->number);
            table_row(&table, INK_PLAIN, number, adapter->name, adapter->abilities);
            if (adapter->is_pc_smbus)
                table_line(&table, INK_NOTICE, "       ",
                           "this computer's own SMBus; needs --force");
        }
    }
    puts("To look for chips on one:  pmicctl -b BUS detect");
}

static void print_candidate(const struct pmicctl_result *result)
{
    print_line(stdout, INK_BOLD, "%s at 0x%02x: %s", result->part, result->address,
               result->is_certain ? "certain" : "possible");
    for (const char *rest = result->evidence; *rest;) {
        const char *label = rest == result->evidence ? "evidence" : "";

        printf("  %-8s  %s\n", label, words_wrap(&rest, EVIDENCE_COLUMNS, true).text);
    }
    printf("  next      %s\n", result->next_command);
}

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_detect(cli->session, cli->flags);
    const struct pmicctl_adapter *adapters = pmicctl_adapters(cli->session);

    if (cli->options[OPT_JSON]) {
        json_object_set_new(cli->own_keys, "adapters", adapters_json(adapters));
        return status;
    }
    if (adapters)
        print_adapters(adapters);
    EACH (pmicctl_result, result, cli_results(cli))
        print_candidate(result);
    if (status == PMICCTL_NO)
        puts("No known chip was found. To add one, see pmicctl-chip(5).");
    return status;
}

const struct command detect_command = {
    .name = "detect",
    .summary = "List the adapters, or look for known chips on a bus",
    .help = "With no bus, list the I2C adapters. With one, read at the addresses of known chips "
            "and say which it may hold. No data is written and no pin moves. A computer's own "
            "SMBus needs --force; a kernel driver's address is left alone even then."
            "\vExample: pmicctl -b 1 detect",
    .json_key = "adapters",
    .options =
        TAKES(OPT_BUS) | TAKES(OPT_RIG) | TAKES(OPT_FORCE) | TAKES(OPT_TRACE) | TAKES(OPT_JSON),
    .run = run,
};
