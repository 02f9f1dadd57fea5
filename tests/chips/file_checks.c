/* Each way in which a chip file can be wrong is refused at its line, before the bus is opened. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bench.h"

TestSuite(file_checks, .init = scratch_enter, .fini = bench_stop);

/* Five lines, so that a row's own text starts on line 6. */
#define HEADING "format: 1\nchip: x1\npart: X1\nsummary: A chip\naddresses: [0x23]\n"
#define REGISTERS "registers: {0-3: live, 4: status, 5: clears}\n"
#define STORED "registers: {0-3: stored}\n"
#define RAIL "{bits: \"0[3:0]\", from: 4 V, step: 1 V}"
#define STORE "store: [{reg: 0xff, write: 0x80}, {wait: 5 ms}]"

static enum pmicctl_status read_chip(const char *name)
{
    bench_stop();
    bench.session = pmicctl_new(hear, &bench.heard);
    pmicctl_set(bench.session, PMICCTL_OPTION_BUS, "sim:board.json");
    pmicctl_set(bench.session, PMICCTL_OPTION_CHIP, name);
    return pmicctl_read(bench_next(), NULL, 0);
}

Test(file_checks, each_mistake_is_named_at_its_line)
{
    static const struct {
        const char *text;
        unsigned line;
        const char *says;
    } rows[] = {
        {REGISTERS "voltage: {}", 7, "did you mean voltages"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", from: 4 V, stp: 1 V}", 8, "mean step"},
        {REGISTERS "voltages:\n  a: " RAIL "\n  b: {bits: \"0[4:3]\", from: 1 V, step: 1 V}", 9,
         "b overlaps a at 0x00[3]"},
        {REGISTERS "voltages:\n  a: {bits: \"0[12:0]\", from: 4 V, step: 1 V}", 8, "8-bit"},
        {REGISTERS "voltages:\n  a: {bits: \"9[3:0]\", from: 4 V, step: 1 V}", 8, "not listed"},
        {REGISTERS "voltages:\n  a: {bits: \"4[3:0]\", from: 4 V, step: 1 V}", 8, "read-only"},
        {REGISTERS "status:\n  a: {bits: \"5[0]\", switch: normal}", 8, "clears when it is read"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", from: 4 V, step: 1 V, last: 16}", 8,
         "code 0x10 does not fit"},
        {REGISTERS "sequence:\n  a: {bits: \"0[0]\", values: [1 ms, 2 ms, 3 ms]}", 8, "not fit"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", from: 4 V, step: 1 V, last: 2, default: 3}",
         8, "has no value"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", from: 4 V, step: 1 V, default: 6 V}", 8,
         "give the code"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", from: 4 V, step: 50}", 8, "needs its unit"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", base: b, from: 0 V, step: 1 V}", 8,
         "no setting or board value"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", base: b, from: 0 V, step: 1 V}\n"
                   "  b: {bits: \"1[3:0]\", between: [0 V, a], of: 16}",
         8, "in a circle"},
        {REGISTERS "voltages:\n  a: {bits: \"0[1:0]\", values: [1 V, 2 V, 1.5 V, 4 V]}", 8,
         "turns back at code 0x02"},
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", between: [0 V, 5 V], of: 8}", 8, "beyond"},
        {REGISTERS "voltages:\n  a: " RAIL "\nexamples:\n  - {bytes: {0: 2}, means: {a: 7 V}}", 10,
         "by this file code 0x02 is 6 V"},
        {REGISTERS "voltages:\n  a: " RAIL "\nexamples:\n  - {bytes: {0: 2}, means: {b: 6 V}}", 10,
         "not one of the settings"},
        /* It is within the 5 mV by which sources round, and yet nearer to the next code. */
        {REGISTERS "voltages:\n  a: {bits: \"0[3:0]\", from: 1 V, step: 4 mV}\n"
                   "examples:\n  - {bytes: {0: 0}, means: {a: 1.004 V}}",
         10, "is code 0x01"},
        {REGISTERS "identity:\n  - {bits: \"4[1:0]\", is: [4]}", 8, "does not fit"},
        {REGISTERS "faults:\n  f: {bits: \"0[0]\", meaning: low}", 8, "takes writes"},
        {REGISTERS "faults:\n  f: {bits: \"4[0]\", meaning: low, or high}", 8, "in quotes"},
        {REGISTERS "options:\n  a: {bits: 0x00[0], switch: normal}", 8, "bits in quotes"},
        {"registers: {0-3: live, 3: status}", 6, "listed twice"},
        {STORED, 6, "memory"},
        {STORED "memory: {store: [{reg: 0xff, write: 0x80}]}", 7, "wait"},
        {STORED "memory: {store: [{reg: 1, write: 0x80}, {wait: 5 ms}]}", 7, "would overwrite"},
        {STORED "memory: {store: [{rewrite: 0}, {wait: 5 ms}]}", 7, "every write would be a burn"},
        {STORED "before_write: [{reg: 9, write: 1}]\nmemory: {store: [{rewrite: 0}, {wait: 5 ms}]}",
         8, "turns storing on"},
        {STORED "before_write: [{reg: 9, write: 1}]\n"
                "memory: {store: [{reg: 9, write: 1}, {rewrite: 0}, {wait: 5 ms}]}",
         8, "before_write sends the same"},
        {STORED "memory: {" STORE ", show_live: [{reg: 0xff, write: 0x80}]}", 7,
         "show_live sends the same"},
        {STORED "memory: {" STORE ", canary: b}", 7, "no setting \"b\""},
        {STORED "options: {outputs: {bits: \"0[0]\", switch: normal}}\n"
                "memory: {" STORE ", canary: outputs}",
         8, "starts no output"},
        {REGISTERS "like: x.yaml", 7, "in a circle"},
        {REGISTERS "like: rtq6749", 7, "back end in C"},
        {REGISTERS "like: nothing", 7, "unknown chip"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        char text[512];
        char place[32];

        snprintf(text, sizeof text, HEADING "%s\n", rows[i].text);
        snprintf(place, sizeof place, "x.yaml:%u:", rows[i].line);
        cr_expect_eq(read_chip(write_file("x.yaml", text)), PMICCTL_INVALID, "%s", text);
        cr_expect(strstr(bench.heard.messages, place) && strstr(bench.heard.messages, rows[i].says),
                  "%s\ngave:\n%s", text, bench.heard.messages);
        cr_expect_neq(access("board.json", F_OK), 0);
    }
}

Test(file_checks, an_8_bit_address_is_halved_for_the_user)
{
    write_file("x.yaml", "format: 1\nchip: x1\npart: X1\nlike: rt4801\naddresses: [0xd6]\n");
    assert_status(read_chip("x.yaml"), PMICCTL_INVALID);
    assert_contains(bench.heard.messages, "7-bit address is 0x6b");
}

Test(file_checks, a_file_never_replaces_a_built_in_chip)
{
    write_file("x.yaml", "format: 1\nchip: rtq6749\npart: X1\nlike: rt4801\n");
    assert_status(read_chip("x.yaml"), PMICCTL_INVALID);
    assert_contains(bench.heard.messages, "is built in");
}

Test(file_checks, the_limit_on_nesting_is_a_profiles)
{
    write_file("x.yaml", HEADING REGISTERS "sources: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[a"
                                           "]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]\n");
    assert_status(read_chip("x.yaml"), PMICCTL_INVALID);
    assert_contains(bench.heard.messages, "32");
}

Test(file_checks, a_bad_file_in_a_folder_stops_only_its_own_chip)
{
    mkdir("mine", 0777);
    write_file("mine/x1.yaml", HEADING REGISTERS "voltages: {a: " RAIL "}\n");
    write_file("mine/x2.yaml", "format: 1\nchip: x2\n");
    setenv("PMICCTL_CHIPS", "missing:mine", 1);
    assert_status(read_chip("X1"), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "x2");
    assert_status(read_chip("x2"), PMICCTL_INVALID);
    assert_status(pmicctl_describe(bench_next(), NULL), PMICCTL_OK);
    assert_contains(bench.heard.messages, "mine/x2.yaml:1:1: warning");
    const struct pmicctl_result *chip = pmicctl_results(bench.session);

    while (chip->next)
        chip = chip->next;
    cr_assert_str_eq(chip->chip, "x1");
}
