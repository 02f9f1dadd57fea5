/* The power-on and power-off timeline, from a chip or from a profile. */
#include "engine/plan/timeline.h"
#include "engine/chip/read_state.h"
#include "engine/plan/dependencies.h"
#include "engine/plan/timing_limits.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "engine/session/session.h"

/* A rail that has more than one source shows what it gives as RAIL_output. */
static const struct setting *level_of(const struct chip *chip, const char *rail)
{
    char name[64];

    snprintf(name, sizeof name, "%s_output", rail);
    const struct setting *output = chip_setting(chip, name);

    return output && output->section == SECTION_VOLTAGES ? output : chip_setting(chip, rail);
}

static bool is_negative_rail(const struct chip *chip, const char *rail)
{
    return chip->negative_rail && name_equal(chip->negative_rail, rail);
}

static void report_ramps(struct result *result, const struct state *state,
                         const struct ramps *ramps, bool power_on)
{
    for (const struct ramp *ramp = ramps->items; ramp < ramps->items + ramps->count; ramp++) {
        const struct setting *enable = chip_rail_switch(state->chip, ramp->rail);
        const struct setting *level = level_of(state->chip, ramp->rail);
        struct pmicctl_ramp row = {.rail = ramp->rail,
                                   .power_on = power_on,
                                   .start_us = ramp->start_us,
                                   .length_us = ramp->length_us,
                                   .basis = ramp->basis,
                                   .assumed = ramp->assumed};

        if (enable && !state_is_on(state, enable))
            continue;
        if (level)
            row.level = result_value(state, level);
        row.negative = row.level.kind == PMICCTL_VALUE_NUMBER
                           ? row.level.micro < 0
                           : is_negative_rail(state->chip, ramp->rail);
        result_add_ramp(result, row);
    }
}

static void report_gaps(struct job *job, const struct state *state)
{
    for (const struct timing_limit *gap = job->entry.gaps;
         gap < job->entry.gaps + job->entry.gap_count; gap++) {
        const struct gap_finding found = timing_limit_find(state, gap);

        result_add_gap(
            &job->result,
            (struct pmicctl_gap){.first = gap->first,
                                 .then = gap->then,
                                 .from_us = found.from_us,
                                 .to_us = found.to_us,
                                 .min_us = gap->limit.min.micro,
                                 .max_us = gap->limit.max.given ? gap->limit.max.micro : INT64_MAX,
                                 .power_on = gap->power_on,
                                 .timed = found.kind == GAP_TIMED,
                                 .assumed = found.assumed,
                                 .met = !found.broken});
    }
}

static void report_timeline(struct job *job, const struct state *state, bool from_profile)
{
    const struct timeline timeline = timeline_of(state);

    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        const bool named = job->plan.named.has[chip_index(state->chip, setting)];
        const unsigned marks = from_profile && !named ? PMICCTL_MARK_DEFAULT : 0;

        if (setting->section == SECTION_SEQUENCE)
            result_add_setting(&job->result, (struct setting_row){state, setting, .marks = marks});
    }
    report_ramps(&job->result, state, &timeline.on, true);
    report_ramps(&job->result, state, &timeline.off, false);
    report_gaps(job, state);
    job->reported = true;
}

static bool breaks_a_gap(const struct job *job)
{
    bool broken = false;

    for (size_t i = 0; i < job->entry.gap_count; i++)
        broken = broken || timing_limit_find(&job->plan.target, &job->entry.gaps[i]).broken;
    return broken && !settings_overlap(&job->plan.unsure, &job->plan.unsure);
}

/* A profile that is refused for its order is drawn all the same, to show what is wrong with it. */
static enum pmicctl_status draw_from_profile(struct pmicctl *session)
{
    const char *path = session->options[PMICCTL_OPTION_PROFILE];
    struct message source;

    TRY(selection_from_profile(session, path));
    TRY(selection_expect_sequencer(session));
    const enum pmicctl_status status = selection_check_offline(session);

    explain(&source, "the profile %.160s, and factory defaults for what it leaves out", path);
    EACH_JOB (job, session)
        if (status == PMICCTL_OK || breaks_a_gap(job)) {
            result_set_source(&job->result, source.text);
            report_timeline(job, &job->plan.target, true);
        }
    return status;
}

static enum pmicctl_status draw_from_chip(struct pmicctl *session, struct job *job)
{
    const struct state *live = &job->device.live;
    struct message source;

    TRY(job_open(session, job, registers_for_everything(job->entry.chip)));
    explain(&source, "the chip's live settings, at 0x%02x on %.160s%s", job->entry.address,
            job->device.bus->name, session_profile(session)->path ? ", not the profile's" : "");
    result_set_source(&job->result, source.text);
    report_timeline(job, live, false);
    for (const struct timing_limit *gap = job->entry.gaps;
         gap < job->entry.gaps + job->entry.gap_count; gap++) {
        const struct bound *broken = timing_limit_find(live, gap).broken;

        if (broken)
            diag_warn(&session->diag, &broken->place, "%s", timing_limit_message(live, gap).text);
    }
    return PMICCTL_OK;
}

static enum pmicctl_status draw(struct pmicctl *session)
{
    TRY(session_load_rig(session));
    if (!session_bus_name(session) && session->options[PMICCTL_OPTION_PROFILE])
        return draw_from_profile(session);
    TRY(selection_from_options(session));
    TRY(selection_expect_sequencer(session));
    TRY(session_connect(session));
    EACH_JOB (job, session)
        TRY(draw_from_chip(session, job));
    return PMICCTL_OK;
}

enum pmicctl_status pmicctl_timeline(struct pmicctl *session, unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, draw(session));
}
