/* Each form as people spell it, and what must not pass for it. */
#include "import/listing.h"
#include "chips/catalogue.h"
#include "support.h"

#include <stdio.h>

#define RULER "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
#define ROW "00: 18 18 14 14 64 XX 03 01 01 02 02 07 01 05 01 06    ????dX??????????\n"
#define ROW_BYTES "00=18 18 14 14 64 06=03 01 01 02 02 07 01 05 01 06"
#define SIXTEEN "18 18 14 14 64 00 03 01 01 02 02 07 01 05 01 06"
#define FIVE "00=18 18 14 14 64"
#define PACKETS "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define FRAMES "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"
#define TWO_WAYS "can be read in two ways"
#define UNKNOWN "the forms for --as are bin, ihex"

/* A row gives no more than it needs. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

struct sample {
    const char *text;
    const char *bytes; /* runs of "FIRST=byte byte"; NULL when it is refused or does not fit */
    const char *said;  /* part of the messages or the mismatch; NULL when there must be none */
    const char *chip;  /* the RTQ6749, unless given */
    const char *form;
    size_t size; /* of a text with NULs */
};

#define BINARY(bytes) bytes, .size = sizeof(bytes) - 1

static void write_runs(char *at, const struct image *image)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (image->known[reg] && (reg == 0 || !image->known[reg - 1]))
            at += sprintf(at, " %02x=%02x", reg, image->bytes[reg]);
        else if (image->known[reg])
            at += sprintf(at, " %02x", image->bytes[reg]);
}

static void check(const struct sample *sample)
{
    const struct chip *chip = chip_find(sample->chip ? sample->chip : "rtq6749");
    const struct listing_request request = {"f", chip, chip->addresses[0], .form = sample->form};
    const struct text raw = {(char *)sample->text,
                             sample->size ? sample->size : strlen(sample->text)};
    struct listing listing = {0};
    struct heard heard;
    const struct diag diag = listen_to(&heard);
    const bool read =
        listing_read(&request, &raw, &diag, &listing) == PMICCTL_OK && !*listing.mismatch.text;
    char runs[2048] = " ";

    write_runs(runs, &listing.image);
    const bool said = sample->said ? strstr(heard.messages, sample->said) ||
                                         strstr(listing.mismatch.text, sample->said)
                                   : !*heard.messages;

    cr_expect(said && (sample->bytes ? read && strcmp(runs + 1, sample->bytes) == 0 : !read),
              "%s\ngave%s as %s\n%s%s", sample->text, runs, listing.form ? listing.form : "nothing",
              heard.messages, listing.mismatch.text);
}

static const struct sample dumps[] = {
    {RULER ROW, ROW_BYTES},
    {"    " ROW, ROW_BYTES},
    {"pi@rig:~ $ i2cdump -y 1 0x6b\nNo size specified (using byte-data access)\n" RULER ROW "$ ",
     ROW_BYTES},
    {"\x1b[32mroot\x1b[0m# i2cdump 1 0x6b b\r\nContinue? [Y/n] \r\n" RULER "\n" ROW, ROW_BYTES},
    {"Jo wrote:\n> > " RULER "> > " ROW ">\nthanks", ROW_BYTES},
    {"```text\n" RULER ROW "```\n", ROW_BYTES},
    {"[code]" ROW "[/code]", ROW_BYTES},
    {"[   12.345678] " ROW, ROW_BYTES},
    {"$ i2cset -y 1 0x6b 0xff 0x00\n$ i2cdump -y 1 0x6b\n" ROW, ROW_BYTES},
    {"0 1 2 3 4 5 6 7 8 9 a b c d e f 0123456789abcdef\n"
     "00: 18 18 14 14 64 XX 03 01 01 02 02 07 01 05 01 06 ????dX??????????\n",
     ROW_BYTES},
    {RULER "00:       14 14 64                                       ??d           \n",
     "02=14 14 64"},
    {RULER "00:       05\n", "02=05"},
    {"00:       20                                             \n", "02=20"},
    {"=> i2c md 6b 3 2\n0003: 14 64    .d\n", "03=14 64"},
    {"0004: 31    1\n0005: 00 03    ..\n", "04=31 00 03"},
    {"00000003: 3032                                     02\n", "03=30 32", .chip = "bm81028"},
    {"00000000  18 18 14 14 64                                    |....d|\n00000005\n", FIVE},
    {"000000 18 18 14 14 64  >....d<\n000005\n", FIVE},
    {"00000000: 18181414 64  ....d\n", NULL, "little-endian"},
    {"00000000: 14141818 01030064  ....d...\n", NULL, "little-endian"},
    {"00000000: 18181414 64000301  ....d...\n", "00=18 18 14 14 64 00 03 01"},
    {"Offset(h) 00 01 02 03 04 05 06 07\n\n00000000  18 18 14 14 64\n", FIVE},
    {"   00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n00 " SIXTEEN "\n10 01\n",
     "00=" SIXTEEN " 01"},
    {"0x00: 0x18, 0x18, 0x14\n0x03: 0x14, 0x64\n", FIVE},
    {"0000h: 18 18 14 14 64 00 03 01-01 02\n", "00=18 18 14 14 64 00 03 01 01 02"},
    {"18 18 14  |  ???\n14 64  |  ?d\n", FIVE},
    {"     0,8  1,9  2,a  3,b  4,c  5,d  6,e  7,f\n00: 1234 5678\n", NULL, "byte mode"},
    {"00: 1234 5678\n", NULL, "f:1:1: error: this is a dump of 16-bit words"},
    {"0000000 1818 1414 0064\n0000005\n", NULL, "use hexdump -C"},
    {"0000000 " SIXTEEN "\n0000020 01 06\n", NULL, "octal"},
    {"00000000: 1818 1414 6400 0301 0102 0207 0105 0106\n00000016: 0106\n", NULL, "not hex"},
    {"0000: " SIXTEEN "\n0020: 01 06\n", NULL, "not hex"},
    {"00: 18 18 14 14 64 00 03 01 01 02\n10: 02 07\n", NULL, "not hex"},
    {"$ i2cdump -y -r 2-4 1 0x6b\n00: 14 14 64\n", NULL, "blanks are lost"},
    {RULER "00: 12 3g 56\n", NULL, "f:2:8: error: this is not a byte"},
    {RULER "00: 12 34 5", NULL, "f:2:11: error: this is not a byte"},
    {RULER "00: 18 18    14 14\n", NULL, "f:2:14: error: this is not a byte"},
    {RULER ROW "1O: 12 34 56\n", NULL, "f:3:1: error: this line holds bytes"},
    {RULER "00: 12 34\n56\n", NULL, "f:3:1:"},
    {ROW ROW, NULL, "f:2:1: error: register 0x00 is given a second time"},
    {RULER ROW "$ again\n" RULER, NULL, "one listing"},
    {ROW "$ i2cset -y 1 0x6b 2 5\n", NULL, TWO_WAYS},
    {RULER "00: XX XX\n", NULL, "did not answer"},
    {"     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f\n00:          -- -- -- --\n", NULL,
     "i2cdetect"},
    {"00: 01 01 01 01 01 01 01 01\n", NULL, "every register is 0x01"},
};

static const struct sample records[] = {
    {":0500000018181414643F\r\n:00000001FF\r\n\x1a", FIVE},
    {"; gate\n:020000040000FA\n:02000300146483\n:03000000181814b9\n:00000001ff", FIVE},
    {":05000000181814146440\n:00000001FF", NULL, "f:1:1: error: this record's checksum is wrong"},
    {":05000000181814143F\n:00000001FF", NULL, "not as long as its count"},
    {":0500000018181414643F\n", NULL, "cut short"},
    {":020000040800F2\n:0500000018181414643F\n:00000001FF", NULL, "move them there"},
    {":00000001FF\n:0500000018181414643F\n", NULL, "follows the last record"},
    {"S108000018181414643B\nS5030001FB\nS9030000FC", FIVE},
    {"S30A00000000181814146439\n", FIVE},
    {"S108000018181414643C\n", NULL, "checksum is wrong"},
    {"S108000018181414643B\nS5030002FA\n", NULL, "counts 2 data records"},
};

static const struct sample images[] = {
    {BINARY("\x18\x18\x14\x14\x64"), .bytes = FIVE},
    {BINARY("\x18\x18\x14\x14\x64\xff\xff\xff"), .bytes = FIVE, .said = "0xff from register 0x05"},
    {BINARY("\x18\x18\x14\x14\x64\0"), .bytes = FIVE, .said = "taken for padding"},
    {BINARY("\x18\x18\x14\x14\x64\0"), .bytes = FIVE " 00", .form = "bin"},
    {BINARY("\x0a\0\x0d\0\x64\0\x03\x01\x01\x02"), .bytes = "00=0a 00 0d 00 64 00 03 01 01 02"},
    {BINARY("\xd6\0\x18\x18\x14\x14\x64"), .said = "may start with the chip's address"},
    {BINARY("\x9e\xa6\x4e\x84\x22\0\x86\x42"), .said = "its first is 0x01", .chip = "bm81028"},
    {BINARY("12 34 56\0"), .said = "f:1:9: error: there is a NUL"},
    {BINARY("\xff\xfe"
            "1\0008\0 \0001\0008\0 \0001\0004\0"),
     .bytes = "00=18 18 14"},
};

static const struct sample lists[] = {
    {"18 18 14 14 64", FIVE},
    {"18,18,14,14,64,\n,,,\n", FIVE},
    {"0x18, 0X18, 14h; 14H 064h", FIVE},
    {"\ufeff18\u00a018\r\n# \xb5\xe7\n14 // 99\n/* 98\n*/ 14\t64", FIVE},
    {"1818141464\n", FIVE},
    {"18 XX 14", "00=18 02=14"},
    {"#include <stdint.h>\n/* {1} */\nstatic const uint8_t ab[5] = {\n 0x18u, 24, // vgh\n"
     " 20, 20, 100,\n};\nunsigned ab_len = 5;\n",
     FIVE},
    {"regs = [24, 24, 20, 20, 100]", FIVE},
    {"pmic { reg = <0x6b>; init = [18 18 14 14 64]; };", FIVE},
    {"init = /bits/ 8 <0x18 0x18 0x14 0x14 0x64>;", FIVE},
    {"18 18 14 14 64 ff", FIVE, "padding"},
    {"9E A6 4E 84 22 00 86 42 FF", "01=9e a6 4e 84 22 00 86 42", "padding", "bm81028"},
    {"12 345", NULL, "f:1:4: error: this is in no form that import knows: \"345\""},
    {"write(0x00, 0x18);", "00=18"},
    {"12 -1", NULL, UNKNOWN},
    {"12 /* 34", NULL, UNKNOWN},
    {"12,,34", NULL, "f:1:4: error: \",\" has no byte before it"},
    {"0x12, 34", NULL, "f:1:7: error: \"34\" may be hex or decimal"},
    {"5 18 20", NULL, "hex or decimal"},
    {"12 3\xe9", NULL, "not UTF-8"},
    {"", NULL, "no bytes"},
    {"{}", NULL, "no bytes"},
    {"{1, 010}", NULL, "octal"},
    {"{256}", NULL, UNKNOWN},
    {"{1,\n#if A\n2,\n#endif\n}", NULL, "f:2:1:"},
    {"x = {1, 2", NULL, "closing bracket"},
    {"a = {1};\nb = {2};", NULL, "f:2:5: error: \"{\" starts a second array"},
    {"{1} 0x02", NULL, "one array"},
    {"{0x00, 0x18, 0x18, 0x14, 0x14}", NULL, TWO_WAYS},
    {"{0x00, 0x18, 0x18, 0x14, 0x14}", "00=18 18 14 14", .form = "register-first"},
    {"{0x00, 0x18, 0x18, 0x14, 0x14}", "00=00 18 18 14 14", .form = "list"},
    {"{3, 0x18, 0x18, 0x14}", NULL, "--as"},
    {"{{0x6b, 0, 0x18}, {0x6b, 1, 0x18}}", NULL, UNKNOWN},
    {"{0, 0x18, 5, 1, 0x18, 5, 2, 0x14, 5, 3, 0x14, 5}", NULL, "--as"},
    {"$ dd if=x skip=2 | xxd -p\n14 14 64\n", NULL, "--as"},
    {"format: 1\nchips: []\n", NULL, "a profile already"},
    {"18", NULL, "--as: unknown form \"hex\"; the forms are bin", .form = "hex"},
};

static const struct sample pairs[] = {
    {"register value\n00 2a\n02 10\n", "00=2a 02=10"},
    {"Panel 7\nAddr,Data,Meaning\r\n0x00,0x2A,pavdd\r\n,,\r\n0x02,0x10,gate on\r\n", "00=2a 02=10",
     "passed over line 1,"},
    {"\"reg\";\"value\"\n\"00\";\"2A\"\n\"02\";\"10\"\n", "00=2a 02=10"},
    {"| Register | Value |\n|---|---|\n| 00h | 2Ah |\n| 02h | 10h |\n", "00=2a 02=10"},
    {"RegNo Value\n00 2a\n02 10\n", "00=2a 02=10"},
    {"0000: 2a\n0002: 10\n", "00=2a 02=10"},
    {"0x02=0x10 0x00 = 0x2a # pavdd\n", "00=2a 02=10"},
    {"reg[0x00] = 0x2a\nreg[0x02] = 0x10\n", "00=2a 02=10"},
    {"RTQ6749 at 0x6b\n  0x00  0x2a\n  0x02  0x10\n", "00=2a 02=10"},
    {"t[][2] = {{2, 0x10}, {0, 0x2a}, {0xff, 0xff}};", "00=2a 02=10"},
    {"{0x02, 0x10},\n{0x00, 0x2a},\n", "00=2a 02=10"},
    {"t[] = {{.reg = 2, .val = 0x10}, {.reg = 0, .val = 0x2a}};", "00=2a 02=10"},
    {"t[] = {[2] = 0x10, [0] = 0x2a};", "00=2a 02=10"},
    {"t = [(2, 0x10), (0, 0x2a)]", "00=2a 02=10"},
    {"{{2, 0x10}, {0, 0x2a}, {0, 0}}", "00=2a 02=10", "end mark"},
    {"{{2, 0x10}, {0xff, 0x80}}", "02=10", "f:1:14: note: this is a store command"},
    {"{3, 0x14, 4, 0x64, 0, 0x18, 1, 0x18, 2, 0x14, 0xff}", FIVE},
    {"00 18\n01 18\n02 14\n03 14\n04 64\n", FIVE},
    {"09: 02\n10: 02\n11: 07\n", NULL, "--as decimal-pairs"},
    {"09: 02\n10: 02\n11: 07\n", "09=02 02 07", .form = "decimal-pairs"},
    {"t[] = {{.val = 2, .reg = 0x10}};", NULL, UNKNOWN},
    {"{{0x03, 0xdb}, {0x03, 0x7a}, {0x03, 0x31}}", NULL, "--as", "lp6281h"},
    {"{{0x00, 0x18}, {0x60, 0x18}}", NULL, "--as"},
    {"{{0x00, 0x18}, {0x60, 0x18}}", NULL, "register 0x60, which it lacks", .form = "pairs"},
    {"reg val\n00 2a\n01\n", NULL, "f:3:1: error: this is not one register and one value"},
    {"00: 2a\n00: 2b\n", NULL, "f:2:1: error: register 0x00 is given a second time"},
    {"reg,val\n0,18\n1,20\n", NULL, "hex or decimal"},
};

static const struct sample commands[] = {
    {"t = {0xc0, 3, 0, 0x18, 0x18, 0xfd, 1, 10, 0x00, 3, 2, 0x14, 5, 0xff, 0};", "00=18 18 14"},
    {"t = {LCD_EXT_CMD_TYPE_CMD, 2, 2, 0x14, LCD_EXT_CMD_TYPE_END, 0};\ninit_off = {0xff, 0};",
     "02=14"},
    {"x { i2c_address = <0x6b>; i2c_address2 = <0x30>; cmd_size = <0xff>;\n"
     "init_on = <0xc0 2 2 0x14>, <0xc1 2 0 0x70>, <0xff 0>; init_off = <0xc0 2 2 0 0xff 0>; };",
     "02=14 100=70"},
    {"x { i2c_address = <0x33>; init_on = <0xc0 2 2 0x14 0xff 0>; };", NULL, "addresses are 0x33"},
    {"t = {0xc0, 2, 2, 0x14, 0xc1, 2, 2, 0x01, 0xff, 0};", "02=14", "second address"},
    {"t = {0xc0, 2, 2, 0x14, 0xc0, 2, 3, 0x14, 0xb7, 1, 0};", NULL,
     "f:1:42: error: no known command"},
    {"t = {{0x6b, 2, {0x02, 0x14}}, {0x50, 2, {0x02, 0x01}}};", "02=14"},
};

static const struct sample scripts[] = {
    {"#!/bin/sh\nA=0x6b; SET=\"i2cset -f -y\"\n$SET \"$1\" ${A} 0 0x1818 w || exit 1\n"
     "# i2cset -y 1 0x6b 0 1\necho i2cset\nsudo /usr/sbin/i2cset -y $1 $A 2 024 20 \\\n 0x64 i "
     ">/dev/null 2>&1\n"
     "i2cset -y $1 0x50 0 7 b\nexit\ni2cset -y $1 $A 0 7\n",
     FIVE},
    {"i2ctransfer -y 1 w3@0x6b 0 0x18= w3 2 0x14= && i2ctransfer -y 1 w2@107 4 100", FIVE},
    {"i2ctransfer -y 1 w4@0x6b 0 5-", "00=05 04 03"},
    {"pi@rig:~ $ i2ctransfer -y 1 w1@0x6b 0 r2 r1\n0x18 0x18\n0x14\npi@rig:~ $ i2cget -y 1 0x6b 3 "
     "w\n0x6414\n",
     FIVE},
    {"# i2cget -y 1 0x6b 0x02\n0x14\n", "02=14", "root's prompt"},
    {"=> i2c mw 6b 2.1 14 2\n", "02=14 14"},
    {"$ i2cset -y 1 0x6b 2 0x14\n$ i2cset -y 1 0x6b 3 1\nError: Write failed\n", "02=14",
     "f:2:3: warning: this write failed"},
    {"i2cset -y 1 0x6b 2 0x14\ni2cset -y -m 0x03 1 0x6b 2 0xff", "02=17"},
    {"w1@0x6b 0x02 r1 # 0x14\nw2@0x6b 0xff 0x01\n# wait 10 ms\nw1@0x6b 0x02 r2 # 0x01 0x01\n",
     "02=14", "left out"},
    {"w2@0x6b 0xff 0x01\nw1@0x6b 0x02 r1 # 0x14\n", "02=14", "in the chip's memory"},
    {"w2@0x6b 0x02 0x14\nw2@0x30 0x02 0x80\nw2@0x30 0x00 0x70\nw2@0x6b 0x02 0x01 # failed",
     "02=14 100=70", "failed"},
    {"w2@0x6b 0x02 0x14\nw2@0x30 0x02 0x00\nw2@0x30 0x00 0x70\n", "02=14",
     "f:3:1: note: this is a store"},
    {"w2@0x20 0x08 0x10\nw2@0x74 0x01 0x20\nw2@0x74 0x00 0x0a", "08=20 100=02", "store", "lp6281h"},
    {"w2@0x74 0x01 0x20\nw2@0x74 0x00 0x10\nw4@0x74 0x02 0x01 0x02 0x03", "00=00 02=01 02 03",
     "loads", "lp6299"},
    {"w2@0x40 0x09 0x20\nw2@0x40 0x19 0x30", "09=20", "store", "bm81028"},
    {"w2@0x40 0x02 0xa6", "02=a6", "shuts the chip down", "bm81028"},
    /* 21h, 09h and 01h have five ones between them, and with 03h they have six. */
    {"w2@0x21 0x02 0x80\nw2@0x21 0x89 0x01\nw2@0x21 0x09 0x07", "02=80 09=01", "lacks it",
     "max25222"},
    {"w2@0x21 0x02 0x80\nw2@0x21 0x09 0x03\nw2@0x21 0x78 0x00", "02=80 09=03", "store", "max25222"},
    {"i2cset -y -m 0x03 1 0x6b 2 0xff", NULL, "only some bits"},
    {"for r in 0 1; do\n i2cset -y 1 0x6b 2 5\ndone", NULL,
     "f:2:2: error: this transfer is in a branch"},
    {"set_it() { i2cset -y 1 0x6b 2 5; }", NULL, "in a branch"},
    {"[ -e x ] && i2cset -y 1 0x6b 2 5", NULL, "in a branch"},
    {"V=1\nif x; then V=2; fi\ni2cset -y 1 0x6b 2 $V", NULL, "known only when the script runs"},
    {"i2cset -y 1 0x6b 2 $((1 + 2))", NULL, "known only when"},
    {"ssh rig i2cset -y 1 0x6b 2 5", NULL, "not in a way that can be followed"},
    {"i2cset -y 1 0x6b 2 5\ni2cset -y 2 0x6b 3 5", NULL, "another bus"},
    {"i2cset -y 1 0x6b 2 5 6", NULL, "more than this mode"},
    {"i2ctransfer -y 1 w2@0x6b 2 5 6", NULL, "count before it is wrong"},
    {"i2ctransfer -y 1 w3@0x6b 2 5", NULL, "cut short"},
    {"i2cset -y 1 0x50 2 5", NULL, "the file's addresses are 0x50"},
};

static const struct sample captures[] = {
    {"x-1 [0] 1.0: i2c_write: i2c-1 #0 a=06b f=0000 l=2 [02-14]\ni2c_result: i2c-1 n=1 ret=1\n"
     "i2c_write: i2c-1 #0 a=06b f=0000 l=2 [02-01]\ni2c_result: i2c-1 n=1 ret=-6\n",
     "02=14", "failed"},
    {"smbus_write: i2c-1 a=06b f=0000 c=0 I2C_BLOCK_DATA l=4 [03-18-18-14]\n"
     "smbus_reply: i2c-1 a=06b f=0000 c=3 WORD_DATA l=2 [14-64]\n",
     FIVE},
    {"i2c_write: i2c-1 #0 a=06b f=0000 l=3 [02-14]\n", NULL, "cut short"},
    {"i2c-1: Data write: 07\n9-30 i2c-1: Address write: D6\ni2c-1: Data write: 02\ni2c-1: Data "
     "write: 14\n"
     "i2c-1: Data write: 15\ni2c-1: NACK\n",
     "02=14", "failed"},
    {"i2c-1: Address write: 40\ni2c-1: Data write: 02\ni2c-1: Data write: 14\n", NULL, TWO_WAYS,
     "lp6281h"},
    {"i2c-1: Address write: 40\ni2c-1: Data write: 02\ni2c-1: Data write: 14\n", "02=14", NULL,
     "lp6281h", "sigrok8"},
    {"i2c-1: Address write: 20\ni2c-1: Data write: 02\ni2c-1: Data write: 14\n"
     "i2c-1: Address write: 40\ni2c-1: Data write: 02\ni2c-1: Data write: 01\n",
     "02=14", NULL, "lp6281h"},
    {"i2c-1: Address write: 6B\ni2c-1: Data write: 02\ni2c-1: Data read: 14\n", NULL,
     "no address before it"},
    {PACKETS "1,0,0x6B,0x02,Write,ACK\n2,0,0x6B,0x14,Write,ACK\n3,1,0x50,,Write,NAK\n"
             "4,2,107,3,Write,ACK\n5,3,107,20,Read,ACK\n6,3,107,d (0x64),Read,NAK\n",
     "02=14 14 64"},
    {PACKETS "0.10,0,0xD6,0x02,Write,ACK\n0.11,0,0xD6,0x14,Write,ACK\n0.15,0,0xD6,0x00,Write,ACK\n",
     NULL, "pace changes"},
    {PACKETS "1,1,0x6B,0x02,Write,ACK\n#REF!,1,0x6B,0x14,Write,ACK\n3,1,0x6B,0x15,Write,ACK\n",
     NULL, "starts with '#'"},
    {PACKETS "# VGH, only\n1,1,0x6B,0x02,Write,ACK\n2,1,0x6B,0x14,Write,ACK\n,,,,,\n", "02=14"},
    {PACKETS "1,0,0x20,0x02,Write,ACK\n2,0,0x20,0x14,Write,ACK\n3,1,0x40,0x02,Write,ACK\n4,1,0x40,"
             "0x01,Write,ACK\n",
     NULL, "--as saleae8", "lp6281h"},
    {FRAMES "\"I2C\",\"start\",0,0,,,,\n\"I2C\",\"address\",0,0,true,0x6B,false,\n"
            "\"I2C\",\"data\",0,0,true,,,0x02\n\"I2C\",\"data\",0,0,true,,,0x14\n"
            "\"I2C\",\"data\",0,0,false,,,0x15\n\"I2C\",\"stop\",0,0,,,,\n",
     "02=14", "failed"},
    {"Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0xD6] + ACK\n"
     "0.2,I2C,0x02 + ACK\n0.3,I2C,Setup Read to [0xD7] + ACK\n0.4,I2C,'20' (0x14) + NAK\n",
     "02=14"},
};

/* TPS65185: VCOM1 is 03h and VCOM2 04h, and the address is 0x68. */
#define EPD "tps65185"
#define VCOM "03=7d 01"

static const struct sample rows[] = {
    {"after boot\n03: 7d\n04: 01\n", VCOM, "passed over line 1,", EPD},
    {"root@ink:~# cat 3-0068/registers\n03: 7d\n\nwait 10 ms\n04: 01\nroot@ink:~# \n", VCOM,
     "passed over lines 1, 4, 6,", EPD},
    {"Read on 2025-03-04 at 12:30 from 0x68\n03: 7d\n04: 01\n", VCOM, "line 1,", EPD},
    {"vcom1=0x7d, VCOM2 = 1", VCOM, NULL, EPD},
    {"VCOM1 (0x03): 0x7d\nVCOM2 0x04 0x01\n", VCOM, NULL, EPD},
    {"VCOM1 = 0x03\nVCOM2 = 0x01\n", "03=03 01", NULL, EPD},
    {"0x03 VCOM1 0x7d\n0x04 VCOM2 0x01\n", VCOM, NULL, EPD},
    {"TPS65185 at 0x68\n  0x03  0x7d  VCOM1\n  0x04  0x01  VCOM2\n", VCOM, NULL, EPD},
    {"Name | Address | Default | Value | Note\n--|--|--|--|--\nlow | `03h` | 11h | `7Dh` | 0x5\n"
     "high | 04h | 04h | 01h |\n",
     VCOM, NULL, EPD},
    {"Register\tMeaning\tValue (dec)\nVCOM1\tlow, 8 bits\t125\nVCOM2\t\t1\n", VCOM, NULL, EPD},
    {"Note,Register,Value\n\"a, b\",3,7d\n,4,01\n", VCOM, NULL, EPD},
    {"addr=0x68 reg=0x03 val=0x7d\naddr=0x68 reg=0x04 val=0x01\n", VCOM, NULL, EPD},
    {"[    1.500000] epd 1-0068: reg 0x03 -> 0x7d\nepd 1-0068: reg 0x04 -> 0x01 (ok)\n", VCOM, NULL,
     EPD},
    {"Reg_0x03=0x7d, Reg_0X04=0x01", VCOM, NULL, EPD},
    {"w d0 03 00\ndelay 10\nw d0 03 7d\nw d0 04 01\n", VCOM, "line 2,", EPD},
    {"#define LOW 3\n#define MV (0x7d) /* 1.25 V */\nt[][2] = {{LOW, MV}, {VCOM2, 0b1}};", VCOM,
     NULL, EPD},
    {"t[] = {VCOM2, 1, VCOM1, 125};", VCOM, NULL, EPD},
    {"03: 7d\nO4: 01\n", NULL, "f:2:1:", EPD},
    {"03: 7d\n04: 0l\n", NULL, "f:2:5:", EPD},
    {"03: 7d\n04:\n", NULL, "f:2:1:", EPD},
    {"VCOM1=0x7d\nVCOM3=0x01\n", NULL, "f:2:1:", EPD},
    {"VCOM1=0x7d\nVCOM3 01\n", NULL, "f:2:1:", EPD},
    {"VCOM1=25\n", NULL, "hex or decimal", EPD},
    {"in decimal\n03: 25\n", NULL, "hex or decimal", EPD},
    {"0x03 VCOM2 0x7d\n", NULL, "not the name of the register", EPD},
    {"0x03 = 0x70 + 13\n", NULL, "may change it", EPD},
    {"0x03 = 0x70 | 0x0d\n", NULL, "not one register and one value", EPD},
    {"0x03: 0x10 then 0x7d\n", NULL, "may change it", EPD},
    {"0x03: 0x10 -> 0x7d\n", NULL, "f:1:", EPD},
    {"write 0x04 to 0x03\n", NULL, "f:1:12:", EPD},
    {"val=0x04 reg=0x03\n", NULL, "f:1:", EPD},
    {"write reg 0x03 = 0x7d failed\n", NULL, "tells of a failure", EPD},
    {"Value,Register\n0x04,0x03\n", NULL, "put the register first", EPD},
    {"Register,Value A,Value B\n0x03,0x7d,0x7e\n", NULL, "one value", EPD},
    {"Register,Mask,Value\n0x03,0x0f,0x0d\n", NULL, "one value", EPD},
    {"t[][2] = {{LOW_REG, 0x7d}};", NULL, "\"LOW_REG\" is not defined", EPD},
    {"#ifdef BIG\n#define MV 0x7d\n#endif\nt[][2] = {{3, MV}};", NULL, "on a condition", EPD},
    {"#define MV 0x70 + 13\nt[][2] = {{3, MV}};", NULL, "on arithmetic", EPD},
    {"t[][2] = {{3, 0x70 | 0x0d}};", NULL, "is arithmetic", EPD},
    {"| Register | Value |\n| **0x03** | **0x7d** |\n| **0x04** | 0x01 |\n", VCOM, NULL, EPD},
    {"| 0x03 | 0x7d |\n", "03=7d", NULL, EPD},
    {"- 0x03: 0x7d\n- VCOM2: 0x01\n", VCOM, NULL, EPD},
    {"regs = {0x03: 125, VCOM2: 1}\n", VCOM, NULL, EPD},
    {"{3, 0x7d},\n#ifdef BIG\n{4, 1},\n#endif\n", NULL, "f:2:1: error: \"#ifdef BIG\" chooses",
     EPD},
    {"if big:\n03: 7d\nelse:\n04: 01\n", NULL, "f:3:1:", EPD},
    {"t[][2] = {{3, 0x7d}, {4, 1}};\nif (t[i][0] == 3) x = t[i][1];\n", VCOM, NULL, EPD},
    {"t[][2] = {{3, 0x7d}, {4, 1}};\nt[0][1] = vcom;\n", NULL, "f:2:1: error: \"t\" is changed",
     EPD},
    {"t[][2] = {{3, 0x7d}, {4, 1}};\nif (big) t[n[1]].val |= 2;\n", NULL, "is changed", EPD},
    {"gamma\n18 18 14\n", NULL, "where the bytes start"},
};

#define TRACE "a trace of the bus"

static const struct sample calls[] = {
    {"put(3, 0x7d);\nmdelay(5);\nput(VCOM2, 1); // put(4, 0);\n", VCOM, "line 2,", EPD},
    {"#define LOW 0x03\nstatic int start(struct epd *epd)\n{\n\tint ret;\n"
     "\tret = regmap_write(epd->map, LOW, (u8)0x7d);\n\tif (ret < 0) {\n"
     "\t\tdev_err(dev, \"if (%d)\", ret);\n\t\treturn ret;\n\t}\n"
     "\treturn regmap_write(epd->map, 4, 1);\n}\n",
     VCOM, "passed over", EPD},
    {"cmd = 3;\ndata = 0x7d;\nret = wr(cmd, data);\nif (ret)\nprintf(\"no\");\nelse\nlog(cmd);\n"
     "cmd = 4; data = 1;\nret = wr(cmd, data);\n",
     VCOM, "passed over", EPD},
    {"i2c_write(0xd0, 3, 0x7d);\ni2c_write(0xd0, 4, 1);\n", VCOM, NULL, EPD},
    {"import smbus\nbus = smbus.SMBus(1)\nADDR = 0x68  # if fitted\n"
     "bus.write_i2c_block_data(ADDR, 3, [125, 1])\nbus.write_byte_data(0x50, 3, 0)\n"
     "'''\nbus.write_byte_data(ADDR, 3, 0)\n'''\n",
     VCOM, "passed over line", EPD},
    {"if debug:\n    print(1)\ni2c.writeto(0x68, bytes([3, 125, 1]))\n", VCOM, "passed over", EPD},
    {"void setup() {\n  Wire.begin();\n  digitalWrite(4, 1);\n  Wire.beginTransmission(0x68);\n"
     "  Wire.write(3);\n  Wire.write(B01111101);\n  Wire.write(byte(1));\n"
     "  Wire.endTransmission();\n}\nvoid loop() {}\n",
     VCOM, "passed over", EPD},
    {"if (big)\n\tput(3, 0x7d);\n", NULL, "f:2:2: error: line 1 decides", EPD},
    {"if (big) {\nlog(1);\nput(3, 0x7d);\n}\n", NULL, "line 1 decides", EPD},
    {"for (i = 0; i < 2; i++)\n\tput(3, 0x7d);\n", NULL, TRACE, EPD},
    {"big && put(3, 0x7d);\n", NULL, TRACE, EPD},
    {"put(3, 1);\nif (small) return;\nput(3, 0x7d);\n", NULL, "line 2 decides", EPD},
    {"void on() { put(3, 1); }\nvoid off() { put(3, 0); }\n", NULL, TRACE, EPD},
    {"def on():\n  put(3, 1)\ndef off():\n  put(3, 0)\n", NULL, TRACE, EPD},
    {"if big:\n  x = 1\n  put(3, 125)\n", NULL, TRACE, EPD},
    {"#if 0\nput(3, 0x7d);\n#endif\n", NULL, "#if", EPD},
    {"v = 1;\nif (big) v = 2;\nput(3, v);\n", NULL, "on a condition", EPD},
    {"v = 1;\nv += 2;\nput(3, v);\n", NULL, TRACE, EPD},
    {"v = 1;\nread_it(&v);\nput(3, v);\n", NULL, TRACE, EPD},
    {"#define PUT(r, v) put(r, v + 1)\nPUT(3, 0x7d);\n", NULL, "is a macro", EPD},
    {">>> bus.write_byte_data(0x68, 3, 1)\nOSError: [Errno 121] Remote I/O error\n", NULL,
     "f:2:1: error: a call has failed", EPD},
    {"put(3, 250 / 2);\n", NULL, "is arithmetic", EPD},
    {"put(base + 1, 0x7d);\n", NULL, "is arithmetic", EPD},
    {"put(regs[3], 0x7d);\n", NULL, "\"regs\"", EPD},
    {"put(reg, 0x7d);\n", NULL, "\"reg\" has no known value", EPD},
    {"put(3, VCOM2);\n", NULL, "\"VCOM2\" is not defined", EPD},
    {"VCOM2 = 125\nput(3, VCOM2)\n", "03=7d", NULL, EPD},
    {"put(LOW, 0x7d);\n", NULL, "\"LOW\" is not defined", EPD},
    {"put(3, 0x7d, 0x0f);\n", NULL, "not a plain write", EPD},
    {"set_bits(3, 0x0d);\n", NULL, "not a plain write", EPD},
    {"put(3, 0x7d);\nset_vcom(100);\n", NULL, "f:2:1:", EPD},
    {"put(pmic, 3, 0x7d);\nput(touch, 4, 1);\n", NULL, "its function or its device", EPD},
    {"put(3, 0x7d);\nregs[4] = 0x01;\n", NULL, "in no call", EPD},
    {"t[][2] = {{3, 0x01}};\ni2c_write(3, 0x7d);\n", NULL, "in no call", EPD},
    {"Wire.beginTransmission(0x68);\nWire.write(3);\nWire.write(1);\n", NULL, "never ended", EPD},
};

#define SET "i2cset -y 1 0x68 "
#define UNSURE "known only when the script runs"

static const struct sample sessions[] = {
    {"[ -e /dev/i2c-1 ] || exit 1\nmodprobe i2c-dev && " SET "3 125 || { echo no; exit 1; }\n"
     "V=1\necho V is $V\n" SET "4 $V\n",
     VCOM, NULL, EPD},
    {". ./paths\nV=125\n" SET "3 $V 1 i\n", VCOM, NULL, EPD},
    {"V=1\ncmp a b && V=2\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\n. ./panel.conf\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\n((V++))\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\ndeclare -i V=2\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\necho $((V += 1))\n" SET "3 $V\n", NULL, "\"$V\" is " UNSURE, EPD},
    {"big() { V=2; }\nV=1\nbig\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\n(\nV=2\n)\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"say() { echo $1; }\nV=125\nsay $((V * 10))\n(" SET "3 $V)\n" SET "4 1", VCOM, NULL, EPD},
    {"[ -e big ] && (\nN=$(date)\n" SET "3 2\n)\n", NULL, "in a branch", EPD},
    {"function big {\n" SET "3 2\n}\n", NULL, "in a branch", EPD},
    {"big() (\ndate\n" SET "3 2\n)\n", NULL, "in a branch", EPD},
    {SET "3 125 1 i\n. ./more.sh\n", VCOM, "f:2:1: warning: this runs another file", EPD},
    {"+ for r in 3\n+ case $1 in\n+ " SET "3 1\n+ return\n++ " SET "3 125 1 i\n", VCOM, NULL, EPD},
    {"+ if big; then\n+ " SET "3 1\n+ fi\n", NULL, "in a branch", EPD},
    {"V=1\nV=2 env\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"grep -q big /etc/panel &&\n  " SET "3 2\n", NULL, "in a branch", EPD},
    {SET "3 1\n[ -e small ] && exit\n" SET "3 2\n", NULL, "f:2:17: error: this may end", EPD},
    {"$ i2cset -y -r 1 0x68 3 0x10\nWarning - data mismatch - wrote 0x10, read back 0x7d\n",
     "03=7d", "this write failed", EPD},
    {"$ " SET "3 0x7d\n$ " SET "3 1\ni2cset: write failed: Remote I/O error\n", "03=7d", "failed",
     EPD},
    {"$ " SET "3 0x7d\n$ " SET "3 1\n-bash: /usr/sbin/i2cset: Permission denied\n", "03=7d",
     "failed", EPD},
    {"$ i2cset 1 0x68 3 0x7d\nWARNING! This program can confuse your I2C bus\nI will write to\n"
     "0x03, data 0x7d, mode byte.\nContinue? [Y/n] \n$ i2cset 1 0x68 3 1\nWARNING! This program\n"
     "Continue? [Y/n] n\nAborting on user request.\n",
     "03=7d", "failed", EPD},
    {"$ i2ctransfer -v -y 1 w1@0x68 3 r2\nmsg 0: addr 0x68, write, len 1, buf 0x03\n"
     "msg 1: addr 0x68, read, len 2, buf 0x7d 0x01\n",
     VCOM, NULL, EPD},
    {"$ i2cdump -y 1 0x6b 0 1 2 3 4 5 6 7 8 9 a b c d e f 0123456789abcdef 00: " SIXTEEN
     " ????d.?????????? 10: 01\n",
     "00=" SIXTEEN " 01"},
    {"0 1 2 3 4 5 6 7 8 9 a b c d e f 0123456789abcdef 00: 18 1g\n", NULL, "f:1:57:"},
};

static const struct sample adapters[] = {
    {"write to 0x68 ack data: 0x03\nread to 0x68 ack data: 0x7D\n0x01\nwrite to 0x50 nak\n", VCOM,
     NULL, EPD},
    {"write to 0x68 ack data: 0x03 0x7G\n", NULL, "f:1:30:", EPD},
    {"I2C>[0xd0 3[0xd1 r:2]\nI2C START BIT\nWRITE: 0xD0 ACK\nWRITE: 0x03 ACK\nDELAY 1us\n"
     "I2C START BIT\nWRITE: 0xD1 ACK\nREAD: 0x7D  ACK 0x01\nNACK\nI2C STOP BIT\nI2C>",
     VCOM, NULL, EPD},
    {"I2C START\nTX: 0xD0 ACK 3 ACK\n    0x7D ACK 0b00000001 ACK\nI2C STOP\n"
     "I2C START\nTX: 0xD0 NACK 0x03 NACK 0x00 NACK\nI2C STOP\n",
     VCOM, "f:6:5: warning: this write failed", EPD},
    {"Sniffer\n[0xD0+0x03+[0xD1+0x7D+0x01-][0xA0+0x03+0x00+]\n", VCOM, NULL, EPD},
    {"<aardvark>\n<i2c_bitrate khz=\"100\"/>\n<i2c_write addr=\"0x68\" count=\"2\" radix=\"16\">\n"
     " 03 7D\n</i2c_write><sleep ms=\"10\"/><i2c_read addr=\"0x68\" count=\"1\"/>\n"
     "<i2c_write addr=\"104\" radix=\"10\" count=\"2\">4 1</i2c_write>\n"
     "<!--\n<i2c_write addr=\"0x68\" count=\"2\" radix=\"16\">03 00</i2c_write> -->\n</aardvark>",
     VCOM, NULL, EPD},
    {"<i2c_write addr=\"0x68\" count=\"3\" radix=\"16\">03 7D</i2c_write>", NULL, "counts 3", EPD},
    {"<i2c_write addr=\"0x68\" count=\"2\">03 10</i2c_write>", NULL, "no radix", EPD},
    {"20-90 I2C: Address write: 68\n10-10 I2C: Start\n100-180 I2C: Data write: 03\n"
     "200-280 I2C: Data write: 7D\n300-380 I2C: Data write: 01\n",
     VCOM, NULL, EPD},
    {"20-90 I2C: Address write: 68\n200-280 I2C: Data write: 7D\n100-180 I2C: Data write: 03\n",
     NULL, "sort the lines", EPD},
    {PACKETS "0.0001,0,0x68,0x03,Write,ACK\n0.0002,0,0x68,0x7D,Write,ACK\n"
             "0.0200,0,0x68,0x04,Write,ACK\n0.0201,0,0x68,0x01,Write,ACK\n",
     VCOM, "f:4:1: note: the packets are not numbered", EPD},
    {PACKETS "0.0001,0,0x68,0x10,Write,ACK\n0.0200,0,0x68,0x03,Write,ACK\n"
             "0.0201,0,0x68,0x7D,Write,ACK\n",
     NULL, "pace changes", EPD},
    {PACKETS "0.01,0,0x68,0x03,Write,ACK\n0.01,0,0x68,0x7D,Write,ACK\n0.01,0,0x68,1,Write,ACK\n",
     VCOM, "f:3:1: warning: neither packet IDs nor times", EPD},
    {"cpus=2\nsh-9 [001] 5.1: i2c_write:        i2c-3 #0 a=068 f=0000 l=3 [03-7d-01]\n"
     "sh-9 [001] 5.2: i2c_write:        i2c-3 #0 a=068 f=0000 l=2 [03-00]\n"
     "sh-9 [001] 5.3: i2c_result:       i2c-3 n=1 ret=-121\n",
     VCOM, "failed", EPD},
    {"CPU:1 [LOST 3 EVENTS]\ni2c_write: i2c-3 #0 a=068 f=0000 l=3 [03-7d-01]\n", VCOM,
     "f:1:1: warning: the trace has lost events", EPD},
    {"# entries-in-buffer/entries-written: 1/20\ni2c_write: i2c-3 #0 a=068 f=0000 l=3 [03-7d-01]\n",
     VCOM, "lost events", EPD},
    {"# entries-in-buffer/entries-written: 1/1\ni2c_write: i2c-3 #0 a=068 f=0000 l=3 [03-7d-01]\n",
     VCOM, NULL, EPD},
};

#define CHECK_ALL(samples)                                                                         \
    for (size_t i = 0; i < COUNT(samples); i++)                                                    \
    check(&(samples)[i])

Test(listing, images_are_read_rightly_or_not_at_all)
{
    CHECK_ALL(dumps);
    CHECK_ALL(records);
    CHECK_ALL(images);
    CHECK_ALL(lists);
}

Test(listing, pairs_are_read_rightly_or_not_at_all)
{
    CHECK_ALL(pairs);
}

Test(listing, transfers_are_followed_through_the_protocol)
{
    CHECK_ALL(commands);
    CHECK_ALL(scripts);
    CHECK_ALL(captures);
}

Test(listing, a_row_in_any_punctuation_is_read_or_refused_and_never_skipped)
{
    CHECK_ALL(rows);
}

Test(listing, only_code_that_is_sure_to_run_is_believed)
{
    CHECK_ALL(calls);
    CHECK_ALL(sessions);
}

Test(listing, captures_of_analysers_and_adapters_give_the_bytes_that_were_taken)
{
    CHECK_ALL(adapters);
}
