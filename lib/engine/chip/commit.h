/* The one path by which live registers change. */
#ifndef ENGINE_CHIP_COMMIT_H
#define ENGINE_CHIP_COMMIT_H

#include "device/device.h"

/* Adds the transfers that commit() would send. It fails as that would, where it can be foreseen. */
enum pmicctl_status commit_rehearse(const struct device *device, const struct image *target,
                                    struct transfers *transfers);
/* The lowest register that a commit would write; -1 when there is none. */
int commit_first_write(const struct state *from, const struct image *to);
/* Writes what differs from the live image, in a safe order, and reads it back. */
enum pmicctl_status commit(struct device *device, const struct image *target);
/* After a new reading: sets has_drifted if it disagrees with the live image that it replaced. */
void commit_note_drift(struct device *device, struct image earlier);
/* Reads all of the target's registers again, and notes any drift. */
enum pmicctl_status commit_reread(struct device *device, const struct image *target);
/* Brings the chip back to an earlier image from any state. It tries twice. */
enum pmicctl_status commit_restore(struct device *device, const struct image *earlier);
/* The same, and gives what the chip was found to hold, if it could be read. */
enum pmicctl_status commit_restore_from(struct device *device, const struct image *earlier,
                                        struct image *found);

#endif
