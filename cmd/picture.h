/* The file of --svg. It is opened early, so that a bad path stops a command before it acts. */
#ifndef CMD_PICTURE_H
#define CMD_PICTURE_H

#include "cli.h"

struct picture {
    const char *path;
    FILE *file;
    bool is_new;
    bool is_drawn;
    bool failed;
};

enum pmicctl_status picture_open(struct cli *cli, struct picture *picture);
/* Empties the file, to draw what is not in the results. NULL when no picture is asked for. */
FILE *picture_start(struct picture *picture);
/* If nothing is drawn, it leaves the file as it was. */
enum pmicctl_status picture_finish(struct cli *cli, struct picture *picture,
                                   void (*draw)(FILE *out, const struct pmicctl_result *results));

#endif
