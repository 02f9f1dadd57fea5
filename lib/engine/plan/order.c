/*
 * Switches that start something go off first and on last. Between them the order is greedy: take
 * the next write by address that makes no rail overshoot and breaks no rule. A rail rises or falls
 * steadily with each of its inputs, so the writes that lower it can always go next, and a greedy
 * choice cannot lead to a dead end. The panel's limits bound both sides, so they need safe_order.h.
 * A gamma ladder stays in order too: of the references that move one way, the foremost can go next.
 */
#include "engine/plan/order.h"

#include <stdlib.h>
#include <string.h>

#include "device/register_bits.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/pair_limits.h"

enum phase {
    PHASE_FIRST,
    PHASE_BETWEEN,
    PHASE_LAST,
    PHASE_START, /* the sequencer runs with what it finds, so even other switches precede it */
};

static const char *const ladders[] = {"gamma", "gamma_b"};

struct walk {
    struct state now;
    struct state goal;
    int64_t ceiling_uv[MAX_SETTINGS];     /* the larger magnitude of each rail's two ends */
    struct reg_set sources[MAX_SETTINGS]; /* the registers that each rail depends on */
    unsigned rules_broken_at_ends;
    bool keeps_ladder[COUNT(ladders)];
    struct write writes[REG_COUNT];
    bool is_written[REG_COUNT];
    uint64_t written; /* the same, for the safe_order */
    size_t count;
    struct safe_order safe_order;
};

static bool differs(const struct state *from, const struct image *to, unsigned reg)
{
    return register_needs_write(from->chip, &from->image, to, reg);
}

static struct state after(const struct walk *walk, struct run run)
{
    struct state next = walk->now;

    write_apply(run, &walk->goal, &next);
    return next;
}

static enum phase phase_of(const struct walk *walk, struct run run)
{
    const struct state next = after(walk, run);
    enum phase phase = PHASE_BETWEEN;

    for (const struct setting *setting = next.chip->settings; setting->name; setting++) {
        if (!(setting->traits & STARTS) || !state_differs(&walk->now, &next, setting))
            continue;
        if (strcmp(setting->name, "outputs") == 0)
            return state_is_off(&next, setting) ? PHASE_FIRST : PHASE_START;
        if (phase != PHASE_LAST)
            phase = state_is_on(&next, setting) ? PHASE_LAST : PHASE_FIRST;
    }
    return phase;
}

/* reg is the first that differs in its group. */
static struct run write_at(const struct state *from, const struct image *to, unsigned reg)
{
    const struct span *span = chip_span(from->chip, reg);
    const unsigned size = span->group ? span->group : 1;
    const unsigned start = span_group_start(span, reg);
    unsigned last = start + size - 1;

    while (span->splits && !differs(from, to, last))
        last--;
    return (struct run){(uint16_t)(span->splits ? reg : start), (uint16_t)last};
}

static int64_t magnitude_uv(const struct state *state, const struct setting *setting)
{
    return setting->section == SECTION_VOLTAGES ? llabs(state_meaning(state, setting).micro) : 0;
}

static void start_walk(struct walk *walk, const struct state *from, const struct image *to)
{
    walk->now = *from;
    /* An unknown register that is to be written holds the best guess at its contents. */
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        walk->now.image.known[reg] |= to->known[reg];
    walk->goal = walk->now;
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (to->known[reg])
            walk->goal.image.bytes[reg] = to->bytes[reg];
    walk->count = 0;
    walk->written = 0;
    memset(walk->is_written, false, sizeof walk->is_written);
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (differs(from, to, reg)) {
            const struct run run = write_at(from, to, reg);

            walk->writes[walk->count++] = (struct write){run, phase_of(walk, run)};
            reg = run.last;
        }
}

/* A flat ladder, as from the factory, has no order to keep. */
static bool is_in_order(const struct state *state, const char *list)
{
    size_t pairs;
    const struct setting *first = ladder_find(state->chip, list, &pairs);

    return first &&
           field_get(&first->field, &state->image) !=
               field_get(&first[2 * pairs - 1].field, &state->image) &&
           !ladder_is_out_of_order(state, list, &(struct message){""});
}

static void set_bounds(struct walk *walk)
{
    for (const struct setting *setting = walk->now.chip->settings; setting->name; setting++) {
        const size_t index = chip_index(walk->now.chip, setting);
        const int64_t old_uv = magnitude_uv(&walk->now, setting);
        const int64_t new_uv = magnitude_uv(&walk->goal, setting);

        walk->ceiling_uv[index] = old_uv > new_uv ? old_uv : new_uv;
        walk->sources[index] = (struct reg_set){{false}};
        registers_add_sources(walk->now.chip, setting, &walk->sources[index]);
    }
    walk->rules_broken_at_ends = rules_broken(&walk->now) + rules_broken(&walk->goal);
    for (size_t i = 0; i < COUNT(ladders); i++)
        walk->keeps_ladder[i] =
            is_in_order(&walk->now, ladders[i]) && is_in_order(&walk->goal, ladders[i]);
}

/* Leaving a limit is worst. An overshoot is worse than a rule that is broken for one transfer. */
static unsigned harm_of(struct walk *walk, size_t write)
{
    const struct run run = walk->writes[write].run;
    const struct state next = after(walk, run);
    unsigned harm = rules_broken(&next) > walk->rules_broken_at_ends;

    for (size_t i = 0; i < COUNT(ladders); i++)
        harm |= walk->keeps_ladder[i] && !is_in_order(&next, ladders[i]);
    for (const struct setting *setting = next.chip->settings; setting->name; setting++) {
        const size_t index = chip_index(next.chip, setting);

        if (memchr(&walk->sources[index].has[run.first], true, run.last - run.first + 1U) &&
            magnitude_uv(&next, setting) > walk->ceiling_uv[index])
            harm += 2;
    }
    if (!safe_order_can_finish(&walk->safe_order, walk->written | write_bit(write)))
        harm += 2 * MAX_SETTINGS + 2;
    return harm;
}

/* Looks from start onward and then around, so that a burst goes on for as long as it can. */
static size_t choose(struct walk *walk, size_t start)
{
    unsigned phase = PHASE_START;
    unsigned least = UINT32_MAX;
    size_t chosen = 0;

    for (size_t i = 0; i < walk->count; i++)
        if (!walk->is_written[i] && walk->writes[i].phase < phase)
            phase = walk->writes[i].phase;
    for (size_t tried = 0; tried < walk->count && walk->count > 1 && least > 0; tried++) {
        const size_t i = (start + tried) % walk->count;
        const unsigned harm =
            !walk->is_written[i] && walk->writes[i].phase == phase ? harm_of(walk, i) : UINT32_MAX;

        if (harm < least) {
            least = harm;
            chosen = i;
        }
    }
    return chosen;
}

/* Gives one run for each write. */
static size_t sort_writes(const struct entry *entry, const struct state *from,
                          const struct image *to, struct run runs[REG_COUNT])
{
    struct walk walk;

    start_walk(&walk, from, to);
    if (walk.count > 1)
        set_bounds(&walk);
    safe_order_prepare(&walk.safe_order, entry, &walk.now, &walk.goal, walk.writes, walk.count);
    for (size_t i = 0, at = 0; i < walk.count; i++) {
        at = choose(&walk, at);
        runs[i] = walk.writes[at].run;
        walk.now = after(&walk, runs[i]);
        walk.is_written[at] = true;
        walk.written |= write_bit(at);
    }
    return walk.count;
}

size_t order_writes(const struct entry *entry, const struct state *from, const struct image *to,
                    struct run runs[REG_COUNT])
{
    const size_t writes = sort_writes(entry, from, to, runs);
    size_t count = 0;

    for (size_t i = 0; i < writes; i++)
        if (count > 0 && runs[count - 1].last + 1 == runs[i].first)
            runs[count - 1].last = runs[i].last;
        else
            runs[count++] = runs[i];
    return count;
}

static bool strays(const struct plan *plan, const struct state *now, struct pair_limit *limited)
{
    for (size_t i = 0; i < entry_limit_count(plan->entry); i++) {
        *limited = entry_limit(plan->entry, i);
        if (!safe_order_covers(limited))
            continue;
        const int64_t excess_uv = pair_limit_violation(now, limited, REFUSES).excess_uv;

        if (excess_uv > 0 && pair_limit_violation(&plan->before, limited, REFUSES).excess_uv == 0 &&
            pair_limit_violation(&plan->target, limited, REFUSES).excess_uv == 0)
            return true;
    }
    return false;
}

bool order_breaks_limit(const struct plan *plan, struct pair_limit *broken)
{
    const struct chip *chip = plan->entry->chip;
    struct state now = plan->before;
    struct image legs[MAX_DETOURS + 1];
    const size_t detours = chip->detour ? chip->detour(&now.image, &plan->target.image, legs) : 0;

    legs[detours] = plan->target.image;
    for (size_t leg = 0; leg <= detours; leg++) {
        const struct state goal = {chip, now.board, legs[leg]};
        struct run runs[REG_COUNT];
        const size_t count = sort_writes(plan->entry, &now, &goal.image, runs);

        for (size_t i = 0; i < count; i++) {
            write_apply(runs[i], &goal, &now);
            if (strays(plan, &now, broken))
                return true;
        }
    }
    return false;
}

static bool keeps_limits(const struct entry *entry, const struct state *from,
                         const struct state *to)
{
    struct pair_limit broken;

    return !order_breaks_limit(&(struct plan){entry, *from, .target = *to}, &broken);
}

bool order_find_stop(const struct entry *entry, const struct state *from, const struct state *goal,
                     const struct stops *stops, struct state *stop)
{
    *stop = *from;
    if (keeps_limits(entry, from, goal))
        return true;
    for (uint32_t code = stops ? stops->first_code : 0; stops && code <= stops->last_code; code++) {
        field_put(&stops->setting->field, &stop->image, code);
        if (keeps_limits(entry, from, stop) && keeps_limits(entry, stop, goal))
            return true;
    }
    return false;
}
