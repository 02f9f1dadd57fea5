#include "picture.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum pmicctl_status picture_open(struct cli *cli, struct picture *picture)
{
    *picture = (struct picture){.path = cli->options[OPT_SVG]};
    if (!picture->path)
        return PMICCTL_OK;
    picture->is_new = access(picture->path, F_OK) != 0;
    picture->file = fopen(picture->path, "ae");
    if (picture->file)
        return PMICCTL_OK;
    return cli_error(cli, PMICCTL_INVALID, "cannot write %s: %s", picture->path, strerror(errno));
}

enum pmicctl_status picture_finish(struct cli *cli, struct picture *picture,
                                   void (*draw)(FILE *out, const struct pmicctl_result *results))
{
    if (!picture->file)
        return PMICCTL_OK;
    /* A pipe or a terminal cannot be truncated, and need not be. */
    bool failed = draw && ftruncate(fileno(picture->file), 0) != 0 && errno != EINVAL;

    if (draw)
        draw(picture->file, pmicctl_results(cli->session));
    failed = failed || ferror(picture->file);
    if (fclose(picture->file) != 0 || failed)
        return cli_error(cli, PMICCTL_FAILED, "cannot write %s: %s", picture->path,
                         strerror(errno));
    if (!draw && picture->is_new)
        unlink(picture->path);
    return PMICCTL_OK;
}
