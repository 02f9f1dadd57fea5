/* Scripts and terminal logs of i2c-tools, and pmicctl's own trace. */
#include <stdlib.h>

#include "import/forms.h"
#include "import/i2c_tools.h"
#include "import/shell.h"

/* Commands that name a tool without running it. */
#define MENTIONS "echo|printf|which|command|type|man|hash|pmicctl"
/* What i2c-tools, BusyBox, U-Boot or the shell prints when a command has not been carried out. */
#define FAILURES                                                                                   \
    "Error:*|Error writing*|Warning: only*|Aborting*|Usage: i2c*|i2c[sgt]*[tr]: *|*sh: *i2c*: "    \
    "*|sudo: *i2c*"
/* What a patch to a script may have, and sh -x never prints: a block's end, or a variable. */
#define NEVER_TRACED "+*[ \t;]done|+*[ \t;]fi|+*[ \t;]esac|+*[ \t;]}|+*&&|*i2c*$*"
#define GIVE_SH_X "write the commands out with their numbers, or import the trace that sh -x prints"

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

struct script {
    const struct source *source;
    struct replay replay;
    struct shell shell;
    struct shell_command command;
    struct exchange exchange; /* the last command's, which may yet be answered or fail */
    size_t answered;          /* how many of its messages are complete */
    bool hash_is_prompt;
    bool plus_is_trace;  /* "+ " marks what sh -x has run, and is not a patch's */
    bool is_asking;      /* a tool is explaining itself, up to its "Continue?" */
    bool after_transfer; /* the last command was one */
    bool in_handler;     /* of its failure */
    bool has_written;
    bool has_exited;
    const char *may_exit;     /* an exit on a condition, after some write */
    const char *other_script; /* the first that is run after some write */
};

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

static bool has_command(const struct source *source, bool or_hashed)
{
    EACH_LINE (line, source) {
        const char *at = skip_blanks(line);

        if (starts_message(at) || (!is_comment(at) && tool_in(at, false)) ||
            (or_hashed && after_hash(at)))
            return true;
    }
    return false;
}

bool script_writes(const char *line)
{
    return tool_in(line, true) && (!is_comment(line) || after_hash(line));
}

enum confidence script_recognise(const struct source *source)
{
    return has_command(source, true) ? CERTAIN : RULED_OUT;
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

/* i2cset -r has found that the write did not hold, and shows what the chip has in its place. */
static enum pmicctl_status take_read_back(struct script *script, const char *answer)
{
    struct exchange *exchange = &script->exchange;
    struct bus_message write = exchange->messages[0];

    if (exchange->count != 1 || write.count < 2)
        return source_refuse(script->source, answer, "no i2cset above goes with this; copy it too");
    TRY(flush(script, true));
    exchange->messages[1] =
        (struct bus_message){write.at, write.bus, write.address, .reading = true};
    exchange->lengths[1] = write.count - 1;
    exchange->answers_word = write.count > 2;
    exchange->messages[0].count = 1;
    exchange->count = 2;
    return take_answer(script, answer);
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

    TRY(flush(script, false));
    if (command->is_cut)
        return source_refuse(script->source, command->at, "this command is too long to follow");
    if (!command->is_certain)
        return source_refuse(script->source, command->at,
                             "this transfer is in a branch, loop or function, and the script is "
                             "never run; " GIVE_SH_X);
    if (script->may_exit)
        return source_refuse(script->source, script->may_exit,
                             "this may end the script before the transfers below; " GIVE_SH_X);
    script->after_transfer = true;
    drop_redirections(command);
    const char *problem = parse(&word, &script->exchange);

    if (problem && !*word)
        return source_refuse(script->source, command->at, "this command is cut short");
    if (problem)
        return source_refuse(script->source, command->at, "\"%.40s\" %s", *word,
                             strpbrk(*word, "$`") ? "is known only when the script runs; " GIVE_SH_X
                                                  : problem);
    for (size_t i = 0; i < script->exchange.count; i++) {
        script->exchange.messages[i].at = command->at;
        script->has_written |= script->exchange.messages[i].count > 1;
    }
    return PMICCTL_OK;
}

/* Whether this is "[ $? -ne 0 ]", or "[ $? -eq 0 ] ||", so that a failure leads to what follows. */
static bool tests_for_failure(const struct script *script)
{
    const char *const *word = script->command.words;

    return script->command.count > 3 && strcmp(word[1], "$?") == 0 && strcmp(word[3], "0") == 0 &&
           text_matches(word[2], script->shell.after_or ? "-eq|=|==" : "-ne|-gt|!=");
}

static enum pmicctl_status take_command(struct script *script)
{
    const char *const *word = script->command.words;

    /* To give up when a transfer has failed is no condition on those after it. */
    script->in_handler |=
        script->after_transfer && (script->command.follows_or || tests_for_failure(script));
    script->after_transfer &= !*word;
    if (!*word || text_matches(*word, MENTIONS) || script->has_exited)
        return PMICCTL_OK;
    if (strcmp(*word, "exit") == 0 || strcmp(*word, "return") == 0) {
        script->has_exited = script->command.is_certain && !script->command.in_subshell;
        if (!script->has_exited && !script->in_handler &&
            (script->has_written || script->command.is_certain))
            script->may_exit = script->command.at;
    }
    if (!script->other_script && text_matches(*word, ".|source|*.sh") && script->has_written)
        script->other_script = script->command.at;
    const char *name = strrchr(*word, '/') ? strrchr(*word, '/') + 1 : *word;

    for (const struct tool *tool = tools; tool < tools + COUNT(tools); tool++)
        if (strcmp(name, tool->name) == 0 &&
            (!tool->verb || (word[1] && strcmp(word[1], tool->verb) == 0)))
            return run(script, tool->parse, word + 1);
    if (starts_message(*word))
        return run(script, messages_parse, word);
    /* "$CMD ..." may, and so may systemd's "ExecStart=i2cset ...", despite its "=". */
    bool may_send =
        word[1] && (**word == '$' || (**word == '-' && tool_in(script->command.at, true)));

    for (; *word; word++)
        may_send |= tool_in(*word, true) != NULL;
    if (may_send)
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
        script->in_handler &= script->shell.depth > 0 || script->shell.is_conditional;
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

/* Without -y a tool says what it will do, and asks. Returns what the line holds besides. */
static const char *skip_question(struct script *script, const char *at)
{
    const bool asks = text_matches(at, "Continue? \\[?/?]*");

    script->is_asking = !asks && skip_prompt(at) == at &&
                        (script->is_asking || text_after(at, "WARNING! This program"));
    if (asks)
        return skip_blanks(at + strlen("Continue? [Y/n]"));
    return script->is_asking ? at + strlen(at) : at;
}

/* Leaves *line within the last line that it took. */
static enum pmicctl_status take_line(struct script *script, const char **line)
{
    const char *at = skip_question(script, skip_blanks(*line));
    const char *typed = script->hash_is_prompt && *at == '#' ? after_hash(at) : NULL;
    const bool is_bytes = text_after(at, "0x") || (strspn(at, HEX_DIGITS) == 2 && at[2] == ' ');

    if (text_matches(at, FAILURES))
        return flush(script, true);
    if (text_matches(at, "Warning - data mismatch*read back 0x*"))
        return take_read_back(script, strcasestr(at, "read back ") + strlen("read back "));
    if (text_matches(at, "msg *, read, len *, buf *"))
        return take_answer(script, strcasestr(at, ", buf ") + strlen(", buf "));
    if (is_bytes && (awaits_answer(script) || script->hash_is_prompt))
        return take_answer(script, at);
    if (script->plus_is_trace && text_matches(at, "+ *|++*")) {
        *line = at + strspn(at, "+ ");
        return tool_in(at, false) ? take_commands(script, line) : flush(script, false);
    }
    if (!typed && (is_comment(at) || text_after(at, "pmicctl:")))
        return PMICCTL_OK;
    *line = typed ? typed : skip_prompt(at);
    /* What a later command prints is no answer to this one. */
    if (*line != at)
        TRY(flush(script, false));
    script->has_exited &= *line == at;
    return take_commands(script, line);
}

static enum pmicctl_status follow(struct script *script)
{
    const struct source *source = script->source;

    script->hash_is_prompt = !has_command(source, false) && !text_after(source->text, "#!");
    script->plus_is_trace = !source_find_line(source, NEVER_TRACED);
    EACH_LINE (line, source)
        TRY(take_line(script, &line));
    TRY(flush(script, false));
    if (script->other_script)
        source_warn(source, script->other_script,
                    "this runs another file, and any writes there are left out; to have them, "
                    "import the trace that sh -x prints");
    if (script->hash_is_prompt)
        source_note(source, NULL, "taking # for a root's prompt, and not for a comment");
    return replay_finish(&script->replay);
}

enum pmicctl_status script_read(const struct source *source)
{
    struct script *script = calloc(1, sizeof *script);

    if (!script)
        return diag_no_memory(source->diag);
    script->source = source;
    script->replay = replay_new(source);
    script->shell.end = source->end;
    const enum pmicctl_status status = follow(script);

    free(script);
    return status;
}
