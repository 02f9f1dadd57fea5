/* The program on /dev/i2c-1 and on GPIO lines, which the stand-in for the kernel provides. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "fixture.h"
#include "run.h"

#define ALL_CHIPS "lp6281h@0x20,max25222@0x21,bm81028@0x40,rtq6749@0x6b"
#define RTQ_BURN "pmicctl -b 1 burn-mtp profiles/rtq6749.yaml -y"
#define RTQ_STORE "w2@0x6b 0xff 0x80"
#define MAX_STORE "w2@0x21 0x78 0x00"
#define MAX_BURN "pmicctl --rig rig.yaml burn-mtp profiles/max25222.yaml -y"

static void enter(void)
{
    char path[4096];

    kernel_enter();
    cli_prepare();
    kernel_set("KERNEL_CHIPS", ALL_CHIPS);
    snprintf(path, sizeof path, ".:%s:/usr/sbin:/usr/local/sbin", getenv("PATH"));
    setenv("PATH", path, 1);
}

TestSuite(kernel, .init = enter);

/* The LP6299 shares its address with the LP6281H's second one. */
static void new_board_for(const char *profile)
{
    const bool has_lp6299 = strcmp(profile, "lp6299") == 0 || strcmp(profile, "two-chips") == 0;

    unlink("board");
    kernel_set("KERNEL_CHIPS", has_lp6299 ? "bm81028@0x40,lp6299@0x74" : ALL_CHIPS);
    kernel_journal();
}

/* Each chip's live and stored registers. */
static json_t *memories(void)
{
    json_t *list = json_array();
    json_t *chip;
    size_t index;

    json_array_foreach (member(parse_object(read_file("board")), "chips"), index, chip) {
        json_array_append(list, member(chip, "live"));
        json_array_append(list, member(chip, "stored"));
    }
    return list;
}

/* All the real ones but the stub, which is a flat memory with no chip behind it. */
static const struct {
    const char *name;
    bool sends_eight_bytes;
} adapters[] = {
    {"pi4", true},    {"pi5", true},     {"i801", true},        {"i801-old", true},
    {"piix4", false}, {"cp2112", true},  {"cp2112-rev1", true}, {"cp2615", true},
    {"ft260", true},  {"mcp2221", true}, {"ch341", true},       {"tiny-usb", true},
    {"virtio", true},
};

static void compare_adapters(const char *command, const char *profile)
{
    const bool needs_eight_bytes =
        strcmp(profile, "bm81028") == 0 || strcmp(profile, "two-chips") == 0;
    json_t *first = NULL;

    /* The search for leaks is a third of a run's time, and other tests take these paths with it. */
    setenv("ASAN_OPTIONS", "detect_leaks=0", 1);
    for (size_t i = 0; i < COUNT(adapters); i++) {
        const bool refused = needs_eight_bytes && !adapters[i].sends_eight_bytes;

        new_board_for(profile);
        expect(refused ? 4 : 0,
               "KERNEL_ADAPTER=%s; export KERNEL_ADAPTER; pmicctl %s profiles/%s.yaml",
               adapters[i].name, command, profile);
        assert_member(parse_object(read_file("board")), "counts.hazards", "0");
        if (refused) {
            assert_contains(last.err, "adapter");
            assert_member(parse_object(read_file("board")), "counts.stores", "0");
            continue;
        }
        json_t *found = memories();

        first = first ? first : json_incref(found);
        cr_assert(json_equal(found, first), "%s\nleft other registers than on a Pi 4",
                  last.command);
        json_decref(found);
    }
    json_decref(first);
}

Test(kernel, apply_gives_the_same_registers_on_every_adapter_or_a_refusal)
{
    EACH_PROFILE (name)
        compare_adapters("-b 1 apply", *name);
}

/* Commands for the pins, which act on the board as a relay or a bench supply would. */
static void write_command_rig(const char *vprog_on)
{
    char text[512];

    write_file("relay", "echo \"# $1 $2\" >> journal; exec \"$PMICCTL\" sim board pin \"$1=$2\"\n");
    snprintf(text, sizeof text,
             "format: 1\nbus: 1\npins:\n"
             "  write_protect: {on: [sh, relay, write_protect, on], off: [sh, relay, "
             "write_protect, off]}\n"
             "  vprog: {on: %s, off: [sh, relay, vprog, off]}\n",
             vprog_on);
    write_file("rig.yaml", text);
}

Test(kernel, a_burn_gives_the_same_memory_on_every_adapter_or_a_refusal)
{
    EACH_PROFILE (name) {
        const bool needs_vprog = strcmp(*name, "max25222") == 0;

        if (needs_vprog && !HAS_GPIO)
            write_command_rig("[sh, relay, vprog, on]");
        else
            write_file("rig.yaml",
                       needs_vprog ? "format: 1\npins: {vprog: {gpio: GPIO23}}\n" : "format: 1\n");
        compare_adapters("-b 1 --rig rig.yaml burn-mtp -y --no-verify", *name);
    }
}

Test(kernel, trouble_with_the_bus_is_named)
{
    static const struct example troubles[] = {
        {"KERNEL_ALL_FF=1 pmicctl -b 1", 3, "", "reads 0xff"},
        {"KERNEL_DRIVER=0x6b pmicctl -b 1", 4, "", "kernel driver"},
        {"KERNEL_LOCKED_MS=60000 pmicctl -b 1", 3, "", "locked by another program"},
        {"KERNEL_TWIN=1 pmicctl -b 'bcm2835 (i2c@7e804000)'", 2, "", "2 adapters have this name"},
        {"KERNEL_DENY=1 pmicctl -b 1", 3, "", "group i2c"},
        {"KERNEL_ADAPTER=unloaded pmicctl -b 1", 3, "", "i2c-dev"},
        {"KERNEL_ADAPTER=quick-only pmicctl -b 1", 3, "", "cannot both read and write"},
        {"KERNEL_ADAPTER=small-fifo pmicctl -b 1", 3, "", "the adapter refuses"},
        {"pmicctl -b 0", 3, "", "0x6b"},
        {"pmicctl -b 7", 3, "", "/dev/i2c-7"},
        {"pmicctl -b /dev/i2c-1 -n", 0, "16 settings would change", ""},
        {"KERNEL_DRIVER=0x6b pmicctl -b 1 --force", 0, "16 settings changed", NULL},
        {"KERNEL_LOCKED_MS=1000 pmicctl -b 1", 0, "Already set", NULL},
        {"pmicctl -b 'bcm2835 (i2c@7e804000)'", 0, "Already set", ""},
    };

    RUN_EXAMPLES("pmicctl() { \"$PMICCTL\" apply profiles/rtq6749.yaml \"$@\"; };", troubles);
}

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;

    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

Test(kernel, no_signal_cuts_a_burn_short)
{
    static const int signals[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                                  SIGTSTP, SIGPIPE, SIGUSR1, SIGALRM};
    char number[8];

    kernel_set("KERNEL_SIGNAL_AFTER", RTQ_STORE);
    for (size_t i = 0; i < COUNT(signals); i++) {
        snprintf(number, sizeof number, "%d", signals[i]);
        kernel_set("KERNEL_SIGNAL", number);
        new_board_for("rtq6749");
        expect(0, RTQ_BURN " --log log --serial signal-%s", number);
        assert_contains(last.out, "burned and verified");
        cr_assert_eq(count_of(kernel_journal(), RTQ_STORE), 1);
        cr_assert_eq(count_of(read_file("log"), "\"verified\""), i + 1);
    }
    /* The one that cannot be held off shows that the signals do arrive. */
    kernel_set("KERNEL_SIGNAL", "9");
    new_board_for("rtq6749");
    expect(128 + SIGKILL, RTQ_BURN);
}

Test(kernel, a_closed_pipe_does_not_cut_a_burn_short)
{
    expect(0, "mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; " RTQ_BURN " --trace --log log >&4 2>&4");
    assert_contains(read_file("log"), "\"verified\"");
    expect(0, "pmicctl -b 1 verify --mtp profiles/rtq6749.yaml");
}

static void assert_order(const char *journal, const char *const *lines)
{
    const char *rest = journal;

    for (; *lines; lines++) {
        rest = strstr(rest, *lines);
        cr_assert_not_null(rest, "expected \"%s\" next in:\n%s", *lines, journal);
    }
}

static void assert_pins_are_safe(void)
{
    json_t *board = parse_object(read_file("board"));

    assert_member(board, "pins.vprog", "false");
    assert_member(board, "pins.write_protect", "true");
}

static void burn_with_the_rig(void)
{
    expect(0, MAX_BURN);
    assert_order(kernel_journal(), (const char *[]){"# vprog off", "@0x21", "# vprog on", MAX_STORE,
                                                    "# vprog off", "w2@0x21 0x79", NULL});
    assert_pins_are_safe();
    expect(0, RTQ_BURN " --rig rig.yaml");
    const char *journal = kernel_journal();

    assert_order(journal,
                 (const char *[]){"# write_protect on", "@0x6b", "# write_protect off", RTQ_STORE,
                                  "# write_protect on", "w2@0x6b 0xff 0x01", NULL});
    assert_lacks(journal, "# vprog on");
    assert_pins_are_safe();
}

Test(kernel, gpio_pins_are_switched_around_the_store_alone)
{
    if (!HAS_GPIO)
        cr_skip_test("built without libgpiod");
    write_file("rig.yaml", "format: 1\nbus: 1\npins: {write_protect: {gpio: GPIO17}, vprog: {gpio: "
                           "VPROG_N, active: low}}\n");
    burn_with_the_rig();
}

Test(kernel, command_pins_are_switched_around_the_store_alone)
{
    write_command_rig("[sh, relay, vprog, on]");
    burn_with_the_rig();
}

Test(kernel, gpio_pins_are_restored_after_a_burn_that_fails)
{
    if (!HAS_GPIO)
        cr_skip_test("built without libgpiod");
    /* The rig names the line of VPROG, so write protection never opens. */
    write_file("rig.yaml", "format: 1\npins: {write_protect: {gpio: GPIO23, active: low}}\n");
    expect(0, "pmicctl sim board pin write_protect=on");
    expect(5, RTQ_BURN " --rig rig.yaml");
    assert_order(kernel_journal(), (const char *[]){"# vprog on", RTQ_STORE, "# vprog off", NULL});
    assert_pins_are_safe();
}

Test(kernel, command_pins_are_restored_when_a_supply_fails)
{
    write_command_rig("[sh, -c, 'sh relay vprog on; echo overload >&2; exit 1']");
    expect(3, MAX_BURN);
    assert_contains(last.err, "overload");
    assert_lacks(kernel_journal(), MAX_STORE);
    assert_pins_are_safe();
    write_command_rig("['true']");
    expect(5, MAX_BURN);
    assert_order(kernel_journal(), (const char *[]){MAX_STORE, "# vprog off", NULL});
    assert_pins_are_safe();
}

Test(kernel, a_whole_station_trims_burns_and_records_a_panel)
{
    static const struct example steps[] = {
        {"apply samples/profile-1.yaml", 0, "read back", NULL},
        {"-c bm81028 calibrate-vcom", 0, "vcom is 3.1 V", NULL},
        {"burn-mtp samples/profile-1.yaml -y --serial SN7", 0,
         "BM81028 at 0x40: burned and verified", NULL},
        {"-c bm81028 sequence cycle", 0, "switched off and on", NULL},
        {"-c bm81028 read --value vcom", 0, "3.1\n", ""},
        {"fault-status", 0, "No faults.", NULL},
        {"sim board fault fault_pin", 0, "", ""},
        {"fault-status", 1, "1 fault.", NULL},
    };

    if (!HAS_GPIO)
        cr_skip_test("built without libgpiod");
    new_board_for("two-chips");
    write_file("rig.yaml", "format: 1\n"
                           "bus: 1\n"
                           "log: burns.jsonl\n"
                           "pins:\n"
                           "  write_protect: {gpio: GPIO17}\n"
                           "  enable: {gpio: \"pinctrl-rp1:27\"}\n"
                           "  fault: {gpio: GPIO22, active: low}\n"
                           "  vprog:\n"
                           "    on: [psu, output, \"1\"]\n"
                           "    off: [psu, output, \"0\"]\n"
                           "    settle: 50 ms\n"
                           "meter: [read-flicker, --once]\n");
    write_file("psu", "#!/bin/sh\n");
    /* At an AVDD of 10.5 V, code 82h is 3.1 V. */
    write_file("read-flicker",
               "#!/bin/sh\n"
               "off=$(($(grep '^w2@0x40 0x09' journal | tail -n 1 | cut -d' ' -f3) - 0x82))\n"
               "echo $((${off#-} * 10 + 1))\n");
    expect(0, "chmod +x psu read-flicker");
    RUN_EXAMPLES("pmicctl --rig rig.yaml -p samples/profile-1.yaml", steps);
    cr_assert_eq(count_of(read_file("burns.jsonl"), "\"SN7\""), 4);
}

Test(kernel, sixteen_stations_append_to_one_log_at_once)
{
    unsigned intents = 0;
    unsigned results = 0;

    expect(0, "for n in $(seq 0 15); do (KERNEL_BOARD=board$n " RTQ_BURN
              " --log log --serial $n > /dev/null || echo $n) & done; wait");
    assert_text(last.out, "");
    char *log = strdup(read_file("log"));

    cr_assert_eq(count_of(log, "\n"), 32);
    for (char *rest = log; *rest;) {
        json_t *record = parse_object(strsep(&rest, "\n"));
        const unsigned station = 1U
                                 << strtoul(json_string_value(member(record, "serial")), NULL, 10);

        if (!(intents & station)) {
            assert_member(record, "record", "'intent'");
            intents |= station;
        } else {
            assert_member(record, "outcome", "'verified'");
            results |= station;
        }
    }
    cr_assert_eq(results, 0xffff);
    free(log);
}

Test(kernel, stock_i2ctransfer_runs_the_script_of_each_example_and_stores_nothing)
{
    EACH_PROFILE (name) {
        new_board_for(*name);
        expect(0, "PMICCTL_BUS=0 pmicctl export profiles/%s.yaml --format i2ctransfer > script",
               *name);
        assert_text(kernel_journal(), "");
        expect(0, "sh script 1");
        expect(0, "pmicctl -b 1 verify profiles/%s.yaml", *name);
        assert_member(parse_object(read_file("board")), "counts.stores", "0");
        assert_member(parse_object(read_file("board")), "counts.hazards", "0");
    }
    cr_assert_neq(run("sh script"), 0);
    assert_contains(last.err, "first argument");
    expect(0, "pmicctl export profiles/bm81028.yaml --format i2ctransfer -b /dev/i2c-1 | sh");
    expect(0, "pmicctl -b 1 verify profiles/bm81028.yaml");
}

Test(kernel, the_listing_of_stock_i2cdump_imports_as_what_was_applied)
{
    static const struct {
        const char *chip;
        const char *arguments;
    } dumps[] = {{"bm81028", "1 0x40 b"},
                 {"lp6299", "-r 0x00-0x39 1 0x74 b"},
                 {"max25222", "1 0x21 b"},
                 {"lp6281h", "1 0x20 b"}};

    for (size_t i = 0; i < COUNT(dumps); i++) {
        const char *chip = dumps[i].chip;

        new_board_for(chip);
        expect(0, "pmicctl -b 1 apply profiles/%s.yaml && i2cdump -y %s > listing", chip,
               dumps[i].arguments);
        expect(0, "pmicctl import -p profiles/%s.yaml listing > imported.yaml", chip);
        expect(0, "pmicctl -b sim:%s apply imported.yaml", chip);
        expect(0, "pmicctl -b sim:%s verify profiles/%s.yaml", chip, chip);
    }
}

Test(kernel, outputs_that_came_on_are_not_called_off_when_the_fault_check_fails)
{
    write_file("rig.yaml", "format: 1\npins: {fault: {read: ['false']}}\n");
    expect(3, "pmicctl -b 1 -c max25222 --rig rig.yaml sequence on");
    assert_contains(last.out, "may be on or off");
    assert_text(expect(0, "pmicctl -b 1 -c max25222 read --value outputs"), "on\n");
}

Test(kernel, sequence_on_finds_out_that_the_kernel_undoes_it)
{
    if (!HAS_GPIO)
        cr_skip_test("built without libgpiod");
    new_board_for("rtq6749");
    write_file("rig.yaml", "format: 1\nbus: 1\npins: {enable: {gpio: GPIO27}}\n");
    expect(0, "pmicctl -c rtq6749 --rig rig.yaml sequence on");
    expect(6, "KERNEL_LINES_FLOAT=1 pmicctl -c rtq6749 --rig rig.yaml sequence on");
    assert_contains(last.err, "float once it is released");
    assert_contains(last.out, "were not switched on");
    expect(0, "KERNEL_LINES_FLOAT=1 pmicctl -c rtq6749 --rig rig.yaml sequence off");
}

Test(kernel, a_signal_at_any_step_of_a_unit_leaves_it_off_and_logged)
{
    static const struct {
        const char *after;
        int status;
        const char *verdict;
    } rows[] = {
        {"w6@0x21 0x11", 4, "FAIL power"},       /* apply */
        {"w2@0x21 0x02 0x41", 4, "FAIL faults"}, /* power */
        {"w2@0x21 0x02 0x01", 4, "FAIL burn"},   /* before the store */
        {"w2@0x21 0x78", 0, "PASS"},
    };
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};

    if (!HAS_GPIO)
        cr_skip_test("built without libgpiod");
    write_file("rig.yaml", "format: 1\nbus: 1\nlog: units.jsonl\n"
                           "pins: {enable: {gpio: GPIO27}, vprog: {gpio: GPIO23}}\n");
    for (size_t i = 0; i < COUNT(rows); i++) {
        new_board_for("max25222");
        expect(rows[i].status,
               "KERNEL_SIGNAL=%d KERNEL_SIGNAL_AFTER='%s' "
               "pmicctl --rig rig.yaml program profiles/max25222.yaml -y",
               signals[i % COUNT(signals)], rows[i].after);
        assert_contains(last.out, rows[i].verdict);
        assert_text(expect(0, "grep '^#' journal | tail -n 2"), "# vprog off\n# enable off\n");
        cr_assert_eq(count_of(read_file("units.jsonl"), "\"adapter\":\"bcm2835"), i + 1);
    }
}

Test(kernel, no_signal_that_can_be_caught_leaves_vprog_on)
{
    static const char *const commands[] = {"program", "burn-mtp"};
    const int signals[] = {SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM,
                           SIGPROF, SIGXCPU, SIGPWR,  SIGRTMIN};

    if (!HAS_GPIO)
        cr_skip_test("built without libgpiod");
    write_file("rig.yaml",
               "format: 1\nbus: 1\npins: {enable: {gpio: GPIO27}, vprog: {gpio: GPIO23}}\n");
    for (size_t i = 0; i < COUNT(commands) * COUNT(signals); i++) {
        new_board_for("max25222");
        expect(0,
               "KERNEL_SIGNAL=%d KERNEL_SIGNAL_AFTER='w2@0x21 0x78' "
               "pmicctl --rig rig.yaml %s profiles/max25222.yaml -y",
               signals[i / 2], commands[i % 2]);
        assert_text(expect(0, "grep '^# vprog' journal | tail -n 1"), "# vprog off\n");
    }
}
