#include "engine/calibrate/move.h"

#include "engine/chip/commit.h"
#include "engine/chip/read_state.h"
#include "engine/plan/dependencies.h"

enum pmicctl_status move_start(struct pmicctl *session, struct job *job)
{
    const struct reg_set wanted = registers_for_everything(job->entry.chip);

    TRY(job->opened ? device_fetch(&job->device, &wanted) : job_open(session, job, wanted));
    return plan_make(&job->plan, &job->entry, &job->device.live.image, &session->diag);
}

enum pmicctl_status move_check(struct job *job, const struct state *state, const struct diag *diag)
{
    job->plan.target = *state;
    plan_review(&job->plan);
    return plan_check_errors(&job->plan, diag);
}

/* Goes to where the direct way to the goal is safe. */
static enum pmicctl_status approach(struct job *job, const struct state *goal,
                                    const struct stops *stops, const struct diag *diag)
{
    struct state stop;

    if (!order_find_stop(&job->entry, &job->device.live, goal, stops, &stop))
        return diag_error(diag, ERROR_LIMIT, NULL,
                          "in any order of its writes, the calibration's next move would leave a "
                          "limit between two of them; widen the profile's limits");
    return commit(&job->device, &stop.image);
}

enum pmicctl_status move_to(struct job *job, const struct state *goal, const struct stops *stops,
                            const struct diag *diag)
{
    TRY(approach(job, goal, stops, diag));
    return commit(&job->device, &goal->image);
}

/* If the safe way fails, the roll-back takes any, and says what is wrong. */
void move_back(struct pmicctl *session, struct job *job, const struct stops *stops)
{
    approach(job, &job->plan.before, stops, &(struct diag){0});
    job_roll_back(session, job);
}
