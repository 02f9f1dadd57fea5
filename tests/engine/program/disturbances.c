/*
 * At any moment of a run, the program is killed, the unit is swapped or reset, a read gives zeros,
 * or a rail shorts. Then the unit is programmed again. Whenever either run passes, the unit is good
 * after a power cycle, and is what its record says.
 *
 * A sample of the moments is tried. With PMICCTL_EVERY_MOMENT set, all are.
 */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/session/session.h"
#include "line.h"

BENCH_SUITE(disturbances);

#define MAX_FLICKER "3"
/* The limit is on a reading, and the simulated meter has 2% of noise. */
#define MAX_TRUE_FLICKER (3 * 1.1)
#define SAMPLED_MOMENTS 5

enum disturbance {
    KILL,
    SWAP,
    RESET,
    ZEROS,
    SHORT,
    DISTURBANCE_COUNT,
};

static const char *const disturbance_names[] = {"kill", "swap", "reset", "zeros", "short"};

/* One run. A moment comes before each transfer, wait, reading and step. */
static struct run {
    enum disturbance disturbance;
    uint64_t due; /* counted from 1; 0 for never */
    uint64_t moment;
    bool has_zeroed;
    struct sim board; /* when it was due */
    off_t log_size;
    uint64_t burn_moment;      /* of the last step before the burn */
    uint64_t acting_moment;    /* of the last wait or reading */
    uint64_t last_look_moment; /* the inspection's last such; only its closing transfers follow */
} run;

static struct {
    const char *pins;
    const char *fault; /* NULL where none could be seen */
    bool is_retest;
    struct image good[MAX_CHIPS];
    const char *trimmed_chip;
    uint64_t burn_moment; /* these two are of an undisturbed run */
    uint64_t last_look_moment;
    char name[256];
} scene;

static bool is_past(enum disturbance disturbance)
{
    return run.disturbance == disturbance && run.due > 0 && run.moment >= run.due;
}

static void pass_moment(bool acts)
{
    struct stat log;

    if (++run.moment == run.due) {
        run.board = *bench.sim;
        run.log_size = stat(LOG, &log) == 0 ? log.st_size : 0;
        if (run.disturbance == SWAP)
            bench_act("new-unit", NULL);
        if (run.disturbance == RESET)
            power_cycle();
    }
    /* The simulator's faults end with a restart, and a short does not. */
    if (is_past(SHORT))
        bench_act("fault", scene.fault);
    if (acts)
        run.acting_moment = run.moment;
}

static int disturbed_write(struct bus *bus, const struct transfer *transfer)
{
    pass_moment(false);
    return is_past(KILL) ? -EIO : sim_bus_ops.write(bus, transfer);
}

static int disturbed_read(struct bus *bus, uint8_t address, uint8_t reg, uint8_t *data,
                          size_t count)
{
    pass_moment(false);
    const int error = is_past(KILL) ? -EIO : sim_bus_ops.read(bus, address, reg, data, count);

    if (!is_past(ZEROS) || run.has_zeroed)
        return error;
    run.has_zeroed = true;
    memset(data, 0, count);
    return 0;
}

static void disturbed_sleep(struct bus *bus, int64_t duration_us)
{
    pass_moment(true);
    sim_bus_ops.sleep(bus, duration_us);
}

static enum pmicctl_answer follow(void *user, const struct pmicctl_event *event)
{
    const bool is_step = event->kind == PMICCTL_EVENT_STEP;

    if (is_step && strncmp(event->text, "inspect:", 8) == 0)
        run.last_look_moment = run.acting_moment;
    else if (is_step && !strstr(event->text, "burn:") && !run.last_look_moment)
        run.burn_moment = run.moment;
    if (is_step || (event->kind == PMICCTL_EVENT_PROGRESS && event->percent == 0))
        pass_moment(!is_step);
    return hear(user, event);
}

typedef enum pmicctl_status operation(struct pmicctl *session, const char *path, unsigned flags);

static enum pmicctl_status run_with(operation *operate, enum disturbance disturbance, uint64_t due)
{
    static struct bus_ops ops;

    ops = (struct bus_ops){disturbed_write, disturbed_read, disturbed_sleep, sim_bus_ops.now_us};
    run = (struct run){.disturbance = disturbance, .due = due};
    bench.sim->bus.ops = &ops;
    bench.session->caller.listener = follow;
    const enum pmicctl_status status = operate(bench_next(), profile, 0);

    bench.sim->bus.ops = run.board.bus.ops = &sim_bus_ops;
    bench.session->caller.listener = hear;
    return status;
}

#define assert_in_scene(condition)                                                                 \
    cr_assert(condition, "%s: not %s\n%s", scene.name, #condition, bench.heard.messages)

static void assert_trim_is_good(const struct job *job, const struct sim_chip *fitted,
                                const struct image *stored)
{
    const struct state state = {job->entry.chip, &job->entry.board, *stored};
    const double stored_v =
        (double)state_meaning(&state, chip_setting(state.chip, "vcom")).micro / UNIT;
    const json_t *recorded = json_object_get(json_object_get(last_record(), "trims"), "vcom");

    assert_in_scene(fabs(json_number_value(recorded) - stored_v) < 1e-6);
    assert_in_scene(sim_true_flicker(bench.sim, fitted->address, fitted->model->vcom_code(fitted)) <
                    MAX_TRUE_FLICKER);
}

/* It holds what an undisturbed run leaves, but for its own trim. */
static void assert_chip_is_good(const struct job *job, size_t index)
{
    const struct chip *chip = job->entry.chip;
    const struct image stored = peek_chip(chip->name, SIM_STORED);
    struct image good = scene.good[index];

    if (scene.trimmed_chip && strcmp(scene.trimmed_chip, chip->name) == 0) {
        const struct field *vcom = &chip_setting(chip, "vcom")->field;

        assert_trim_is_good(job, &bench.sim->chips[index], &stored);
        field_put(vcom, &good, field_get(vcom, &stored));
        chip_seal(chip, &good);
    }
    assert_in_scene(image_matches(chip->name, &good, &stored));
}

/* It leaves the board as it was. */
static void assert_unit_is_good(void)
{
    static struct sim board;
    size_t index = 0;

    board = *bench.sim;
    power_cycle();
    EACH_JOB (job, bench.session)
        assert_chip_is_good(job, index++);
    *bench.sim = board;
}

/* No inspection can answer for what happens after its last look at a register. */
static void judge_pass(void)
{
    static struct sim board;
    const bool came_too_late = run.due > scene.last_look_moment;

    board = *bench.sim;
    assert_in_scene(run.disturbance != SHORT || came_too_late);
    if (run.disturbance == SWAP && came_too_late)
        *bench.sim = run.board;
    assert_unit_is_good();
    *bench.sim = board;
}

/* A unit that was reset or swapped at the very store may hold anything, and be refused for it. */
static void program_again(enum pmicctl_status first)
{
    if (run.disturbance == KILL) {
        *bench.sim = run.board;
        cr_assert(truncate(LOG, run.log_size) == 0 || errno == ENOENT);
    }
    if (run.disturbance == SHORT)
        power_cycle();
    sim_pass_time(bench.sim, 2 * UNIT);
    const uint64_t stores = sim_counts(bench.sim).stores;
    const enum pmicctl_status status =
        pmicctl_program(bench_next(), profile, run.disturbance == SWAP ? PMICCTL_REWORK : 0);

    if (status == PMICCTL_REFUSED && first == PMICCTL_BURN_FAILED &&
        (run.disturbance == SWAP || run.disturbance == RESET))
        return;
    assert_in_scene(status == PMICCTL_OK);
    assert_in_scene(json_is_true(json_object_get(last_record(), "burned")) ==
                    (sim_counts(bench.sim).stores > stores));
    assert_unit_is_good();
}

static void try_moment(enum disturbance disturbance, uint64_t due)
{
    snprintf(scene.name, sizeof scene.name, "%.100s%s with pins '%s', %s at moment %u",
             strrchr(profile, '/') + 1, scene.is_retest ? " retested" : "", scene.pins,
             disturbance_names[disturbance], (unsigned)due);
    board_restore();
    unlink(LOG);
    const uint64_t stores = sim_counts(bench.sim).stores;
    const enum pmicctl_status status = run_with(pmicctl_program, disturbance, due);

    if (status == PMICCTL_OK && disturbance != KILL)
        judge_pass();
    if (disturbance == SHORT && due <= scene.burn_moment)
        assert_in_scene(sim_counts(bench.sim).stores == stores);
    program_again(status);
}

static void try_moments(void)
{
    board_save();
    assert_status(run_with(pmicctl_program, KILL, 0), PMICCTL_OK);
    const uint64_t moments = run.moment;
    const uint64_t stride = getenv("PMICCTL_EVERY_MOMENT") ? 1 : moments / SAMPLED_MOMENTS + 1;

    scene.burn_moment = run.burn_moment;
    scene.last_look_moment = run.last_look_moment;
    assert_starts_with(last_record());
    for (size_t i = 0; i < bench.sim->chip_count; i++)
        scene.good[i] = peek_chip(bench.sim->chips[i].model->name, SIM_STORED);
    for (enum disturbance disturbance = 0; disturbance < DISTURBANCE_COUNT; disturbance++)
        for (uint64_t due = 1 + disturbance * stride / DISTURBANCE_COUNT;
             due <= moments && (disturbance != SHORT || scene.fault); due += stride)
            try_moment(disturbance, due);
    /* The inspection writes settings too, which must not make a blank unit look good. */
    for (uint64_t due = scene.burn_moment; stride > 1 && scene.is_retest && due <= moments;
         due += stride / 4)
        try_moment(SWAP, due);
}

static void try_board(const char *path, const char *trimmed_chip, const char *fault,
                      const char *pins)
{
    start_station(path);
    wire(pins);
    scene.pins = pins;
    scene.fault = fault;
    scene.trimmed_chip = trimmed_chip;
    set_option(PMICCTL_OPTION_CALIBRATE, trimmed_chip ? "vcom" : NULL);
    set_option(PMICCTL_OPTION_MAX_FLICKER, trimmed_chip ? MAX_FLICKER : NULL);
    /* A dry run fits the chips. */
    assert_status(pmicctl_program(bench_next(), profile, PMICCTL_DRY_RUN), PMICCTL_OK);
    scene.is_retest = false;
    try_moments();
    board_restore();
    unlink(LOG);
    assert_status(program(), PMICCTL_OK);
    scene.is_retest = true;
    try_moments();
}

static void try_rigs(const char *name, const char *trimmed_chip, const char *fault)
{
    try_board(example(name), trimmed_chip, fault, USUAL_PINS);
    if (!getenv("PMICCTL_EVERY_MOMENT"))
        return;
    try_board(example(name), trimmed_chip, fault, "write_protect vprog fault supply");
    try_board(example(name), trimmed_chip, fault, USUAL_PINS " supply");
    /* These show their memory only after a restart, so program refuses a rig that gives none. */
    if (!strstr("bm81028 two-chips tps65185 tps65186", name))
        try_board(example(name), trimmed_chip, fault, "write_protect vprog fault");
}

Test(disturbances, give_no_false_pass_on_the_lp6281h)
{
    try_rigs("lp6281h", "lp6281h", "vgh_uv=standing");
}

Test(disturbances, give_no_false_pass_on_the_lp6299)
{
    try_rigs("lp6299", "lp6299", NULL);
}

Test(disturbances, give_no_false_pass_on_the_max25222)
{
    try_rigs("max25222", "max25222", "vgon_uv=standing");
}

Test(disturbances, give_no_false_pass_on_the_bm81028)
{
    try_rigs("bm81028", "bm81028", "short_circuit=standing");
}

Test(disturbances, give_no_false_pass_on_the_rtq6749)
{
    try_rigs("rtq6749", "rtq6749", "vgh_uv=standing");
}

Test(disturbances, give_no_false_pass_on_the_tps65132)
{
    try_rigs("tps65132", NULL, NULL);
}

Test(disturbances, give_no_false_pass_on_the_tps65185)
{
    try_rigs("tps65185", "tps65185", "vddh_uv=standing");
}

Test(disturbances, give_no_false_pass_on_the_tps65186)
{
    try_rigs("tps65186", NULL, "vddh_uv=standing");
}

Test(disturbances, give_no_false_pass_on_a_board_of_two_chips)
{
    try_rigs("two-chips", "bm81028", "short_circuit=standing");
}

Test(disturbances, give_no_false_pass_on_the_ds3502)
{
    try_board(write_file("./ds3502.yaml",
                         "format: 1\nchips: [{chip: ds3502, voltages: {vcom: \"code:33\"}}]\n"),
              NULL, NULL, "supply");
}

Test(disturbances, no_read_of_zeros_reaches_the_memory_by_burn_mtp)
{
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        start_station(example(five_chips[i]));
        sim_set_pin(bench.sim, PIN_ENABLE, true);
        board_save();
        assert_status(run_with(pmicctl_burn, ZEROS, 0), PMICCTL_OK);
        const struct image good = peek(SIM_STORED);

        for (uint64_t due = run.moment; due > 0; due--) {
            board_restore();
            run_with(pmicctl_burn, ZEROS, due);
            cr_assert(sim_counts(bench.sim).stores == 0 || holds(SIM_STORED, &good),
                      "%s, moment %u:\n%s", profile, (unsigned)due, bench.heard.messages);
        }
    }
}
