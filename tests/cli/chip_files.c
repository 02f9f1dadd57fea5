/* Every kind of command, on a chip that a user's file describes. */
#include "run.h"

TestSuite(chip_files, .init = cli_enter);

#define DEMO "-c samples/chip-1.yaml "
#define BOARD "export PMICCTL_BUS=sim:b.json; "
#define SUPPLY "format: 1\npins: {supply: {gpio: GPIO5}}\n"

Test(chip_files, each_kind_of_scale_gives_the_bytes_that_the_manual_says)
{
    write_file("panel.yaml",
               "format: 1\nchips:\n  - chip: samples/chip-1.yaml\n"
               "    board: {vref: 10.24 V}\n"
               "    voltages: {avdd: 5, vgl: -9, vgh: 7, gma1: 4.9, vcom: 5.16, uvlo: 2}\n"
               "    sequence: {vgh_soft_start: 12}\n    options: {vgh_range: low}\n");
    assert_text(expect(0, BOARD "pmicctl apply panel.yaml > /dev/null; "
                                "pmicctl " DEMO "read --value 0x02-0x0b 0x0e avee | xargs"),
                "0x04 0x80 0x00 0x14 0x11 0x05 0x02 0x01 0x03 0x11 0x05 -5\n");
}

Test(chip_files, a_users_chip_is_trimmed_burned_logged_and_measured)
{
    static const struct example examples[] = {
        {"pmicctl check samples/chip-1.yaml", 0, "Tried on silicon: read only.", "of vgl, vgh"},
        {"cat samples/chip-1.yaml | pmicctl check /dev/stdin", 0, "default code 0x28", NULL},
        {"pmicctl apply samples/chip-1.yaml", 2, "", "this is a chip file"},
        {"pmicctl " DEMO "write vsp=6.5 --trace", 0, NULL, "w3@0x23 0x00 0x65 0x9a"},
        {"pmicctl " DEMO "dump | tee panel.yaml", 0, "chip: samples/chip-1.yaml", NULL},
        {"pmicctl burn-mtp panel.yaml --dry-run", 0, "Tried on silicon: read only.", NULL},
        {"pmicctl program panel.yaml --yes --log log", 0, "PASS", NULL},
        {"grep -c $(sha256sum < samples/chip-1.yaml | cut -c 1-64) log", 0, NULL, ""},
        {"pmicctl sim b.json power-cycle; pmicctl verify panel.yaml", 0, NULL, ""},
        {"pmicctl -p panel.yaml measure avdd --sweep --yes", 0, "6.3", NULL},
        {"pmicctl " DEMO "calibrate-vcom --meter sim --from code:0 --to code:511", 0, "best", NULL},
        {"pmicctl sim b.json fault hot; pmicctl " DEMO "fault-status", 1, "let it cool", NULL},
        {"pmicctl sim b.json new-unit; echo SN1 | pmicctl station panel.yaml --yes", 0, "PASS",
         NULL},
        {"echo 'i2cset -y 1 0x23 0x05 0x14' | pmicctl import " DEMO "-", 0, "avdd: 5 V", NULL},
        {"mkdir away; cd away; pmicctl check ../panel.yaml", 0, "valid", NULL},
    };

    RUN_EXAMPLES(BOARD, examples);
}

Test(chip_files, detect_finds_a_chip_in_a_folder_unless_it_needs_a_key)
{
    expect(0, "mkdir mine; cp samples/chip-1.yaml mine/demo1.yaml");
    write_file(
        "mine/open1.yaml",
        "format: 1\nchip: open1\npart: OPEN1\nlike: demo1\naddresses: [0x25]\nbefore_read: null\n");
    expect(0,
           BOARD "export PMICCTL_CHIPS=mine; pmicctl -c demo1 read; pmicctl -c open1 dump > dump");
    assert_contains(read_file("dump"), "chip: open1\n");
    expect(0, BOARD "PMICCTL_CHIPS=mine pmicctl detect --trace");
    assert_contains(last.out, "OPEN1 at 0x25: certain");
    assert_lacks(last.err, "@0x23");
}

Test(chip_files, the_source_of_a_built_in_chip_is_a_file_to_start_from)
{
    static const struct example examples[] = {
        {"pmicctl describe tps65132 --source > a.yaml; pmicctl check a.yaml", 0, "valid", ""},
        {"sed -i 's/0x3e/0x3f/' a.yaml; pmicctl check a.yaml", 2, "", "choose another name"},
        {"sed -i 's/^chip:.*/chip: mine/' a.yaml; pmicctl -b sim -c a.yaml read", 0, "at 0x3f", ""},
        {"pmicctl describe rtq6749 --source", 2, "", "back end in C"},
        {"pmicctl describe xy123", 2, "", "pmicctl-chip(5)"},
    };

    RUN_EXAMPLES("", examples);
}

Test(chip_files, a_chip_with_no_settings_is_cloned_and_a_restart_proves_it)
{
    write_file("raw.yaml", "format: 1\nchip: raw\npart: RAW\nsummary: Bytes\naddresses: [0x30]\n"
                           "registers: {0-2: stored}\n"
                           "memory: {store: [{reg: 0xff, write: 0x80}, {wait: 50 ms}]}\n");
    write_file("rig.yaml", SUPPLY);
    expect(0, "pmicctl -b sim:good.json -c raw.yaml write 0x01=0x5a; "
              "pmicctl -b sim:good.json -c raw.yaml dump > good.yaml");
    expect(1, BOARD "pmicctl verify good.yaml");
    assert_contains(expect(0, BOARD "pmicctl burn-mtp good.yaml --rig rig.yaml --yes"), "verified");
    assert_text(expect(0, BOARD "pmicctl sim b.json power-cycle; "
                                "pmicctl -c raw.yaml read --value 0x01"),
                "0x5a\n");
}

Test(chip_files, a_default_that_no_source_gives_is_never_written)
{
    static const struct example examples[] = {
        {"pmicctl export part.yaml --format c", 2, "", "vneg_discharge"},
        {"pmicctl init lm36274", 0, "# vpos: ? V", ""},
        {"pmicctl describe lm36274 vpos", 0, "50 mV\n", ""},
        {"pmicctl -b sim burn-mtp part.yaml --yes", 6, "", "export"},
        {"pmicctl sim b.json -c ds3502 erase; "
         "pmicctl -b sim:b.json burn-mtp wiper.yaml --force --rig rig.yaml --yes",
         2, "", "no known default"},
    };

    write_file("part.yaml", "format: 1\nchips: [{chip: lm36274, options: {outputs: on}}]\n");
    write_file("wiper.yaml", "format: 1\nchips: [{chip: ds3502}]\n");
    write_file("rig.yaml", SUPPLY);
    RUN_EXAMPLES("", examples);
}

Test(chip_files, files_may_call_a_tps65132s_by_either_name)
{
    static const struct example examples[] = {
        {"pmicctl burn-mtp plain.yaml --yes --log log", 0, "verified", NULL},
        {"pmicctl verify s.yaml -c tps65132", 0, "TPS65132S", NULL},
        {"pmicctl diff plain.yaml s.yaml", 0, NULL, NULL},
        {"pmicctl import -c TPS65132S log", 0, "vpos: 5.4 V", NULL},
        {"pmicctl -p plain.yaml -c tps65132s write vpos=6", 4, NULL, "limit"},
        {"unset PMICCTL_BUS; pmicctl export s.yaml --format ihex", 0, ":", NULL},
    };

    write_file("plain.yaml", "format: 1\nchips: [{chip: tps65132, voltages: {vpos: 5}, "
                             "limits: {vpos: {max: 5.5}}}]\n");
    write_file("s.yaml", "format: 1\nchips: [{chip: TPS65132SYFFR, voltages: {vpos: 5}}]\n");
    RUN_EXAMPLES(BOARD, examples);
}

Test(chip_files, detect_points_to_the_repair_of_an_erased_part_and_not_to_its_power)
{
    for (const char *const *chip =
             (const char *const[]){"rtq6749", "bm81028", "lp6299", "lp6281h", "tps65132", NULL};
         *chip; chip++) {
        run("rm -f b.json; pmicctl sim b.json -c %s erase; pmicctl -b sim:b.json detect", *chip);
        assert_contains(last.err, "burn-mtp --force");
        assert_lacks(last.err, "power");
        assert_lacks(last.out, "power");
    }
}

Test(chip_files, the_import_of_a_log_says_whether_the_memory_was_blank_or_was_not_read)
{
    static const struct example examples[] = {
        {"pmicctl burn-mtp profiles/max25222.yaml --rig rig.yaml --yes --log log", 0, NULL, NULL},
        {"pmicctl import log", 6, "", "the memory was blank"},
        {"sed 's/blank\":true/blank\":false/' log > unread; pmicctl import unread", 6, "",
         "the memory was not read"},
        {"sed 's/\"was_blank\":true,//' log > old; pmicctl import old", 6, "", "does not say why"},
    };

    write_file("rig.yaml", "format: 1\npins: {vprog: {gpio: GPIO5}, enable: {gpio: GPIO6}}\n");
    RUN_EXAMPLES(BOARD, examples);
}

Test(chip_files, the_preview_of_a_burn_says_whether_the_memory_is_blank_or_was_not_read)
{
    write_file("rig.yaml", "format: 1\npins: {vprog: {gpio: GPIO5}, enable: {gpio: GPIO6}}\n");
    assert_contains(
        expect(0, "pmicctl -b sim burn-mtp profiles/max25222.yaml --rig rig.yaml --yes"),
        "the memory is blank.");
    assert_contains(expect(0, "pmicctl -b sim burn-mtp profiles/rtq6749.yaml --dry-run"),
                    "the memory was not read.");
}
