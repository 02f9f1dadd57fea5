/* Transfers through each kind of adapter, seen at the ioctls of the stand-in for the kernel. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>

#include "bus/i2cdev.h"
#include "fixture.h"
#include "sim/probe.h"

enum {
    LP6299 = 0x74,
    MAX25222 = 0x21,
    BM81028 = 0x40,
    NOBODY = 0x55,
};

struct adapter_case {
    const char *key;
    size_t max_write;
    size_t max_read;
    bool hides_data_nack;
};

static struct bus *bus;

static void close_bus(void)
{
    i2cdev_close(bus);
    bus = NULL;
}

TestSuite(transfers, .init = kernel_enter, .fini = close_bus);

static void open_bus(const char *adapter, bool force)
{
    kernel_set("KERNEL_ADAPTER", adapter);
    kernel_set("KERNEL_CHIPS", "lp6299@0x74,max25222@0x21,bm81028@0x40");
    cr_assert_eq(i2cdev_open("1", force, &(struct diag){0}, &bus), PMICCTL_OK, "%s", adapter);
}

static int write_byte(uint8_t address, uint8_t reg, uint8_t value)
{
    return bus->ops->write(bus, &(struct transfer){address, reg, 1, {value}});
}

static int read_some(uint8_t address, uint8_t reg, size_t count)
{
    uint8_t data[BUS_MAX_DATA + 1];

    return bus->ops->read(bus, address, reg, data, count);
}

static void on_every_adapter(void (*check)(const struct adapter_case *adapter))
{
    static const struct adapter_case cases[] = {
        {"pi4", 32, 32, false},         {"pi5", 32, 32, false},    {"i801", 32, 32, false},
        {"i801-old", 32, 2, false},     {"piix4", 2, 2, false},    {"cp2112", 32, 32, false},
        {"cp2112-rev1", 32, 32, false}, {"cp2615", 32, 32, false}, {"ft260", 32, 32, false},
        {"mcp2221", 32, 32, false},     {"ch341", 32, 32, true},   {"tiny-usb", 32, 32, true},
        {"virtio", 32, 32, false},      {"stub", 32, 32, true},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_log_info("adapter %s", cases[i].key);
        kernel_set("KERNEL_BOARD", cases[i].key);
        write_file("journal", "");
        open_bus(cases[i].key, false);
        check(&cases[i]);
        close_bus();
    }
}

static void check_bytes(const struct adapter_case *adapter)
{
    uint8_t data[2] = {0};

    cr_assert_eq(bus->ops->write(bus, &(struct transfer){LP6299, 0x02, 2, {0x12, 0x31}}), 0);
    cr_assert_eq(write_byte(LP6299, 0x04, 0xa5), 0, "%s", adapter->key);
    cr_assert_eq(bus->ops->read(bus, LP6299, 0x02, data, 2), 0);
    cr_assert_arr_eq(data, "\x12\x31", 2);
    cr_assert_eq(bus->ops->read(bus, LP6299, 0x04, data, 1), 0);
    cr_assert_arr_eq(data, "\xa5\x31", 2);
    cr_assert_str_eq(kernel_journal(), "w3@0x74 0x02 0x12 0x31\n"
                                       "w2@0x74 0x04 0xa5\n"
                                       "w1@0x74 0x02 r2\n"
                                       "w1@0x74 0x04 r1\n");
}

Test(transfers, carry_the_same_bytes_on_every_adapter)
{
    on_every_adapter(check_bytes);
}

static void check_limits(const struct adapter_case *adapter)
{
    struct transfer longest = {.address = LP6299, .reg = 0x02, .count = adapter->max_write};
    char expected[256];

    cr_assert_eq(bus->max_write, adapter->max_write);
    cr_assert_eq(bus->max_read, adapter->max_read);
    snprintf(expected, sizeof expected, "%s\nw1@0x74 0x02 r%zu\n", transfer_text(&longest).text,
             adapter->max_read);
    cr_assert_eq(bus->ops->write(bus, &longest), 0);
    cr_assert_eq(read_some(LP6299, 0x02, bus->max_read), 0);
    longest.count++;
    cr_assert_eq(bus->ops->write(bus, &longest), -EOPNOTSUPP);
    cr_assert_eq(read_some(LP6299, 0x02, bus->max_read + 1), -EOPNOTSUPP);
    cr_assert_eq(read_some(LP6299, 0x02, 0), -EOPNOTSUPP);
    cr_assert_str_eq(kernel_journal(), expected);
}

Test(transfers, go_whole_up_to_the_limit_and_not_at_all_beyond_it)
{
    on_every_adapter(check_limits);
}

static void check_nacks(const struct adapter_case *adapter)
{
    cr_assert_eq(write_byte(NOBODY, 0x00, 0x01), -ENXIO);
    cr_assert_eq(read_some(NOBODY, 0x00, 2), -ENXIO);
    cr_assert_str_eq(kernel_journal(), "w2@0x55 0x00 0x01 # failed\nw1@0x55 0x00 r2 # failed\n");
    /* The MAX25222 refuses a VCOM above VCOM_MAX. */
    cr_assert_eq(write_byte(MAX25222, 0x12, 0x80), 0);
    cr_assert_eq(write_byte(MAX25222, 0x09, 0x81), adapter->hides_data_nack ? 0 : -ENXIO);
}

Test(transfers, report_each_nack_as_enxio_and_never_retry)
{
    on_every_adapter(check_nacks);
}

Test(transfers, read_the_factory_image_through_a_block_call)
{
    uint8_t data[8];

    open_bus("i801", false);
    cr_assert_eq(bus->ops->read(bus, BM81028, 0x01, data, sizeof data), 0);
    cr_assert_arr_eq(data, "\x9e\xa6\x4e\x84\x22\x00\x86\x42", sizeof data);
}

Test(transfers, tell_a_stuck_bus_and_a_lost_adapter_from_a_nack)
{
    static const int errors[][2] = {{ETIMEDOUT, ETIMEDOUT}, {ENODEV, ENODEV}, {EBUSY, EAGAIN}};

    open_bus("pi4", false);
    for (size_t i = 0; i < COUNT(errors); i++) {
        char number[16];

        snprintf(number, sizeof number, "%d", errors[i][0]);
        kernel_set("KERNEL_ERRNO", number);
        cr_assert_eq(write_byte(BM81028, 0x09, 0x10), -errors[i][1]);
    }
}

Test(transfers, lower_the_limit_when_an_adapter_takes_less_than_it_said)
{
    open_bus("small-fifo", false);
    cr_assert_eq(read_some(LP6299, 0x02, 21), -EOPNOTSUPP);
    cr_assert_str_empty(kernel_journal());
    cr_assert_leq(bus->max_read, 8);
    cr_assert_eq(read_some(LP6299, 0x02, bus->max_read), 0);
    cr_assert_eq(bus->max_write, 32);
}

Test(transfers, pass_on_the_ffh_of_an_empty_bus)
{
    uint8_t data[2] = {0};

    kernel_set("KERNEL_ALL_FF", "1");
    open_bus("ch341", false);
    cr_assert_eq(bus->ops->read(bus, NOBODY, 0x00, data, 2), 0);
    cr_assert_arr_eq(data, "\xff\xff", 2);
}

Test(transfers, keep_off_an_address_that_a_driver_owns)
{
    kernel_set("KERNEL_DRIVER", "0x40");
    open_bus("pi4", false);
    cr_assert_eq(read_some(LP6299, 0x01, 1), 0);
    cr_assert_eq(write_byte(BM81028, 0x09, 0x10), -EBUSY);
    cr_assert_eq(read_some(BM81028, 0x09, 1), -EBUSY);
    cr_assert_str_eq(kernel_journal(), "w1@0x74 0x01 r1\n");
}

Test(transfers, use_an_address_that_a_driver_owns_when_forced)
{
    kernel_set("KERNEL_DRIVER", "0x40");
    open_bus("i801", true);
    cr_assert_eq(write_byte(BM81028, 0x09, 0x10), 0);
    cr_assert_str_eq(kernel_journal(), "w2@0x40 0x09 0x10\n");
}

static volatile sig_atomic_t signals;

static void count_signal(int number)
{
    (void)number;
    signals++;
}

Test(transfers, are_not_sent_twice_when_a_signal_comes)
{
    signal(SIGINT, count_signal);
    kernel_set("KERNEL_SIGNAL", "2");
    kernel_set("KERNEL_SIGNAL_AFTER", "w2@0x21 0x78");
    open_bus("cp2112", false);
    cr_assert_eq(write_byte(MAX25222, 0x78, 0x00), 0);
    cr_assert_str_eq(kernel_journal(), "w2@0x21 0x78 0x00\n");
    cr_assert_eq(signals, 1);
}

Test(transfers, wait_by_the_clock_that_the_chips_keep)
{
    struct sim *sim;
    int64_t start_us;

    open_bus("pi4", false);
    cr_assert_eq(write_byte(BM81028, 0x19, 0xb7), 0);
    start_us = bus->ops->now_us(bus);
    bus->ops->sleep(bus, 100 * MILLI);
    cr_assert_eq(bus->ops->now_us(bus) - start_us, 100 * MILLI);
    cr_assert_eq(read_some(BM81028, 0x09, 1), -ENXIO);
    bus->ops->sleep(bus, 1500 * MILLI);
    cr_assert_eq(read_some(BM81028, 0x09, 1), 0);
    close_bus();
    cr_assert_eq(sim_open("board", &(struct diag){0}, &sim), PMICCTL_OK);
    cr_assert_eq(sim_counts(sim).slept_us, 1600 * MILLI);
    sim_free(sim);
}
