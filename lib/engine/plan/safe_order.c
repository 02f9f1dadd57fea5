#include "engine/plan/safe_order.h"

#include <string.h>

#include "engine/plan/dependencies.h"
#include "engine/plan/pair_limits.h"

struct survey {
    struct passage *passage;
    const struct state *from;
    const struct state *goal;
    const struct piece *pieces;
    size_t count;
};

void piece_lay(struct run run, const struct state *from, struct state *onto)
{
    memcpy(&onto->image.bytes[run.first], &from->image.bytes[run.first], run.last - run.first + 1U);
}

/* Numbers the subsets of the guard's pieces from 0 up. */
static unsigned subset_of(const struct guard *guard, uint64_t written)
{
    unsigned subset = 0;
    unsigned place = 0;

    for (uint64_t rest = guard->pieces; rest; rest &= rest - 1)
        subset |= (unsigned)((written & rest & -rest) != 0) << place++;
    return subset;
}

static bool guard_is_open(const struct guard *guard, uint64_t written)
{
    const unsigned subset = subset_of(guard, written);

    return guard->open[subset / 8] >> subset % 8 & 1;
}

static bool may_go_next(const struct passage *passage, size_t piece, uint64_t left)
{
    return left & piece_bit(piece) && !(left & passage->earlier[piece]);
}

static bool has_way_on(const struct survey *survey, const struct guard *guard, uint64_t written)
{
    for (size_t i = 0; i < survey->count; i++)
        if (may_go_next(survey->passage, i, guard->pieces & ~written) &&
            guard_is_open(guard, written | piece_bit(i)))
            return true;
    return written == guard->pieces;
}

static int64_t excess_uv(const struct survey *survey, const struct difference *limited,
                         uint64_t written)
{
    struct state state = *survey->from;

    for (size_t i = 0; i < survey->count; i++)
        if (written & piece_bit(i))
            piece_lay(survey->pieces[i].run, survey->goal, &state);
    return difference_overstep(&state, limited, REFUSES).excess_uv;
}

/* Works back from the end. Returns whether any subset is closed. */
static bool chart(const struct survey *survey, const struct difference *limited,
                  struct guard *guard)
{
    const int64_t at_start_uv = excess_uv(survey, limited, 0);
    const int64_t at_end_uv = excess_uv(survey, limited, guard->pieces);
    const int64_t allowed_uv = at_start_uv > at_end_uv ? at_start_uv : at_end_uv;
    bool matters = false;

    for (uint64_t written = guard->pieces;; written = (written - 1) & guard->pieces) {
        const unsigned subset = subset_of(guard, written);

        if (has_way_on(survey, guard, written) && excess_uv(survey, limited, written) <= allowed_uv)
            guard->open[subset / 8] |= (uint8_t)(1U << subset % 8);
        else
            matters = true;
        if (written == 0)
            return matters;
    }
}

static void add_guard(const struct survey *survey, const struct difference *limited)
{
    const struct chip *chip = survey->from->chip;
    const struct setting_set subjects = settings_of_difference(chip, limited);
    const struct reg_set sources = registers_to_show(chip, &subjects);
    struct passage *passage = survey->passage;
    struct guard guard = {.pieces = 0};
    size_t count = 0;

    for (size_t i = 0; i < survey->count; i++) {
        const struct run run = survey->pieces[i].run;

        if (memchr(&sources.has[run.first], true, run.last - run.first + 1U)) {
            guard.pieces |= piece_bit(i);
            count++;
        }
    }
    if (count < 2 || count > MAX_GUARD_PIECES || !chart(survey, limited, &guard))
        return;
    passage->guards[passage->guard_count++] = guard;
    if (guard_is_open(&guard, 0))
        passage->guarded |= guard.pieces;
}

void passage_survey(struct passage *passage, const struct entry *entry, const struct state *from,
                    const struct state *goal, const struct piece *pieces, size_t count)
{
    const struct survey survey = {passage, from, goal, pieces,
                                  count < MAX_PIECES ? count : MAX_PIECES};

    passage->guard_count = passage->dead_end_count = 0;
    passage->guarded = 0;
    memset(passage->earlier, 0, sizeof passage->earlier);
    for (size_t i = 0; i < survey.count; i++)
        for (size_t j = 0; j < survey.count; j++)
            passage->earlier[i] |= pieces[j].turn < pieces[i].turn ? piece_bit(j) : 0;
    for (size_t i = 0; entry && count > 1 && i < entry_limit_count(entry); i++) {
        const struct difference limited = entry_limit(entry, i);

        if (passage_guards(&limited))
            add_guard(&survey, &limited);
    }
}

/* When there is no room for more, the search is given up. */
static bool is_dead_end(const struct passage *passage, uint64_t written)
{
    for (size_t i = 0; i < passage->dead_end_count; i++)
        if (passage->dead_ends[i] == written)
            return true;
    return passage->dead_end_count == MAX_DEAD_ENDS;
}

/* A limit that no order keeps does not stand in the way of the others. */
bool passage_is_open(struct passage *passage, uint64_t written)
{
    written &= passage->guarded;
    for (const struct guard *guard = passage->guards;
         guard < passage->guards + passage->guard_count; guard++)
        if (guard_is_open(guard, 0) && !guard_is_open(guard, written))
            return false;
    if (written == passage->guarded)
        return true;
    if (is_dead_end(passage, written))
        return false;
    for (size_t i = 0; i < MAX_PIECES; i++)
        if (may_go_next(passage, i, passage->guarded & ~written) &&
            passage_is_open(passage, written | piece_bit(i)))
            return true;
    if (passage->dead_end_count < MAX_DEAD_ENDS)
        passage->dead_ends[passage->dead_end_count++] = written;
    return false;
}
