/* The bus fails at every transfer of a burn, in each of three ways. */
#include "fixture.h"

BENCH_SUITE(burn_failures);

enum variant {
    APPLIED = 1 << 0,   /* the profile is live beforehand, and is not laid over */
    WIRED = 1 << 1,     /* the rig has the pins */
    RELOADS = 1 << 2,   /* FFh=01h reloads the live registers */
    PROTECTED = 1 << 3, /* write protection is on, and no rig can lift it */
    REFRESHES = 1 << 4, /* auto-refresh is stored as on */
    LINGERS = 1 << 5,   /* the next transfer fails too */
    TRIMMED = 1 << 6,   /* all but the trim of VCOM is stored already */
};

struct sweep {
    const char *chip;
    unsigned variant;
    struct image live;   /* at the start */
    struct image stored; /* at the start */
    struct image goal;
    uint64_t stores;
    unsigned sent[4]; /* the address and register of each store command */
    size_t sent_count;
    bool repeated;
};

static void watch_stores(void *user, const struct transfer *transfer)
{
    struct sweep *sweep = user;
    const unsigned command = (unsigned)transfer->address << 8 | transfer->reg;

    if (sim_counts(bench.sim).stores == sweep->stores + sweep->sent_count)
        return;
    for (size_t i = 0; i < sweep->sent_count; i++)
        sweep->repeated |= sweep->sent[i] == command;
    cr_assert_lt(sweep->sent_count, COUNT(sweep->sent));
    sweep->sent[sweep->sent_count++] = command;
}

static void set_up(struct sweep *sweep)
{
    bench_start(sweep->chip);
    if (sweep->variant & WIRED)
        bench_wire_all();
    sim_set_pin(bench.sim, PIN_VPROG, !(sweep->variant & WIRED));
    sim_set_pin(bench.sim, PIN_WRITE_PROTECT, sweep->variant & (WIRED | PROTECTED));
    bench_act("pin", sweep->variant & RELOADS ? "mtp_reload=on" : "mtp_reload=off");
    if (sweep->variant & REFRESHES) {
        assert_status(burn(bench_profile(strcmp(sweep->chip, "max25222") == 0
                                             ? "    voltages: {avdd: 6.4, vgon: 17, vgoff: -10, "
                                               "vcom: -1}\n    options: {auto_refresh: on}"
                                             : "    options: {auto_refresh: on}"),
                           0),
                      PMICCTL_OK);
        sleep_until_ms(900); /* so that few polls come before it strikes */
    }
    board_save();
    assert_status(apply(example(sweep->chip)), PMICCTL_OK);
    sweep->goal = peek(SIM_LIVE);
    if (sweep->variant & TRIMMED) {
        assert_status(burn(NULL, 0), PMICCTL_OK);
        assert_status(bench_write("vcom=code:0x51"), PMICCTL_OK);
        sweep->goal = peek(SIM_LIVE);
    }
    if (!(sweep->variant & APPLIED))
        board_restore();
    sweep->live = peek(SIM_LIVE);
    sweep->stored = peek(SIM_STORED);
    sweep->stores = sim_counts(bench.sim).stores;
    sim_watch(bench.sim, watch_stores, sweep);
    board_save();
}

/* Returns what is wrong, or NULL. */
static const char *judge(const struct sweep *sweep, enum pmicctl_status status,
                         enum sim_failure how)
{
    const bool admits_a_store = status == PMICCTL_OK || status == PMICCTL_BURN_FAILED ||
                                strstr(bench.heard.messages, "the store was sent");

    if (status == PMICCTL_OK && !(holds(SIM_STORED, &sweep->goal) && holds(SIM_LIVE, &sweep->goal)))
        return "success with a wrong chip";
    if (sweep->repeated)
        return "a store command was sent twice";
    if (!admits_a_store && sweep->sent_count > 0)
        return "a store is not admitted";
    if (!admits_a_store && !holds(SIM_LIVE, &sweep->live) &&
        !(sweep->variant & LINGERS && strstr(bench.heard.messages, "could not be put back")))
        return "the live settings are not as they were";
    if (!holds(SIM_STORED, &sweep->stored) && sweep->variant & PROTECTED)
        return "a protected memory changed";
    if (strstr(bench.heard.messages, "write protection") && !(sweep->variant & PROTECTED) &&
        how != SIM_DROPPED_BUT_DONE)
        return "write protection is blamed for the bus";
    if (strstr(bench.heard.messages, "reports that the store failed"))
        return "VPROG is blamed for the bus";
    if (sweep->variant & WIRED &&
        (sim_get_pin(bench.sim, PIN_VPROG) || !sim_get_pin(bench.sim, PIN_WRITE_PROTECT) ||
         !sim_get_pin(bench.sim, PIN_ENABLE)))
        return "a pin is left unsafe";
    return sim_last_hazard(bench.sim);
}

static void sweep_burn(const char *chip, unsigned variant, enum pmicctl_status undisturbed)
{
    struct sweep sweep = {.chip = chip, .variant = variant};
    enum pmicctl_status status = PMICCTL_OK;

    set_up(&sweep);
    for (uint64_t i = 0; !failure_was_too_late(); i++) {
        board_restore();
        sweep.sent_count = 0;
        sim_fail(bench.sim, i / 3, variant & LINGERS ? 2 : 1, three_ways[i % 3]);
        status = pmicctl_burn(bench_next(), variant & APPLIED ? NULL : example(chip), 0);
        const char *wrong = judge(&sweep, status, three_ways[i % 3]);

        cr_assert_null(wrong, "%s, variant %u, transfer %u, way %u gave %d: %s\n%s", chip, variant,
                       (unsigned)(i / 3), (unsigned)(i % 3), status, wrong, bench.heard.messages);
    }
    cr_assert_eq(status, undisturbed, "%s, variant %u:\n%s", chip, variant, bench.heard.messages);
}

static void sweep_both_ways(const char *chip, unsigned variant, enum pmicctl_status undisturbed)
{
    sweep_burn(chip, variant, undisturbed);
    sweep_burn(chip, variant | APPLIED, undisturbed);
}

Test(burn_failures, are_safe_on_an_lp6281h_that_selects)
{
    sweep_both_ways("lp6281h", 0, PMICCTL_OK);
}

Test(burn_failures, are_safe_on_an_lp6281h_that_reloads)
{
    sweep_both_ways("lp6281h", WIRED | RELOADS, PMICCTL_OK);
}

Test(burn_failures, are_safe_on_the_lp6299)
{
    sweep_both_ways("lp6299", 0, PMICCTL_OK);
    sweep_both_ways("lp6299", WIRED, PMICCTL_OK);
    sweep_both_ways("lp6299", PROTECTED, PMICCTL_UNAVAILABLE);
}

Test(burn_failures, are_safe_on_the_max25222)
{
    sweep_both_ways("max25222", 0, PMICCTL_OK);
    sweep_both_ways("max25222", WIRED, PMICCTL_OK);
}

Test(burn_failures, are_safe_in_the_max25222s_timed_procedure)
{
    sweep_burn("max25222", WIRED | REFRESHES, PMICCTL_OK);
}

Test(burn_failures, are_safe_on_the_bm81028)
{
    sweep_both_ways("bm81028", 0, PMICCTL_UNAVAILABLE);
    sweep_both_ways("bm81028", WIRED, PMICCTL_OK);
}

Test(burn_failures, are_safe_on_the_rtq6749)
{
    sweep_both_ways("rtq6749", 0, PMICCTL_OK);
    sweep_both_ways("rtq6749", WIRED | RELOADS, PMICCTL_OK);
    sweep_both_ways("rtq6749", PROTECTED, PMICCTL_BURN_FAILED);
}

Test(burn_failures, of_two_transfers_in_a_row_are_safe_too)
{
    for (size_t i = 0; i < COUNT(five_chips); i++)
        sweep_burn(five_chips[i], APPLIED | WIRED | LINGERS, PMICCTL_OK);
    sweep_burn("rtq6749", APPLIED | TRIMMED | LINGERS, PMICCTL_OK);
}
