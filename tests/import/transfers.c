/* Files that hold transfers: tables of writes, scripts, programs and captures. */
#include "sample.h"

#define PACKETS "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define FRAMES "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"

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
    {"v = 250 // 2\nput(3, v)\n", NULL, "on arithmetic", EPD},
    {"i2c.writeto_mem(0x68, 3, b'\\x7d')\n", NULL, "write them as a list", EPD},
    {"--- a/x.c\n+++ b/x.c\n@@ -1,2 +1,2 @@ void on(void)\n \tput(3, 0x7d);\n-\tput(3, "
     "1);\n+\tput(4, 1);\n",
     VCOM, "f:3:1: note: this is a patch", EPD},
    {"+++ b/x.c\n@@ -1 +1 @@\n+put(3, 1);\n+++ b/y.c\n@@ -1 +1 @@\n+put(3, 2);\n", NULL,
     "several files", EPD},
    {"+put(3, 2);\n-put(3, 1);\n", NULL, "copy the code itself", EPD},
    {"a.c:12: put(3, 2);\nb.c:13: put(3, 1);\n", NULL, "copy the code itself", EPD},
    {"put(3, 2);\n#else\nput(3, 1);\n#endif\n", NULL, "#if", EPD},
    {"case BIG:\nlog(1);\nput(3, 2);\nbreak;\n", NULL, "line 1 decides", EPD},
    {"one.write_byte_data(0x68, 3, 1)\ntwo.write_byte_data(0x68, 3, 2)\n", NULL, "another bus",
     EPD},
    {"mipi_dsi_dcs_write_seq(dsi, 3, 1);\n", NULL, "not for this chip", EPD},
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
    {"+ X=a && b\n+ " SET "3 125 1 i\n+ return 0\n", VCOM, NULL, EPD},
    {"  V=1\n+ V=125\n  " SET "3 $V 1 i\n", VCOM, NULL, EPD},
    {"+ if big; then\n+ " SET "3 1\n+ fi\n", NULL, "in a branch", EPD},
    {"V=1\n((++V))\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\nfor V in 2; do :; done\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\nprintf -v V 2\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=125\n((V >= 1)) && logger \"V=$V\"\n" SET "3 $V\nif [ $? -ne 0 ]; then exit 1; fi\n" SET
     "4 0\n[ $? = 0 ] || exit 1\n" SET "4 1\n",
     VCOM, NULL, EPD},
    {SET "3 1\n[ $? = 0 ] && exit\n" SET "3 2\n", NULL, "this may end", EPD},
    {SET "3 1 || exit\nif small; then exit; fi\n" SET "3 2\n", NULL, "this may end", EPD},
    {"V=1\nV+=0\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"V=1\necho | V=2\n" SET "3 $V\n", NULL, UNSURE, EPD},
    {"(cmp a b) && " SET "3 2\n", NULL, "in a branch", EPD},
    {"(" SET "3 125) || exit\n" SET "4 1\n", VCOM, NULL, EPD},
    {"(" SET "3 1; exit)\n" SET "3 2\n", NULL, "this may end", EPD},
    {"i2cset -y 1 0x68 3 1\nelse\ni2cset -y 1 0x68 3 2\nfi\n", NULL, "f:3:1:", EPD},
    {"a)\ni2cset -y 1 0x68 3 1\n;;\nb)\ni2cset -y 1 0x68 3 2\n", NULL, "f:5:1:", EPD},
    {"i2cset -y 1 0x70 1\ni2cset -y 1 0x68 3 1\ni2cset -y 1 0x70 2\ni2cset -y 1 0x68 3 2\n", NULL,
     "multiplexer", EPD},
    {"i2cset -y 1 0x70 1\ni2cset -y 1 0x68 3 125\ni2cget -y 1 0x76 0xd0\ni2cset -y 1 0x68 4 1\n",
     VCOM, NULL, EPD},
    {"ExecStart=/usr/sbin/i2cset -y 1 0x68 3 1\n", NULL, "start its line with the command", EPD},
    {"$ i2cset -y 1 0x68 3 1\nError: Write failed\n", NULL, "no write to the TPS65185 succeeded",
     EPD},
    {"$ i2cdump -y -r 0x03-0x04 1 0x36\n00:          7d 01\n", VCOM, "this dumps the chip at 0x36",
     EPD},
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
     NULL, "f:4:1: error: neither packet IDs nor times", EPD},
    {PACKETS "0.0001,0.0,0x68,3,Write,ACK\n0.0002,0.0,0x68,0x7D,Write,ACK\n0.0200,0.0,0x68,4,Write,"
             "ACK\n0.0201,0.0,0x68,1,Write,ACK\n",
     VCOM, "not numbered", EPD},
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

Test(transfers, transfers_are_followed_through_the_protocol)
{
    CHECK_ALL(commands);
    CHECK_ALL(scripts);
    CHECK_ALL(captures);
}

Test(transfers, only_code_that_is_sure_to_run_is_believed)
{
    CHECK_ALL(calls);
    CHECK_ALL(sessions);
}

Test(transfers, captures_of_analysers_and_adapters_give_the_bytes_that_were_taken)
{
    CHECK_ALL(adapters);
}
