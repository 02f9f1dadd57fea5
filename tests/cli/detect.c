/* detect, on simulated boards and on the stand-in for the kernel. */
#include <stdlib.h>

#include "fixture.h"
#include "run.h"

#define ALL_CHIPS                                                                                  \
    "lp6281h@0x20,max25222@0x29,tps65132@0x3e,bm81028@0x40,tps65186@0x48,tps65185@0x68,"           \
    "rtq6749@0x6b,lp6299@0x75"

static void enter(void)
{
    kernel_enter();
    cli_prepare();
    kernel_set("KERNEL_CHIPS", ALL_CHIPS);
}

TestSuite(detect, .init = enter);

static const char *candidates(int status, const char *command)
{
    static char text[512];
    json_t *chip;
    size_t index;

    text[0] = '\0';
    json_array_foreach (member(parse_object(expect(status, "%s --json", command)), "chips"), index,
                        chip)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s@%02x %s, ",
                 json_string_value(member(chip, "chip")),
                 (unsigned)json_integer_value(member(chip, "address")),
                 json_string_value(member(chip, "confidence")));
    return text;
}

Test(detect, every_chip_is_found_by_reads_that_clear_nothing_and_only_an_id_is_certain)
{
    static const char *const clearing[] = {"@0x29 0x05", "@0x29 0x06", "@0x48 0x07",
                                           "@0x48 0x08", "@0x68 0x07", "@0x68 0x08"};

    write_file("rig.yaml", "format: 1\nbus: 1\npins: {vprog: {gpio: GPIO23}}\n");
    assert_text(
        candidates(0, "pmicctl --rig rig.yaml detect"),
        "lp6281h@20 possible, max25222@29 certain, max25222c@29 possible, "
        "tps65132@3e possible, ocp2131@3e possible, bm81028@40 possible, tps65186@48 certain, "
        "tps65185@68 certain, rtq6749@6b possible, lp6299@75 possible, ");
    const char *journal = kernel_journal();

    for (size_t i = 0; i < COUNT(clearing); i++)
        assert_lacks(journal, clearing[i]);
    for (const char *line = journal; *line; line = strchr(line, '\n') + 1) {
        const char address[] = {line[5], line[6], '\0'};

        cr_assert(strncmp(line, "w1@0x", 5) == 0 && strncmp(line + 12, " r1", 3) == 0 &&
                      strstr("11 18 20 21 28 29 2a 2b 34 3e 40 48 62 68 6b 73 74 75", address),
                  "%.30s", line);
    }
    assert_member(parse_object(read_file("board")), "counts.hazards", "0");
}

Test(detect, the_command_that_it_offers_works)
{
    kernel_set("KERNEL_CHIPS", "lp6299@0x75");
    assert_contains(expect(0, "eval \"$(pmicctl -b 1 detect | sed -n 's/^  next//p')\""),
                    "LP6299 at 0x75");
}

Test(detect, with_no_bus_it_lists_the_adapters_and_sends_nothing)
{
    static const struct example examples[] = {
        {"pmicctl detect", 0, "1    bcm2835 (i2c@7e804000)  I2C", ""},
        {"KERNEL_ADAPTER=piix4 pmicctl detect", 0, "SMBus only; writes 2 bytes", ""},
        {"KERNEL_ADAPTER=i801 pmicctl detect", 0, "needs --force", ""},
        {"KERNEL_ADAPTER=quick-only pmicctl detect", 0, "cannot read and write", ""},
        {"KERNEL_DENY=1 pmicctl detect", 0, "join group i2c", ""},
        {"KERNEL_ADAPTER=none pmicctl detect", 0, "", "plug one in"},
        {"KERNEL_ADAPTER=unloaded pmicctl detect", 0, "", "modprobe"},
        {"pmicctl detect --json", 0, "\"adapters\": [{\"number\": 0, \"name\": \"Empty bus\"", ""},
        {"KERNEL_ADAPTER=i801 pmicctl -b 1 detect", 4, "", "own SMBus"},
        {"KERNEL_ADAPTER=piix4 pmicctl -b 1 detect", 4, "", "own SMBus"},
    };

    RUN_EXAMPLES("", examples);
    assert_text(kernel_journal(), "");
}

Test(detect, what_is_not_a_known_chip_is_explained)
{
    static const struct example examples[] = {
        {"KERNEL_ADAPTER=piix4 pmicctl -b 1 detect --force", 0, "BM81028 at 0x40", NULL},
        {"KERNEL_ADAPTER=cp2112 pmicctl -b 1 detect", 0, "TPS65185 at 0x68: certain", NULL},
        {"pmicctl -b 0 detect", 1, "No known chip", "power, wiring"},
        {"KERNEL_ALL_FF=1 pmicctl -b 1 detect", 1, "No known chip", "read as 0xff"},
        {"KERNEL_ERRNO=110 pmicctl -b 1 detect", 3, "", "could not be searched"},
        {"pmicctl -b 0 -c rtq6749 read", 3, "", "'pmicctl detect'"},
        {"pmicctl -b 0 read", 2, "", "'pmicctl detect'"},
    };

    RUN_EXAMPLES("", examples);
    kernel_set("KERNEL_BOARD", "strangers");
    kernel_set("KERNEL_CHIPS", "bm81028@0x68,tps65185@0x40,rtq6749@0x34,rtq6749@0x48,lp6299@0x21");
    assert_text(candidates(1, "pmicctl -b 1 detect"), "");
    assert_contains(last.out, "answers at 0x48, but not as the TPS65186: its revision ID is");
}

Test(detect, a_kernel_drivers_address_is_left_alone_even_with_force)
{
    expect(0, "KERNEL_DRIVER=0x68 pmicctl -b 1 detect --force");
    assert_contains(last.err, "a kernel driver owns 0x68");
    assert_lacks(last.out, "TPS65185");
    assert_lacks(kernel_journal(), "@0x68");
}

Test(detect, a_simulated_board_gains_no_chip_and_keeps_its_faults)
{
    assert_text(candidates(1, "pmicctl -b sim -c rtq6749 detect"), "");
    expect(0, "pmicctl sim b.json -c tps65185 fault vee_uv");
    assert_text(candidates(0, "pmicctl -b sim:b.json -p profiles/two-chips.yaml detect"),
                "tps65185@68 certain, ");
    assert_contains(expect(1, "pmicctl -b sim:b.json -c tps65185 fault-status"), "vee_uv");
}
