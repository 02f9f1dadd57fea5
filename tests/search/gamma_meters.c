#include "gamma_meters.h"

#include "search/gamma_target.h"

static double drops(double luminance, int since)
{
    return since < 0 ? luminance : 0.85 * luminance;
}

static double warms_up(double luminance, int since)
{
    return luminance * (1 - 0.1 * exp(-(since + 28) / 40.0));
}

static double goes_dark(double luminance, int since)
{
    return since < 0 ? luminance : fabs(0.05 + 0.03 * gaussian());
}

const struct gamma_meter gamma_meters[] = {
    {.name = "plain"},
    {"plain, from an even ladder", .starts_evenly = true},
    {"noise of 0.2%", .noise = 0.002},
    {"noise of 1%", .noise = 0.01},
    {"backlight warms by 10%", .mishap = warms_up},
    {"backlight drops 15%", .mishap = drops},
    {"carries 3%", .carry = 0.03},
    {"carries 30%", .carry = 0.3},
    {"hands over the last", .delay = 1},
    {"one in 12 spoilt", .spoilt = 1 / 12.0},
    {"goes dark", .mishap = goes_dark, .is_blind = true},
    {"the other bank drives", .ignores_ladder = true, .is_blind = true},
    {.name = NULL},
};

static double in_hundredths(double luminance, int since)
{
    (void)since;
    return round(100 * luminance) / 100;
}

static double added_noise(double luminance, int since)
{
    (void)since;
    return luminance + 0.003 * gaussian();
}

static double dips(double luminance, int since)
{
    return since >= 0 && since < 3 ? 0.9 * luminance : luminance;
}

static double drops_a_little(double luminance, int since)
{
    return since < 0 ? luminance : 0.975 * luminance;
}

static double stray_light(double luminance, int since)
{
    return since < 0 ? luminance : luminance + 0.05;
}

static double freezes(double luminance, int since)
{
    static double last = 1;

    return last = since < 0 ? luminance : last;
}

const struct gamma_meter later_gamma_meters[] = {
    {"rounds to 0.01 cd/m2", .mishap = in_hundredths},
    {"added noise of 0.003 cd/m2", .mishap = added_noise},
    {"backlight dips for a moment", .mishap = dips},
    {"backlight drops 2.5%", .mishap = drops_a_little},
    {"two readings behind", .delay = 2},
    {"behind, and carries 3%", .carry = 0.03, .delay = 1},
    {"stray light comes on", .mishap = stray_light, .is_blind = true},
    {"freezes", .mishap = freezes, .is_blind = true},
    {.name = NULL},
};

static enum pmicctl_status read_meter(void *user, const struct drives *drives, size_t tap,
                                      double *luminance)
{
    struct gamma_rig *rig = user;
    const struct gamma_meter *meter = rig->meter;
    const struct room *room = &rig->search.room;
    const int *at = drives->at;

    for (size_t i = 0; i < TAPS; i++)
        if (at[i] < room->least.at[i] || at[i] > room->most.at[i] ||
            (i > 0 && at[i] - at[i - 1] < room->gap.at[i]))
            abort();
    double seen =
        panel_luminance(&rig->panel, tap, (meter->ignores_ladder ? rig->start.at : at)[tap]);

    if (meter->mishap)
        seen = meter->mishap(seen, (int)rig->search.meter.readings - rig->mishap_at);
    for (size_t i = COUNT(rig->history) - 1; i > 0; i--)
        rig->history[i] = rig->history[i - 1];
    rig->history[0] = meter->carry * rig->history[1] + (1 - meter->carry) * seen;
    *luminance =
        rig->history[meter->delay] * (1 + (meter->noise ? meter->noise : 0.005) * gaussian());
    if (drand48() < meter->spoilt)
        *luminance *= uniform(0.3, 2.3);
    return PMICCTL_OK;
}

void gamma_rig_make(struct gamma_rig *rig, const struct gamma_meter *meter, uint64_t number)
{
    panel_make(&rig->panel, &rig->search, number, meter->starts_evenly);
    rig->meter = meter;
    rig->search.meter =
        (struct luminance_meter){read_meter, rig, .tolerance = rig->search.evidence.tolerance};
    rig->start = rig->search.drives;
    rig->mishap_at = (int)uniform(0, 28);
    const double earlier = uniform(0, rig->panel.white);

    for (size_t i = 0; i < COUNT(rig->history); i++)
        rig->history[i] = earlier;
}

enum gamma_end gamma_rig_search(struct gamma_rig *rig)
{
    if (gamma_search(&rig->search) != PMICCTL_OK)
        abort();
    return rig->search.end;
}

/* DICOM's curve depends on the brightness, which is taken as the search last saw it. */
static double error_at(const struct gamma_rig *rig, size_t tap, int step)
{
    const struct panel *panel = &rig->panel;
    const struct evidence *evidence = &rig->search.evidence;
    const double gain = evidence->white / panel_luminance(panel, TAPS - 1, panel->ends[1]);

    return gain * panel_luminance(panel, tap, rig->search.drives.at[tap] + step) /
               gamma_target_luminance(evidence->target,
                                      gain * panel_luminance(panel, 0, panel->ends[0]),
                                      evidence->white, evidence->greys[tap]) -
           1;
}

/* Within 3%, or as near as a code allows. Two codes whose errors differ by 1% are equally near. */
static bool is_right(const struct gamma_rig *rig)
{
    for (size_t tap = 1; tap < TAPS - 1; tap++) {
        const double error = error_at(rig, tap, 0);
        const double other = error_at(rig, tap, error > 0 ? -DRIVE_STEP : DRIVE_STEP);

        if (fabs(error) > 0.03 && (error * other > 0 || fabs(error) > fabs(other) + 0.01))
            return false;
    }
    return !rig->meter->ignores_ladder;
}

struct tally gamma_trials(const struct gamma_meter *meter, unsigned runs)
{
    struct tally tally = {.runs = runs};
    static struct gamma_rig rig;

    for (unsigned i = 0; i < runs; i++) {
        gamma_rig_make(&rig, meter, (uint64_t)lrand48());
        tally.ends[gamma_rig_search(&rig)]++;
        tally.mean_readings += (double)rig.search.meter.readings / runs;
        tally.succeeded += rig.search.end == GAMMA_MET;
        tally.wrong += rig.search.end == GAMMA_MET && !is_right(&rig);
    }
    return tally;
}
