#include "text/text.h"
#include "support.h"

#include <stdlib.h>
#include <unistd.h>

TestSuite(text, .init = scratch_enter);

static struct heard heard;

static void assert_unreadable(const char *path, const char *cause)
{
    const struct diag diag = listen_to(&heard);
    struct text raw;

    cr_assert_eq(text_read(path, &diag, &raw), PMICCTL_INVALID);
    cr_assert_null(raw.bytes);
    assert_contains(heard.messages, path);
    assert_contains(heard.messages, cause);
}

static void assert_holds(const char *path, const char *bytes, size_t size)
{
    struct text raw;

    cr_assert_eq(text_read(path, &(struct diag){0}, &raw), PMICCTL_OK);
    cr_assert_eq(raw.size, size);
    cr_assert_arr_eq(raw.bytes, bytes, size);
    cr_assert_eq(raw.bytes[size], '\0');
    free(raw.bytes);
}

Test(text, gives_the_bytes_as_they_are)
{
    assert_holds(write_bytes("file", "a\0\xff\r\n", 5), "a\0\xff\r\n", 5);
}

Test(text, reads_a_pipe_on_standard_input)
{
    int ends[2];

    cr_assert_eq(pipe(ends), 0);
    cr_assert_eq(write(ends[1], "piped", 5), 5);
    close(ends[1]);
    dup2(ends[0], STDIN_FILENO);
    assert_holds("-", "piped", 5);
}

Test(text, takes_one_mebibyte_and_no_more)
{
    static const char zeros[(1 << 20) + 1];

    assert_holds(write_bytes("full", zeros, 1 << 20), zeros, 1 << 20);
    assert_unreadable(write_bytes("over", zeros, sizeof zeros), "limit of 1 MiB");
}

Test(text, refuses_what_is_not_a_readable_file)
{
    assert_unreadable("/dev/zero", "limit of 1 MiB");
    assert_unreadable(".", "is a directory");
    assert_unreadable("missing.yaml", "No such file");
}
