/* The gamma search against seeded panels, and its targets against other people's numbers. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "gamma_meters.h"
#include "search/gamma_target.h"
#include "support.h"

enum {
    PANELS = 100,
};

static struct gamma_rig rig;

static void start(void)
{
    scratch_enter();
    srand48(1);
}

TestSuite(gamma_search, .init = start);

/* At a true rate of 1 in 1,000, three in 100 are wrong with one seed in 7,000. */
Test(gamma_search, is_right_or_refuses_on_every_kind_of_meter)
{
    for (const struct gamma_meter *meter = gamma_meters; meter->name; meter++) {
        const struct tally tally = gamma_trials(meter, PANELS);

        cr_expect(tally.wrong <= 2 && (meter->is_blind || tally.succeeded >= PANELS * 95 / 100),
                  "%s: %u succeeded, %u wrong", meter->name, tally.succeeded, tally.wrong);
    }
}

static double flashes(double luminance, int since)
{
    (void)since;
    return luminance * uniform(0.5, 1);
}

static double level(double luminance, int since)
{
    (void)luminance;
    (void)since;
    return 80;
}

Test(gamma_search, names_the_true_cause_of_a_refusal)
{
    static const struct {
        struct gamma_meter meter;
        enum gamma_end end;
    } cases[] = {
        {{"unsteady backlight", .mishap = flashes}, GAMMA_WHITE_MOVES},
        {{"frozen display", .mishap = level}, GAMMA_NO_CONTRAST},
        {{"very slow meter", .carry = 0.8}, GAMMA_NOT_SETTLED},
        {{"other bank", .ignores_ladder = true}, GAMMA_NO_RESPONSE},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct tally tally = gamma_trials(&cases[i].meter, PANELS);

        cr_expect(tally.succeeded == 0 && tally.ends[cases[i].end] >= PANELS * 8 / 10, "%s: %u",
                  cases[i].meter.name, tally.ends[cases[i].end]);
    }
}

Test(gamma_search, leaves_a_ladder_that_it_has_proved_once)
{
    int kept = 0;

    for (uint64_t number = 1; number <= PANELS; number++) {
        gamma_rig_make(&rig, &gamma_meters[0], number);
        gamma_rig_search(&rig);
        const struct drives trimmed = rig.search.drives;

        gamma_rig_make(&rig, &gamma_meters[0], number);
        rig.search.drives = trimmed;
        rig.search.prefers_start = true;
        kept += gamma_rig_search(&rig) == GAMMA_MET &&
                memcmp(&trimmed, &rig.search.drives, sizeof trimmed) == 0;
    }
    cr_assert_geq(kept, PANELS * 97 / 100);
}

static double target(enum gamma_curve curve, double grey)
{
    return gamma_target_luminance((struct gamma_target){curve, 2200000}, 0.5, 300, grey);
}

/* Half of the signal is 21.76% of the light at 2.2, and 21.40% in sRGB. */
Test(gamma_search, has_the_targets_of_the_standards)
{
    cr_assert_float_eq(target(GAMMA_POWER, 0.5), 0.5 + 299.5 * 0.21764, 0.01);
    cr_assert_float_eq(target(GAMMA_SRGB, 0.5), 0.5 + 299.5 * 0.21404, 0.01);
    cr_assert_float_eq(target(GAMMA_SRGB, 0.02), 0.5 + 299.5 * 0.001548, 0.001);
    /* BT.1886 annex 1: a (V + b)^2.4, with a = 252.33 and b = 0.074774 here. */
    cr_assert_float_eq(target(GAMMA_BT1886, 0.5), 252.33 * pow(0.574774, 2.4), 0.05);
}

Test(gamma_search, has_the_gsdf_of_dcmtk)
{
    unsigned rows = 0;
    char line[256];

    cr_assert_eq(system("dcmdspfn +Il 0.5 300 +Cd 256 +Og gsdf.txt"), 0, "install dcmtk");
    FILE *table = fopen("gsdf.txt", "r");

    while (fgets(line, sizeof line, table)) {
        char *end;
        const unsigned long level = strtoul(line, &end, 10);

        if (end == line)
            continue;
        cr_assert_float_eq(target(GAMMA_GSDF, (double)level / 255) / strtod(end, NULL), 1, 0.001,
                           "%s", line);
        rows++;
    }
    fclose(table);
    cr_assert_eq(rows, 256);
}
