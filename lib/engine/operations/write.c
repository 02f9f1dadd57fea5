/* Changes given as NAME=VALUE or 0xREG=0xBYTE. */
#include <string.h>

#include "engine/chip/change.h"
#include "engine/operations/register_args.h"
#include "engine/session/connect.h"
#include "engine/session/selection.h"
#include "engine/session/setting_names.h"
#include "profile/registers.h"

static enum pmicctl_status ask_register(struct pmicctl *session, const char *name,
                                        const char *value)
{
    struct entry *entry = &session->op.jobs->entry;
    uint8_t reg = 0;
    uint8_t byte = 0;

    TRY(selection_expect_one(session, "a raw register"));
    TRY(register_arg_parse(entry->chip, name, &session->diag, &reg));
    TRY(register_arg_parse_byte(value, "a byte", &session->diag, &byte));
    if (!chip_is_writable(entry->chip, reg))
        return register_arg_refuse(entry->chip, reg, "written", &session->diag);
    TRY(expect_no_command(entry->chip, reg, byte, NULL, &session->diag));
    if (entry->raw.known[reg])
        return diag_error(&session->diag, ERROR_INVALID, NULL, "register 0x%02x is given twice",
                          reg);
    entry->raw.bytes[reg] = byte;
    entry->raw.known[reg] = true;
    return PMICCTL_OK;
}

static enum pmicctl_status check_section(struct pmicctl *session, const struct setting *setting)
{
    static const struct {
        enum pmicctl_flag flag;
        enum section section;
        const char *noun;
    } only[] = {
        {PMICCTL_ONLY_VOLTAGES, SECTION_VOLTAGES, "voltage"},
        {PMICCTL_ONLY_SEQUENCE, SECTION_SEQUENCE, "part of the sequence"},
    };

    for (size_t i = 0; i < COUNT(only); i++)
        if (session_has_flag(session, only[i].flag) && setting->section != only[i].section)
            return diag_error(&session->diag, ERROR_INVALID, NULL,
                              "%s is no %s; change it with 'pmicctl write'", setting->name,
                              only[i].noun);
    return PMICCTL_OK;
}

static enum pmicctl_status ask_setting(struct pmicctl *session, const char *name, const char *value)
{
    struct setting_set members = {{false}};
    struct job *job;

    TRY(session_find_setting(session, name, &job, &members));
    const struct setting *setting = chip_find_setting(job->entry.chip, name);

    if (!setting)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "%s is a list; name one member, as in %s1", name, name);
    TRY(check_section(session, setting));
    return entry_ask(&job->entry, setting, value, NULL, &session->diag);
}

struct name {
    char text[81];
};

static struct name name_in(const char *change)
{
    struct name name;

    snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(change, "="), change);
    return name;
}

static enum pmicctl_status ask(struct pmicctl *session, const char *change, bool raw)
{
    const char *equals = strchr(change, '=');
    const struct name name = name_in(change);

    if (!equals || equals == change)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "\"%.80s\" is not a change; write NAME=VALUE, in quotes if it has a "
                          "space",
                          change);
    if (raw != is_register_arg(session, name.text))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "give settings or raw registers, not both at once");
    if (raw && !(session->op.flags & (PMICCTL_ONLY_VOLTAGES | PMICCTL_ONLY_SEQUENCE)))
        return ask_register(session, name.text, equals + 1);
    return ask_setting(session, name.text, equals + 1);
}

static enum pmicctl_status write_changes(struct pmicctl *session, const char *const *changes)
{
    enum pmicctl_status status = PMICCTL_OK;

    if (!changes || !*changes)
        return diag_error(&session->diag, ERROR_INVALID, NULL, "there is nothing to change");
    TRY(selection_from_options(session));
    if (session_has_flag(session, PMICCTL_ONLY_SEQUENCE))
        TRY(selection_expect_sequencer(session));
    for (const char *const *change = changes; *change; change++)
        keep_gravest(&status,
                     ask(session, *change, is_register_arg(session, name_in(*changes).text)));
    keep_gravest(&status, selection_check_asks(session));
    TRY(status);
    TRY(session_connect(session));
    TRY(change_plan(session));
    return change_make(session);
}

enum pmicctl_status pmicctl_write(struct pmicctl *session, const char *const *changes,
                                  unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, write_changes(session, changes));
}
