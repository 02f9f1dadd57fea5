/* The recipe in a profile, as it is read and written. */
#include "fixture.h"
#include "profile/profile.h"
#include "profile/serial_pattern.h"

static struct profile profile;
static struct heard heard;

static void release(void)
{
    profile_release(&profile);
}

TestSuite(production, .init = scratch_enter, .fini = release);

static enum pmicctl_status load(const char *keys)
{
    const struct diag diag = listen_to(&heard);
    char text[1024];

    release();
    snprintf(text, sizeof text, "format: 1\n%s\nchips:\n  - chip: lp6281h\n", keys);
    return profile_load(write_file("panel.yaml", text), &test_catalogue, &diag, &profile);
}

static void expect_printed(const char *expected)
{
    char printed[512] = "";
    FILE *out = fmemopen(printed, sizeof printed, "w");

    production_print(out, &profile.production);
    fclose(out);
    cr_assert_str_eq(printed, expected);
}

Test(production, is_printed_in_one_spelling_that_reads_back_the_same)
{
    static const char plain[] = "production:\n  serial: 'it''s\\.[0-9]{6}'\n"
                                "  calibrate: [vcom, gamma]\n  max_flicker: -32.5\n"
                                "  gamma_tolerance: 2.5%\n  settle: 200 ms\n  ask: [vgh, vgl]\n";

    cr_assert_eq(load("production:\n  ask: [vgh, vgl]\n  Settle: 0.2 s\n  gamma-tolerance: 2,5\n"
                      "  max_flicker: -32.50\n  calibrate: [GAMMA, vcom]\n"
                      "  serial: it's\\.[0-9]{6}"),
                 PMICCTL_OK, "%s", heard.messages);
    expect_printed(plain);
    cr_assert_eq(load(plain), PMICCTL_OK, "%s", heard.messages);
    expect_printed(plain);
}

Test(production, empty_keys_say_nothing)
{
    cr_assert_eq(load("production:\n  serial:\n  calibrate: []\n  ask:"), PMICCTL_OK);
    expect_printed("");
}

Test(production, bad_values_are_refused_with_their_cause)
{
    static const char *const cases[][2] = {
        {"serial: 'SN[0-9'", "not a POSIX extended expression"},
        {"serial: 'SN\\d+'", "has no \\d"},
        {"serial: [A-Z]", "in quotes"},
        {"serial: ''", "1 to 200 characters"},
        {"serial: '((a{200}){200}){200}'", "more than 255 times"},
        {"serial: 'a++++++++++++++++++++++++++'", "more than 255 times"},
        {"calibrate: [vcom, vgh]", "not \"vgh\""},
        {"calibrate: vcom gamma", "give a list"},
        {"ask: [vcom, VCOM]", "given twice"},
        {"ask: {vcom: 1}", "give a list"},
        {"max_flicker: low", "not a plain number"},
        {"gamma_tolerance: 0", "outside 0.1% to 50%"},
        {"settle: -1", "outside"},
        {"max_flickr: 3", "did you mean max_flicker"},
    };
    char keys[128];

    for (size_t i = 0; i < COUNT(cases); i++) {
        snprintf(keys, sizeof keys, "production:\n  %s", cases[i][0]);
        cr_expect_eq(load(keys), PMICCTL_INVALID, "%s", keys);
        cr_expect(strstr(heard.messages, cases[i][1]), "%s: %s", keys, heard.messages);
    }
}

Test(production, the_pattern_is_for_the_whole_serial)
{
    cr_assert_eq(load("production: {serial: '([A-Z]{3}-){2}[0-9]{8}-[0-9]{12}(/[0-9]+)?'}"),
                 PMICCTL_OK, "%s", heard.messages);
    cr_assert(serial_pattern_matches("SN[0-9]{6}", "SN123456"));
    cr_assert(serial_pattern_matches("A|AB", "AB"));
    cr_assert_not(serial_pattern_matches("SN[0-9]{6}", "SN1234567"));
    cr_assert_not(serial_pattern_matches("SN[0-9]{6}", "http://x/SN123456"));
    cr_assert_not(serial_pattern_matches("A|B", "AB"));
}
