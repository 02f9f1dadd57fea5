#include "engine/plan/safe_order.h"

#include <string.h>

#include "engine/plan/dependencies.h"
#include "engine/plan/pair_limits.h"

struct survey {
    struct safe_order *safe_order;
    const struct state *from;
    const struct state *goal;
    const struct write *writes;
    size_t count;
};

void write_apply(struct run run, const struct state *from, struct state *onto)
{
    memcpy(&onto->image.bytes[run.first], &from->image.bytes[run.first], run.last - run.first + 1U);
}

/* Numbers the subsets of the constraint's writes from 0 up. */
static unsigned subset_of(const struct constraint *constraint, uint64_t written)
{
    unsigned subset = 0;
    unsigned place = 0;

    for (uint64_t rest = constraint->writes; rest; rest &= rest - 1)
        subset |= (unsigned)((written & rest & -rest) != 0) << place++;
    return subset;
}

static bool constraint_is_met(const struct constraint *constraint, uint64_t written)
{
    const unsigned subset = subset_of(constraint, written);

    return constraint->open[subset / 8] >> subset % 8 & 1;
}

static bool may_go_next(const struct safe_order *safe_order, size_t write, uint64_t left)
{
    return left & write_bit(write) && !(left & safe_order->earlier[write]);
}

static bool has_way_on(const struct survey *survey, const struct constraint *constraint,
                       uint64_t written)
{
    for (size_t i = 0; i < survey->count; i++)
        if (may_go_next(survey->safe_order, i, constraint->writes & ~written) &&
            constraint_is_met(constraint, written | write_bit(i)))
            return true;
    return written == constraint->writes;
}

static int64_t excess_uv(const struct survey *survey, const struct pair_limit *limited,
                         uint64_t written)
{
    struct state state = *survey->from;

    for (size_t i = 0; i < survey->count; i++)
        if (written & write_bit(i))
            write_apply(survey->writes[i].run, survey->goal, &state);
    return pair_limit_violation(&state, limited, REFUSES).excess_uv;
}

/* Works back from the end. Returns whether any subset is closed. */
static bool chart(const struct survey *survey, const struct pair_limit *limited,
                  struct constraint *constraint)
{
    const int64_t at_start_uv = excess_uv(survey, limited, 0);
    const int64_t at_end_uv = excess_uv(survey, limited, constraint->writes);
    const int64_t allowed_uv = at_start_uv > at_end_uv ? at_start_uv : at_end_uv;
    bool matters = false;

    for (uint64_t written = constraint->writes;; written = (written - 1) & constraint->writes) {
        const unsigned subset = subset_of(constraint, written);

        if (has_way_on(survey, constraint, written) &&
            excess_uv(survey, limited, written) <= allowed_uv)
            constraint->open[subset / 8] |= (uint8_t)(1U << subset % 8);
        else
            matters = true;
        if (written == 0)
            return matters;
    }
}

static void add_constraint(const struct survey *survey, const struct pair_limit *limited)
{
    const struct chip *chip = survey->from->chip;
    const struct setting_set subjects = settings_of_pair_limit(chip, limited);
    const struct reg_set sources = registers_to_show(chip, &subjects);
    struct safe_order *safe_order = survey->safe_order;
    struct constraint constraint = {.writes = 0};
    size_t count = 0;

    for (size_t i = 0; i < survey->count; i++) {
        const struct run run = survey->writes[i].run;

        if (memchr(&sources.has[run.first], true, run.last - run.first + 1U)) {
            constraint.writes |= write_bit(i);
            count++;
        }
    }
    if (count < 2 || count > MAX_CONSTRAINED_WRITES || !chart(survey, limited, &constraint))
        return;
    safe_order->constraints[safe_order->constraint_count++] = constraint;
    if (constraint_is_met(&constraint, 0))
        safe_order->constrained |= constraint.writes;
}

void safe_order_prepare(struct safe_order *safe_order, const struct entry *entry,
                        const struct state *from, const struct state *goal,
                        const struct write *writes, size_t count)
{
    const struct survey survey = {safe_order, from, goal, writes,
                                  count < MAX_WRITES ? count : MAX_WRITES};

    safe_order->constraint_count = safe_order->dead_end_count = 0;
    safe_order->constrained = 0;
    memset(safe_order->earlier, 0, sizeof safe_order->earlier);
    for (size_t i = 0; i < survey.count; i++)
        for (size_t j = 0; j < survey.count; j++)
            safe_order->earlier[i] |= writes[j].phase < writes[i].phase ? write_bit(j) : 0;
    for (size_t i = 0; entry && count > 1 && i < entry_limit_count(entry); i++) {
        const struct pair_limit limited = entry_limit(entry, i);

        if (safe_order_covers(&limited))
            add_constraint(&survey, &limited);
    }
}

/* When there is no room for more, the search is given up. */
static bool is_dead_end(const struct safe_order *safe_order, uint64_t written)
{
    for (size_t i = 0; i < safe_order->dead_end_count; i++)
        if (safe_order->dead_ends[i] == written)
            return true;
    return safe_order->dead_end_count == MAX_DEAD_ENDS;
}

/* A limit that no order keeps does not stand in the way of the others. */
bool safe_order_can_finish(struct safe_order *safe_order, uint64_t written)
{
    written &= safe_order->constrained;
    for (const struct constraint *constraint = safe_order->constraints;
         constraint < safe_order->constraints + safe_order->constraint_count; constraint++)
        if (constraint_is_met(constraint, 0) && !constraint_is_met(constraint, written))
            return false;
    if (written == safe_order->constrained)
        return true;
    if (is_dead_end(safe_order, written))
        return false;
    for (size_t i = 0; i < MAX_WRITES; i++)
        if (may_go_next(safe_order, i, safe_order->constrained & ~written) &&
            safe_order_can_finish(safe_order, written | write_bit(i)))
            return true;
    if (safe_order->dead_end_count < MAX_DEAD_ENDS)
        safe_order->dead_ends[safe_order->dead_end_count++] = written;
    return false;
}
