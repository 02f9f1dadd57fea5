/* Scripts and terminal logs of i2c-tools, and pmicctl's own trace. */
#include <stdlib.h>

#include "base/quantity.h"
#include "import/forms.h"
#include "import/i2c_tools.h"
#include "import/shell.h"

enum {
    LONGEST_PROMPT = 120,
};

static const struct tool {
    const char *name;
    const char *verb;
    tool_parser *parse;
    bool writes;
} tools[] = {
    {"i2cset", NULL, i2cset_parse, true},
    {"i2ctransfer", NULL, i2ctransfer_parse, true},
    {"i2cget", NULL, i2cget_parse, false},
    {"i2c", "mw", uboot_write_parse, true},
};

/* Words that pass the rest of their line on to be run, and commands that only speak of a tool. */
static const char *const runners[] = {"sudo", "doas", "busybox", "toybox", "exec",
                                      "time", "adb",  "shell",   "+",      NULL};
static const char *const talkers[] = {"echo", "printf", "which",   "command", "type",
                                      "man",  "hash",   "pmicctl", NULL};

struct script {
    const struct source *source;
    struct replay replay;
    struct shell shell;
    struct shell_command command;
    struct exchange exchange; /* the last command's, which may yet be answered or fail */
    size_t answered;          /* how many of its messages are complete */
    bool hash_is_prompt;
};

static bool is_among(const char *word, const char *const *words)
{
    while (*words && strcmp(word, *words) != 0)
        words++;
    return *words;
}

static bool starts_message(const char *text)
{
    const size_t digits = *text == 'w' || *text == 'r' ? strspn(text + 1, DIGITS) : 0;

    return digits > 0 && text[1 + digits] == '@';
}

static const struct tool *tool_in(const char *text, bool writing)
{
    for (const struct tool *tool = tools; tool < tools + COUNT(tools); tool++) {
        const size_t size = strlen(tool->name);

        for (const char *at = text; (at = strstr(at, tool->name)); at += size)
            if ((tool->writes || !writing) && (tool->verb ? text_after(at + size, " mw ") != NULL
                                                          : strchr(BLANKS "\"", at[size]) != NULL))
                return tool;
    }
    return NULL;
}

static bool is_comment(const char *line)
{
    return strchr("#*", *line) || text_after(line, "//") || text_after(line, "/*");
}

/* "$ ", "pi@rig:~ $ ", "[root@rig ~]# ", "/ # " and U-Boot's "=> ". */
static const char *skip_prompt(const char *line)
{
    const size_t size = strcspn(line, "$#%>\"';");
    size_t spaces = 0;

    for (size_t i = 0; i < size; i++)
        spaces += line[i] == ' ';
    if (size > LONGEST_PROMPT || !line[size] || !strchr("$#%>", line[size]) ||
        line[size + 1] != ' ' || spaces > 2 || starts_message(line) || text_after(line, "i2c") ||
        (size == 0 && *line == '#') || (size > 1 && memchr(line, '=', size)))
        return line;
    if (spaces > 0 && strcspn(line, "@:/~") >= size)
        return line;
    return skip_blanks(line + size + 1);
}

/* A root's prompt looks like a command that is commented out. */
static const char *after_hash(const char *line)
{
    const char *at = *line == '#' ? skip_blanks(line + 1) : "";

    return text_after(at, "i2c") && strchr(at, ' ') && strpbrk(at, DIGITS "$") &&
                   tool_in(at, false) && strstr(at, " 0x")
               ? at
               : NULL;
}

static bool has_command(const char *line)
{
    line = skip_blanks(line);
    return starts_message(line) || (!is_comment(line) && tool_in(line, false));
}

static bool has_hashed_command(const char *line)
{
    return after_hash(skip_blanks(line));
}

bool script_writes(const char *line)
{
    return tool_in(line, true) && (!is_comment(line) || after_hash(line));
}

enum likeness script_recognise(const struct source *source)
{
    return source_any_line(source, has_command) || source_any_line(source, has_hashed_command)
               ? CERTAIN
               : UNLIKE;
}

/* A read that nothing answered still moves the chip's pointer, as one that fails may. */
static enum pmicctl_status flush(struct script *script, bool failed)
{
    struct exchange *exchange = &script->exchange;
    const size_t count = exchange->count;

    exchange->count = script->answered = 0;
    for (size_t i = 0; i < count; i++) {
        struct bus_message *message = &exchange->messages[i];

        message->failed = failed || (message->reading && exchange->lengths[i] > 0);
        TRY(replay_message(&script->replay, message));
    }
    exchange->answers_word = false;
    return PMICCTL_OK;
}

/* An answer may have been wrapped, so the bytes are counted and the lines are not. */
static enum pmicctl_status take_answer(struct script *script, const char *line)
{
    struct exchange *exchange = &script->exchange;
    const size_t digits = exchange->answers_word ? 4 : 2;

    for (const char *at = line; *at; at = skip_blanks(at + 2 + digits)) {
        while (script->answered < exchange->count && exchange->lengths[script->answered] == 0)
            script->answered++;
        if (script->answered == exchange->count || !text_after(at, "0x") ||
            strspn(at + 2, HEX_DIGITS) != digits)
            return source_refuse(script->source, at,
                                 "this is no byte that the command above reads; copy the command "
                                 "and its answer as they were printed");
        for (size_t i = digits; i > 0; i -= 2) {
            message_add(&exchange->messages[script->answered], (uint8_t)hex_value(at + i, 2));
            exchange->lengths[script->answered]--;
        }
    }
    return PMICCTL_OK;
}

/* Ends the arguments at a redirection. */
static void drop_redirections(struct shell_command *command)
{
    for (size_t i = 0; i < command->count; i++)
        if (strpbrk(command->words[i], "<>"))
            command->words[i] = NULL;
}

static enum pmicctl_status run(struct script *script, tool_parser *parse, const char *const *word)
{
    struct shell_command *command = &script->command;

    if (!command->is_certain || command->is_cut)
        return source_refuse(
            script->source, command->at, "%s",
            command->is_cut ? "this command is too long to follow"
                            : "this transfer is in a branch, loop or function, and the script "
                              "is never run; write the commands out, or import what sh -x prints");
    drop_redirections(command);
    const char *problem = parse(&word, &script->exchange);

    if (problem && !*word)
        return source_refuse(script->source, command->at, "this command is cut short");
    if (problem)
        return source_refuse(script->source, command->at, "\"%.40s\" %s", *word,
                             strpbrk(*word, "$`") ? "is known only when the script runs; write the "
                                                    "number out, or import what sh -x prints"
                                                  : problem);
    for (size_t i = 0; i < script->exchange.count; i++)
        script->exchange.messages[i].at = command->at;
    return PMICCTL_OK;
}

static enum pmicctl_status take_command(struct script *script)
{
    const char *const *word = script->command.words;

    while (*word && is_among(*word, runners))
        word++;
    if (!*word || is_among(*word, talkers) || script->shell.exited)
        return PMICCTL_OK;
    const char *name = strrchr(*word, '/') ? strrchr(*word, '/') + 1 : *word;

    for (const struct tool *tool = tools; tool < tools + COUNT(tools); tool++)
        if (strcmp(name, tool->name) == 0 &&
            (!tool->verb || (word[1] && strcmp(word[1], tool->verb) == 0))) {
            TRY(flush(script, false));
            return run(script, tool->parse, word + 1);
        }
    if (starts_message(*word)) {
        TRY(flush(script, false));
        return run(script, messages_parse, word);
    }
    for (; *word; word++)
        if (tool_in(*word, true) || (**word == '$' && word == script->command.words && word[1]))
            return source_refuse(script->source, script->command.at,
                                 "this may send a transfer, but not in a way that can be followed; "
                                 "start its line with the command");
    return PMICCTL_OK;
}

static enum pmicctl_status take_commands(struct script *script, const char **at)
{
    const bool is_trace = starts_message(*at);

    for (bool more = true; more;) {
        more = shell_next(&script->shell, at, &script->command);
        TRY(take_command(script));
    }
    const char *comment = **at == '#' && is_trace ? skip_blanks(*at + 1) : "";

    if (text_after(comment, "0x"))
        TRY(take_answer(script, comment));
    return is_trace ? flush(script, text_after(comment, "failed")) : PMICCTL_OK;
}

static bool awaits_answer(const struct script *script)
{
    for (size_t i = 0; i < script->exchange.count; i++)
        if (script->exchange.messages[i].reading)
            return true;
    return false;
}

/* Leaves *line within the last line that it took. */
static enum pmicctl_status take_line(struct script *script, const char **line)
{
    const char *at = skip_blanks(*line);
    const char *typed = script->hash_is_prompt && *at == '#' ? after_hash(at) : NULL;
    const bool is_bytes = text_after(at, "0x") || (strspn(at, HEX_DIGITS) == 2 && at[2] == ' ');

    if (text_after(at, "Error:") || text_after(at, "Error writing") ||
        text_after(at, "Warning: only") || text_after(at, "Aborting"))
        return flush(script, true);
    if (is_bytes && (awaits_answer(script) || script->hash_is_prompt))
        return take_answer(script, at);
    if (!typed && (is_comment(at) || text_after(at, "pmicctl:")))
        return PMICCTL_OK;
    *line = typed ? typed : skip_prompt(at);
    /* What a later command prints is no answer to this one. */
    if (*line != at)
        TRY(flush(script, false));
    script->shell.exited &= *line == at;
    return take_commands(script, line);
}

static enum pmicctl_status follow(struct script *script)
{
    const struct source *source = script->source;

    script->hash_is_prompt =
        !source_any_line(source, has_command) && !text_after(source->text, "#!");
    EACH_LINE (line, source)
        TRY(take_line(script, &line));
    TRY(flush(script, false));
    if (script->hash_is_prompt)
        source_note(source, NULL, "taking # for a root's prompt, and not for a comment");
    return replay_finish(&script->replay);
}

enum pmicctl_status script_read(const struct source *source)
{
    struct script *script = calloc(1, sizeof *script);

    if (!script)
        return diag_no_memory(source->diag);
    script->source = script->replay.source = source;
    script->shell.end = source->end;
    const enum pmicctl_status status = follow(script);

    free(script);
    return status;
}
