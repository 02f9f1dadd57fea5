/* What the tables say: the chips, or one chip's settings, board values and faults. */
#include "chips/list.h"
#include "engine/session/selection.h"
#include "engine/session/session.h"

static enum pmicctl_status list_chips(struct pmicctl *session)
{
    for (const struct chip *const *chip = chips; *chip; chip++) {
        const struct entry entry = {.chip = *chip, .address = (*chip)->addresses[0]};
        struct job *job = selection_add(session, &entry);

        if (!job)
            return diag_no_memory(&session->diag);
        job->reported = true;
    }
    return PMICCTL_OK;
}

static enum pmicctl_status describe(struct pmicctl *session, const char *name)
{
    struct entry entry = {0};

    TRY(entry_set_chip(&entry, name, NULL, &session->diag));
    const struct chip *chip = entry.chip;
    const struct state factory = {chip, &entry.board, chip_factory_image(chip)};
    struct job *job = selection_add(session, &entry);

    if (!job)
        return diag_no_memory(&session->diag);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        report_setting(&job->report, (struct row){&factory, setting, .marks = PMICCTL_MARK_DEFAULT,
                                                  .with_range = true});
    for (const struct board_key *key = chip->board_keys; key && key->name; key++)
        report_board_key(&job->report, key);
    for (const struct fault *fault = chip->faults; fault && fault->name; fault++)
        report_fault(&job->report, fault);
    job->reported = true;
    return PMICCTL_OK;
}

enum pmicctl_status pmicctl_describe(struct pmicctl *session, const char *chip)
{
    session_begin(session, 0);
    return session_end(session, chip ? describe(session, chip) : list_chips(session));
}
