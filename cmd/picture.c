#include "picture.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* "sequence --svg panel.yaml" is an easy slip, and would cost the profile. */
static bool is_other_work(const char *path)
{
    const char *extension = strrchr(path, '.');
    struct stat info;

    return !(extension && strcasecmp(extension, ".svg") == 0) && lstat(path, &info) == 0 &&
           S_ISREG(info.st_mode) && info.st_size > 0;
}

enum pmicctl_status picture_open(struct cli *cli, struct picture *picture)
{
    *picture = (struct picture){.path = cli->options[OPT_SVG]};
    if (!picture->path)
        return PMICCTL_OK;
    if (strcmp(picture->path, "-") == 0)
        return cli_error(cli, CLI_INVALID, "--svg needs a file; the text goes to standard output");
    if (is_other_work(picture->path))
        return cli_error(cli, CLI_INVALID,
                         "--svg would overwrite %s; give the picture a name that ends in .svg",
                         picture->path);
    picture->is_new = access(picture->path, F_OK) != 0;
    picture->file = fopen(picture->path, "ae");
    if (picture->file)
        return PMICCTL_OK;
    return cli_error(cli, CLI_INVALID, "cannot write %s: %s", picture->path, strerror(errno));
}

FILE *picture_start(struct picture *picture)
{
    if (!picture->file)
        return NULL;
    picture->is_drawn = true;
    /* A pipe or a terminal cannot be truncated, and need not be. */
    picture->failed = ftruncate(fileno(picture->file), 0) != 0 && errno != EINVAL;
    return picture->file;
}

enum pmicctl_status picture_finish(struct cli *cli, struct picture *picture,
                                   void (*draw)(FILE *out, const struct pmicctl_result *results))
{
    if (!picture->file)
        return PMICCTL_OK;
    if (draw)
        draw(picture_start(picture), pmicctl_results(cli->session));
    const bool failed = picture->failed || ferror(picture->file);

    if (fclose(picture->file) != 0 || failed)
        return cli_error(cli, CLI_CANNOT_WRITE, "cannot write %s: %s", picture->path,
                         strerror(errno));
    if (!picture->is_drawn && picture->is_new)
        unlink(picture->path);
    return PMICCTL_OK;
}
