/* The power-on and power-off timeline, from a chip or from a profile. */
#include "engine/plan/dependencies.h"
#include "engine/plan/timing.h"
#include "engine/session/connect.h"
#include "engine/session/job.h"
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

static void report_ramps(struct report *report, const struct state *state,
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
            row.level = report_value(state, level);
        report_ramp(report, row);
    }
}

static void report_timeline(struct job *job, const struct state *state, bool from_profile)
{
    const struct timeline timeline = timeline_of(state);

    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        const bool named = job->plan.named.has[chip_index(state->chip, setting)];
        const unsigned marks = from_profile && !named ? PMICCTL_MARK_DEFAULT : 0;

        if (setting->section == SECTION_SEQUENCE)
            report_setting(&job->report, (struct row){state, setting, .marks = marks});
    }
    report_ramps(&job->report, state, &timeline.on, true);
    report_ramps(&job->report, state, &timeline.off, false);
    job->reported = true;
}

static enum pmicctl_status draw_from_profile(struct pmicctl *session)
{
    TRY(selection_from_profile(session, session->options[PMICCTL_OPTION_PROFILE]));
    TRY(selection_expect_sequencer(session));
    TRY(selection_check_offline(session));
    diag_note(&session->diag, NULL,
              "drawn from the profile; factory defaults stand in for what it leaves out");
    EACH_JOB (job, session)
        report_timeline(job, &job->plan.target, true);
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
    EACH_JOB (job, session) {
        TRY(job_open(session, job, registers_for_everything(job->entry.chip)));
        report_timeline(job, &job->device.live, false);
    }
    return PMICCTL_OK;
}

enum pmicctl_status pmicctl_timeline(struct pmicctl *session, unsigned flags)
{
    session_begin(session, flags);
    return session_end(session, draw(session));
}
