/* What holds for every command: options, help, the environment, and where output goes. */
#include <stdlib.h>

#include "run.h"

TestSuite(command_line, .init = cli_enter);

Test(command_line, every_command_is_listed_and_has_its_own_help)
{
    static const char *const commands[] = {
        "read",    "write",           "set-voltage", "sequence", "burn-mtp", "fault-status",
        "apply",   "verify",          "check",       "dump",     "describe", "export",
        "import",  "calibrate-vcom",  "sim",         "detect",   "diff",     "program",
        "pattern", "calibrate-gamma", "report"};
    char text[64];

    expect(0, "pmicctl --help > overview");
    for (size_t i = 0; i < COUNT(commands); i++) {
        snprintf(text, sizeof text, "\n  %s ", commands[i]);
        assert_contains(read_file("overview"), text);
        expect(0, "pmicctl %s --help", commands[i]);
        snprintf(text, sizeof text, "Usage: pmicctl %s [OPTION...]", commands[i]);
        assert_contains(last.out, text);
        assert_text(last.err, "");
    }
    expect(0, "pmicctl help burn-mtp");
    assert_contains(last.out, "--last-write");
    assert_lacks(last.out, "--watch");
    assert_lacks(last.out, "Mandatory or optional");
    expect(0, "pmicctl --version");
    assert_text(last.out, "pmicctl " PMICCTL_VERSION "\n");
}

Test(command_line, a_mistake_exits_2_with_its_cause_and_no_output)
{
    static const struct example mistakes[] = {
        {"", 2, "", "no command is given"},
        {"frobnicate", 2, "", "unknown command \"frobnicate\"; 'pmicctl --help' lists them"},
        {"reed", 2, "", "did you mean read?"},
        {"status", 2, "", "did you mean fault-status?"},
        {"set_voltage", 2, "", "did you mean set-voltage?"},
        {"read --bsu sim", 2, "", "did you mean --bus?"},
        {"read -x", 2, "", "unknown option \"-x\""},
        {"read -b", 2, "", "--bus needs a value"},
        {"read --force=1", 2, "", "--force takes no value"},
        {"read -b ''", 2, "", "the value of --bus is empty"},
        {"read -b sim -c lp6299 -c rtq6749", 2, "", "--chip is given twice"},
        {"apply --mtp x.yaml", 2, "", "apply takes no --mtp"},
        {"apply", 2, "", "use: pmicctl apply PROFILE"},
        {"dump x", 2, "", "\"x\" is one argument too many"},
        {"read -b sim", 2, "", "no chip is named"},
        {"read -c rtq6749", 2, "", "no bus is named"},
        {"read -b sim -c rtq6794", 2, "", "did you mean rtq6749?"},
        {"read -b sim -c rtq6749 vgll", 2, "", "did you mean vgl?"},
        {"read -b sim -c rtq6749 -a 0xd6", 2, "",
         "8-bit form; the RTQ6749's 7-bit address is 0x6b"},
        {"read -b sim -c lp6281h -a 0x40", 2, "", "7-bit address is 0x20"},
        {"read -b sim -c bm81028 -a 40", 2, "", "write 0x40"},
        {"read -b sim -c lp6299 -a 0x10", 2, "", "answers at 0x74 or 0x75"},
        {"\"$(printf 'a\\033[2Jb')\"", 2, "", "unknown command \"a?[2Jb\""},
        {"check \"$(printf 'a\\nb')\"", 2, "", "a?b: cannot read this file"},
    };

    RUN_EXAMPLES("pmicctl", mistakes);
}

Test(command_line, an_unset_variable_cannot_make_an_option_swallow_a_dry_run)
{
    expect(2,
           "pmicctl -b sim:board burn-mtp profiles/rtq6749.yaml --serial $UNSET --dry-run --yes");
    assert_contains(last.err, "--serial needs a value");
    expect(1, "pmicctl -b sim:board verify --mtp profiles/rtq6749.yaml");
    expect(0, "pmicctl -b sim:board burn-mtp profiles/rtq6749.yaml --serial=-x --yes");
}

Test(command_line, options_stand_anywhere_and_negative_numbers_need_no_marker)
{
    static const struct example forms[] = {
        {"-b sim -c rtq6749 set-voltage vgl -11", 0, "-11 V", ""},
        {"set-voltage vgl -11 -b sim -c rtq6749", 0, "-11 V", ""},
        {"--bus=sim set-voltage -crtq6749 vgl --force -11.5V", 0, "-11.5 V", ""},
        {"-b sim -c rtq6749 set-voltage -- vgl -11", 0, "-11 V", ""},
        {"-b sim -c rtq6749 set-voltage vgl -11000 mV", 0, "-11 V", ""},
        {"-b sim -c rtq6749 set-voltage vcom -.5", 0, "-0.5 V", ""},
        {"-b sim -c RTQ6749GQW -a 0x6B set-voltage VGL=-11 vgh=18", 0, "2 settings changed", ""},
        {"-nb sim -c rtq6749 calibrate-vcom --from -1.5 --to -0.5", 0, "Dry run",
         "-1.5 V and -0.5 V"},
    };

    RUN_EXAMPLES("pmicctl", forms);
}

Test(command_line, an_option_comes_before_a_variable_and_a_variable_before_the_rig)
{
    static const struct example sources[] = {
        {"pmicctl read --value vgh", 0, "11\n", ""},
        {"PMICCTL_BUS= pmicctl read --value vgh", 0, "11\n", ""},
        {"PMICCTL_BUS=sim:variable pmicctl read --value vgh", 0, "12\n", ""},
        {"PMICCTL_BUS=sim:variable pmicctl read --value vgh -b sim:option", 0, "13\n", ""},
        {"pmicctl set-voltage vgh 21", 4, "", "limit of 20 V"},
        {"pmicctl -p profiles/bm81028.yaml set-voltage vgh 21", 0, "BM81028", ""},
        {"PMICCTL_RIG=missing pmicctl --rig rig.yaml read --value vgh", 0, "11\n", ""},
    };

    setenv("PMICCTL_PROFILE", "profiles/rtq6749.yaml", 1);
    setenv("PMICCTL_RIG", write_file("rig.yaml", "format: 1\nbus: sim:rig\n"), 1);
    expect(0, "pmicctl -b sim:rig write vgh=11 && pmicctl -b sim:variable write vgh=12 && "
              "pmicctl -b sim:option write vgh=13");
    RUN_EXAMPLES("", sources);
}

Test(command_line, a_trace_goes_to_stderr_in_i2ctransfer_notation)
{
    /* VGH is 7 V plus 0.5 V a code, in register 02h. */
    expect(0, "pmicctl -b sim -c rtq6749 set-voltage vgh 18 --trace");
    assert_contains(last.err, "w2@0x6b 0xff 0x00\n");
    assert_contains(last.err, "\nw2@0x6b 0x02 0x16\n");
    assert_lacks(last.out, "@0x6b");
}

Test(command_line, output_that_is_lost_is_a_failure_unless_a_chip_was_burned)
{
    static const struct example losses[] = {
        {"-c rtq6749 dump > /dev/full", 3, "", "cannot write the output: No space left"},
        {"-c rtq6749 read --json > /dev/full", 3, "", "cannot write the output"},
        {"-c rtq6749 read >&-", 3, "", "cannot write the output"},
        {"-c rtq6749 read --value vgh <&- 2>&-", 0, "10\n", ""},
        {"verify profiles/rtq6749.yaml > /dev/full", 1, "", "cannot write the output"},
        {"burn-mtp -y profiles/rtq6749.yaml > /dev/full", 0, "", "cannot write the output"},
        {"verify --mtp profiles/rtq6749.yaml", 0, "Matches", ""},
    };

    RUN_EXAMPLES("pmicctl -b sim:board", losses);
}

Test(command_line, there_is_no_colour_or_progress_off_a_terminal)
{
    expect(6, "pmicctl -b sim burn-mtp -y profiles/two-chips.yaml");
    assert_contains(last.out, "verified");
    assert_contains(last.err, "warning");
    cr_assert(!strpbrk(last.out, "\033\r") && !strpbrk(last.err, "\033\r"));
}

Test(command_line, a_locale_with_a_decimal_comma_changes_nothing)
{
    const char *script = "export PMICCTL_BUS=sim PMICCTL_PROFILE=profiles/rtq6749.yaml\n"
                         "pmicctl set-voltage pavdd 6.25 --json && pmicctl read --value pavdd && "
                         "pmicctl dump && pmicctl calibrate-vcom --svg a.svg && cat a.svg";

    write_file(
        "source",
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n");
    write_file(
        "charmap",
        "<code_set_name> ANSI_X3.4-1968\nCHARMAP\n<U002C> \\x2c\n<U002E> \\x2e\nEND CHARMAP\n");
    run("localedef -c -i ./source -f ./charmap ./comma; LOCPATH=. LC_NUMERIC=comma locale "
        "decimal_point");
    if (strcmp(last.out, ",\n") != 0)
        cr_skip_test("localedef cannot make a locale here");
    char *plain = strdup(expect(0, "%s", script));

    assert_contains(plain, "6.25");
    expect(0, "export LOCPATH=. LC_NUMERIC=comma\n%s", script);
    assert_text(last.out, plain);
    free(plain);
}
