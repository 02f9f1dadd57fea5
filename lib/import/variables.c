#include "import/variables.h"

#include <stdio.h>

enum {
    MOST_ALIASES = 8,
};

static size_t find(const struct variables *variables, struct token name)
{
    size_t i = 0;

    while (i < variables->count && (strlen(variables->items[i].name) != name.size ||
                                    memcmp(variables->items[i].name, name.at, name.size) != 0))
        i++;
    return i;
}

const char *variables_get(const struct variables *variables, struct token name)
{
    const size_t i = find(variables, name);

    return i < variables->count ? variables->items[i].value : NULL;
}

void variables_set(struct variables *variables, struct token name, struct token value)
{
    const size_t i = find(variables, name);
    struct variable item;

    if (i == COUNT(variables->items) || name.size >= sizeof item.name)
        return;
    if (!value.at || value.size >= sizeof item.value)
        value = token_of(UNKNOWN_VALUE);
    snprintf(item.name, sizeof item.name, "%.*s", (int)name.size, name.at);
    snprintf(item.value, sizeof item.value, "%.*s", (int)value.size, value.at);
    variables->items[i] = item;
    variables->count += i == variables->count;
}

void variables_take_directive(struct variables *variables, struct tokens *tokens)
{
    struct token words[6] = {{0}};
    size_t count = 0;

    for (struct token token; (token = tokens_peek(*tokens)).size && !token.starts_line; count++)
        words[count < COUNT(words) ? count : COUNT(words) - 1] = tokens_next(tokens);
    const bool is_bracketed = count == 5 && token_is(words[2], "(") && token_is(words[4], ")");
    const bool is_plain = variables->if_depth == 0 && (count == 3 || is_bracketed);
    struct tokens ahead = *tokens;

    /* An include guard is no condition: "#ifndef X", and "#define X" with no value. */
    if (token_matches(words[0], "ifndef") && token_is(tokens_next(&ahead), "#") &&
        token_matches(tokens_next(&ahead), "define") && tokens_next(&ahead).size == words[1].size &&
        tokens_next(&ahead).starts_line)
        return;
    /* A fragment may start below its #if. */
    if (token_matches(words[0], variables->if_depth ? "if*" : "if*|else|elif*"))
        variables->if_depth++;
    else if (token_matches(words[0], "endif") && variables->if_depth > 0)
        variables->if_depth--;
    else if (token_matches(words[0], "define|undef") && count > 1)
        variables_set(variables, words[1],
                      is_plain && !variables_get(variables, words[1]) ? words[2 + is_bracketed]
                                                                      : (struct token){0});
}

const char *variables_byte(const struct variables *variables, struct token token, uint8_t *byte)
{
    for (int i = 0; i < MOST_ALIASES && variables_get(variables, token); i++)
        token = token_of(variables_get(variables, token));
    const char *problem = byte_parse(token.at, token.size, byte);

    if (token_is(token, "+-*/%&|^~!<>?") || token_matches(token, "*//"))
        return "is arithmetic, which is never worked out; " GIVE_A_TRACE;
    if (problem && (text_after(token.at, "b'") || text_after(token.at, "b\"")))
        return "starts a string of bytes; write them as a list, like [0x8f, 0x01]";
    if (!problem || token_is(token, DIGITS))
        return problem;
    if (token_is(token, "$"))
        return "depends on a condition or on arithmetic; " GIVE_A_TRACE;
    return token_is(token, NAME_LETTERS)
               ? "is not defined here; add its #define, or write the number out"
               : "has no place among bytes";
}
