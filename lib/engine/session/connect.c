#include "engine/session/connect.h"

#include <stdlib.h>
#include <string.h>

#include "bus/i2cdev.h"
#include "sim/sim.h"

enum pmicctl_status session_load_rig(struct pmicctl *session)
{
    const char *path = session->options[PMICCTL_OPTION_RIG];
    struct text raw;

    if (!path || session->op.rig_loaded)
        return PMICCTL_OK;
    session->op.rig_loaded = true;
    TRY(text_read(path, &session->diag, &raw));
    const enum pmicctl_status status = rig_parse(path, &raw, &session->diag, &session->op.rig);

    free(raw.bytes);
    return status;
}

const char *session_bus_name(const struct pmicctl *session)
{
    const char *option = session->options[PMICCTL_OPTION_BUS];

    return option ? option : session->op.rig.bus;
}

static enum pmicctl_status open_bus(struct pmicctl *session, const char *name)
{
    const struct gamma_spec *gamma = &session_profile(session)->optics.gamma;
    struct operation *op = &session->op;

    if (sim_path_in(name)) {
        TRY(sim_open(sim_path_in(name), &session->diag, &op->sim));
    } else if (strcmp(name, SIM_BUS) == 0) {
        op->sim = session->scratch_sim = session->scratch_sim ? session->scratch_sim : sim_new();
        if (!op->sim)
            return diag_no_memory(&session->diag);
    } else {
        return i2cdev_open(name, session_has_flag(session, PMICCTL_FORCE), &session->diag,
                           &op->bus);
    }
    EACH_JOB (job, session)
        sim_fit_chip(op->sim, job->entry.chip, job->entry.address);
    sim_suit_levels(op->sim, gamma->levels, gamma->level_count);
    op->bus = sim_bus(op->sim);
    return PMICCTL_OK;
}

static void wire_up(struct pmicctl *session)
{
    struct operation *op = &session->op;

    EACH_JOB (job, session)
        job->device.bus = op->bus;
    op->wired_pins = (struct wired_pins){.rig = &op->rig, .diag = &session->diag};
    op->pins =
        (struct pins){&op->rig, &session->diag, op->bus,
                      op->sim ? sim_pin_driver(op->sim) : wired_pins_driver(&op->wired_pins)};
}

enum pmicctl_status session_connect(struct pmicctl *session)
{
    struct operation *op = &session->op;

    TRY(session_load_rig(session));
    if (!session_bus_name(session))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "no bus is named; give --bus N for /dev/i2c-N, or --bus sim to try "
                          "things on a simulated board");
    TRY(open_bus(session, session_bus_name(session)));
    wire_up(session);
    if (session_has_flag(session, PMICCTL_DRY_RUN))
        return PMICCTL_OK;
    /* A run that was killed may have left the programming voltage on. */
    if (!session->pins_are_safe)
        TRY(pins_make_safe(&op->pins));
    session->pins_are_safe = true;
    return PMICCTL_OK;
}

static enum pmicctl_answer note_lock(void *is_locked, const struct pmicctl_event *event)
{
    if (event->error_id && strcmp(event->error_id, error_id(ERROR_BUS_LOCKED)) == 0)
        *(bool *)is_locked = true;
    return PMICCTL_ANSWER_NONE;
}

/* Whoever holds the bus may be in the middle of a burn, so then the pins are left to them. */
void session_make_pins_safe(struct pmicctl *session)
{
    struct operation *op = &session->op;
    const struct diag loud = session->diag;
    const char *name = session_bus_name(session);
    bool is_locked = op->error_id && strcmp(op->error_id, error_id(ERROR_BUS_LOCKED)) == 0;

    if (!op->rig.pins[PIN_VPROG].wired || !name || is_locked || op->bus)
        return;
    session->diag = (struct diag){.listener = note_lock, .user = &is_locked};
    open_bus(session, name);
    session->diag = loud;
    if (is_locked || (!op->bus && (sim_path_in(name) || strcmp(name, SIM_BUS) == 0)))
        return;
    wire_up(session);
    pins_make_safe(&op->pins);
    wired_pins_release(&op->wired_pins);
}

void session_close_instruments(struct pmicctl *session)
{
    struct instruments *instruments = &session->op.instruments;

    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        meter_close(&instruments->meters[measure], &session->diag);
    display_close(&instruments->display);
    free(instruments->option_words);
    instruments->option_words = NULL;
}

enum pmicctl_status session_save_board(struct pmicctl *session)
{
    return session->op.sim ? sim_save(session->op.sim, &session->diag) : PMICCTL_OK;
}

enum pmicctl_status session_disconnect(struct pmicctl *session)
{
    struct operation *op = &session->op;
    enum pmicctl_status status = PMICCTL_OK;

    session_close_instruments(session);
    if (!op->bus)
        return PMICCTL_OK;
    wired_pins_release(&op->wired_pins);
    if (!op->sim) {
        i2cdev_close(op->bus);
    } else if (op->sim != session->scratch_sim) {
        status = sim_save(op->sim, &session->diag);
        sim_free(op->sim);
    }
    op->bus = NULL;
    op->sim = NULL;
    return status;
}

bool session_is_simulated(const struct pmicctl *session)
{
    return session->op.sim;
}

struct meter session_sim_meter(struct pmicctl *session, const struct job *job, enum measure measure)
{
    return sim_meter(session->op.sim, job->entry.address, measure);
}

double session_sim_volts(struct pmicctl *session, const struct job *job, const char *rail)
{
    const struct entry *entry = &job->entry;
    const struct board_key *keys = entry->chip->board_keys;
    struct sim_part parts[MAX_BOARD_KEYS + 1] = {{0}};
    size_t count = 0;

    for (size_t i = 0; keys && keys[i].name; i++)
        if (entry->board.given[i])
            parts[count++] = (struct sim_part){keys[i].name, (double)entry->board.micro[i] / UNIT};
    return sim_read_volts(session->op.sim, entry->address, rail, parts);
}

struct display session_sim_display(struct pmicctl *session)
{
    return sim_display(session->op.sim);
}

void session_fit_next_unit(struct pmicctl *session)
{
    sim_act(session->scratch_sim, "new-unit", NULL, &session->diag);
}

void session_free_board(struct pmicctl *session)
{
    sim_free(session->scratch_sim);
    session->scratch_sim = NULL;
}
