#include "rig/rig_values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *text_of(const struct node *node, const struct diag *diag)
{
    if (!node || node_expect(node, NODE_SCALAR, diag) != PMICCTL_OK)
        return NULL;
    if (*node->text)
        return node->text;
    diag_error(diag, ERROR_INVALID, &node->place,
               "%s: this is empty; write a value, or leave the key out", node->key);
    return NULL;
}

enum pmicctl_status copy_text(const char *text, const struct diag *diag, char **copy)
{
    *copy = text ? strdup(text) : NULL;
    return text && !*copy ? diag_no_memory(diag) : PMICCTL_OK;
}

enum pmicctl_status copy_path(const char *prefix, const char *path, const char *rig_path,
                              const struct diag *diag, char **copy)
{
    const char *slash = strrchr(rig_path, '/');
    const int folder_length = slash && *path != '/' ? (int)(slash + 1 - rig_path) : 0;

    if (asprintf(copy, "%s%.*s%s", prefix, folder_length, rig_path, path) >= 0)
        return PMICCTL_OK;
    *copy = NULL;
    return diag_no_memory(diag);
}

static void refuse_command_line(const struct node *node, const struct diag *diag)
{
    char list[160] = "";

    for (const char *word = node->text; *word; word += strspn(word, " ")) {
        const size_t used = strlen(list);
        const size_t length = strcspn(word, " ");

        snprintf(list + used, sizeof list - used, "%s%.*s", used ? ", " : "", (int)length, word);
        word += length;
    }
    diag_error(diag, ERROR_INVALID, &node->place,
               "%s: a command is a list of words, and no shell runs it; write it like [%s]",
               node->key, *list ? list : "program, argument");
}

enum pmicctl_status copy_command(const struct node *node, const struct diag *diag, char ***command)
{
    size_t count = 0;

    if (!node)
        return PMICCTL_OK;
    if (node->kind != NODE_LIST || !node->first) {
        refuse_command_line(node, diag);
        return PMICCTL_OK;
    }
    if (node->first->kind == NODE_SCALAR && !*node->first->text)
        diag_error(diag, ERROR_INVALID, &node->first->place,
                   "%s: the first word is empty; name the program to run", node->key);
    for (const struct node *word = node->first; word; word = word->next)
        count++;
    *command = calloc(count + 1, sizeof **command);
    if (!*command)
        return diag_no_memory(diag);

    char **copy = *command;

    for (const struct node *word = node->first; word; word = word->next) {
        if (word->kind != NODE_SCALAR)
            diag_error(diag, ERROR_INVALID, &word->place,
                       "%s: this is not a word; put quotes around it", node->key);
        TRY(copy_text(word->text, diag, copy++));
    }
    return PMICCTL_OK;
}

void free_command(char **command)
{
    for (char **word = command; word && *word; word++)
        free(*word);
    free(command);
}
