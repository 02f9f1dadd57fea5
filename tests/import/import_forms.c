#include "import_forms.h"

enum {
    OTHER_ADDRESS = 0x51, /* an EEPROM, whose traffic is no part of the chip's */
};

struct burst {
    uint8_t address;
    uint8_t bytes[257]; /* the register, and its data */
    unsigned count;
};

typedef void burst_writer(FILE *out, const struct burst *burst);

/* Every writable register, in bursts of random lengths that keep checksums whole. */
static void each_burst(FILE *out, const struct specimen *specimen, burst_writer *write, bool others)
{
    for (unsigned reg = specimen->first; reg < specimen->end;) {
        struct burst burst = {specimen->address, {(uint8_t)reg}, 1};
        const unsigned length = 1 + random_below(12);

        while (chip_span(specimen->chip, reg)->access == REG_STORED &&
               (burst.count <= length || chip_span(specimen->chip, reg)->checksummed))
            burst.bytes[burst.count++] = specimen->bytes[reg++];
        if (burst.count == 1) {
            reg++;
            continue;
        }
        write(out, &burst);
        burst.address = OTHER_ADDRESS;
        burst.bytes[1] ^= 1;
        if (others)
            write(out, &burst);
    }
}

static void print_bytes(FILE *out, const uint8_t *bytes, unsigned count, const char *before,
                        const char *between)
{
    for (unsigned i = 0; i < count; i++)
        fprintf(out, "%s%s%02x", i ? between : "", before, bytes[i]);
}

static void as_i2cset(FILE *out, const struct burst *burst)
{
    fprintf(out, "i2cset -y 1 0x%02x ", burst->address);
    print_bytes(out, burst->bytes, burst->count, "0x", " ");
    fputs(burst->count > 2 ? " i\n" : "\n", out);
}

static void as_i2ctransfer_read(FILE *out, const struct burst *burst)
{
    fprintf(out, "$ i2ctransfer -y 1 w1@0x%02x %u r%u\n", burst->address, burst->bytes[0],
            burst->count - 1);
    print_bytes(out, burst->bytes + 1, burst->count - 1, "0x", " ");
    fputc('\n', out);
}

static void as_kernel_event(FILE *out, const struct burst *burst)
{
    fprintf(out, "  init-1 [000] ..... 1.5: i2c_write: i2c-2 #0 a=%03x f=0000 l=%u [",
            burst->address, burst->count);
    print_bytes(out, burst->bytes, burst->count, "", "-");
    fputs("]\n  init-1 [000] ..... 1.5: i2c_result: i2c-2 n=1 ret=1\n", out);
}

static void as_packet(FILE *out, const struct burst *burst)
{
    const long packet = ftell(out);

    for (unsigned i = 0; i < burst->count; i++)
        fprintf(out, "0.%06ld,%ld,0x%02X,0x%02X,Write,ACK\r\n", ftell(out), packet,
                burst->address << 1, burst->bytes[i]);
}

static void as_frames(FILE *out, const struct burst *burst)
{
    fprintf(out, "\"I2C\",\"start\",0,0,,,,\n\"I2C\",\"address\",0,0,true,0x%02X,false,\n",
            burst->address);
    for (unsigned i = 0; i < burst->count; i++)
        fprintf(out, "\"I2C\",\"data\",0,0,true,,,0x%02X\n", burst->bytes[i]);
}

static void as_command(FILE *out, const struct burst *burst)
{
    fprintf(out, "\t0xc0 %u ", burst->count);
    print_bytes(out, burst->bytes, burst->count, "0x", " ");
    fputs(random_below(4) ? "\n" : "\n\t0xfd 1 10 /* wait */\n", out);
}

/* Samples of two wires: SCL is bit 0 and SDA bit 1. */
static void as_waveform(FILE *out, const struct burst *burst)
{
    fwrite("\3\3\1\0", 1, 4, out);
    for (unsigned i = 0; i <= burst->count; i++)
        for (int bit = 7; bit >= -1; bit--) {
            const int byte = i ? burst->bytes[i - 1] : burst->address << 1;
            const int sda = bit >= 0 && byte >> bit & 1 ? 2 : 0;

            fprintf(out, "%c%c%c", sda, sda | 1, sda);
        }
    fwrite("\0\1\3\3", 1, 4, out);
}

static void write_i2cset(FILE *out, const struct specimen *specimen)
{
    each_burst(out, specimen, as_i2cset, true);
}

static void write_reads(FILE *out, const struct specimen *specimen)
{
    each_burst(out, specimen, as_i2ctransfer_read, true);
}

static void write_kernel_trace(FILE *out, const struct specimen *specimen)
{
    each_burst(out, specimen, as_kernel_event, true);
}

static void write_packets(FILE *out, const struct specimen *specimen)
{
    fputs("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\r\n", out);
    each_burst(out, specimen, as_packet, true);
}

static void write_frames(FILE *out, const struct specimen *specimen)
{
    fputs("name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n", out);
    each_burst(out, specimen, as_frames, true);
}

static void write_commands(FILE *out, const struct specimen *specimen)
{
    fputs("init_on = <\n", out);
    each_burst(out, specimen, as_command, false);
    fputs("\t0xff 0>;\n", out);
}

static void write_waveform(FILE *out, const struct specimen *specimen)
{
    each_burst(out, specimen, as_waveform, true);
}

static void write_bin(FILE *out, const struct specimen *specimen)
{
    fwrite(specimen->bytes, 1, specimen->end, out);
}

static void write_padded(FILE *out, const struct specimen *specimen)
{
    const int pad = random_below(2) ? 0xff : 0x00;

    write_bin(out, specimen);
    for (unsigned size = 128U << random_below(4); size > specimen->end; size--)
        fputc(pad, out);
}

static void write_list(FILE *out, const struct specimen *specimen)
{
    print_bytes(out, specimen->bytes + specimen->first, specimen->end - specimen->first, "", " ");
}

static void write_array(FILE *out, const struct specimen *specimen)
{
    fputs("static const u8 init[] = {", out);
    for (unsigned reg = specimen->first; reg < specimen->end; reg++)
        fprintf(out, "%s0x%02X,", (reg - specimen->first) % 8 ? " " : "\n\t", specimen->bytes[reg]);
    fputs("\n};\n", out);
}

static void write_register_first(FILE *out, const struct specimen *specimen)
{
    fprintf(out, "u8 buf[] = {%u,\n", specimen->first);
    print_bytes(out, specimen->bytes + specimen->first, specimen->end - specimen->first, "0x",
                ", ");
    fputs("};\n", out);
}

static void write_uboot(FILE *out, const struct specimen *specimen)
{
    fprintf(out, "=> i2c md %x 0 %x\n", specimen->address, specimen->end);
    for (unsigned row = 0; row < specimen->end; row += 16) {
        const unsigned count = specimen->end - row < 16 ? specimen->end - row : 16;

        fprintf(out, "%04x: ", row);
        print_bytes(out, specimen->bytes + row, count, "", " ");
        fputs("    ", out);
        for (const uint8_t *byte = specimen->bytes + row; byte < specimen->bytes + row + count;
             byte++)
            fputc(*byte < ' ' || *byte > '~' ? '.' : *byte, out);
        fputc('\n', out);
    }
}

/* The stored registers, in order or shuffled. */
static unsigned list_registers(const struct specimen *specimen, uint8_t *regs, bool shuffled)
{
    unsigned count = 0;

    for (unsigned reg = specimen->first; reg < specimen->end; reg++) {
        if (chip_span(specimen->chip, reg)->access != REG_STORED)
            continue;
        const unsigned place = shuffled ? random_below(count + 1) : count;

        regs[count++] = regs[place];
        regs[place] = (uint8_t)reg;
    }
    return count;
}

static void write_pairs(FILE *out, const struct specimen *specimen, const char *const marks[4])
{
    uint8_t regs[256] = {0};
    const unsigned count = list_registers(specimen, regs, true);

    fputs(marks[0], out);
    for (unsigned i = 0; i < count; i++)
        fprintf(out, "%s0x%02x, 0x%02x%s\n", marks[1], regs[i], specimen->bytes[regs[i]], marks[2]);
    fputs(marks[3], out);
}

static void write_nested(FILE *out, const struct specimen *specimen)
{
    write_pairs(out, specimen, (const char *[]){"t[][2] = {\n", "{", "},", "{0xff, 0xff}};"});
}

static void write_flat_pairs(FILE *out, const struct specimen *specimen)
{
    write_pairs(out, specimen, (const char *[]){"t[] = {\n", "", ",", "0xff, 0xff};"});
}

static void write_table(FILE *out, const struct specimen *specimen)
{
    write_pairs(out, specimen, (const char *[]){"Register, Value\n", "", "", ""});
}

const struct written_form known_forms[] = {
    {"bin", write_bin, .may_ask = true},
    {"bin", write_padded, .may_ask = true, .is_padded = true},
    {"list", write_list, .may_ask = true, .is_padded = true},
    {"list", write_array, .may_ask = true, .is_padded = true},
    {"register-first", write_register_first, .may_ask = true},
    {"dump", .write = write_uboot},
    {"pairs", write_nested, .may_ask = true},
    {"pairs", write_flat_pairs, .may_ask = true},
    {"pairs", .write = write_table},
    {"commands", .write = write_commands},
    {"script", .write = write_i2cset},
    {"script", .write = write_reads},
    {"kernel-trace", .write = write_kernel_trace},
    {"saleae8", .write = write_packets},
    {"saleae", .write = write_frames},
    {0},
};

const struct written_form tool_forms[] = {
    {"ihex", write_bin, .tool = "objcopy -I binary -O ihex raw out && cat out"},
    {"srec", write_bin, .tool = "objcopy -I binary -O srec raw out && cat out"},
    {"dump", write_bin, .tool = "xxd raw"},
    {"dump", write_bin, .tool = "xxd -u -g 1 -c 8 raw"},
    {"list", write_bin, true, true, "tail -c +$((FIRST + 1)) raw | xxd -i"},
    {"dump", write_bin, .tool = "od -A x -t x1z raw"},
    {"dump", write_padded, .is_padded = true, .tool = "hexdump -C raw"},
    {"dump", write_padded, .is_padded = true, .tool = "xxd -a raw"},
    {"sigrok", write_waveform,
     .tool = "sigrok-cli -I binary:numchannels=2:samplerate=1000000 -i raw -P i2c:scl=0:sda=1"},
    {"sigrok", write_waveform,
     .tool = "sigrok-cli -I binary:numchannels=2:samplerate=1000000 -i raw -P i2c:scl=0:sda=1 "
             "-A i2c=addr-data --protocol-decoder-jsontrace"},
    {0},
};

static unsigned add_prefix(uint8_t *at, const struct specimen *specimen, unsigned count)
{
    const unsigned choices[] = {
        specimen->address, specimen->address << 1U, count, count + 1, 0xc2, 0xaa};
    const unsigned size = random_below(3);

    for (unsigned i = 0; i < size; i++)
        at[i] = (uint8_t)choices[random_below(COUNT(choices))];
    return size;
}

/* Each register with its value, and something before them or after. */
static unsigned add_records(uint8_t *at, const struct specimen *specimen, unsigned *width)
{
    const uint8_t extras[] = {
        specimen->address, (uint8_t)(specimen->address << 1), 2, 1, 10, 0xff, 0};
    const uint8_t extra = extras[random_below(COUNT(extras))];
    const unsigned place = random_below(4); /* of the extra byte; 3 for none */
    uint8_t regs[256] = {0};
    const unsigned count = list_registers(specimen, regs, random_below(3) == 0);
    unsigned size = 0;

    for (unsigned i = 0; i < count; i++)
        for (unsigned field = 0; field < 3; field++) {
            if (field == place)
                at[size++] = extra;
            if (field < 2)
                at[size++] = field ? specimen->bytes[regs[i]] : regs[i];
        }
    *width = place < 3 ? 3 : 2;
    return size;
}

void write_unknown_form(FILE *out, const struct specimen *specimen)
{
    static const uint8_t end_marks[] = {0xff, 0xff, 0x00, 0xfe};
    uint8_t body[1024];
    uint8_t prefix[4];
    unsigned width = 8;
    unsigned count = 0;

    if (random_below(2)) {
        count = add_records(body, specimen, &width);
    } else {
        if (random_below(2))
            body[count++] = (uint8_t)specimen->first;
        for (unsigned reg = specimen->first; reg < specimen->end; reg++)
            body[count++] = specimen->bytes[reg];
    }
    const unsigned prefixed = add_prefix(prefix, specimen, width == 8 ? count : count / width);

    width = random_below(2) ? width : COUNT(body);
    memset(body + count, end_marks[random_below(COUNT(end_marks))], 2);
    count += random_below(3);
    fputs("t[] = {", out);
    for (unsigned i = 0; i < prefixed; i++)
        fprintf(out, "0x%02x, ", prefix[i]);
    for (unsigned i = 0; i < count; i++)
        fprintf(out, "%s0x%02x,", i % width || width == COUNT(body) ? " " : "\n", body[i]);
    fputs("};\n", out);
}
