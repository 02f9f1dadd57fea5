/* The values of a rig file. Mistakes are reported and counted, so these fail only for memory. */
#ifndef RIG_RIG_VALUES_H
#define RIG_RIG_VALUES_H

#include "text/document.h"

/* The text under a key, or NULL when it is absent or has been reported. */
const char *text_of(const struct node *node, const struct diag *diag);
/* text may be NULL, as may the node. */
enum pmicctl_status copy_text(const char *text, const struct diag *diag, char **copy);
/* A relative path starts from the rig file's folder, wherever the command is run. */
enum pmicctl_status copy_path(const char *prefix, const char *path, const char *rig_path,
                              const struct diag *diag, char **copy);
enum pmicctl_status copy_command(const struct node *node, const struct diag *diag, char ***command);
void free_command(char **command);

#endif
