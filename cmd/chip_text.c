#include "chip_text.h"

#include <string.h>

#include "chart/words.h"
#include "text.h"

enum {
    COLUMNS = 80,
    NOTE_INDENT = 6,
    WIDEST_RANGE = 26, /* a wider one goes below its row, so that the table fits */
};

static void print_wrapped(enum ink ink, int indent, const char *text)
{
    while (*text)
        print_line(stdout, ink, "%*s%s", indent, "",
                   words_wrap(&text, COLUMNS - indent, true).text);
}

static void add_note(const struct table *table, enum ink ink, const char *text)
{
    if (table_is_printing(table))
        print_wrapped(ink, NOTE_INDENT, text);
}

struct remarks {
    char text[512];
};

static void add_remark(struct remarks *remarks, const char *separator, const char *label,
                       const char *text)
{
    const size_t used = strlen(remarks->text);

    if (text && *text)
        snprintf(remarks->text + used, sizeof remarks->text - used, "%s%s%s", used ? separator : "",
                 label, text);
}

static void add_setting(struct table *table, const struct pmicctl_setting *setting, bool with_code)
{
    const bool range_fits = strlen(setting->range) <= WIDEST_RANGE;
    struct remarks remarks = {""};
    char code[16] = "";

    if (with_code && *setting->value.text && !(setting->marks & PMICCTL_MARK_READ_ONLY))
        snprintf(code, sizeof code, "0x%02x", setting->value.code);
    add_remark(&remarks, "", "", setting->help);
    add_remark(&remarks, "; ", "also ", setting->alias);
    add_remark(&remarks, " ", "", setting->marks & PMICCTL_MARK_READ_ONLY ? "(read-only)" : "");
    if (setting->marks & PMICCTL_MARK_LIVE_ONLY)
        add_remark(&remarks, " ", "", *setting->help ? "(never stored)" : "Never stored");
    add_remark(&remarks, "; ", "bits ", setting->bits);
    add_remark(&remarks, "; ", "default code ", code);
    table_row(table, INK_PLAIN, setting->name, range_fits ? setting->range : "see below",
              setting->step, setting->value.text);
    if (!range_fits)
        add_note(table, INK_PLAIN, setting->range);
    add_note(table, INK_DIM, remarks.text);
}

void chip_text(const struct pmicctl_result *result, bool with_codes)
{
    struct table table = {.out = stdout};
    char title[320];

    snprintf(title, sizeof title, "%s at 0x%02x: %s", result->part, result->address,
             result->summary);
    print_wrapped(INK_BOLD, 0, title);
    snprintf(title, sizeof title, "%s Ranges that depend on other settings are at the defaults.",
             result->tried);
    print_wrapped(INK_PLAIN, 0, title);
    while (result->settings && table_pass(&table)) {
        const char *section = NULL;

        table_row(&table, INK_DIM, "setting", "range", "step", "default");
        EACH (pmicctl_setting, setting, result->settings) {
            text_section(&table, &section, setting);
            add_setting(&table, setting, with_codes);
        }
    }
    if (result->faults)
        print_line(stdout, INK_BOLD, " faults");
    EACH (pmicctl_fault, fault, result->faults) {
        printf("  %s\n", fault->name);
        print_wrapped(INK_DIM, NOTE_INDENT, fault->meaning);
    }
}
