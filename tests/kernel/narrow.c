/* On a 32-bit machine, libgpiod 1 is built without large files, and so has another struct stat. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <fcntl.h>
#include <sys/stat.h>

#include "kernel.h"

#ifndef __LP64__
/* Of a device, libgpiod reads only the type and the number. */
static int narrow_stat(const char *path, struct stat *info, int flags)
{
    struct stat64 wide;

    if (!tree_owns(path))
        return fstatat(AT_FDCWD, path, info, flags);
    if ((flags ? lstat64 : stat64)(path, &wide) != 0)
        return -1;
    *info = (struct stat){.st_mode = wide.st_mode, .st_rdev = wide.st_rdev};
    return 0;
}

EXPORT int stat(const char *path, struct stat *info)
{
    return narrow_stat(path, info, 0);
}

EXPORT int lstat(const char *path, struct stat *info)
{
    return narrow_stat(path, info, AT_SYMLINK_NOFOLLOW);
}
#endif
