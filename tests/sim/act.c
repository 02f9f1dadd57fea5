#include "bench.h"

static struct heard heard;

static void fit(void)
{
    bench_fit("rtq6749", 0x6b);
}

static const char *refusal(const char *action, const char *argument)
{
    const struct diag diag = listen_to(&heard);

    cr_assert_eq(sim_act(board, action, argument, &diag), PMICCTL_INVALID);
    return heard.messages;
}

TestSuite(act, .init = fit, .fini = bench_clear);

Test(act, a_level_has_five_spellings)
{
    static const char *const pairs[][2] = {
        {"write_protect=on", "write_protect=off"},     {"Write-Protect=1", "WRITE_PROTECT=0"},
        {"write_protect=true", "write_protect=false"}, {"write_protect=Yes", "write_protect=NO"},
        {"write_protect=high", "write_protect=low"},
    };

    for (size_t i = 0; i < COUNT(pairs); i++) {
        act("pin", pairs[i][0]);
        cr_assert(sim_get_pin(board, PIN_WRITE_PROTECT));
        act("pin", pairs[i][1]);
        cr_assert_not(sim_get_pin(board, PIN_WRITE_PROTECT));
    }
}

Test(act, a_fault_is_raised_on_every_chip_that_has_it)
{
    sim_fit(board, "lp6281h", 0x20);
    act("fault", "VGH-UV");
    assert_reads(0x6b, 0x1d, "02");
    assert_reads(0x74, 0x02, "08");
}

Test(act, each_mistake_is_named_with_its_remedy_and_changes_nothing)
{
    static const char *const rows[][3] = {
        {"power-cylce", NULL, "did you mean power-cycle?"},
        {"explode", NULL, "use power-cycle, fault, pin, panel, new-unit"},
        {"power-cycle", "now", "takes no argument"},
        {"fault", NULL, "fault needs a name; use one of pavdd_uv, vgl_uv, "},
        {"fault", "pavd_uv", "did you mean pavdd_uv?"},
        {"fault", "smoke", "'smoke'; use one of pavdd_uv, "},
        {"fault", "vgh_uv=on", "vgh_uv=standing"},
        {"pin", NULL, "pin needs NAME=LEVEL"},
        {"pin", "enable", "needs a level"},
        {"pin", "enable=2", "'2' is not a level"},
        {"pin", "enabel=0", "did you mean enable?"},
        {"pin", "x=0", "use write_protect, vprog, enable, supply, start, "},
        {"pin", "fault=on", "driven by the chips"},
    };

    put(0x6b, 0x02, "16");
    for (size_t i = 0; i < COUNT(rows); i++) {
        const char *message = refusal(rows[i][0], rows[i][1]);

        assert_contains(message, rows[i][2]);
    }
    assert_reads(0x6b, 0x02, "16");
    cr_assert_not(sim_get_pin(board, PIN_FAULT));
}

Test(act, a_board_with_no_fault_to_raise_says_why)
{
    bench_fit("lp6299", 0x74);
    assert_contains(refusal("fault", "avdd_uv"), "the lp6299 has no faults");
    bench_clear();
    board = sim_new();
    assert_contains(refusal("fault", "avdd_uv"), "no chip yet");
}
