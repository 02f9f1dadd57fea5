#include "profile/production.h"

#include <string.h>

#include "base/names.h"
#include "base/quantity.h"
#include "profile/serial_pattern.h"

static const char *const key_names[PRODUCTION_KEY_COUNT + 1] = {
    [PRODUCTION_SERIAL] = "serial",           [PRODUCTION_CALIBRATE] = "calibrate",
    [PRODUCTION_MAX_FLICKER] = "max_flicker", [PRODUCTION_GAMMA_TOLERANCE] = "gamma_tolerance",
    [PRODUCTION_SETTLE] = "settle",           [PRODUCTION_ASK] = "ask",
};

/* The ranges are those of the options. Flicker may be in decibels, and so has none. */
static const struct number {
    enum pmicctl_unit unit;
    int64_t least;
    int64_t most;
} numbers[PRODUCTION_KEY_COUNT] = {
    [PRODUCTION_MAX_FLICKER] = {PMICCTL_UNIT_NONE, INT64_MIN, INT64_MAX},
    [PRODUCTION_GAMMA_TOLERANCE] = {PMICCTL_UNIT_PERCENT, UNIT / 10, 50 * UNIT},
    [PRODUCTION_SETTLE] = {PMICCTL_UNIT_SECOND, 0, 60 * UNIT},
};

enum {
    LONGEST_NAME = 40,
};

/* A key's text, before it is kept. Empty, the key is as good as left out. */
struct spelling {
    char text[MAX_ASKED * (LONGEST_NAME + 1)];
};

const char *production_key_name(enum production_key key)
{
    return key_names[key];
}

static enum pmicctl_status read_serial(const struct node *node, const struct diag *diag,
                                       struct spelling *spelling)
{
    if (node->kind != NODE_SCALAR)
        return diag_error(diag, ERROR_INVALID, &node->place,
                          "serial: put the pattern in quotes, as in \"[A-Z]{2}[0-9]{6}\"");
    TRY(serial_pattern_check(node->text, &node->place, diag));
    snprintf(spelling->text, sizeof spelling->text, "%s", node->text);
    return PMICCTL_OK;
}

static enum pmicctl_status read_number(enum production_key key, const struct node *node,
                                       const struct diag *diag, struct spelling *spelling)
{
    const struct number *number = &numbers[key];
    int64_t micro;

    TRY(node_expect(node, NODE_SCALAR, diag));
    const char *problem = quantity_parse(node->text, number->unit, &micro);

    if (problem)
        return diag_error(diag, ERROR_INVALID, &node->place, "%s: \"%.80s\" %s", key_names[key],
                          node->text, problem);
    if (micro < number->least || micro > number->most)
        return diag_error(diag, ERROR_INVALID, &node->place, "%s: %s is outside %s to %s",
                          key_names[key], quantity_label(micro, number->unit).text,
                          quantity_label(number->least, number->unit).text,
                          quantity_label(number->most, number->unit).text);
    snprintf(spelling->text, sizeof spelling->text, "%s", quantity_label(micro, number->unit).text);
    return PMICCTL_OK;
}

/* One name may stand without brackets. The names end in NULL. */
static enum pmicctl_status read_names(const struct node *node, const struct diag *diag,
                                      const char *names[MAX_ASKED + 1])
{
    const bool is_list = node->kind == NODE_LIST;
    size_t count = 0;

    for (const struct node *item = is_list ? node->first : node; item;
         item = is_list ? item->next : NULL) {
        const size_t length = strspn(item->text, "abcdefghijklmnopqrstuvwxyz"
                                                 "ABCDEFGHIJKLMNOPQRSTUVWXYZ_-" DIGITS);

        if (length == 0 || length > LONGEST_NAME || item->text[length] || count == MAX_ASKED)
            return diag_error(diag, ERROR_INVALID, &item->place,
                              "%s: give a list of up to %d names, as in [vcom]", node->key,
                              MAX_ASKED);
        for (size_t i = 0; i < count; i++)
            if (name_equal(names[i], item->text))
                return diag_error(diag, ERROR_INVALID, &item->place, "%s: %s is given twice",
                                  node->key, item->text);
        names[count++] = item->text;
    }
    return PMICCTL_OK;
}

static void append_name(struct spelling *spelling, const char *name)
{
    const size_t used = strlen(spelling->text);

    snprintf(spelling->text + used, sizeof spelling->text - used, "%s%s", used ? "," : "", name);
}

static enum pmicctl_status read_trims(const struct node *node, const struct diag *diag,
                                      struct spelling *spelling)
{
    const char *names[MAX_ASKED + 1] = {NULL};
    bool has_vcom = false;
    bool has_gamma = false;

    TRY(read_names(node, diag, names));
    for (const char *const *name = names; *name; name++)
        if (name_equal(*name, "vcom"))
            has_vcom = true;
        else if (name_equal(*name, "gamma"))
            has_gamma = true;
        else
            return diag_error(diag, ERROR_INVALID, &node->place,
                              "calibrate: it takes vcom and gamma, and not \"%s\"", *name);
    if (has_vcom)
        append_name(spelling, "vcom");
    if (has_gamma)
        append_name(spelling, "gamma");
    return PMICCTL_OK;
}

static enum pmicctl_status read_asked(struct production *production, const struct node *node,
                                      const struct diag *diag, struct spelling *spelling)
{
    TRY(read_names(node, diag, production->asked));
    for (const char *const *name = production->asked; *name; name++)
        append_name(spelling, *name);
    return PMICCTL_OK;
}

static enum pmicctl_status read_key(struct production *production, enum production_key key,
                                    const struct node *node, struct pool *pool,
                                    const struct diag *diag)
{
    struct spelling spelling = {""};

    if (!node || node->kind == NODE_EMPTY)
        return PMICCTL_OK;
    production->places[key] = node->place;
    if (key == PRODUCTION_SERIAL)
        TRY(read_serial(node, diag, &spelling));
    else if (key == PRODUCTION_CALIBRATE)
        TRY(read_trims(node, diag, &spelling));
    else if (key == PRODUCTION_ASK)
        TRY(read_asked(production, node, diag, &spelling));
    else
        TRY(read_number(key, node, diag, &spelling));
    if (!spelling.text[0])
        return PMICCTL_OK;
    production->texts[key] = pool_keep_text(pool, spelling.text);
    return production->texts[key] ? PMICCTL_OK : diag_no_memory(diag);
}

enum pmicctl_status production_read(struct production *production, const struct node *map,
                                    struct pool *pool, const struct diag *diag)
{
    TRY(node_expect(map, NODE_MAP, diag));
    enum pmicctl_status status = node_expect_keys(map, key_names, diag);

    for (enum production_key key = 0; key < PRODUCTION_KEY_COUNT; key++)
        keep_gravest(&status,
                     read_key(production, key, node_find(map, key_names[key]), pool, diag));
    return status;
}

/* Prints the text between two others, with one character replaced wherever it stands. */
static void print_between(FILE *out, const char *before, const char *text, const char *after,
                          char special, const char *replacement)
{
    fputs(before, out);
    for (; *text; text++)
        if (*text == special)
            fputs(replacement, out);
        else
            fputc(*text, out);
    fputs(after, out);
}

void production_print(FILE *out, const struct production *production)
{
    const char *heading = "production:\n";

    for (enum production_key key = 0; key < PRODUCTION_KEY_COUNT; key++) {
        const char *text = production->texts[key];

        if (!text)
            continue;
        fprintf(out, "%s  %s: ", heading, key_names[key]);
        heading = "";
        if (key == PRODUCTION_SERIAL)
            print_between(out, "'", text, "'\n", '\'', "''");
        else if (key == PRODUCTION_CALIBRATE || key == PRODUCTION_ASK)
            print_between(out, "[", text, "]\n", ',', ", ");
        else
            fprintf(out, "%s\n", text);
    }
}
