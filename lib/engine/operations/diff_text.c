/* Both parts are printed as a dump prints them, in one spelling, and their lines are compared. */
#include "engine/operations/diff_text.h"

#include <stdlib.h>
#include <string.h>

#include "profile/print.h"

enum {
    MAX_DEPTH = 4,
    INDENT = 2,
};

static char *print_part(struct profile_part part)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);

    if (!out)
        return NULL;
    if (part.entry) {
        print_board(out, part.entry);
        print_limits(out, part.entry);
    } else {
        print_optics(out, &part.profile->optics);
        production_print(out, &part.profile->production);
    }
    if (fclose(out) == 0)
        return text;
    free(text);
    return NULL;
}

/* Reads printed YAML as lines that each hold their keys: "limits: vgh: {max: 20 V}". */
struct walk {
    const char *rest;
    char line[1024];
    size_t ends[MAX_DEPTH + 1]; /* of the keys above each depth, in line */
};

static bool next_line(struct walk *walk)
{
    while (*walk->rest) {
        const size_t indent = strspn(walk->rest, " ");
        const size_t depth = indent / INDENT < MAX_DEPTH ? indent / INDENT : MAX_DEPTH;
        const char *text = walk->rest + indent + (walk->rest[indent] == '-' ? INDENT : 0);
        const size_t length = strcspn(text, "\n");
        const size_t start = walk->ends[depth];
        const bool is_key = text[length - 1] == ':';

        snprintf(walk->line + start, sizeof walk->line - start, "%.*s%s", (int)length, text,
                 is_key ? " " : "");
        walk->rest = text + length + 1;
        if (!is_key)
            return true;
        for (size_t below = depth + 1; below <= MAX_DEPTH; below++)
            walk->ends[below] = strlen(walk->line);
    }
    return false;
}

static bool has_line(const char *text, const char *line)
{
    struct walk walk = {.rest = text};

    while (next_line(&walk))
        if (strcmp(walk.line, line) == 0)
            return true;
    return false;
}

static void note_own_lines(struct profile_part part, const char *text, const char *other,
                           const struct diag *diag)
{
    struct walk walk = {.rest = text};

    while (next_line(&walk))
        if (!has_line(other, walk.line))
            diag_note(diag, &(struct place){.file = part.profile->path},
                      "only this file has %s%s%s", walk.line, part.entry ? ", for the " : "",
                      part.entry ? part.entry->chip->part : "");
}

enum pmicctl_status diff_text(struct profile_part a, struct profile_part b, const struct diag *diag)
{
    char *in_a = print_part(a);
    char *in_b = print_part(b);
    const bool printed = in_a && in_b;

    if (printed) {
        note_own_lines(a, in_a, in_b, diag);
        note_own_lines(b, in_b, in_a, diag);
    }
    free(in_a);
    free(in_b);
    return printed ? PMICCTL_OK : diag_no_memory(diag);
}
