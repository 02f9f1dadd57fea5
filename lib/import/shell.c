#include "import/shell.h"

#define OPERATORS ";&|()"
#define OPENERS "if|for|while|until|case|select|{"
#define CLOSERS "fi|done|esac|}"
#define PREFIXES                                                                                   \
    "then|else|elif|do|!|export|readonly|local|sudo|doas|busybox|toybox|exec|time|adb|shell|+"
#define SETTERS "read|readarray|mapfile|getopts|let|declare|typeset|unset"
/* A script is read as if these succeed, so what follows them after && runs. */
#define SUCCEEDING "i2c*|*/i2c*|sleep|usleep|echo|printf|true|cd|modprobe|gpioset"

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

static void forget(struct shell *shell, const struct variables *names)
{
    for (size_t i = 0; i < names->count; i++)
        variables_set(&shell->variables, token_of(names->items[i].name), (struct token){0});
}

/* Arithmetic in "((" and "))" may assign to any variable. */
static void take_arithmetic(struct shell *shell, const char *at)
{
    if (!text_after(at, "(("))
        return;
    for (at += strlen("(("); *at && !text_after(at, "))"); at++)
        if (text_after(at, "++") || text_after(at, "--") ||
            (*at == '=' && at[1] != '=' &&
             (!strchr("=!<>", at[-1]) || (at[-1] != '=' && at[-1] == at[-2])))) {
            forget(shell, &shell->variables);
            return;
        }
}

/* Keeps $(...), $((...)) or ${...} as it stands. Returns what follows. */
static const char *keep_substitution(struct splitter *splitter, const char *at)
{
    int depth = 0;

    add_letter(splitter, *at++);
    take_arithmetic(splitter->shell, at);
    while (*at && (depth > 0 || strchr("({", *at))) {
        depth += (*at == '(' || *at == '{') - (*at == ')' || *at == '}');
        add_letter(splitter, *at++);
    }
    return at;
}

/* Only $NAME and ${NAME}. Returns what follows. */
static const char *expand(struct splitter *splitter, const char *at, bool splits)
{
    const bool braced = at[1] == '{';
    const char *name = at + 1 + braced;
    const size_t size = strspn(name, NAME_LETTERS);
    const char *value =
        variables_get(&splitter->shell->variables, (struct token){name, size, false});

    if (!value || strcmp(value, UNKNOWN_VALUE) == 0 || (braced && name[size] != '}'))
        return keep_substitution(splitter, at);
    for (; *value; value++)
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

static void set_variable(struct shell *shell, struct token name, struct token value)
{
    if (shell->depth > 0 || shell->subshells > 0)
        variables_set(&shell->set_in_blocks, name, (struct token){0});
    variables_set(&shell->variables, name, value);
}

/* Returns false for a word that starts the command proper. Keywords are in lower case. */
static bool take_prefix(struct shell *shell, const char *word, bool lasts)
{
    const struct token name = {word, strspn(word, NAME_LETTERS), false};

    if (*word > 'Z' || !strchr(NAME_LETTERS, *word)) {
        /* A fragment may start below its "if". */
        shell->depth += text_matches(word, shell->depth ? OPENERS : OPENERS "|else|elif");
        shell->depth -= text_matches(word, CLOSERS) && shell->depth > 0;
        if (text_matches(word, OPENERS "|" CLOSERS "|" PREFIXES))
            return true;
    }
    if (name.size == 0 || word[name.size] != '=')
        return false;
    set_variable(shell, name,
                 lasts && !shell->depth ? token_of(word + name.size + 1) : (struct token){0});
    return true;
}

/* Some commands set the variables that they name, as does "V+=1". A sourced file may set any. */
static void forget_variables(struct shell *shell, const struct shell_command *command)
{
    const char *program = command->count > 0 ? command->words[0] : "true";

    if (text_matches(program, ".|source|eval"))
        forget(shell, &shell->variables);
    if (shell->has_function && !text_matches(program, SUCCEEDING))
        forget(shell, &shell->set_in_blocks);
    const bool sets = text_matches(program, SETTERS "|*+=*|*]=*") ||
                      (command->count > 1 && strcmp(command->words[1], "-v") == 0);

    for (size_t i = 0; i < command->count && sets; i++) {
        const char *word = command->words[i] + strspn(command->words[i], "+-");
        const struct token name = {word, word_size(word), false};

        if (variables_get(&shell->variables, name))
            variables_set(&shell->variables, name, (struct token){0});
    }
}

/* "()" defines a function, whose body is the next command. Returns what follows. */
static const char *take_operators(struct shell *shell, const char *at)
{
    for (; *at && strchr(OPERATORS BLANKS, *at); at++) {
        if (*at == '(' && *skip_blanks(at + 1) == ')') {
            shell->has_function = shell->is_conditional = true;
            at = skip_blanks(at + 1);
        } else if (*at == '(') {
            shell->subshells++;
            if (at[1] == '(' && at[2] != '(')
                take_arithmetic(shell, at);
            if (shell->is_conditional && !shell->conditional_subshell)
                shell->conditional_subshell = shell->subshells;
        } else if (text_after(at, ";;") && shell->depth == 0) {
            shell->depth++; /* a fragment starts below its "case" */
        } else if (*at == ')' && shell->subshells > 0) {
            if (shell->conditional_subshell == shell->subshells--)
                shell->conditional_subshell = 0;
            forget(shell, &shell->set_in_blocks);
        }
    }
    return at;
}

bool shell_next(struct shell *shell, const char **at, struct shell_command *command)
{
    struct splitter splitter = {shell, command, false};
    size_t first = 0;

    command->at = skip_blanks(*at);
    command->count = command->size = 0;
    command->is_cut = false;
    *at = split(&splitter, command->at);
    const char *link = *at + strspn(*at, ")" BLANKS); /* to the next command */
    const bool after_and = text_after(link, "&&");
    const bool after_or = text_after(link, "||");
    /* An assignment before a command, in a pipe or in brackets does not outlast them. */
    const bool lasts = !shell->is_conditional && !shell->after_pipe &&
                       (after_and || after_or || !**at || strchr(";#", **at)) &&
                       (command->count == 0 || strchr(command->words[command->count - 1], '='));

    while (first < command->count && take_prefix(shell, command->words[first], lasts))
        first++;
    if (first > 0 && first < command->count &&
        text_matches(command->words[first - 1], "for|select"))
        set_variable(shell, token_of(command->words[first]), (struct token){0});
    command->count -= first;
    memmove(command->words, command->words + first, command->count * sizeof *command->words);
    command->words[command->count] = NULL;
    command->is_certain = !shell->depth && !shell->conditional_subshell && !shell->is_conditional;
    command->in_subshell = shell->subshells > 0;
    command->follows_or = shell->after_or;
    forget_variables(shell, command);
    if (command->count > 1 && strcmp(command->words[0], "function") == 0) {
        shell->has_function = true;
        shell->depth += command->count > 2;
    }
    /* What follows a here-document's start is some program's input. */
    for (size_t i = 0; i < command->count; i++)
        shell->depth += strstr(command->words[i], "<<") != NULL;
    const bool succeeds = command->count ? text_matches(command->words[0], SUCCEEDING) : first > 0;

    /* A line may end in an operator, and the command that it governs stand on the next. */
    if (first + command->count > 0 || after_and || after_or) {
        shell->is_conditional = after_or || (after_and && !(command->is_certain && succeeds));
        shell->after_or = after_or;
        shell->after_pipe = *link == '|' && !after_or;
    }
    *at = take_operators(shell, *at);
    return **at && **at != '#';
}
