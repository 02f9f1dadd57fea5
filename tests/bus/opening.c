/* Finding, opening and locking a bus, on the stand-in for the kernel. */
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/wait.h"
#include "bus/i2cdev.h"
#include "fixture.h"

TestSuite(bus_open, .init = kernel_enter);

static struct heard heard;

static void assert_opens(const char *spec, const char *path)
{
    const struct diag diag = listen_to(&heard);
    struct bus *bus;

    cr_assert_eq(i2cdev_open(spec, false, &diag, &bus), PMICCTL_OK, "%s", heard.messages);
    cr_assert_str_eq(bus->name, path);
    i2cdev_close(bus);
    cr_assert_str_empty(kernel_journal(), "opening must not probe");
}

static void assert_refused(const char *spec, enum pmicctl_status status, const char *message)
{
    const struct diag diag = listen_to(&heard);
    struct bus *bus;

    cr_assert_eq(i2cdev_open(spec, false, &diag, &bus), status, "%s: %s", spec, heard.messages);
    cr_assert_null(bus);
    assert_contains(heard.messages, message);
}

Test(bus_open, takes_a_number_a_path_or_a_name)
{
    assert_opens("1", "/dev/i2c-1");
    assert_opens("001", "/dev/i2c-1");
    assert_opens("i2c-1", "/dev/i2c-1");
    assert_opens("/dev/i2c-0", "/dev/i2c-0");
    assert_opens("bcm2835 (i2c@7e804000)", "/dev/i2c-1");
}

Test(bus_open, takes_a_name_that_starts_with_digits)
{
    kernel_set("KERNEL_ADAPTER", "cp2615");
    assert_opens("00A1B2C3", "/dev/i2c-1");
}

Test(bus_open, refuses_a_malformed_bus)
{
    static const char *const specs[] = {"",
                                        " ",
                                        "-1",
                                        "0x1",
                                        "1.5",
                                        "1 ",
                                        "4294967297",
                                        "99999999999999999999999",
                                        "a name that is longer than any that an adapter can have"};

    for (size_t i = 0; i < COUNT(specs); i++)
        assert_refused(specs[i], PMICCTL_INVALID, "is not a bus; give a number");
}

Test(bus_open, refuses_a_name_that_two_adapters_share_and_lists_them)
{
    kernel_set("KERNEL_ADAPTER", "pi5");
    assert_refused("Synopsys DesignWare I2C adapter", PMICCTL_INVALID, "2 adapters have this name");
    assert_contains(heard.messages, "0 \"Synopsys DesignWare I2C adapter\", 1 \"Synopsys");
    assert_opens("1", "/dev/i2c-1");
}

Test(bus_open, lists_what_exists_for_an_unknown_name_or_number)
{
    assert_refused("bcm2835", PMICCTL_FAILED, "bus bcm2835: no adapter has this name");
    assert_contains(heard.messages, "0 \"Empty bus\", 1 \"bcm2835 (i2c@7e804000)\"");
    assert_refused("010", PMICCTL_FAILED, "bus /dev/i2c-10: No such file");
    assert_contains(heard.messages, "1 \"bcm2835 (i2c@7e804000)\"");
}

Test(bus_open, says_to_load_i2c_dev_only_when_it_is_missing)
{
    kernel_set("KERNEL_ADAPTER", "unloaded");
    assert_refused("1", PMICCTL_FAILED, "modprobe i2c-dev");
    assert_refused("CP2112", PMICCTL_FAILED, "modprobe i2c-dev");
    kernel_set("KERNEL_ADAPTER", "none");
    assert_refused("1", PMICCTL_FAILED, "raspi-config");
    assert_lacks(heard.messages, "modprobe");
}

Test(bus_open, names_the_group_when_permission_is_denied)
{
    kernel_set("KERNEL_DENY", "1");
    assert_refused("1", PMICCTL_FAILED, "bus /dev/i2c-1: permission denied; join group i2c");
}

Test(bus_open, refuses_what_is_not_an_adapter)
{
    assert_refused("/dev/null", PMICCTL_FAILED, "bus /dev/null: not an I2C adapter");
    assert_refused("/dev/gpiochip0", PMICCTL_FAILED, "not an I2C adapter");
    assert_refused(write_file("./plain", "text"), PMICCTL_FAILED, "not an I2C adapter");
    assert_refused(".", PMICCTL_FAILED, "not an I2C adapter");
}

Test(bus_open, refuses_an_adapter_that_cannot_reach_registers)
{
    kernel_set("KERNEL_ADAPTER", "quick-only");
    assert_refused("1", PMICCTL_FAILED, "cannot both read and write registers");
}

Test(bus_open, waits_for_a_lock_that_is_let_go_in_time)
{
    kernel_set("KERNEL_LOCKED_MS", "4900");
    assert_opens("1", "/dev/i2c-1");
}

Test(bus_open, gives_up_on_a_lock_after_five_seconds)
{
    const int64_t start_us = clock_us(CLOCK_MONOTONIC);

    kernel_set("KERNEL_LOCKED_MS", "60000");
    assert_refused("1", PMICCTL_FAILED, "bus /dev/i2c-1: still locked by another program");
    cr_assert_eq(clock_us(CLOCK_MONOTONIC) - start_us, 5 * UNIT);
}

Test(bus_open, holds_the_lock_until_it_is_closed)
{
    const int other = open("/dev/i2c-1", O_RDWR);
    struct bus *bus;

    cr_assert_eq(i2cdev_open("1", false, &(struct diag){0}, &bus), PMICCTL_OK);
    cr_assert_eq(flock(other, LOCK_SH | LOCK_NB), -1);
    i2cdev_close(bus);
    cr_assert_eq(flock(other, LOCK_EX | LOCK_NB), 0);
}

Test(bus_open, never_takes_the_place_of_a_closed_standard_stream)
{
    struct bus *bus;

    close(STDOUT_FILENO);
    cr_assert_eq(i2cdev_open("1", false, &(struct diag){0}, &bus), PMICCTL_OK);
    cr_assert_eq(fcntl(STDOUT_FILENO, F_GETFD), -1);
    i2cdev_close(bus);
}
