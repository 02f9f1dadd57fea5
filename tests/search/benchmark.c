/*
 * usage: bench-searches [RUNS [SEED]]
 * Prints how each search fares on each kind of meter, as rows for docs/performance.md.
 */
#include <stdio.h>

#include "flicker_panel.h"
#include "gamma_meters.h"

static void print_heading(const char *meters)
{
    printf("\n| %s | Mean readings | Succeed | Wrong in 1,000 |\n|---|---:|---:|---:|\n", meters);
}

static void print_row(const char *name, struct tally tally)
{
    printf("| %s | %.1f | %.1f%% | %.1f |\n", name, tally.mean_readings,
           100.0 * tally.succeeded / tally.runs, 1000.0 * tally.wrong / tally.runs);
}

static void try_flicker(const char *heading, const struct flicker_meter *meter, unsigned runs)
{
    for (print_heading(heading); meter->name; meter++)
        print_row(meter->name, flicker_trials(meter, runs));
}

static void try_gamma(const char *heading, const struct gamma_meter *meter, unsigned runs)
{
    for (print_heading(heading); meter->name; meter++)
        print_row(meter->name, gamma_trials(meter, runs));
}

int main(int argc, char **argv)
{
    const unsigned runs = argc > 1 ? (unsigned)strtoul(argv[1], NULL, 10) : 10000;

    /* The searches were developed on seeds below 100. */
    srand48(argc > 2 ? strtol(argv[2], NULL, 10) : 1000);
    try_flicker("Flicker meter", flicker_meters, runs);
    try_flicker("Unforeseen flicker meter", later_flicker_meters, runs);
    try_gamma("Luminance meter", gamma_meters, runs);
    try_gamma("Unforeseen luminance meter", later_gamma_meters, runs);
    return 0;
}
