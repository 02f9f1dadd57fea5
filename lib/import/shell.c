#include "import/shell.h"

#include <stdio.h>

#include "base/quantity.h"

#define NAME_LETTERS "_ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" DIGITS
#define OPERATORS ";&|()"

static const struct {
    const char *word;
    int step;
} keywords[] = {
    {"if", 1},   {"for", 1},   {"while", 1}, {"until", 1},  {"case", 1},     {"{", 1},
    {"fi", -1},  {"done", -1}, {"esac", -1}, {"}", -1},     {"then", 0},     {"else", 0},
    {"elif", 0}, {"do", 0},    {"!", 0},     {"export", 0}, {"readonly", 0}, {"local", 0},
};

struct splitter {
    struct shell *shell;
    struct shell_command *command;
    bool in_word;
};

static void add_letter(struct splitter *splitter, char letter)
{
    struct shell_command *command = splitter->command;

    if (command->size + 2 > sizeof command->text ||
        (!splitter->in_word && command->count == SHELL_WORDS)) {
        command->is_cut = true;
        return;
    }
    if (!splitter->in_word)
        command->words[command->count++] = &command->text[command->size];
    splitter->in_word = true;
    command->text[command->size++] = letter;
}

static void end_word(struct splitter *splitter)
{
    if (splitter->in_word)
        splitter->command->text[splitter->command->size++] = '\0';
    splitter->in_word = false;
}

static size_t find_variable(const struct shell *shell, const char *name, size_t size)
{
    size_t i = 0;

    while (i < shell->variable_count && (strlen(shell->variables[i].name) != size ||
                                         memcmp(shell->variables[i].name, name, size) != 0))
        i++;
    return i;
}

/* Only $NAME and ${NAME}. Returns what follows. */
static const char *expand(struct splitter *splitter, const char *at, bool splits)
{
    const bool braced = at[1] == '{';
    const char *name = at + 1 + braced;
    const size_t size = strspn(name, NAME_LETTERS);
    const size_t i = find_variable(splitter->shell, name, size);

    if (i == splitter->shell->variable_count || (braced && name[size] != '}')) {
        const char *end =
            braced || at[1] == '(' ? name + strcspn(name, braced ? "}" : ")") : at + 1;

        for (; at < end; at++)
            add_letter(splitter, *at);
        return end;
    }
    for (const char *value = splitter->shell->variables[i].value; *value; value++)
        if (splits && strchr(BLANKS, *value))
            end_word(splitter);
        else
            add_letter(splitter, *value);
    return name + size + braced;
}

static bool is_assigning(const struct splitter *splitter)
{
    const struct shell_command *command = splitter->command;
    const char *word = splitter->in_word ? command->words[command->count - 1] : NULL;

    return word && memchr(word, '=', (size_t)(&command->text[command->size] - word));
}

/* Returns where the command ends. */
static const char *split(struct splitter *splitter, const char *at)
{
    for (char quote = '\0'; *at;) {
        if (!quote && (strchr(OPERATORS, *at) || (*at == '#' && !splitter->in_word)) &&
            !(*at == '&' && splitter->in_word && at[-1] == '>'))
            break;
        if (*at == '\\' && !*skip_blanks(at + 1) && line_after(at) < splitter->shell->end) {
            at = line_after(at);
        } else if (*at == '$' && quote != '\'') {
            at = expand(splitter, at, !quote && !is_assigning(splitter));
        } else if (quote ? *at == quote : *at == '"' || *at == '\'') {
            quote = (char)(quote ? '\0' : *at);
            at++;
        } else if (!quote && strchr(BLANKS, *at)) {
            end_word(splitter);
            at++;
        } else {
            add_letter(splitter, *at++);
        }
    }
    end_word(splitter);
    return at;
}

static void assign(struct shell *shell, const char *name, size_t size, const char *value)
{
    const size_t i = find_variable(shell, name, size);

    if (i == SHELL_VARIABLES || size >= sizeof shell->variables[i].name)
        return;
    shell->variable_count += i == shell->variable_count;
    snprintf(shell->variables[i].name, sizeof shell->variables[i].name, "%.*s", (int)size, name);
    snprintf(shell->variables[i].value, sizeof shell->variables[i].value, "%s",
             value && strlen(value) < sizeof shell->variables[i].value ? value : "$?");
}

/* Returns false for a word that is neither a keyword nor an assignment. */
static bool take_prefix(struct shell *shell, const char *word)
{
    const size_t size = strspn(word, NAME_LETTERS);

    for (size_t i = 0; i < COUNT(keywords); i++)
        if (strcmp(word, keywords[i].word) == 0) {
            if (keywords[i].step > 0 || shell->depth > 0)
                shell->depth += (unsigned)keywords[i].step;
            return true;
        }
    if (size == 0 || (word[size] != '=' && !text_after(word + size, "+=")))
        return false;
    assign(shell, word, size,
           shell->depth || shell->after_or || word[size] != '=' ? NULL : word + size + 1);
    return true;
}

static bool is_named(const struct shell_command *command, const char *name)
{
    return command->count > 0 && strcmp(command->words[0], name) == 0;
}

/* These can set any variable that they name. */
static void forget_named(struct shell *shell, const struct shell_command *command, bool is_loop)
{
    if (!is_loop && !is_named(command, "read") && !is_named(command, "unset") &&
        !is_named(command, "let"))
        return;
    for (size_t i = 0; i < command->count; i++)
        assign(shell, command->words[i], strspn(command->words[i], NAME_LETTERS), NULL);
}

bool shell_next(struct shell *shell, const char **at, struct shell_command *command)
{
    struct splitter splitter = {shell, command, false};
    size_t first = 0;

    command->at = skip_blanks(*at);
    command->count = command->size = 0;
    command->is_cut = false;
    *at = split(&splitter, command->at);
    const bool is_loop = is_named(command, "for");

    while (first < command->count && take_prefix(shell, command->words[first]))
        first++;
    command->count -= first;
    memmove(command->words, command->words + first, command->count * sizeof *command->words);
    command->words[command->count] = NULL;
    command->is_certain = shell->depth == 0 && !shell->after_or;
    forget_named(shell, command, is_loop);
    /* What follows a here-document's start is some program's input. */
    for (size_t i = 0; i < command->count; i++)
        shell->depth += strstr(command->words[i], "<<") != NULL;
    shell->exited |= command->is_certain && is_named(command, "exit") && !shell->after_and;
    /* A command after && is taken to run if it is one more transfer, and not if it is an exit. */
    shell->after_and = text_after(*at, "&&");
    shell->after_or = text_after(*at, "||") ||
                      (shell->after_and &&
                       (!command->is_certain || is_named(command, "[") || is_named(command, "[[") ||
                        is_named(command, "test") || is_named(command, "false")));
    *at = skip_blanks(*at + strspn(*at, OPERATORS));
    return **at && **at != '#';
}
