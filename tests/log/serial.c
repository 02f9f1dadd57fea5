/* One serial number is one unit, however it was typed or scanned. */
#include "log/serial.h"

#include "bench.h"

TestSuite(serial_number, .init = scratch_enter, .fini = bench_stop);

static const struct diag silent;

Test(serial_number, loses_the_blanks_at_its_ends_and_nothing_else)
{
    static const char *const cases[][2] = {
        {" SN1", "SN1"},
        {"SN1\r\n", "SN1"},
        {"\ufeffSN1\u00a0\t", "SN1"},
        {" lot 7/1 ", "lot 7/1"},
        {"\u00e0 1\u00e0", "\u00e0 1\u00e0"},
    };
    struct serial_number serial;

    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_assert_eq(serial_clean(cases[i][0], &serial, &silent), PMICCTL_OK, "%s", cases[i][0]);
        cr_assert_str_eq(serial.text, cases[i][1]);
        cr_assert_str_eq(serial_from_log(cases[i][0]).text, cases[i][1]);
    }
}

static enum pmicctl_status run_command(int command)
{
    const char *profile = bench_profile("    voltages: {pavdd: 6 V}\n");

    switch (command) {
    case 0:
        return pmicctl_burn(bench_next(), profile, 0);
    case 1:
        return pmicctl_program(bench_next(), profile, 0);
    case 2:
        return pmicctl_import(bench_next(), "log", 0);
    default:
        return pmicctl_report(bench_next(), LIST("log"), 0);
    }
}

Test(serial_number, is_the_same_for_every_command)
{
    static const char *const spellings[] = {" SN1", "SN1\r", "\tSN1 ", "  SN1\n"};

    bench_start("rtq6749");
    bench_wire_all();
    pmicctl_set(bench.session, PMICCTL_OPTION_LOG, "log");
    for (int command = 0; command < (int)COUNT(spellings); command++) {
        pmicctl_set(bench.session, PMICCTL_OPTION_SERIAL, spellings[command]);
        assert_status(run_command(command), PMICCTL_OK);
    }
    assert_contains(pmicctl_output(bench.session, NULL),
                    "\"attempts\":2,\"failed_attempts\":0,\"units\":1,");
    assert_lacks(read_file("log"), " SN1");
}

Test(serial_number, that_is_bad_is_refused_by_every_command)
{
    static const char *const cases[][2] = {
        {"SN\xe9", "is not UTF-8"},
        {"\r", "is empty"},
        {"SN\033[2J", "\"SN?[2J\" holds a control character"},
        {"SN\xc2\x9b", "holds a control character"},
    };

    bench_start("rtq6749");
    bench_wire_all();
    write_file("log", "{\"format\":1,\"record\":\"intent\"}\n");
    for (size_t i = 0; i < COUNT(cases); i++)
        for (int command = 0; command < 4; command++) {
            pmicctl_set(bench.session, PMICCTL_OPTION_SERIAL, cases[i][0]);
            assert_status(run_command(command), PMICCTL_INVALID);
            cr_assert_str_eq(pmicctl_error_id(bench.session), "bad_serial");
            assert_contains(bench.heard.messages, cases[i][1]);
        }
    /* PAVDD's factory code, 6.7 V. */
    cr_assert_eq(bench_stored(0x00), 0x22);
}
