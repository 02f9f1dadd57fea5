#include "engine/measure/sweep.h"

#include <stdlib.h>

#include "engine/chip/commit.h"
#include "engine/chip/read_state.h"
#include "engine/measure/voltmeter.h"

/*
 * A measured step may be off by a quarter. The datasheets allow a DAC's step to be off by one
 * code, which calls for four; and a hand meter shows 10 mV, which calls for 40 mV at the least.
 */
enum {
    STEP_PARTS = 4,
    MOST_CODES = 32,
};

#define LEAST_STEP_UV (STEP_PARTS * (10 * MILLI))
/* Clear of the noise of an ADC behind a divider. */
#define WANTED_STEP_UV (100 * MILLI)
#define SETTLE_STEP_US (50 * MILLI)

struct move {
    uint32_t code;
    int64_t step_uv; /* 0 for no move */
    bool is_enough;
};

static struct state with_code(const struct rail *rail, uint32_t code)
{
    struct state state = rail->job->plan.before;

    field_put(&rail->setting->field, &state.image, code);
    return state;
}

static bool is_allowed(const struct rail *rail, const struct state *state)
{
    struct plan plan = rail->job->plan;
    const struct meaning meaning = state_meaning(state, rail->setting);

    plan.target = *state;
    plan.named.has[chip_index(state->chip, rail->setting)] = true;
    plan_review(&plan);
    return meaning.kind == PMICCTL_VALUE_NUMBER && !meaning.spare &&
           plan_check_errors(&plan, &(struct diag){0}) == PMICCTL_OK;
}

/* Between the writes of two registers, the rail would pass through a third code. */
static bool takes_one_write(const struct image *from, const struct image *to)
{
    unsigned count = 0;

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        count += from->bytes[reg] != to->bytes[reg];
    return count == 1;
}

/* Goes code by code, until the step is enough or a rule, a limit or the scale's end stops it. */
static struct move find_move(const struct rail *rail, int direction)
{
    const struct state *before = &rail->job->plan.before;
    const int64_t last_code = field_max_code(&rail->setting->field);
    int64_t code = field_get(&rail->setting->field, &before->image) + (int64_t)direction;
    struct move move = {0};

    for (int codes = 1; codes <= MOST_CODES && code >= 0 && code <= last_code && !move.is_enough;
         codes++, code += direction) {
        const struct state state = with_code(rail, (uint32_t)code);
        const int64_t step_uv =
            rail_expected(rail, &state).micro - rail_expected(rail, before).micro;

        if (!is_allowed(rail, &state))
            break;
        if (takes_one_write(&before->image, &state.image) && llabs(step_uv) >= LEAST_STEP_UV)
            move = (struct move){(uint32_t)code, step_uv,
                                 codes >= STEP_PARTS && llabs(step_uv) >= WANTED_STEP_UV};
    }
    return move;
}

/* A profile may have no limits, so a rail goes toward 0 V wherever it can. */
static struct move choose_move(const struct rail *rail)
{
    const bool is_positive = rail_expected(rail, &rail->job->plan.before).micro > 0;
    const struct move up = find_move(rail, 1);
    const struct move down = find_move(rail, -1);

    if (!up.step_uv || !down.step_uv)
        return up.step_uv ? up : down;
    return (up.step_uv < 0) == is_positive ? up : down;
}

static void plan_rail(struct rail *rail)
{
    if (!setting_is_writable(rail->setting)) {
        rail->left_out = "it follows another rail";
    } else if (rail->setting->traits & AT_STARTUP) {
        rail->left_out = "it changes only by a burn";
    } else {
        const struct move move = choose_move(rail);

        rail->moves = move.step_uv != 0;
        rail->moved_code = move.code;
        rail->left_out = rail->moves ? NULL : "no allowed code moves its pin far enough";
    }
}

static enum pmicctl_status list_move(const struct rail *rail)
{
    struct job *job = rail->job;
    const struct state moved = with_code(rail, rail->moved_code);
    struct transfers unsent = {.count = 0};

    /* Finds a chip or an adapter that cannot take the write, before anything has moved. */
    TRY(commit_rehearse(&job->device, &moved.image, &unsent));
    result_add_setting(&job->result,
                       (struct setting_row){&moved, rail->setting, .before = &job->plan.before});
    job->result.public.outcome = PMICCTL_OUTCOME_PLANNED;
    return PMICCTL_OK;
}

enum pmicctl_status sweep_plan(struct pmicctl *session, struct rail_list *list)
{
    EACH_JOB (job, session)
        if (job->opened)
            TRY(plan_make(&job->plan, &job->entry, &job->device.live.image, &session->diag));
    EACH_RAIL (rail, list) {
        if (!rail->is_measurable)
            continue;
        plan_rail(rail);
        if (rail->moves)
            TRY(list_move(rail));
    }
    return PMICCTL_OK;
}

static enum pmicctl_status wait_to_settle(struct pmicctl *session, int64_t settle_us)
{
    for (int64_t left_us = settle_us; left_us > 0; left_us -= SETTLE_STEP_US) {
        TRY(measurement_check_stop(session));
        bus_sleep(session->op.bus, &session->diag,
                  left_us < SETTLE_STEP_US ? left_us : SETTLE_STEP_US);
    }
    return PMICCTL_OK;
}

/* The tolerance of a reading is wider than the whole step, so the step is judged by itself. */
static void check_step(const struct rail_reading *from, struct rail_reading *to)
{
    const int64_t expected_uv = to->expected_uv - from->expected_uv;
    const int64_t measured_uv = to->measured_uv - from->measured_uv;

    to->is_ok = to->is_ok && llabs(measured_uv - expected_uv) * STEP_PARTS <= llabs(expected_uv);
}

/* Whatever would move a rail by itself, such as a refresh from memory, is off meanwhile. */
static enum pmicctl_status go_to(const struct rail *rail, uint32_t code)
{
    struct state state = with_code(rail, code);

    for (const struct setting *setting = state.chip->settings; setting->name; setting++)
        if (setting->traits & UPSETS_TRIM)
            state_switch(&state, setting, false);
    return commit(&rail->job->device, &state.image);
}

static enum pmicctl_status move_and_read(struct pmicctl *session, struct rail *rail,
                                         int64_t tolerance, int64_t settle_us)
{
    const uint32_t codes[] = {
        [RAIL_MOVED] = rail->moved_code, [RAIL_BACK] = rail->readings[RAIL_AS_FOUND].code};

    for (size_t phase = RAIL_MOVED; phase < RAIL_PHASE_COUNT && !rail->left_out; phase++) {
        TRY(go_to(rail, codes[phase]));
        TRY(wait_to_settle(session, settle_us));
        TRY(voltmeter_read(session, rail, tolerance));
        if (!rail->left_out)
            check_step(&rail->readings[phase - 1], &rail->readings[phase]);
    }
    return PMICCTL_OK;
}

enum pmicctl_status sweep_rail(struct pmicctl *session, struct rail *rail, int64_t tolerance,
                               int64_t settle_us)
{
    struct job *job = rail->job;
    enum pmicctl_status status = move_and_read(session, rail, tolerance, settle_us);

    if (status == PMICCTL_OK)
        status = commit(&job->device, &job->plan.before.image);
    job->result.public.outcome = PMICCTL_OUTCOME_UNCHANGED;
    if (status == PMICCTL_OK)
        return PMICCTL_OK;
    job_roll_back(session, job);
    return job->result.public.outcome == PMICCTL_OUTCOME_RESTORED ? status : PMICCTL_FAILED;
}
