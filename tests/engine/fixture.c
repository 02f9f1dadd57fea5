#include "fixture.h"

#include "sim/board.h"

const char *const five_chips[5] = {"lp6281h", "lp6299", "max25222", "bm81028", "rtq6749"};
const enum sim_failure three_ways[3] = {SIM_NOT_DELIVERED, SIM_DELIVERED_BUT_FAILED,
                                        SIM_DROPPED_BUT_DONE};

static struct sim saved_board;

const char *example(const char *name)
{
    static char path[4096];

    snprintf(path, sizeof path, "%s/profiles/%s.yaml", SOURCE_ROOT, name);
    return path;
}

void set_option(enum pmicctl_option option, const char *value)
{
    assert_status(pmicctl_set(bench.session, option, value), PMICCTL_OK);
}

void set_context(const char *body)
{
    cr_assert_eq(rename(bench_profile(body), "context.yaml"), 0);
    set_option(PMICCTL_OPTION_PROFILE, "context.yaml");
}

const struct pmicctl_result *result(void)
{
    cr_assert_not_null(pmicctl_results(bench.session), "no result:\n%s", bench.heard.messages);
    return pmicctl_results(bench.session);
}

enum pmicctl_status apply(const char *profile)
{
    return pmicctl_apply(bench_next(), profile, PMICCTL_TRACE);
}

enum pmicctl_status burn(const char *profile, unsigned flags)
{
    return pmicctl_burn(bench_next(), profile, flags | PMICCTL_TRACE);
}

void power_cycle(void)
{
    bench_act("power-cycle", NULL);
}

int64_t board_time_us(void)
{
    return bench.sim->shared.now_us;
}

void sleep_until_ms(int64_t time_ms)
{
    cr_assert_geq(time_ms * MILLI, board_time_us());
    sim_pass_time(bench.sim, time_ms * MILLI - board_time_us());
}

const struct chip *bench_chip(void)
{
    return chip_find(bench.sim->chips[0].model->name);
}

static uint8_t address_of(const struct chip *chip, unsigned reg)
{
    const struct sim_chip *fitted = bench.sim->chips;

    while (strcmp(fitted->model->name, chip->name) != 0)
        fitted++;
    return reg < SECOND_PORT ? fitted->address : fitted->model->second_address(fitted);
}

struct image peek_chip(const char *name, enum sim_memory memory)
{
    const struct chip *chip = chip_find(name);
    struct image image = {{0}, {false}};

    for (const struct span *span = chip->spans; span->access != REG_UNDOCUMENTED; span++) {
        if (span->access != REG_STORED && (span->access != REG_LIVE || memory == SIM_STORED))
            continue;
        for (unsigned reg = span->first; reg <= span->last; reg++) {
            image.bytes[reg] = sim_peek(bench.sim, address_of(chip, reg), memory, (uint8_t)reg);
            image.known[reg] = true;
        }
    }
    return image;
}

struct image peek(enum sim_memory memory)
{
    return peek_chip(bench_chip()->name, memory);
}

void poke_image(enum sim_memory memory, const struct image *image)
{
    const struct image places = peek(memory);

    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (places.known[reg] && image->known[reg])
            sim_poke(bench.sim, address_of(bench_chip(), reg), memory, (uint8_t)reg,
                     image->bytes[reg]);
}

bool image_matches(const char *name, const struct image *a, const struct image *b)
{
    const struct chip *chip = chip_find(name);

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        const int differing = a->known[reg] && b->known[reg] ? a->bytes[reg] ^ b->bytes[reg] : 0;
        const struct span *span = differing ? chip_span(chip, reg) : NULL;

        if (span && differing & ~(span->status_bits | span->command_bits))
            return false;
    }
    return true;
}

bool holds(enum sim_memory memory, const struct image *image)
{
    const struct image held = peek(memory);

    return image_matches(bench_chip()->name, image, &held);
}

uint32_t code_in(enum sim_memory memory, const char *setting)
{
    const struct image image = peek(memory);

    return field_get(&chip_setting(bench_chip(), setting)->field, &image);
}

void board_save(void)
{
    saved_board = *bench.sim;
}

void board_restore(void)
{
    *bench.sim = saved_board;
}

bool failure_was_too_late(void)
{
    return bench.sim->failure.skip > 0;
}

void assert_trace_runs(const char *const *parts)
{
    for (const char *rest = bench.heard.trace; *parts; parts++) {
        rest = strstr(rest, *parts);
        cr_assert_not_null(rest, "\"%s\" is not in its place in:\n%s", *parts, bench.heard.trace);
        rest += strlen(*parts);
    }
}
