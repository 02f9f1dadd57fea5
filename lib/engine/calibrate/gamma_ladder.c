#include "engine/calibrate/gamma_ladder.h"

#include <stdlib.h>

struct setting_set ladder_inner_settings(const struct chip *chip, const char *list)
{
    struct setting_set inner = {{false}};
    size_t pairs;
    const struct setting *first = ladder_find(chip, list, &pairs);

    for (size_t pair = 1; pair + 1 < pairs; pair++) {
        inner.has[chip_index(chip, first + pair)] = true;
        inner.has[chip_index(chip, first + 2 * pairs - 1 - pair)] = true;
    }
    return inner;
}

const struct setting *ladder_reference(const struct ladder *ladder, size_t tap, size_t side)
{
    const size_t pair = ladder->normally_white ? tap : ladder->pair_count - 1 - tap;

    return ladder->first + (side ? 2 * ladder->pair_count - 1 - pair : pair);
}

static int code_of(const struct setting *setting, const struct image *image)
{
    return (int)field_get(&setting->field, image);
}

/* What turns the difference of a pair's codes into its drive, and back. */
static int drive_sign(const struct ladder *ladder)
{
    return ladder->normally_white ? -ladder->polarity : ladder->polarity;
}

/* Twice the pair's midpoint, as it was found. */
static int sum_of(const struct ladder *ladder, size_t tap)
{
    const struct image *image = &ladder->job->plan.before.image;

    return code_of(ladder_reference(ladder, tap, 0), image) +
           code_of(ladder_reference(ladder, tap, 1), image);
}

struct drives ladder_drives(const struct ladder *ladder, const struct image *image)
{
    struct drives drives = {{0}};

    for (size_t tap = 0; tap < ladder->pair_count; tap++)
        drives.at[tap] = drive_sign(ladder) * (code_of(ladder_reference(ladder, tap, 0), image) -
                                               code_of(ladder_reference(ladder, tap, 1), image));
    return drives;
}

struct state ladder_state(const struct ladder *ladder, const struct drives *drives)
{
    struct state state = ladder->job->plan.before;

    for (size_t tap = 0; tap < ladder->pair_count; tap++) {
        const int sum = sum_of(ladder, tap);
        const int code = (sum + drive_sign(ladder) * drives->at[tap]) / 2;

        field_put(&ladder_reference(ladder, tap, 0)->field, &state.image, (uint32_t)code);
        field_put(&ladder_reference(ladder, tap, 1)->field, &state.image, (uint32_t)(sum - code));
    }
    return state;
}

static enum pmicctl_status expect_driven(const struct ladder *ladder)
{
    static const struct {
        const char *name;
        const char *remedy;
    } switches[] = {{"outputs", "'sequence on' starts them"},
                    {"gamma_enable", "set gamma_enable to on"}};
    const struct state *state = &ladder->job->plan.before;
    const struct diag *diag = &ladder->session->diag;
    const struct setting *channels = chip_setting(state->chip, "gamma_channels");

    for (size_t i = 0; i < COUNT(switches); i++) {
        const struct setting *setting = chip_setting(state->chip, switches[i].name);

        if (setting && !state_is_on(state, setting))
            return diag_error(diag, ERROR_GAMMA_LADDER, NULL, "the %s's gamma outputs are off; %s",
                              state->chip->part, switches[i].remedy);
    }
    if (channels && state_meaning(state, channels).micro < 2 * (int64_t)ladder->pair_count * UNIT)
        return diag_error(diag, ERROR_GAMMA_LADDER, NULL,
                          "gamma_channels is %s, so the inner references are not driven; a "
                          "calibration needs all %zu",
                          state_label(state, channels).text, 2 * ladder->pair_count);
    return PMICCTL_OK;
}

enum pmicctl_status ladder_start(struct ladder *ladder, struct pmicctl *session, struct job *job,
                                 const char *list)
{
    const uint16_t *levels = session_profile(session)->optics.gamma.levels;
    const struct image *live = &job->device.live.image;

    *ladder = (struct ladder){session, job, list, .normally_white = levels[0] < levels[1]};
    ladder->first = ladder_find(job->entry.chip, list, &ladder->pair_count);
    TRY(move_start(session, job));
    const int fall =
        code_of(ladder->first, live) - code_of(ladder->first + 2 * ladder->pair_count - 1, live);

    ladder->polarity = fall < 0 ? -1 : 1;
    TRY(expect_driven(ladder));
    if (fall != 0)
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_GAMMA_LADDER, NULL,
                      "the %s ladder is flat, and a calibration keeps its ends; apply a profile "
                      "with a ladder to start from",
                      list);
}

/* The drive nearest to the goal that the limits allow. Those that they do are one stretch. */
static int reach(struct ladder *ladder, size_t tap, int goal)
{
    const struct diag silent = {0};
    struct drives drives = ladder_drives(ladder, &ladder->job->plan.before.image);
    const int start = drives.at[tap];
    const int step = goal > start ? DRIVE_STEP : -DRIVE_STEP;
    int allowed = 0;
    int refused = (goal - start) / step + 1;

    for (int steps = refused - 1; steps > allowed; steps = (allowed + refused) / 2) {
        drives.at[tap] = start + steps * step;
        const struct state state = ladder_state(ladder, &drives);

        *(move_check(ladder->job, &state, &silent) == PMICCTL_OK ? &allowed : &refused) = steps;
    }
    return start + allowed * step;
}

enum pmicctl_status ladder_find_room(struct ladder *ladder, struct room *room)
{
    struct plan *plan = &ladder->job->plan;
    const struct diag *diag = &ladder->session->diag;
    const struct drives start = ladder_drives(ladder, &plan->before.image);
    const size_t white = ladder->pair_count - 1;
    struct message message;

    if (ladder_is_out_of_order(&plan->before, ladder->list, &message))
        return diag_error(diag, ERROR_GAMMA_LADDER, NULL, "%s; put it in order before calibrating",
                          message.text);
    *room = (struct room){.least = start, .most = start};
    /* Where two midpoints differ, the pairs meet on one side before their spans are equal. */
    for (size_t tap = 1; tap <= white; tap++)
        room->gap.at[tap] = abs(sum_of(ladder, tap) - sum_of(ladder, tap - 1));
    plan->named = ladder_inner_settings(plan->entry->chip, ladder->list);
    TRY(move_check(ladder->job, &plan->before, diag));
    for (size_t tap = 1; tap < white; tap++)
        room->least.at[tap] = reach(ladder, tap, room->least.at[tap - 1] + room->gap.at[tap]);
    for (size_t tap = white - 1; tap > 0; tap--)
        room->most.at[tap] = reach(ladder, tap, room->most.at[tap + 1] - room->gap.at[tap + 1]);
    return PMICCTL_OK;
}

enum pmicctl_status ladder_move(struct ladder *ladder, const struct drives *drives)
{
    const struct state goal = ladder_state(ladder, drives);

    TRY(move_check(ladder->job, &goal, &ladder->session->diag));
    return move_to(ladder->job, &goal, NULL, &ladder->session->diag);
}
