#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "log/writer.h"
#include "support.h"

enum {
    STATIONS = 16,
    RECORDS = 5,
    PADDING = 9000, /* more than a page, and more than stdio's buffer */
};

TestSuite(burn_log, .init = scratch_enter);

static struct heard heard;

static enum pmicctl_status append(const char *path, const char *serial)
{
    const struct diag diag = listen_to(&heard);
    json_t *record = json_pack("{ss}", "serial", serial);
    const enum pmicctl_status status = log_append(path, record, &diag);

    json_decref(record);
    return status;
}

Test(burn_log, makes_the_file_and_adds_one_line_a_record)
{
    cr_assert_eq(append("log", "A1"), PMICCTL_OK);
    cr_assert_eq(append("log", "two\nlines"), PMICCTL_OK);
    cr_assert_str_eq(read_file("log"), "{\"serial\":\"A1\"}\n{\"serial\":\"two\\nlines\"}\n");
}

Test(burn_log, starts_a_fresh_line_after_a_writer_that_died)
{
    cr_assert_eq(append(write_file("log", "{\"ser"), "A1"), PMICCTL_OK);
    cr_assert_str_eq(read_file("log"), "{\"ser\n{\"serial\":\"A1\"}\n");
}

Test(burn_log, says_why_it_cannot_write)
{
    static const char *const cases[][2] = {
        {"missing/log", "cannot write the log missing/log: its folder does not exist"},
        {"/dev/full", "no space is left"},
        {"/dev/null", "cannot be synced"},
        {".", "Is a directory"},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_assert_eq(append(cases[i][0], "A1"), PMICCTL_FAILED, "%s", cases[i][0]);
        assert_contains(heard.messages, cases[i][1]);
    }
}

Test(burn_log, takes_back_a_record_that_fitted_only_in_part)
{
    struct rlimit before;
    enum pmicctl_status status;

    write_file("log", "{}\n");
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 8, .rlim_max = before.rlim_max});
    status = append("log", "A1");
    setrlimit(RLIMIT_FSIZE, &before);
    cr_assert_eq(status, PMICCTL_FAILED);
    cr_assert_str_eq(read_file("log"), "{}\n");
}

static _Noreturn void run_station(int station, const int gate[2])
{
    static char serial[PADDING + 1];

    close(gate[1]);
    if (read(gate[0], serial, 1) != 0)
        _exit(1);
    memset(serial, 'a' + station, PADDING);
    for (int i = 0; i < RECORDS; i++)
        if (append("log", serial) != PMICCTL_OK)
            _exit(1);
    _exit(0);
}

Test(burn_log, keeps_the_lines_of_sixteen_stations_whole)
{
    int counts[STATIONS] = {0};
    int gate[2];
    int status;

    cr_assert_eq(pipe(gate), 0);
    for (int station = 0; station < STATIONS; station++)
        if (fork() == 0)
            run_station(station, gate);
    close(gate[1]);
    while (wait(&status) > 0)
        cr_assert_eq(status, 0);
    for (const char *line = read_file("log"); *line; line = strchr(line, '\n') + 1) {
        json_t *record = json_loadb(line, strcspn(line, "\n"), 0, NULL);
        const char *serial = json_string_value(json_object_get(record, "serial"));

        cr_assert_not_null(serial);
        cr_assert_eq(strspn(serial, (char[]){serial[0], '\0'}), PADDING);
        counts[serial[0] - 'a']++;
        json_decref(record);
    }
    for (int station = 0; station < STATIONS; station++)
        cr_assert_eq(counts[station], RECORDS);
}
