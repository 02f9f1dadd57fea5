#include "draw.h"

#include <stdlib.h>

#include "engine/plan/plan.h"
#include "profile/profile.h"

static unsigned short random_state[3];
struct entry context;

uint32_t random_below(uint32_t end)
{
    return (uint32_t)nrand48(random_state) / 16 % end;
}

const char *board_of(const struct chip *chip)
{
    if (chip_find_board_key(chip, "vref"))
        return "    board: {avdd: 16.5 V, vref: 16 V, r1: 100k, r2: 100k, rset: 12k}";
    if (chip_find_board_key(chip, "ntc"))
        return "    board: {ntc: {-30: 113k, 25: 10k, 60: 3k, 85: 1.5k}, rref: 2.4k}";
    return chip_find_board_key(chip, "vin") ? "    board: {vin: 3.3 V}" : "";
}

bool start_case(const struct chip *chip, unsigned seed)
{
    const struct diag silent = {0};
    struct profile profile = {0};

    bench_start(chip->name);
    set_context(seed % 2 ? board_of(chip) : "");
    cr_assert_eq(profile_load("context.yaml", &test_catalogue, &silent, &profile), PMICCTL_OK);
    context = (struct entry){.chip = chip, .board = profile.entries[0]->board};
    profile_release(&profile);
    memcpy(random_state, (unsigned short[]){0x330e, (unsigned short)seed, 7}, sizeof random_state);
    return true;
}

bool is_settable(const struct setting *setting)
{
    return setting_is_writable(setting) && !(setting->traits & VIEW);
}

struct state any_state(void)
{
    struct state state = {context.chip, &context.board, chip_factory_image(context.chip)};

    for (const struct setting *setting = state.chip->settings; setting->name; setting++)
        for (bool drawn = !is_settable(setting); !drawn;) {
            state_put(&state, setting, random_below(field_max_code(&setting->field) + 1));
            drawn = state_meaning(&state, setting).kind != PMICCTL_VALUE_UNDEFINED;
        }
    chip_seal(state.chip, &state.image);
    return state;
}

struct state valid_state(void)
{
    struct state state = any_state();

    while (rules_broken(&state))
        state = any_state();
    return state;
}
