/* Profiles and rig files as people write and save them, and the files of import and export. */
#include <stdlib.h>

#include "run.h"

#define BM81028_DEFAULTS "      avdd: 9.8 V\n      vgh: 18 V\n      vgl: -6 V\n"

TestSuite(files, .init = cli_enter);

Test(files, all_errors_of_a_profile_come_in_one_run_and_nothing_is_written)
{
    static const char *const errors[] = {
        "bad.yaml:2:1: unknown key \"pannel\"; did you mean panel?\n",
        "bad.yaml:7:14: address: 0xd6 is the datasheet's 8-bit form",
        "bad.yaml:9:12: vgh: 31 V is outside 7 V to 30 V on the RTQ6749\n",
        "bad.yaml:10:7: the RTQ6749 has no setting \"vgll\"; did you mean vgl?\n",
        "bad.yaml:11:14: pavdd: \"1,200 mV\" is ambiguous",
        "bad.yaml:12:7: vgh_delay belongs under sequence",
        "bad.yaml:13:7: ",
        "bad.yaml:15:24: gamma1: 3 needs the board's vref",
        "bad.yaml:16:11: unknown chip \"max2522\"",
    };

    write_file("bad.yaml", "format: 1\n"
                           "pannel: x\n"
                           "chips:\n"
                           "  - chip: bm81028\n"
                           "    voltages: {vgh: 20}\n"
                           "  - chip: rtq6749\n"
                           "    address: 0xd6\n"
                           "    voltages:\n"
                           "      vgh: 31 V\n"
                           "      vgll: -10\n"
                           "      pavdd: 1,200 mV\n"
                           "      vgh_delay: 5\n"
                           "      VGH: 18\n"
                           "  - chip: lp6299\n"
                           "    voltages: {gamma1: 3}\n"
                           "  - chip: max2522\n");
    expect(2, "pmicctl -b sim apply bad.yaml --trace");
    for (size_t i = 0; i < COUNT(errors); i++)
        assert_contains(last.err, errors[i]);
    assert_lacks(last.err, "@0x");
    assert_text(last.out, "");
}

/* The samples are never edited: they stand for the files that users already have. */
Test(files, those_of_format_1_still_open)
{
    static const struct example uses[] = {
        {"apply samples/profile-1.yaml", 0, "LP6299 at 0x74", NULL},
        {"-p samples/profile-1.yaml read --value avdd vgh vgl havdd delay2 gamma8", 0,
         "10.5\n18\n-6\n5.25\n30\n5.1\n", ""},
        {"-p samples/profile-1.yaml write vgh=21", 4, "", "limit of 20 V"},
        {"apply samples/dump-1.yaml", 0, "MAX25222 at 0x21", NULL},
        {"-c max25222 read --value avdd vgon vgoff order", 0, "6.2\n16\n-11\n1\n", ""},
        {"--rig samples/rig-1.yaml burn-mtp samples/profile-1.yaml -y --log log", 0,
         "BM81028 at 0x40: burned and verified", NULL},
        {"import samples/log-1.jsonl --serial SN1", 0, "      vgh: 10 V\n", "before the burn"},
    };

    RUN_EXAMPLES("pmicctl -b sim:board", uses);
}

Test(files, a_profile_or_a_rig_gives_the_same_result_however_it_was_saved)
{
    static const char *const filters[] = {
        "printf '\\357\\273\\277'; cat",
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "sed 's/$/\\r/'",
        "printf '# 5 \\265s, \\265\\347\\321\\271, \\223\\144\\210\\263\\n'; cat",
        "sed 's/$/\\n\\t/'",
        "sed '/GPIO\\|panel\\|psu\\|sim\\|meter/!s/.*/\\U&/'",
        "sed 's/ \\(V\\|ms\\)/\u00a0\\1/g; s/: -/: −/'",
        "sed '/^  *[a-z]*: [0-9.-]* V/s/[.]/,/'",
    };
    const char *burn = "pmicctl -b sim --rig rig.yaml burn-mtp panel.yaml -y --trace 2>&1";

    expect(0, "cp profiles/max25222.yaml panel.yaml; cp samples/rig-1.yaml rig.yaml");
    char *plain = strdup(expect(0, "%s", burn));

    for (size_t i = 0; i < COUNT(filters); i++) {
        expect(0,
               "save() { %s; }; rm -f panel.yaml rig.yaml; save < samples/rig-1.yaml > rig.yaml; "
               "save < profiles/max25222.yaml > panel.yaml; ! cmp -s panel.yaml "
               "profiles/max25222.yaml",
               filters[i]);
        run("%s", burn);
        cr_expect_str_eq(last.out, plain, "after %s:\n%s", filters[i], last.out);
    }
    free(plain);
}

Test(files, anchors_and_merge_keys_are_followed)
{
    write_file("two.yaml",
               "format: 1\nchips:\n"
               "  - &first {chip: lp6299, board: {vref: 10.24}, voltages: {gamma1: 9}}\n"
               "  - {<<: *first, address: 0x75}\n");
    expect(0, "pmicctl -b sim:board apply two.yaml");
    expect(0, "pmicctl -b sim:board -p two.yaml -a 0x75 read --value gamma1");
    assert_text(last.out, "9\n");
}

Test(files, what_is_ambiguous_or_too_much_exits_2)
{
    static const struct example inputs[] = {
        {"printf 'format: 1\\nchips:\\n\\t- chip: x' | pmicctl check -", 2, "",
         "<stdin>:3:1: this line is indented with a tab"},
        {"printf 'format: 1\\nchips: [{chip: rtq6749, limits: {vgh: {max: 18,4}}}]' | pmicctl "
         "check -",
         2, "", "comma"},
        {"printf 'format: 1\\npanel：x' | pmicctl check -", 2, "", "full-width"},
        {"printf 'format: 1\\n---\\nformat: 1' | pmicctl check -", 2, "", "document"},
        {"printf 'format: 2\\nchips: []' | pmicctl check -", 2, "", "newer"},
        {"printf %040d 0 | tr 0 [ | pmicctl check -", 2, "", "32"},
        {"(cat profiles/rtq6749.yaml; yes '#' | head -c 1048576) > big; pmicctl check big", 2, "",
         "1 MiB"},
        {"pmicctl check /dev/zero", 2, "", "1 MiB"},
        {"pmicctl check /dev/null", 2, "", "empty"},
        {"pmicctl check .", 2, "", "directory"},
        {"pmicctl -b sim -c rtq6749 read --rig /dev/zero", 2, "", "1 MiB"},
        {"pmicctl -b sim -c rtq6749 read --rig .", 2, "", "directory"},
        {"pmicctl -c rtq6749 import /dev/zero", 2, "", "1 MiB"},
        {"pmicctl -c rtq6749 import .", 2, "", "directory"},
    };

    RUN_EXAMPLES("", inputs);
}

Test(files, import_reads_each_form_of_the_same_bytes)
{
    static const char *const forms[] = {
        "9E A6 4E 84 22 00 86 42 B7\n",
        "0x9e,0xa6,0x4e,0x84,0x22,0x00,0x86,0x42,0xb7",
        "9Eh, A6h, 4Eh, 84h,\r\n22h, 00h, 86h, 42h, B7h\r\n",
        "const uint8_t init[] = {0x9e, 0xa6, 0x4e, 0x84, 0x22, 0, 0x86, 0x42, 0xb7};\n",
        "\"reg\",\"val\",\n1,9e,\n2,a6,\n3,4e,\n4,84\n5,22\n6,00\n7,86\n8,42\n9,b7\n,,\n",
    };
    char *from_dump = strdup(expect(0, "pmicctl import -c bm81028 samples/i2cdump.txt"));

    assert_contains(from_dump, BM81028_DEFAULTS);
    assert_text(last.err, "");
    for (size_t i = 0; i < COUNT(forms); i++) {
        expect(0, "pmicctl import -c bm81028 %s", write_file("bytes", forms[i]));
        assert_text(last.out, from_dump);
    }
    free(from_dump);
}

Test(files, import_says_what_is_missing_or_does_not_fit)
{
    static const struct example inputs[] = {
        {"9E A6 4E | pmicctl import -c bm81028 -", 0, BM81028_DEFAULTS, "partial"},
        {"A6 | pmicctl import -c bm81028 --start 0x02 -", 0, "    voltages:\n      vgh: 18 V\n",
         "partial"},
        {"A6 | pmicctl import -c bm81028 --start 0x100 -", 2, "", "--start"},
        {"XX | pmicctl import -c bm81028 -", 2, "", NULL},
        {"9E zz | pmicctl import -c bm81028 -", 2, "", "<stdin>:1:4: this is in no form"},
        {"9E | pmicctl import -", 2, "", "no chip is named"},
        {"9E A6 4E 84 22 00 86 43 B7 | pmicctl import -c bm81028 -", 4, "", "checksum is 0x43"},
        {"9E A6 4E 84 22 00 86 43 B7 | pmicctl import -c bm81028 --force -", 0, BM81028_DEFAULTS,
         "checksum"},
        {"9E A6 4E 84 22 00 86 42 B7 $(yes 01 | head -n 30) | pmicctl import -c bm81028 -", 4, "",
         "run to register"},
        {"3F 22 | pmicctl import -c rtq6749 -", 0, "# pavdd: undefined", "does not define"},
        {"$(yes FF | head -n 58) | pmicctl import -c lp6299 -", 4, "", "every register is 0xff"},
    };

    RUN_EXAMPLES("echo", inputs);
}

Test(files, an_image_of_each_chip_imports_back)
{
    static const struct {
        const char *chip;
        const char *exception;
    } images[] = {{"lp6281h", ""},
                  {"lp6299", ""},
                  {"max25222", ""},
                  {"bm81028", ""},
                  {"rtq6749", "--except vcom"}};

    for (size_t i = 0; i < COUNT(images); i++) {
        const char *chip = images[i].chip;

        expect(0, "pmicctl export profiles/%s.yaml --format bin > image.bin", chip);
        cr_assert_eq(strstr(last.err, "an image cannot hold it") != NULL,
                     *images[i].exception != '\0');
        expect(0, "pmicctl import -p profiles/%s.yaml image.bin > back.yaml", chip);
        expect(0, "pmicctl -b sim:%s apply back.yaml", chip);
        expect(0, "pmicctl -b sim:%s verify profiles/%s.yaml %s", chip, chip, images[i].exception);
    }
}

Test(files, export_refuses_what_it_cannot_write)
{
    static const struct example exports[] = {
        {"profiles/rtq6749.yaml", 2, "", "needs --format"},
        {"profiles/rtq6749.yaml --format hex", 2, "", "the formats are"},
        {"profiles/rtq6749.yaml --format i2ctransfer -b sim", 2, "", "cannot use the bus"},
        {"profiles/two-chips.yaml --format bin", 2, "", "pick it with --chip"},
        {"empty.yaml --format c", 2, "", "sets nothing"},
        {"limited.yaml --format c", 4, "", "limit of 15 V"},
    };

    write_file("empty.yaml", "format: 1\nchips: [{chip: rtq6749}]\n");
    write_file(
        "limited.yaml",
        "format: 1\nchips: [{chip: bm81028, voltages: {avdd: 10}, limits: {vgh: {max: 15}}}]\n");
    RUN_EXAMPLES("pmicctl export", exports);
}

Test(files, the_c_table_of_each_example_compiles)
{
    EACH_PROFILE (name)
        expect(0, "pmicctl export profiles/%s.yaml --format c > %s.c", *name, *name);
    /* 10.5 V, 18 V, -6 V and 5.25 V, then the bytes that bring the sum to zero. */
    assert_contains(read_file("two-chips.c"),
                    "{0x40, 9, {0x01, 0x97, 0xa6, 0x4e, 0x54, 0x22, 0x00, 0x85, 0x7a}},");
    expect(0, COMPILER " -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only ./*.c");
}

Test(files, a_hostile_name_or_path_stays_text)
{
    setenv("HOSTILE", "a\ntouch hit #*\xff.yaml", 1);
    write_file(getenv("HOSTILE"), "format: 1\n"
                                  "panel: \"\\ntouch hit\\r`touch hit` */ int hit; /* ?\?/ \\e[2J "
                                  "\\x7f \\x85 \\u202e \\u2066 "
                                  "\\uffff \\\" 液晶 \\\\\"\n"
                                  "chips: [{chip: rtq6749, voltages: {vcom: 1.5}}]\n");
    expect(0, "pmicctl export \"$HOSTILE\" --format i2ctransfer -b \"x'; touch hit; '\" > script");
    expect(0, "i2ctransfer() { echo \"$2\"; }; . ./script; test ! -e hit");
    assert_contains(last.out, "x'; touch hit; '\n");
    assert_contains(read_file("script"), "vcom_coarse = 1.5 V (follows from the others)");
    expect(0, "pmicctl export \"$HOSTILE\" --format c > table.c && echo 'char hit;' >> table.c");
    expect(0, COMPILER " -std=c99 -Wall -Werror -fsyntax-only table.c");
    expect(0, "pmicctl -b sim -p \"$HOSTILE\" dump > dump.yaml && pmicctl check dump.yaml --json");
    assert_contains(last.out, "\\\" 液晶 \\\\\"");
}

/* LP6281H: AVDD scales HAVDD, the gamma references and VCOM. */
Test(files, diff_lists_the_codes_that_differ_and_folds_what_only_moved)
{
    static const struct example pairs[] = {
        {"good.bin dead.bin -c lp6281h", 1, "  avdd     16.8 V    17 V\n  1", ""},
        {"good.bin dead.bin -c lp6281h", 1, "moved, with the same code: havdd ... ", ""},
        {"good.bin dead.bin -c lp6281h -v", 1, "\n  gamma14 ", ""},
        {"good.bin dead.bin -c lp6281h --json", 1, "\"differs\": true", ""},
        {"good.bin good.hex -c lp6281h", 0, "The same codes in ", ""},
        {"profiles/lp6281h.yaml good.hex", 0, "The same codes in ", NULL},
        {"profiles/bm81028.yaml profiles/rtq6749.yaml", 1, "In only one", "has no BM81028"},
        {"good.bin dead.bin", 2, "", "this file fits lp6281h"},
        {"good.bin missing -c lp6281h", 2, "", "missing: cannot read"},
    };

    setenv("PMICCTL_BUS", "sim:board", 1);
    expect(0,
           "pmicctl apply profiles/lp6281h.yaml && pmicctl -c lp6281h dump --format bin > "
           "good.bin && pmicctl -c lp6281h dump --format ihex > good.hex && "
           "pmicctl -c lp6281h write avdd=17 && pmicctl -c lp6281h dump --format bin > dead.bin");
    expect(0, "objcopy -I ihex -O binary good.hex back.bin && cmp back.bin good.bin");
    RUN_EXAMPLES("pmicctl diff", pairs);
    assert_contains(expect(1, "pmicctl verify profiles/lp6281h.yaml"), "moved, with the same code");
    assert_lacks(last.out, "gamma7 ");
}

Test(files, an_image_in_place_of_a_profile_names_the_import_to_run)
{
    static const struct example commands[] = {
        {"apply", 2, "", "pmicctl import --chip bm81028 good.hex > panel.yaml"},
        {"verify", 2, "", "pmicctl import --chip bm81028 good.hex > panel.yaml"},
        {"burn-mtp -y", 2, "", "pmicctl import --chip bm81028 good.hex > panel.yaml"},
    };

    expect(0, "pmicctl export profiles/bm81028.yaml --format ihex > good.hex");
    RUN_EXAMPLES("f() { pmicctl -b sim \"$@\" good.hex; }; f", commands);
}

Test(files, two_c_tables_with_their_own_prefixes_can_be_included_in_two_files)
{
    expect(0, "pmicctl export profiles/bm81028.yaml --format c --prefix left > left.h && "
              "pmicctl export profiles/lp6299.yaml --format c --prefix right > right.h");
    write_file("a.c", "#include \"left.h\"\n#include \"left.h\"\n#include \"right.h\"\n"
                      "int main(void) { return left_init[0].address + !right_init_count; }\n");
    write_file("b.c", "#include \"left.h\"\nsize_t count(void) { return left_init_count; }\n");
    expect(0x40, COMPILER " -std=c99 -pedantic -Wall -Werror a.c b.c && ./a.out");
    expect(2, "pmicctl export profiles/bm81028.yaml --format c --prefix 1a");
}

Test(files, an_exported_script_has_the_parsed_bus_and_the_notes_of_apply)
{
    write_file("a.yaml", "format: 1\nchips:\n  - {chip: rtq6749, voltages: {vgh: 18}, options: "
                         "{auto_refresh: on}}\n");
    expect(0, "pmicctl export a.yaml --format i2ctransfer -b 010");
    assert_contains(last.out, "\nbus='10'\n");
    assert_contains(last.out, "# Note: auto_refresh is on, so the RTQ6749 will soon undo");
}

Test(files, import_says_what_a_clone_would_lack_or_break)
{
    expect(0, "pmicctl export profiles/lp6281h.yaml --format bin > a.bin && "
              "printf U | dd of=a.bin bs=1 seek=6 conv=notrunc && pmicctl import -c lp6281h a.bin");
    assert_contains(last.out, "      0x06: 0x55");
    expect(0,
           "pmicctl export profiles/rtq6749.yaml --format bin > b.bin && "
           "printf U | dd of=b.bin bs=1 seek=21 conv=notrunc && pmicctl import -c rtq6749 b.bin");
    assert_contains(last.err, "register 0x15 is 0x55, not the factory's");
    /* RTQ6749: VGL at -18 V, with the internal pump and 5 V rails. */
    expect(0,
           "pmicctl export profiles/rtq6749.yaml --format bin > b.bin && "
           "printf '\\0\\0\\6\\60' | dd of=b.bin conv=notrunc && pmicctl import -c rtq6749 b.bin");
    assert_contains(last.err, "warning: vgl (-18 V) must be above");
}
