#include "profile/board.h"

#include <stdlib.h>

static enum pmicctl_status read_quantity(const struct board_key *key, const char *text,
                                         const struct place *place, const struct diag *diag,
                                         int64_t *micro)
{
    const char *problem = quantity_parse(text, key->unit, micro);

    if (problem)
        return diag_error(diag, ERROR_INVALID, place, "%s: \"%.80s\" %s", key->name, text, problem);
    if (*micro < key->min || *micro > key->max)
        return diag_error(diag, ERROR_RANGE, place, "%s: %s is outside %s to %s", key->name,
                          quantity_label(*micro, key->unit).text,
                          quantity_label(key->min, key->unit).text,
                          quantity_label(key->max, key->unit).text);
    return PMICCTL_OK;
}

static int colder_first(const void *a, const void *b)
{
    const int64_t a_uc = ((const struct ntc_point *)a)->temperature_uc;
    const int64_t b_uc = ((const struct ntc_point *)b)->temperature_uc;

    return (a_uc > b_uc) - (a_uc < b_uc);
}

static enum pmicctl_status read_ntc(struct board *board, const struct board_key *key,
                                    const struct node *map, const struct diag *diag)
{
    static const struct board_key temperature = {BOARD_NTC, PMICCTL_UNIT_CELSIUS, -80 * UNIT,
                                                 200 * UNIT, NULL};

    for (const struct node *row = map->kind == NODE_MAP ? map->first : NULL; row; row = row->next) {
        if (board->ntc_count == MAX_NTC_POINTS)
            return diag_error(diag, ERROR_INVALID, &row->key_place,
                              "ntc: the table holds at most %d points", MAX_NTC_POINTS);
        struct ntc_point *point = &board->ntc[board->ntc_count++];

        TRY(read_quantity(&temperature, row->key, &row->key_place, diag, &point->temperature_uc));
        TRY(node_expect(row, NODE_SCALAR, diag));
        TRY(read_quantity(key, row->text, &row->place, diag, &point->resistance_uohm));
    }
    if (board->ntc_count < 2)
        return diag_error(diag, ERROR_INVALID, &map->place,
                          "ntc: give its resistance at two temperatures or more, as in "
                          "{25: 10k, 85: 1.45k}");
    qsort(board->ntc, board->ntc_count, sizeof board->ntc[0], colder_first);
    for (const struct ntc_point *hot = board->ntc + 1; hot < board->ntc + board->ntc_count; hot++)
        if (hot->temperature_uc == hot[-1].temperature_uc ||
            hot->resistance_uohm >= hot[-1].resistance_uohm)
            return diag_error(diag, ERROR_INVALID, &map->place,
                              "ntc: the resistance must fall as the temperature rises, and at %s "
                              "it does not",
                              quantity_label(hot->temperature_uc, temperature.unit).text);
    return PMICCTL_OK;
}

static enum pmicctl_status unknown_key(const struct chip *chip, const struct node *member,
                                       const struct diag *diag)
{
    struct guess guess = {.typed = member->key};

    for (const struct board_key *key = chip->board_keys; key && key->name; key++)
        guess_offer(&guess, key->name);
    return diag_error(diag, ERROR_INVALID, &member->key_place,
                      "the %s takes no board value \"%.80s\"%s", chip->part, member->key,
                      guess_hint(&guess, "; 'pmicctl describe CHIP' lists them"));
}

static enum pmicctl_status read_key(struct entry *entry, const struct node *member,
                                    const struct diag *diag)
{
    const struct board_key *key = chip_find_board_key(entry->chip, member->key);

    if (!key)
        return unknown_key(entry->chip, member, diag);
    const ptrdiff_t index = key - entry->chip->board_keys;

    if (name_equal(key->name, BOARD_NTC)) {
        TRY(read_ntc(&entry->board, key, member, diag));
    } else {
        TRY(node_expect(member, NODE_SCALAR, diag));
        TRY(read_quantity(key, member->text, &member->place, diag, &entry->board.micro[index]));
    }
    entry->board.given[index] = true;
    return PMICCTL_OK;
}

enum pmicctl_status profile_read_board(struct entry *entry, const struct node *map,
                                       const struct diag *diag)
{
    enum pmicctl_status status = PMICCTL_OK;

    TRY(node_expect(map, NODE_MAP, diag));
    for (const struct node *member = map->first; member; member = member->next)
        keep_gravest(&status, read_key(entry, member, diag));
    return status;
}
