#include "exchange/listing.h"
#include "each.h"
#include "support.h"

#include <stdio.h>

#define HEADER "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
#define FULL_ROW "00: 61 62 20 63 64 XX 00 01 02 03 04 05 06 07 08 ff    ab cdX.????????.\n"
#define FULL_ROW_BYTES "00=61 62 20 63 64 06=00 01 02 03 04 05 06 07 08 ff"

static struct heard heard;
static struct listing listing;

static enum pmicctl_status parse(const char *name, const char *bytes, size_t size, uint8_t start)
{
    const struct diag diag = listen_to(&heard);

    return listing_parse(name, &(struct text){(char *)bytes, size}, start, &diag, &listing);
}

/* Each run of known registers is written as "FIRST=byte byte". */
static void assert_listing(enum listing_kind kind, const char *expected)
{
    char runs[2048] = " ";
    char *at = runs;

    cr_assert_str_empty(heard.messages, "%s", heard.messages);
    for (unsigned reg = 0; reg < 256; reg++) {
        if (!listing.known[reg])
            continue;
        if (reg == 0 || !listing.known[reg - 1])
            at += sprintf(at, " %02x=%02x", reg, listing.bytes[reg]);
        else
            at += sprintf(at, " %02x", listing.bytes[reg]);
    }
    cr_assert(strcmp(runs + 1, expected) == 0, "got%s, not %s", runs, expected);
    cr_assert_eq(listing.kind, kind);
}

static void assert_reads(const char *text, enum listing_kind kind, const char *expected)
{
    cr_assert_eq(parse("f", text, strlen(text), 0), PMICCTL_OK, "%s\n%s", text, heard.messages);
    assert_listing(kind, expected);
}

static void assert_refused(const char *text, const char *place, const char *cause)
{
    cr_assert_eq(parse("f", text, strlen(text), 0), PMICCTL_INVALID, "%s", text);
    assert_contains(heard.messages, place);
    assert_contains(heard.messages, cause);
}

Test(i2cdump, is_found_between_prompts_and_keeps_its_holes)
{
    for (EACH (text, HEADER FULL_ROW, FULL_ROW, "    " FULL_ROW,
               "pi@rig:~ $ i2cdump -y 1 0x40\nNo size specified (using byte-data access)\n" HEADER
                   FULL_ROW "pi@rig:~ $ ",
               "\x1b[32mroot\x1b[0m# i2cdump 1 0x40 b\r\nContinue? [Y/n] \r\n" HEADER "\n" FULL_ROW,
               "0 1 2 3 4 5 6 7 8 9 a b c d e f 0123456789abcdef\n"
               "00: 61 62 20 63 64 XX 00 01 02 03 04 05 06 07 08 FF abXcd\n"))
        assert_reads(text, LISTING_I2CDUMP, FULL_ROW_BYTES);
}

Test(i2cdump, places_a_range_by_column_and_ignores_text_that_looks_like_hex)
{
    assert_reads(HEADER "10:                                           31 32                  12\n"
                        "20: 61 62                                              ab              \n",
                 LISTING_I2CDUMP, "1e=31 32 61 62");
    assert_reads(HEADER "00:       05\n", LISTING_I2CDUMP, "02=05");
    assert_reads("00:       20                                             \n", LISTING_I2CDUMP,
                 "02=20");
}

Test(i2cdump, names_its_own_registers_whatever_the_start)
{
    cr_assert_eq(parse("f", FULL_ROW, strlen(FULL_ROW), 0x10), PMICCTL_OK);
    assert_listing(LISTING_I2CDUMP, FULL_ROW_BYTES);
}

Test(i2cdump, refuses_word_mode)
{
    assert_refused("     0,8  1,9  2,a  3,b  4,c  5,d  6,e  7,f\n00: 1234 5678\n",
                   "f:1:6:", "byte mode");
    assert_refused("00: 1234 5678\n", "f:1:1:", "byte mode");
}

Test(i2cdump, refuses_a_damaged_listing)
{
    assert_refused(HEADER "00: 12 3g 56\n", "f:2:8:", "not a byte in its column");
    assert_refused(HEADER "00: 61 62    ab\n", "f:2:14:", "not a byte in its column");
    assert_refused(HEADER "00: 12 34 5", "f:2:11:", "not a byte in its column");
    assert_refused("00: 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10\n",
                   "f:1:53:", "more than 16");
    assert_refused(HEADER FULL_ROW "1O: 12 34 56\n", "f:3:1:", "not a row");
    assert_refused(HEADER "00: 12 34\n56\n", "f:3:1:", "not a row");
    assert_refused(FULL_ROW FULL_ROW, "f:2:5:", "second time");
    assert_refused(HEADER FULL_ROW "$ again\n" HEADER, "f:4:6:", "one listing");
    assert_refused(HEADER "00: XX XX\n", "f:1:1:", "did not answer");
}

Test(hex_list, takes_the_usual_spellings)
{
    for (EACH (text, "2a 10 ff", "2A,10,FF,\n", "2a;10;ff", "2a\r\n10\r\nff\r\n",
               "0x2a, 0X10, 0xFF", "2Ah 10H 0FFh", "\ufeff2a\u00a010\tff",
               "# \xb5\xe7\n2a // 99\n10 /* 98\n*/ ff"))
        assert_reads(text, LISTING_HEX, "00=2a 10 ff");
    assert_reads("12 XX 34", LISTING_HEX, "00=12 02=34");
    assert_reads("12 34\n56 78\n", LISTING_HEX, "00=12 34 56 78");
    assert_reads("0 1 2 3 4 5 6 7 8 9 a b c d e f", LISTING_HEX,
                 "00=00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f");
}

Test(hex_list, is_read_in_utf16)
{
    static const char text[] = "\xff\xfe"
                               "2\0a\0 \0f\0f\0";

    for (size_t skip = 0; skip <= 2; skip += 2) {
        cr_assert_eq(parse("f", text + skip, sizeof text - 1 - skip, 0), PMICCTL_OK);
        assert_listing(LISTING_HEX, "00=2a ff");
    }
}

Test(hex_list, begins_at_the_start_and_ends_by_register_ff)
{
    char text[3 * 600 + 1];

    cr_assert_eq(parse("f", "01 02", 5, 0xfe), PMICCTL_OK);
    assert_listing(LISTING_HEX, "fe=01 02");
    cr_assert_eq(parse("f", "01 02", 5, 0xff), PMICCTL_INVALID);
    assert_contains(heard.messages, "f:1:4: error: the bytes run past register 0xff");
    for (size_t i = 0; i < 600; i++)
        sprintf(text + 3 * i, "aa\n");
    assert_refused(text, "f:257:1:", "at most 256");
}

Test(hex_list, refuses_what_it_would_have_to_guess)
{
    assert_refused("12 345", "f:1:4:", "not a hex byte");
    assert_refused("12\n 0x100", "f:2:2:", "not a hex byte");
    assert_refused("0x000000000000000000000012", "f:1:1:", "not a hex byte");
    assert_refused("12 -1", "f:1:4:", "not a hex byte");
    assert_refused("12 /* 34", "f:1:4:", "not a hex byte");
    assert_refused("12,,34", "f:1:4:", "no byte before it");
    assert_refused("0x12, 34", "f:1:7:", "hex or decimal");
    assert_refused("5 18 20", "f:1:3:", "hex or decimal");
    assert_refused("12 3\xe9", "f:1:5:", "no place in a listing");
    for (EACH (text, "", "\n", "# 12\n", "{}"))
        assert_refused(text, "f:1:1:", "no bytes");
}

Test(c_array, is_read_as_a_compiler_would)
{
    for (EACH (text, "{0x2a, 16, 0}",
               "#include <stdint.h>\n/* {1} */\nstatic const uint8_t ab[3] = {\n"
               "    0x2Au, /* 00 */\n    16, // vgh\n    0,\n};\n",
               "unsigned char a[] = {0x2a,0x10,0x00};\nunsigned int a_len = 3;\n"))
        assert_reads(text, LISTING_HEX, "00=2a 10 00");
}

Test(c_array, is_refused_unless_it_is_one_flat_run_of_bytes)
{
    assert_refused("{1, 010}", "f:1:5:", "octal");
    assert_refused("{1, 2a}", "f:1:5:", "not a byte");
    assert_refused("{256}", "f:1:2:", "not a byte");
    assert_refused("{[3] = 1}", "f:1:2:", "not a byte");
    assert_refused("{1,\n#if A\n2,\n#endif\n}", "f:2:1:", "not a byte");
    assert_refused("x = {{0, 1}, {1, 2}}", "f:1:6:", "inner array");
    assert_refused("x = {1, 2", "f:1:10:", "closing brace");
    assert_refused("a = {1};\nb = {2};", "f:2:5:", "one array");
    assert_refused("{1} 0x02", "f:1:5:", "one array");
}

Test(table, is_read_when_a_heading_or_a_colon_marks_it)
{
    for (EACH (text, "register value\n00 2a\n05 10\n", "Addr,Data\r\n0x00,0x2A\r\n0x05,0x10\r\n",
               "reg,value,\n0x00,0x2A,\n,,\n0x05,0x10,\n",
               "\"reg\";\"value\"\n\"00\";\"2A\"\n\"05\";\"10\"\n", "00: 2a\n05: 10\n",
               "0x05=0x10\n0x00 = 0x2a # avdd\n"))
        assert_reads(text, LISTING_I2CDUMP, "00=2a 05=10");
    assert_refused("reg val\n00 2a\n01\n", "f:3:1:", "one register and one value");
    assert_refused("00: 2a\n00: 2b\n", "f:2:1:", "second time");
    assert_refused("reg,val\n9,18\n10,20\n", "f:2:3:", "hex or decimal");
}

Test(table, is_never_taken_for_a_flat_list)
{
    for (EACH (text, "00 2a\n01 10\n", "0x00,0x2a\n0x04,0x10\n0x10,0x00\n",
               "00 2a\n01 10\n02 10\n00 80\n", "00 2a 01 10 02 10 03 ff",
               "{0x00, 0x2a,\n 0x01, 0x10}", "00 2a 2b\n01 10 10\n02 05 06\n",
               "00 aa bb cc dd\n04 aa bb cc dd\n08 aa\n"))
        assert_refused(text, "f:1:", "first column counts up");
}

Test(image, is_known_by_its_name_or_its_content)
{
    cr_assert_eq(parse("a.BIN",
                       "\xff\xfe"
                       "12",
                       4, 2),
                 PMICCTL_OK);
    assert_listing(LISTING_BINARY, "02=ff fe 31 32");
    cr_assert_eq(parse("-", "\x2e\x00\x0d\x0a\x9c\x01", 6, 0), PMICCTL_OK);
    assert_listing(LISTING_BINARY, "00=2e 00 0d 0a 9c 01");
}

Test(image, holds_1_to_256_bytes)
{
    static const char zeros[257];

    cr_assert_eq(parse("a.bin", zeros, 256, 0), PMICCTL_OK);
    cr_assert_eq(parse("a.bin", zeros, 257, 0), PMICCTL_INVALID);
    cr_assert_eq(parse("a.bin", zeros, 256, 1), PMICCTL_INVALID);
    cr_assert_eq(parse("a.bin", zeros, 0, 0), PMICCTL_INVALID);
}

Test(image, is_not_made_of_misnamed_or_damaged_text)
{
    cr_assert_eq(parse("a.bin", "12 34 56 78\n", 12, 0), PMICCTL_INVALID);
    assert_contains(heard.messages, "holds a listing in text");
    cr_assert_eq(parse("f", "12 34 56\0", 9, 0), PMICCTL_INVALID);
    assert_contains(heard.messages, "f:1:9: error: there is a NUL");
}
