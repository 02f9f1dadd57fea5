#include "profile/print.h"

#include <string.h>

void print_exactly(FILE *out, int64_t micro, enum pmicctl_unit unit)
{
    const bool is_exact = quantity_shown(micro, unit) == micro;

    fputs(quantity_label(micro, is_exact ? unit : PMICCTL_UNIT_NONE).text, out);
}

/* Prints what must stand above the first line of its kind. */
static void open_once(FILE *out, const char **heading)
{
    fputs(*heading, out);
    *heading = "";
}

static void print_ntc(FILE *out, const struct board *board)
{
    for (size_t i = 0; i < board->ntc_count; i++) {
        fputs(i ? ", " : "{", out);
        print_exactly(out, board->ntc[i].temperature_uc, PMICCTL_UNIT_CELSIUS);
        fputs(": ", out);
        print_exactly(out, board->ntc[i].resistance_uohm, PMICCTL_UNIT_OHM);
    }
    fputc('}', out);
}

void print_board(FILE *out, const struct entry *entry)
{
    const char *heading = "    board:\n";

    for (size_t i = 0; i < MAX_BOARD_KEYS; i++) {
        if (!entry->board.given[i])
            continue;
        const struct board_key *key = &entry->chip->board_keys[i];

        open_once(out, &heading);
        fprintf(out, "      %s: ", key->name);
        if (strcmp(key->name, BOARD_NTC) == 0)
            print_ntc(out, &entry->board);
        else
            print_exactly(out, entry->board.micro[i], key->unit);
        fputc('\n', out);
    }
}

/* From the opening text to the end of the line. */
static void print_bounds(FILE *out, const char *opening, const struct limit *limit,
                         enum pmicctl_unit unit)
{
    const struct {
        const char *key;
        const struct bound *bound;
    } rows[] = {{"min", &limit->min},
                {"typ", &limit->typ},
                {"max", &limit->max},
                {"absolute", &limit->absolute}};

    for (size_t i = 0; i < COUNT(rows); i++)
        if (rows[i].bound->given) {
            fprintf(out, "%s%s: ", opening, rows[i].key);
            print_exactly(out, rows[i].bound->micro, unit);
            opening = ", ";
        }
    fputs("}\n", out);
}

static void print_gaps(FILE *out, const struct entry *entry, bool power_on, const char **heading)
{
    size_t count = 0;

    for (const struct timing_limit *gap = entry->gaps; gap < entry->gaps + entry->gap_count;
         gap++) {
        if (gap->power_on != power_on)
            continue;
        open_once(out, heading);
        if (count++ == 0)
            fprintf(out, "      %s:\n", gap_key(power_on));
        fprintf(out, "        - {first: %s, then: %s", gap->first, gap->then);
        print_bounds(out, ", ", &gap->limit, PMICCTL_UNIT_SECOND);
    }
}

void print_limits(FILE *out, const struct entry *entry)
{
    const char *heading = "    limits:\n";

    for (size_t i = 0; i < entry_limit_count(entry); i++) {
        const struct pair_limit limited = entry_limit(entry, i);

        if (!limit_is_given(&limited.limit))
            continue;
        open_once(out, &heading);
        fprintf(out, "      %s: ", difference_name(limited.rail, limited.minus).text);
        print_bounds(out, "{", &limited.limit, limited.rail->scale->unit);
    }
    print_gaps(out, entry, true, &heading);
    print_gaps(out, entry, false, &heading);
}

void print_optics(FILE *out, const struct optics *optics)
{
    const struct gamma_spec *gamma = &optics->gamma;
    const char *heading = "optics:\n";

    if (optics->has_inversion) {
        open_once(out, &heading);
        fprintf(out, "  inversion: %s\n", inversion_name(optics->inversion));
    }
    if (!gamma->bits)
        return;
    fprintf(out, "%s  gamma:\n", heading);
    if (gamma->target.curve != GAMMA_NOT_GIVEN)
        fprintf(out, "    target: %s\n", gamma_target_label(gamma->target).text);
    fprintf(out, "    bits: %u\n", gamma->bits);
    for (size_t i = 0; i < gamma->level_count; i++)
        fprintf(out, "%s%u%s", i ? ", " : "    levels: [", gamma->levels[i],
                i + 1 == gamma->level_count ? "]\n" : "");
}
