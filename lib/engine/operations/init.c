/* A first profile for a chip: from its tables, or with a bus from the board. */
#include "engine/chip/read_state.h"
#include "engine/plan/dependencies.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "profile/template.h"

static enum pmicctl_status select_chip(struct pmicctl *session, const char *name)
{
    const char *address = session->options[PMICCTL_OPTION_ADDRESS];
    struct entry entry = {0};

    TRY(session_expect(session, name, "chip"));
    TRY(entry_set_chip(&entry, &session->catalogue, name, NULL, &session->diag));
    if (address)
        TRY(entry_set_address(&entry, address, NULL, &session->diag));
    return selection_add(session, &entry) ? PMICCTL_OK : diag_no_memory(&session->diag);
}

static enum pmicctl_status init(struct pmicctl *session, const char *name)
{
    TRY(select_chip(session, name));
    TRY(session_load_rig(session));
    struct job *job = session->op.jobs;
    const struct chip *chip = job->entry.chip;
    struct state state = {chip, &job->entry.board, chip_factory_image(chip)};
    const bool has_bus = session_bus_name(session);

    if (has_bus) {
        TRY(session_connect(session));
        TRY(job_read(session, job, registers_for_everything(chip), &state));
    }
    FILE *out = session_open_output(session);

    if (!out)
        return diag_no_memory(&session->diag);
    template_print(out, &job->entry, &state, has_bus);
    job->reported = true;
    return session_close_output(session, out);
}

enum pmicctl_status pmicctl_init(struct pmicctl *session, const char *chip, unsigned flags)
{
    TRY(session_begin(session, flags & (PMICCTL_FORCE | PMICCTL_TRACE)));
    return session_end(session, init(session, chip));
}
