/* In libFuzzer's place: gives a target each file of one folder, once. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "fuzz.h"

int main(int argc, char **argv)
{
    glob_t seeds = {0};

    require(argc == 2 && chdir(argv[1]) == 0 && glob("*", 0, NULL, &seeds) == 0,
            "the argument is a folder of seeds");
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        struct text seed;

        fprintf(stderr, "%s\n", seeds.gl_pathv[i]);
        require(succeeded(text_read(seeds.gl_pathv[i], &fuzz_diag, &seed)), "a seed can be read");
        LLVMFuzzerTestOneInput((const uint8_t *)seed.bytes, seed.size);
        free(seed.bytes);
    }
    globfree(&seeds);
    return 0;
}
