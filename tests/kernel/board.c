/* The board's file is loaded when it is needed, and held over a run of transfers. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernel.h"
#include "sim/board.h"

static struct sim *loaded;
static int64_t loaded_at_us;
static int64_t elapsed_us; /* up to the last load */
static int64_t owed_us;    /* slept while the board was not loaded */

/* The linker sends the simulator's syncs here: a test's board need not survive a power cut. */
int __wrap_fsync(int fd)
{
    (void)fd;
    return 0;
}

void __real_sim_pass_time(struct sim *sim, int64_t duration_us);

/* And this: opening a board lets time pass, which would hide a lost wait. */
void __wrap_sim_pass_time(struct sim *sim, int64_t duration_us)
{
    if (loaded)
        __real_sim_pass_time(sim, duration_us);
}

static enum pmicctl_answer explain(void *user, const struct pmicctl_event *event)
{
    (void)user;
    if (event->kind == PMICCTL_EVENT_ERROR)
        give_up(event->text, "KERNEL_BOARD");
    return PMICCTL_ANSWER_NONE;
}

static const struct diag fatal = {.listener = explain};

static int64_t now_us(void)
{
    struct bus *bus = sim_bus(loaded);

    return bus->ops->now_us(bus);
}

static void fit_chips(const char *list)
{
    while (list && *list) {
        const int length = (int)strcspn(list, "@");
        char name[32];
        char *end;

        snprintf(name, sizeof name, "%.*s", length, list);
        if (!list[length] || !sim_model_find(name))
            give_up("write it like lp6281h@0x20,lp6299@0x75", "KERNEL_CHIPS");
        sim_fit(loaded, name, (uint8_t)strtoul(list + length + 1, &end, 0));
        list = end + strspn(end, ",");
    }
}

struct sim *board(void)
{
    struct sim *opened;

    if (loaded)
        return loaded;
    if (!setting("KERNEL_BOARD") ||
        sim_open(setting("KERNEL_BOARD"), &fatal, &opened) != PMICCTL_OK)
        give_up("cannot be opened", "KERNEL_BOARD");
    loaded = opened;
    fit_chips(setting("KERNEL_CHIPS"));
    loaded_at_us = now_us();
    if (owed_us > 0)
        sim_bus(loaded)->ops->sleep(sim_bus(loaded), owed_us);
    owed_us = 0;
    return loaded;
}

bool board_acknowledges(uint8_t address)
{
    enum sim_port port;
    const struct sim_chip *chip = sim_chip_at(board(), address, &port);

    return chip && chip->busy_us == 0 && sim_chip_is_awake(loaded, chip);
}

void board_save(void)
{
    struct sim *sim;

    if (!setting("KERNEL_BOARD") || (!loaded && owed_us == 0))
        return;
    sim = board();
    elapsed_us = board_elapsed_us();
    loaded = NULL;
    sim_save(sim, &fatal);
    sim_free(sim);
}

void board_sleep(int64_t duration_us)
{
    if (!loaded) {
        owed_us += duration_us;
        return;
    }
    sim_bus(loaded)->ops->sleep(sim_bus(loaded), duration_us);
    board_save();
}

int64_t board_elapsed_us(void)
{
    return elapsed_us + (loaded ? now_us() - loaded_at_us : owed_us);
}
