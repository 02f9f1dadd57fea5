#include "support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char scratch[] = "/tmp/pmicctl-test-XXXXXX";
static pid_t scratch_owner;

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk)
{
    (void)info;
    (void)type;
    (void)walk;
    return remove(path);
}

static void scratch_leave(void)
{
    if (getpid() == scratch_owner)
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void scratch_enter(void)
{
    cr_assert_not_null(mkdtemp(scratch));
    cr_assert_eq(chdir(scratch), 0);
    scratch_owner = getpid();
    atexit(scratch_leave);
}

const char *write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "w");

    cr_assert_not_null(file, "cannot write %s", path);
    cr_assert_eq(fwrite(bytes, 1, size, file), size);
    cr_assert_eq(fclose(file), 0);
    return path;
}

const char *write_file(const char *path, const char *text)
{
    return write_bytes(path, text, strlen(text));
}

const char *read_file(const char *path)
{
    static char text[1 << 20];
    FILE *file = fopen(path, "r");

    cr_assert_not_null(file, "cannot read %s", path);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

static void append(char *record, size_t size, const char *prefix, const char *text)
{
    const size_t used = strlen(record);

    snprintf(record + used, size - used, "%s%s\n", prefix, text);
}

enum pmicctl_answer hear(void *heard, const struct pmicctl_event *event)
{
    static const char *const levels[] = {"error", "warning", "note"};
    struct heard *record = heard;
    char prefix[512];

    if (event->kind == PMICCTL_EVENT_TRACE)
        append(record->trace, sizeof record->trace, "", event->text);
    if (event->kind > PMICCTL_EVENT_NOTE)
        return record->answer;
    if (event->file)
        snprintf(prefix, sizeof prefix, "%s:%u:%u: %s: ", event->file, event->line, event->column,
                 levels[event->kind]);
    else
        snprintf(prefix, sizeof prefix, "%s: ", levels[event->kind]);
    append(record->messages, sizeof record->messages, prefix, event->text);
    return record->answer;
}

struct diag listen_to(struct heard *heard)
{
    heard->messages[0] = '\0';
    heard->trace[0] = '\0';
    return (struct diag){.listener = hear, .user = heard, .tracing = true};
}

struct catalogue test_catalogue;

const struct chip *chip_find(const char *name)
{
    return catalogue_find(&test_catalogue, name);
}

const struct chip *const *test_chips(void)
{
    static const struct chip *chips[32];

    if (!chips[0]) {
        size_t count = 0;

        while ((chips[count] = back_ends[count]))
            count++;
        chips[count] = chip_find("tps65132");
    }
    return chips;
}
