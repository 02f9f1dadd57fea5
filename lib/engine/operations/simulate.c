/* Acting on a simulated board as a hand at the bench would. */
#include "engine/session/selection.h"
#include "engine/session/session.h"
#include "sim/sim.h"

static enum pmicctl_status act(struct pmicctl *session, struct sim *sim, const char *action,
                               const char *argument)
{
    /* After a mistyped name, a script would go on to verify a board that was never cycled. */
    if (sim_is_empty(sim) && name_equal(action, "power-cycle"))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "there is no chip to power-cycle on %s; check the file's name",
                          sim_bus(sim)->name);
    EACH_JOB (job, session)
        sim_fit_chip(sim, job->entry.chip, job->entry.address);
    if (sim_is_empty(sim) && name_equal(action, "erase"))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "there is no chip to erase on %s; give --chip or --profile",
                          sim_bus(sim)->name);
    TRY(sim_act(sim, action, argument, &session->diag));
    return sim_save(sim, &session->diag);
}

static enum pmicctl_status simulate(struct pmicctl *session, const char *file, const char *action,
                                    const char *argument)
{
    struct sim *sim;

    TRY(session_expect(session, file, "file"));
    TRY(session_expect(session, action, "action"));
    if (session->options[PMICCTL_OPTION_CHIP] || session->options[PMICCTL_OPTION_PROFILE])
        TRY(selection_from_options(session));
    TRY(sim_open(sim_path_in(file) ? sim_path_in(file) : file, &session->diag, &sim));
    const enum pmicctl_status status = act(session, sim, action, argument);

    sim_free(sim);
    return status;
}

enum pmicctl_status pmicctl_simulate(struct pmicctl *session, const char *file, const char *action,
                                     const char *argument)
{
    TRY(session_begin(session, 0));
    return session_end(session, simulate(session, file, action, argument));
}
