/* The real bus: a Linux adapter behind /dev/i2c-N. */
#ifndef BUS_I2CDEV_H
#define BUS_I2CDEV_H

#include "bus/bus.h"

/*
 * Opens and locks the bus given by number, path or adapter name. With force, addresses that a
 * kernel driver owns are used all the same.
 *
 * A transfer that gives -EOPNOTSUPP never reached the wire: the adapter takes less than it said,
 * and max_write or max_read now holds the lower limit.
 */
enum pmicctl_status i2cdev_open(const char *spec, bool force, const struct diag *diag,
                                struct bus **bus);
void i2cdev_close(struct bus *bus);
/* What an adapter says that it can do, in words. It takes no lock and makes no transfer. */
void i2cdev_abilities(unsigned number, char *text, size_t size);

#endif
