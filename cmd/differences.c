#include "differences.h"

#include <string.h>

#include "text.h"

struct shown {
    char text[96];
};

/* Two values that print alike are told apart by their codes, or else by all their digits. */
static struct shown show(const char *text, const struct pmicctl_value *value,
                         const struct pmicctl_value *other, bool alike)
{
    struct shown shown;

    if (alike && value->code != other->code)
        snprintf(shown.text, sizeof shown.text, "%.60s (code 0x%02x)", text, value->code);
    else if (alike && value->micro != other->micro)
        snprintf(shown.text, sizeof shown.text, "%.60s (%.6f)", text, (double)value->micro / 1e6);
    else
        snprintf(shown.text, sizeof shown.text, "%s", text);
    return shown;
}

static void add_row(struct table *table, const struct pmicctl_setting *setting,
                    const struct comparison *comparison)
{
    const struct pmicctl_value *before = &setting->before;
    const struct pmicctl_value *value = &setting->value;
    const char *after = comparison->shows_asked && setting->asked ? setting->asked : value->text;
    const bool alike = strcmp(before->text, after) == 0 || strcmp(before->text, value->text) == 0;
    const char *remark = setting->marks & PMICCTL_MARK_DEFAULT ? "one is the default" : NULL;

    if (strcmp(before->text, after) == 0 && before->code == value->code &&
        before->micro == value->micro)
        remark = "out of reach as the chip is";
    else if (setting->marks & PMICCTL_MARK_FOLLOWS)
        remark = before->code == value->code ? "moved" : "asked alike";
    table_row(table, INK_PLAIN, setting->name, show(before->text, before, value, alike).text,
              show(after, value, before, alike).text, remark);
}

static void print_folded(const struct pmicctl_result *result, bool same_code)
{
    const char *first = NULL;
    const char *last = NULL;
    size_t count = 0;

    EACH (pmicctl_setting, setting, result->settings)
        if (setting->marks & PMICCTL_MARK_FOLLOWS &&
            (setting->before.code == setting->value.code) == same_code) {
            first = count++ ? first : setting->name;
            last = setting->name;
        }
    if (count > 0)
        print_line(stdout, INK_DIM, "  %zu setting%s %s: %s%s%s", count, plural(count),
                   same_code ? "moved, with the same code" : "asked alike, by another code", first,
                   count > 2   ? " ... "
                   : count > 1 ? ", "
                               : "",
                   count > 1 ? last : "");
}

struct tally differences_print(const struct pmicctl_result *result,
                               const struct comparison *comparison)
{
    const unsigned hidden = comparison->verbose ? 0 : PMICCTL_MARK_FOLLOWS;
    struct table table = {.out = stdout};
    struct tally tally = {0};

    EACH (pmicctl_setting, setting, result->settings) {
        tally.compared++;
        tally.differing += !!(setting->marks & PMICCTL_MARK_DIFFERS);
        tally.following += !!(setting->marks & PMICCTL_MARK_FOLLOWS);
    }
    EACH (pmicctl_register, reg, result->registers) {
        tally.registers++;
        tally.differing_registers += !!(reg->marks & PMICCTL_MARK_DIFFERS);
    }
    while (tally.differing + tally.differing_registers > (hidden ? tally.following : 0) &&
           table_pass(&table)) {
        table_row(&table, INK_DIM, "setting", comparison->before, comparison->after);
        EACH (pmicctl_setting, setting, result->settings)
            if (setting->marks & PMICCTL_MARK_DIFFERS && !(setting->marks & hidden))
                add_row(&table, setting, comparison);
        EACH (pmicctl_register, reg, result->registers)
            if (reg->marks & PMICCTL_MARK_DIFFERS)
                table_row(&table, INK_PLAIN, text_register(reg).text, text_byte(reg->before).text,
                          text_byte(reg->value).text, "bits that no setting holds");
    }
    if (hidden) {
        print_folded(result, true);
        print_folded(result, false);
    }
    return tally;
}
