#include "chart/axis.h"
#include "text.h"

/* What can be written bare loses its unit, and nothing of its precision. */
static void print_bare(const struct pmicctl_value *value)
{
    const bool is_number = value->kind == PMICCTL_VALUE_NUMBER;

    if (is_number && (value->unit == PMICCTL_UNIT_VOLT || value->unit == PMICCTL_UNIT_CELSIUS))
        puts(numeral(value->micro).text);
    else if (is_number && value->unit == PMICCTL_UNIT_SECOND)
        puts(numeral(value->micro * 1000).text);
    else
        puts(value->kind == PMICCTL_VALUE_ABSENT ? "unknown" : value->text);
}

static void print_values(const struct pmicctl_result *results, unsigned position)
{
    EACH (pmicctl_result, result, results) {
        EACH (pmicctl_setting, setting, result->settings)
            if (setting->position == position)
                print_bare(&setting->value);
        EACH (pmicctl_register, reg, result->registers)
            if (reg->position == position)
                printf("0x%02x\n", reg->value);
    }
}

static void print_table(const struct pmicctl_result *result, bool in_sections)
{
    struct table table = {.out = stdout};

    while (table_pass(&table)) {
        const char *section = NULL;

        EACH (pmicctl_setting, setting, result->settings) {
            if (in_sections)
                text_section(&table, &section, setting);
            table_row(&table, INK_PLAIN, setting->name, setting->value.text);
        }
        EACH (pmicctl_register, reg, result->registers)
            table_row(&table, INK_PLAIN, text_byte(reg->reg).text, text_byte(reg->value).text,
                      reg->name);
    }
}

static enum pmicctl_status run(struct cli *cli)
{
    const enum pmicctl_status status = pmicctl_read(cli->session, cli->args, cli->flags);
    const struct pmicctl_result *results = cli_results(cli);
    unsigned positions = cli->arg_count;

    if (!cli->options[OPT_VALUE]) {
        EACH (pmicctl_result, result, results) {
            text_heading(stdout, results, result, cli->options[OPT_MTP] ? ", stored" : "");
            print_table(result, cli->arg_count == 0);
        }
        return status;
    }
    /* With no names, each chip has one position for all of its settings. */
    EACH (pmicctl_result, result, results)
        positions += cli->arg_count == 0;
    /* A script counts on its lines, so it gets all of them or none. */
    for (unsigned position = 0; position < positions && status == PMICCTL_OK; position++)
        print_values(results, position);
    return status;
}

const struct command read_command = {
    .name = "read",
    .usage = "[NAME | 0xREG | 0xREG-0xREG]...",
    .summary = "Show settings in their units, or raw registers",
    .help = "Show settings in their units, or raw registers. With no argument, show every setting."
            "\vExample: pmicctl -b 1 -p panel.yaml read --value vgh vgl",
    .options = TAKES_BUS | TAKES(OPT_MTP) | TAKES(OPT_VALUE),
    .max_args = ANY_NUMBER,
    .run = run,
};
