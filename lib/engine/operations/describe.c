/* What the tables say: the chips, or one chip's settings, board values and faults. */
#include "engine/operations/describe.h"

#include "chips/catalogue.h"
#include "engine/session/selection.h"
#include "engine/session/session.h"

static enum pmicctl_status list_chips(struct pmicctl *session)
{
    for (const struct chip *const *chip = catalogue_all(&session->catalogue, &session->diag); *chip;
         chip++) {
        const struct entry entry = {.chip = *chip, .address = (*chip)->addresses[0]};
        struct job *job = selection_add(session, &entry);

        if (!job)
            return diag_no_memory(&session->diag);
        job->reported = true;
    }
    return PMICCTL_OK;
}

/* Rows of a chip's tables. */
struct choice {
    bool all;
    struct setting_set settings;
    const char *const *names;
};

static bool is_chosen(const struct choice *choice, const char *name)
{
    for (const char *const *given = choice->names; given && *given; given++)
        if (name_equal(*given, name))
            return true;
    return choice->all;
}

static bool is_fault(const struct chip *chip, const char *name)
{
    for (const struct fault *fault = chip->faults; fault && fault->name; fault++)
        if (name_equal(fault->name, name))
            return true;
    return false;
}

static enum pmicctl_status choose(const struct entry *entry, const struct diag *diag,
                                  struct choice *choice)
{
    enum pmicctl_status status = PMICCTL_OK;

    choice->all = !choice->names || !*choice->names;
    for (const char *const *name = choice->names; name && *name; name++)
        if (!chip_pick(entry->chip, *name, &choice->settings) &&
            !chip_find_board_key(entry->chip, *name) && !is_fault(entry->chip, *name))
            status = entry_unknown_setting(entry, *name, NULL, diag);
    return status;
}

enum pmicctl_status describe_chip(struct pmicctl *session, const struct chip *chip,
                                  const char *const *names)
{
    const struct entry entry = {.chip = chip, .address = chip->addresses[0]};
    struct choice choice = {.names = names};

    TRY(choose(&entry, &session->diag, &choice));
    const struct state factory = {chip, &entry.board, chip_factory_image(chip)};
    struct job *job = selection_add(session, &entry);

    if (!job)
        return diag_no_memory(&session->diag);
    for (const struct setting *setting = chip->settings; setting->name; setting++)
        if (choice.all || choice.settings.has[chip_index(chip, setting)])
            result_add_setting(&job->result, (struct setting_row){&factory, setting,
                                                                  .marks = PMICCTL_MARK_DEFAULT,
                                                                  .with_range = true});
    for (const struct board_key *key = chip->board_keys; key && key->name; key++)
        if (is_chosen(&choice, key->name))
            result_add_board_key(&job->result, key);
    for (const struct fault *fault = chip->faults; fault && fault->name; fault++)
        if (is_chosen(&choice, fault->name))
            result_add_fault(&job->result, fault);
    job->result.public.chip_file = chip->source;
    job->reported = true;
    return PMICCTL_OK;
}

static enum pmicctl_status describe(struct pmicctl *session, const char *name,
                                    const char *const *names)
{
    const struct chip *chip;

    TRY(session_expect(session, name, "chip"));
    TRY(catalogue_open(&session->catalogue, name, NULL, &session->diag, &chip));
    return describe_chip(session, chip, names);
}

enum pmicctl_status pmicctl_describe(struct pmicctl *session, const char *chip)
{
    TRY(session_begin(session, 0));
    return session_end(session, chip ? describe(session, chip, NULL) : list_chips(session));
}

enum pmicctl_status pmicctl_describe_some(struct pmicctl *session, const char *chip,
                                          const char *const *names)
{
    TRY(session_begin(session, 0));
    return session_end(session, describe(session, chip, names));
}
