/* Reading a log by lines, from its start or its tail. */
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "log/reader.h"
#include "log/recent_trims.h"
#include "support.h"

TestSuite(log_reader, .init = scratch_enter);
TestSuite(recent_trims, .init = scratch_enter);

static const struct diag silent;

/* "LINE=TEXT " for each line that is left. */
static const char *rest_of(struct log_reader *reader)
{
    static char all[256];
    struct log_line line;
    int used = 0;

    all[0] = '\0';
    while (log_reader_next(reader, &line))
        used += snprintf(all + used, sizeof all - used, "%u=%.*s ", reader->place.line,
                         (int)line.size, line.bytes);
    cr_assert_eq(log_reader_close(reader, &silent), PMICCTL_OK);
    return all;
}

Test(log_reader, numbers_lines_past_blank_ones_and_byte_order_marks)
{
    struct log_reader reader;

    write_file("log", "\xef\xbb\xbfone\n\n \r\n\xef\xbb\xbftwo\nthree");
    cr_assert_eq(log_reader_open(&reader, "log", &silent), PMICCTL_OK);
    cr_assert_str_eq(rest_of(&reader), "1=one 4=two 5=three ");
}

Test(log_reader, gives_a_line_longer_than_its_buffer_as_one_empty_line)
{
    FILE *log = fopen("log", "w");
    struct log_reader reader;

    fprintf(log, "one\n%*s\nthree\n%*s", 3 * TEXT_MAX_BYTES, "two", 2 * TEXT_MAX_BYTES, "four");
    fclose(log);
    cr_assert_eq(log_reader_open(&reader, "log", &silent), PMICCTL_OK);
    cr_assert_str_eq(rest_of(&reader), "1=one 2= 3=three 4= ");
}

Test(log_reader, a_tail_has_whole_lines_only)
{
    static const char *const expected[] = {
        [3] = "", [4] = "2=two ", [7] = "2=two ", [8] = "1=one 2=two ", [9] = "1=one 2=two "};
    struct log_reader reader;

    write_file("log", "one\ntwo\n");
    for (size_t bytes = 0; bytes < COUNT(expected); bytes++)
        if (expected[bytes]) {
            cr_assert(log_reader_open_tail(&reader, "log", bytes));
            cr_assert_str_eq(rest_of(&reader), expected[bytes], "the last %zu bytes", bytes);
        }
}

Test(log_reader, import_finds_a_burn_anywhere_in_a_long_log)
{
    static struct heard heard;
    struct pmicctl *session = pmicctl_new(hear, &heard);
    FILE *log = fopen("log", "w");

    fputs("from\":\"the middle of a record\"}\n", log);
    for (int unit = 1; unit <= 3000; unit++)
        fprintf(log,
                "{\"format\":1,\"record\":\"intent\",\"chip\":\"rtq6749\",\"address\":\"0x6b\","
                "\"serial\":\"SN%d\",\"before\":[{\"address\":\"0x6b\",\"start\":\"0x00\","
                "\"bytes\":\"%s\"}]%900s}\n",
                unit, unit == 2500 ? "14" : "22", "");
    fclose(log);
    pmicctl_set(session, PMICCTL_OPTION_SERIAL, "SN2500");
    cr_assert_eq(pmicctl_import(session, "log", 0), PMICCTL_OK, "%s", heard.messages);
    assert_contains(heard.messages, "log:2501:");
    assert_contains(pmicctl_output(session, NULL), "pavdd: 6 V");
    pmicctl_free(session);
}

static void add_unit(const char *serial, const char *panel, const char *chip, bool passed,
                     double vcom)
{
    FILE *log = fopen("log", "a");

    fprintf(log,
            "{\"format\":1,\"record\":\"unit\",\"chip\":\"%s\",\"serial\":%s,\"profile\":{"
            "\"panel\":%s},\"passed\":%s,\"trims\":{\"vcom\":%g}}\n",
            chip, serial, panel, passed ? "true" : "false", vcom);
    fclose(log);
}

Test(recent_trims, are_of_the_good_units_of_one_panel_and_chip_and_one_a_serial)
{
    add_unit("\"A\"", "\"TV\"", "rtq6749", true, -1.01);
    add_unit("null", "\"TV\"", "rtq6749", true, -1.02);
    add_unit("\"B\"", "\"TV\"", "rtq6749", false, -1.03);
    add_unit("\"C\"", "null", "rtq6749", true, -1.04);
    add_unit("\"D\"", "\"TV\"", "lp6299", true, -1.05);
    add_unit("\"torn", "\"TV\"", "rtq6749", true, -1.06);
    add_unit("null", "\"TV\"", "rtq6749", true, -1.07);
    add_unit("\"A\"", "\"TV\"", "rtq6749", true, -1);
    add_unit("\"E\"", "\"TV\"", "rtq6749", true, 1e300);
    const struct recent_trims named = recent_trims_read("log", "TV", "rtq6749");
    const struct recent_trims unnamed = recent_trims_read("log", NULL, "rtq6749");

    cr_assert_eq(named.count, 3);
    cr_assert_arr_eq(named.vcom_uv, ((int64_t[]){-1000000, -1070000, -1020000}),
                     3 * sizeof(int64_t));
    cr_assert_eq(unnamed.count, 1);
    cr_assert_eq(unnamed.vcom_uv[0], -1040000);
}

Test(recent_trims, are_the_last_twenty_and_only_from_the_tail)
{
    add_unit("null", "\"old\"", "lp6299", true, 5);
    cr_assert_eq(truncate("log", 1 << 20), 0);
    for (int unit = 0; unit <= 30; unit++)
        add_unit("null", "\"TV\"", "lp6299", true, unit);
    const struct recent_trims trims = recent_trims_read("log", "TV", "lp6299");

    cr_assert_eq(trims.count, 20);
    for (int i = 0; i < 20; i++)
        cr_assert_eq(trims.vcom_uv[i], (30 - i) * UNIT);
    cr_assert_eq(recent_trims_read("log", "old", "lp6299").count, 0);
}

Test(recent_trims, are_none_from_what_is_no_log)
{
    const char *const paths[] = {NULL,   "missing",   ".",
                                 "pipe", "/dev/zero", write_file("empty", "")};

    cr_assert_eq(mkfifo("pipe", 0600), 0);
    for (size_t i = 0; i < COUNT(paths); i++)
        cr_assert_eq(recent_trims_read(paths[i], "TV", "lp6299").count, 0);
}
