/* The rails that an operation measures, and the voltmeter of each. */
#ifndef ENGINE_MEASURE_RAIL_LIST_H
#define ENGINE_MEASURE_RAIL_LIST_H

#include "engine/session/session.h"

/* A plain measurement has only the first. */
enum rail_phase {
    RAIL_AS_FOUND,
    RAIL_MOVED,
    RAIL_BACK,
    RAIL_PHASE_COUNT,
};

struct rail_reading {
    uint32_t code;
    int64_t expected_uv;
    int64_t measured_uv;
    bool is_ok;
};

struct rail {
    struct rail *next;
    struct job *job;
    const struct setting *setting;
    char name[96];        /* "vcom", or "lp6299.vcom" when two chips have one */
    char *const *command; /* the rig's voltmeter, or NULL */
    bool is_named;        /* by the caller */
    const char *left_out; /* why it is not measured, or not swept; otherwise NULL */
    bool is_measurable;
    bool moves; /* a sweep takes it to moved_code */
    uint32_t moved_code;
    struct rail_reading readings[RAIL_PHASE_COUNT];
    size_t reading_count;
};

/* A zeroed list is valid, and empty. */
struct rail_list {
    struct rail *first;
    struct pool pool;
};

/* NOLINTNEXTLINE(bugprone-macro-parentheses): name is declared here */
#define EACH_RAIL(name, list) for (struct rail *name = (list)->first; name; name = name->next)

/*
 * Lists the named rails. With no names it lists those that the rig has a voltmeter for, or all if
 * it has none. It needs the rig and no bus. Release the list after a failure too.
 */
enum pmicctl_status rail_list_make(struct pmicctl *session, const char *const *names,
                                   struct rail_list *list);
/* Completes the chips' live images, and finds which rails are on and have a value in volts. */
enum pmicctl_status rail_list_read_chips(struct pmicctl *session, struct rail_list *list);
void rail_list_release(struct rail_list *list);

/* Whether each of its readings agrees. */
bool rail_is_ok(const struct rail *rail);
/* What the rail's pin should give while its chip holds this state. */
struct meaning rail_expected(const struct rail *rail, const struct state *state);

#endif
