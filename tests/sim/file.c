#include "bench.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define FORMAT_1_SAMPLE SAMPLES "format-1.json"
#define FORMAT_2_SAMPLE SAMPLES "format-2.json"

static struct heard heard;
static struct diag diag;

static enum pmicctl_status reopen(const char *path)
{
    bench_clear();
    diag = listen_to(&heard);
    return sim_open(path, &diag, &board);
}

static void save_and_reopen(void)
{
    cr_assert_eq(sim_save(board, &diag), PMICCTL_OK, "%s", heard.messages);
    cr_assert_eq(reopen("board"), PMICCTL_OK, "%s", heard.messages);
}

static size_t count_files(void)
{
    glob_t found = {0};

    glob("*", 0, NULL, &found);
    const size_t count = found.gl_pathc;

    globfree(&found);
    return count;
}

static bool is_locked(const char *path)
{
    const int fd = open(path, O_RDONLY);
    const bool locked = flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;

    close(fd);
    return locked;
}

/* The sample, with the first of one text replaced by another. */
static const char *sample_with(const char *path, const char *old, const char *new)
{
    static char text[8192];
    const char *sample = read_file(path);
    const char *at = strstr(sample, old);

    cr_assert_not_null(at, "the sample has no %s", old);
    snprintf(text, sizeof text, "%.*s%s%s", (int)(at - sample), sample, new, at + strlen(old));
    return text;
}

static void assert_refused_and_kept(const char *text, const char *reason)
{
    write_file("board", text);
    cr_assert_eq(reopen("board"), PMICCTL_INVALID, "accepted, despite: %s", reason);
    cr_assert_null(board);
    assert_contains(heard.messages, reason);
    cr_assert_str_eq(read_file("board"), text);
}

TestSuite(file, .init = scratch_enter, .fini = bench_clear);

Test(file, a_board_in_memory_needs_no_saving)
{
    bench_fit("bm81028", 0x40);
    cr_assert_str_eq(sim_bus(board)->name, "sim");
    cr_assert_eq(sim_save(board, &diag), PMICCTL_OK);
    cr_assert_eq(count_files(), 0);
}

Test(file, a_board_that_is_never_saved_leaves_no_file)
{
    cr_assert_eq(reopen("board"), PMICCTL_OK);
    cr_assert_str_eq(sim_bus(board)->name, "sim:board");
    bench_clear();
    cr_assert_eq(count_files(), 0);
}

Test(file, an_empty_file_is_a_new_board)
{
    cr_assert_eq(reopen(write_file("board", "")), PMICCTL_OK);
    cr_assert(sim_is_empty(board));
    bench_clear();
    cr_assert_eq(count_files(), 1);
}

Test(file, keeps_the_state_and_adds_two_seconds_between_commands)
{
    cr_assert_eq(reopen("board"), PMICCTL_OK);
    sim_fit(board, "rtq6749", 0x6b);
    put(0x6b, 0x02, "16");
    put(0x6b, 0xff, "80");
    act("fault", "fault_pin");
    act("pin", "enable=off");
    save_and_reopen();
    cr_assert_eq(now_us(), 2 * UNIT + 580);
    cr_assert(sim_get_pin(board, PIN_FAULT));
    act("pin", "enable=on");
    save_and_reopen();
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
    assert_reads(0x6b, 0x02, "16");
    cr_assert_eq(sim_counts(board).stores, 1);
}

Test(file, the_panel_and_its_noise_go_on_where_they_stopped)
{
    bench_fit("bm81028", 0x40);
    sim_seed_panel(board, UINT64_MAX);
    const double first = sim_read_meter(board, 0x40);
    const double second = sim_read_meter(board, 0x40);

    cr_assert_eq(reopen("board"), PMICCTL_OK);
    sim_fit(board, "bm81028", 0x40);
    sim_seed_panel(board, UINT64_MAX);
    cr_assert_eq(sim_read_meter(board, 0x40), first);
    save_and_reopen();
    cr_assert_eq(sim_read_meter(board, 0x40), second);
    cr_assert_neq(first, second);
}

Test(file, format_1_opens_whole)
{
    cr_assert_eq(reopen(write_file("board", read_file(FORMAT_1_SAMPLE))), PMICCTL_OK);
    const struct sim_counts counts = sim_counts(board);

    cr_assert(counts.transfers == 10 && counts.clocks == 290 && counts.slept_us == 500000);
    cr_assert(counts.stores == 4 && counts.hazards == 1);
    cr_assert_eq(now_us(), 2502900);
    cr_assert(sim_get_pin(board, PIN_VPROG) && sim_get_pin(board, PIN_FAULT));
    assert_reads(0x20, 0x00, "1a");
    put(0x20, 0xff, "01");
    cr_assert_eq(sim_peek(board, 0x20, SIM_LIVE, 0x00), 0x19);
    assert_reads(0x75, 0x01, "66");
    assert_reads(0x21, 0x02, "09 00 01 08");
    assert_reads(0x21, 0x05, "08");
    cr_assert_eq(sim_peek(board, 0x21, SIM_STORED, 0x13), 0x20);
    assert_reads(0x29, 0x02, "41");
    assert_reads(0x40, 0x09, "70");
    assert_reads(0x6b, 0x1d, "08");
    assert_reads(0x30, 0x00, "90");
    assert_no_hazard();
}

static double flicker_under(enum inversion scheme)
{
    const struct display display = sim_display(board);

    display_show(&display, &diag, &(struct pattern){PATTERN_FLICKER, scheme, 128, 255});
    return sim_read_meter(board, 0x74);
}

/* The release that wrote format 1 gave these, and the reading is the first after opening. */
Test(file, format_1_keeps_its_panel_when_saved_as_format_2)
{
    cr_assert_eq(reopen(write_file("board", read_file(FORMAT_1_SAMPLE))), PMICCTL_OK);
    save_and_reopen();
    assert_contains(read_file("board"), "\"format\": 2,");
    cr_assert_float_eq(sim_read_meter(board, 0x20), 4.3523939, 1e-6);
    cr_assert_float_eq(sim_true_flicker(board, 0x20, 50), 4.7139260, 1e-6);
    cr_assert_float_eq(sim_true_flicker(board, 0x20, 70), 10.2435179, 1e-6);
}

/* It has a normally white panel with row inversion, a ladder in bank B, and a dot pattern on. */
Test(file, format_2_opens_whole_and_is_saved_whole)
{
    cr_assert_eq(reopen(write_file("board", read_file(FORMAT_2_SAMPLE))), PMICCTL_OK);
    save_and_reopen();
    cr_assert_lt(sim_read_meter(board, 0x74), 0.1);
    cr_assert_gt(flicker_under(INVERSION_ROW), 0.45);
    sim_suit_levels(board, (const uint16_t[]){255, 223, 191, 127, 63, 31, 0}, SIM_TAPS);
    /* Bank B's second pair is 13.8 V and 2.3 V of 16 V: codes 883 and 147. */
    cr_assert_eq(sim_true_luminance(board, 0x74, 1), sim_luminance_at_span(board, 883 - 147));
}

Test(file, a_damaged_key_of_format_2_is_refused_and_named)
{
    static const char *const rows[][3] = {
        {"\"bank\": true", "\"bank\": 1", "(bank: "},
        {"\"row\"", "\"rows\"", "(inversion: "},
        {"254,", "", "(levels: "},
        {"254,", "254, 254,", "(levels: "},
        {"254,", "65536,", "(levels: "},
        {"\"screen_level\": 128", "\"screen_level\": -1", "(screen_level: "},
    };

    for (size_t i = 0; i < COUNT(rows); i++)
        assert_refused_and_kept(sample_with(FORMAT_2_SAMPLE, rows[i][0], rows[i][1]), rows[i][2]);
}

Test(file, a_foreign_or_newer_file_is_refused_and_kept)
{
    assert_refused_and_kept("format: 1\nchips: []\n", "board:1:6: error: this is not a simulated");
    assert_refused_and_kept("[1]", "not a simulated board");
    assert_refused_and_kept("{\"format\": \"1\"}", "not a simulated board");
    assert_refused_and_kept("{\"format\": 3}", "use a newer pmicctl");
}

Test(file, each_damaged_field_is_refused_and_named)
{
    static const char *const rows[][3] = {
        {"\"now_us\": 502900", "\"now_us\": -1", "out of range"},
        {"\"clocks\": 290", "\"clocks\": 9223372036854775807", "out of range"},
        {"\"stores\": 4,", "", "stores"},
        {"\"stores\": 4,", "\"stores\": 4, \"stores\": 4,", "duplicate"},
        {"\"stores\": 4,", "\"stores\": 4, \"loads\": 4,", "loads"},
        {"\"vprog\": true", "\"vprog\": 1", "true or false"},
        {"\"seed\": \"0x", "\"seed\": \"0x-", "seed: not 0x and 16 hex digits"},
        {"\"lp6299\"", "\"lp6300\"", "unknown chip: lp6300"},
        {"\"0x75\"", "\"0xe8\"", "more than 7 bits"},
        {"\"0x75\"", "\"0x20\"", "two chips at one address"},
        {"430000", "99999999", "busy_us"},
        {"\"vgon_ov\"", "\"vbk_uv\"", "standing_faults"},
        {"\"standing_faults\": []", "\"standing_faults\": 0", "not a list"},
        {"\"00 7e 00\"", "\"00 7e\"", "live \"44h-46h\" is not 3 hex bytes"},
        {"\"00 7e 00\"", "\"00 7e 00 00\"", "not 3 hex bytes"},
        {"\"00 7e 00\"", "\"00 7g 00\"", "not 3 hex bytes"},
        {"\"FFh\": \"00\",", "\"FFh\": \"00\", \"FEh\": \"00\",", "does not have"},
    };

    for (size_t i = 0; i < COUNT(rows); i++)
        assert_refused_and_kept(sample_with(FORMAT_1_SAMPLE, rows[i][0], rows[i][1]), rows[i][2]);
}

Test(file, a_file_cut_short_anywhere_is_refused)
{
    const char *sample = read_file(FORMAT_1_SAMPLE);

    for (size_t size = 1; size < strlen(sample) - 1; size += 7)
        cr_assert_eq(sim_parse("board", sample, size, &diag, &board), PMICCTL_INVALID);
}

Test(file, a_clock_at_its_limit_still_saves_a_file_that_opens)
{
    write_file("board", sample_with(FORMAT_1_SAMPLE, "502900", "9007199254740992"));
    cr_assert_eq(reopen("board"), PMICCTL_OK);
    pass_us(INT64_MAX - MILLI);
    save_and_reopen();
    cr_assert_eq(now_us(), INT64_C(9007199254740992));
}

Test(file, what_is_huge_or_not_a_plain_file_is_refused)
{
    cr_assert_eq(truncate(write_file("huge", ""), 64 << 20), 0);
    cr_assert_eq(mkfifo("pipe", 0600), 0);
    static const char *const rows[][2] = {
        {"huge", "too large"}, {"pipe", "pipe"}, {"/dev/zero", "a device"},
        {".", "a directory"},  {"", "no name"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        cr_assert_eq(reopen(rows[i][0]), PMICCTL_INVALID);
        assert_contains(heard.messages, rows[i][1]);
    }
}

Test(file, a_missing_folder_fails_at_once)
{
    cr_assert_eq(reopen("nowhere/board"), PMICCTL_FAILED);
    assert_contains(heard.messages, "cannot create the simulated board nowhere/board");
}

Test(file, a_read_only_file_or_folder_fails_at_once)
{
    if (geteuid() == 0)
        cr_skip_test("root can write anywhere");
    chmod(write_file("board", ""), 0400);
    cr_assert_eq(reopen("board"), PMICCTL_FAILED);
    chmod("board", 0600);
    chmod(".", 0500);
    const enum pmicctl_status status = reopen("board");

    chmod(".", 0700);
    cr_assert_eq(status, PMICCTL_FAILED);
    assert_contains(heard.messages, "cannot write");
}

Test(file, a_save_that_fails_says_so_and_leaves_nothing_behind)
{
    cr_assert_eq(reopen(write_file("board", "")), PMICCTL_OK);
    cr_assert(unlink("board") == 0 && mkdir("board", 0700) == 0);
    cr_assert_eq(sim_save(board, &diag), PMICCTL_FAILED);
    assert_contains(heard.messages, "cannot save");
    cr_assert_eq(count_files(), 1);
}

Test(file, saving_keeps_a_link_and_the_files_mode)
{
    struct stat info;

    chmod(write_file("real", ""), 0640);
    cr_assert_eq(symlink("real", "board"), 0);
    cr_assert_eq(reopen("board"), PMICCTL_OK);
    save_and_reopen();
    cr_assert(lstat("board", &info) == 0 && S_ISLNK(info.st_mode));
    cr_assert(stat("real", &info) == 0 && info.st_size > 0 && (info.st_mode & 0777) == 0640);
}

Test(file, stays_locked_across_a_save_until_it_is_freed)
{
    cr_assert_eq(reopen("board"), PMICCTL_OK);
    cr_assert(is_locked("board"));
    cr_assert_eq(sim_save(board, &diag), PMICCTL_OK);
    cr_assert(is_locked("board"));
    bench_clear();
    cr_assert_not(is_locked("board"));
}

static int make_transfers(int count, bool saves)
{
    for (int i = 0; i < count; i++) {
        if (reopen("board") != PMICCTL_OK)
            return 1;
        get(0x40, 0x01, 1);
        if (saves && sim_save(board, &diag) != PMICCTL_OK)
            return 1;
    }
    bench_clear();
    return 0;
}

Test(file, concurrent_commands_lose_no_update_and_leave_one_file)
{
    int status;

    for (int child = 0; child < 8; child++)
        if (fork() == 0)
            _exit(make_transfers(10, child % 2));
    for (int child = 0; child < 8; child++)
        cr_assert(wait(&status) > 0 && status == 0);
    cr_assert_eq(reopen("board"), PMICCTL_OK);
    cr_assert_eq(sim_counts(board).transfers, 40);
    cr_assert_eq(count_files(), 1);
}
