#include "lot/decode.h"

#include <stdlib.h>
#include <string.h>

#include "device/state.h"
#include "log/blame.h"
#include "log/images.h"
#include "log/utc.h"
#include "log/writer.h"

static void add_figure(struct lot_decoder *decoder, struct lot_attempt *attempt, const char *text,
                       bool is_step, int32_t value)
{
    const int name = lot_name(decoder->lot, text, is_step);

    if (name >= 0) {
        attempt->figures[attempt->figure_count++] =
            (struct lot_figure){.value = value, .name = (uint8_t)name};
    } else if (!decoder->told_of_names) {
        diag_warn(decoder->diag, &(struct place){.file = attempt->file, .line = attempt->line},
                  "only the first %d names of trims and steps are reported", LOT_MAX_NAMES);
        decoder->told_of_names = true;
    }
}

/* Another panel's resistors would give volts that look right and are not. */
static const struct board *board_for(const struct profile *profile, const struct chip *chip,
                                     const struct lot_setup *setup)
{
    static const struct board unknown;
    uint32_t address;

    if (integer_parse(setup->address, UINT8_MAX, &address) ||
        (*setup->panel && strcmp(setup->panel, profile->panel ? profile->panel : "") != 0))
        return &unknown;
    for (size_t i = 0; i < profile->count; i++)
        if (chip_is(profile->entries[i]->chip, chip) && profile->entries[i]->address == address)
            return &profile->entries[i]->board;
    return &unknown;
}

static void decode_trim(struct lot_decoder *decoder, const struct state *state,
                        const struct setting *setting, struct lot_attempt *attempt)
{
    const struct meaning meaning = state_meaning(state, setting);

    if (meaning.kind == PMICCTL_VALUE_NUMBER) {
        add_figure(decoder, attempt, setting->name, false, (int32_t)meaning.micro);
    } else if (meaning.kind == PMICCTL_VALUE_CODE && state->chip->board_keys &&
               !decoder->told_of_board) {
        diag_note(decoder->diag, &(struct place){.file = attempt->file, .line = attempt->line},
                  "the %s's %s is left out, since it depends on board values; give this panel's "
                  "--profile",
                  state->chip->part, setting->name);
        decoder->told_of_board = true;
    }
}

static void decode_trims(struct lot_decoder *decoder, const struct record *record,
                         struct lot_attempt *attempt)
{
    struct state state = {.chip = attempt->setup->known_chip};

    if (!state.chip)
        return;
    state.image = record_read_image(record, record->after, state.chip);
    if (image_is_empty(&state.image))
        return;
    state.board = board_for(decoder->profile, state.chip, attempt->setup);
    for (const struct setting *setting = state.chip->settings; setting->name; setting++)
        if (strcmp(setting->name, "vcom") == 0 || setting_in_list(setting, "gamma"))
            decode_trim(decoder, &state, setting, attempt);
}

static void take_unit(struct lot_decoder *decoder, const struct record *record,
                      struct lot_attempt *attempt)
{
    const char *name;
    json_t *number;
    int32_t uv;

    attempt->whole_unit = attempt->finished = true;
    attempt->step = lot_text(decoder->lot, record->facts.step);
    attempt->cause = lot_text(decoder->lot, record->facts.cause);
    json_object_foreach (record->facts.trims, name, number)
        if (record_read_volts(number, &uv))
            add_figure(decoder, attempt, name, false, uv);
    json_object_foreach (record->facts.steps_ms, name, number)
        if (json_is_number(number) && fabs(json_number_value(number)) < INT32_MAX)
            add_figure(decoder, attempt, name, true, (int32_t)lround(json_number_value(number)));
}

static const char *cause_of_outcome(const char *outcome)
{
    static const char *const causes[][2] = {
        {"verified", "the burn was verified, but something failed after it"},
        {"unproven", "a store was sent, and what it did is not known"},
        {"burn_failed", "a store was sent, and the stored copy is wrong"},
    };

    for (size_t i = 0; i < COUNT(causes); i++)
        if (strcmp(outcome, causes[i][0]) == 0)
            return causes[i][1];
    return "it failed before a store was sent";
}

/* Until its last record comes, an attempt stands as one that was cut off. */
static void take_burn(struct lot_decoder *decoder, const struct record *record,
                      struct lot_attempt *attempt)
{
    attempt->step = "burn";
    attempt->cause = cause_of_outcome(record->outcome);
    attempt->whole_unit = *record->unit_id;
    attempt->finished = record->kind == RECORD_RESULT && !attempt->whole_unit;
    if (attempt->whole_unit)
        attempt->id = record->unit_id;
    else
        decode_trims(decoder, record, attempt);
    if (attempt->finished)
        return;
    attempt->cause = "the run was cut off, and the unit must be checked";
    attempt->error_id = "";
    attempt->passed = attempt->station_error = false;
    attempt->status = -1;
}

static const struct lot_setup *setup_of(struct lot *lot, const struct record *record)
{
    char *limits = json_object_size(record->limits) > 0 ? json_dumps(record->limits, LOG_DUMP_FLAGS)
                                                        : strdup("");
    const struct lot_setup setup = {.panel = record->panel,
                                    .revision = record->revision,
                                    .profile = record->profile_file,
                                    .sha256 = record->profile_sha256,
                                    .chip = record->chip,
                                    .address = record->address,
                                    .station = record->station,
                                    .host = record->host,
                                    .bus = record->bus,
                                    .adapter = record->adapter,
                                    .limits = limits};
    const struct lot_setup *kept = limits ? lot_setup(lot, setup) : NULL;

    free(limits);
    lot->out_of_memory = lot->out_of_memory || !kept;
    return kept;
}

static int64_t time_of(struct lot_decoder *decoder, const struct record *record,
                       const struct place *place)
{
    int64_t seconds;

    if (log_time_parse(record->time, &seconds))
        return seconds;
    if (!decoder->told_of_time)
        diag_warn(decoder->diag, place,
                  "this record has no time like 2026-03-01T06:00:00Z; each such record is placed "
                  "just after the one above it");
    decoder->told_of_time = true;
    return LOT_NO_TIME;
}

bool lot_decode(struct lot_decoder *decoder, const struct record *record, struct place place,
                struct lot_attempt *attempt)
{
    *attempt = (struct lot_attempt){.id = record->id,
                                    .serial = lot_text(decoder->lot, record->serial),
                                    .error_id = lot_text(decoder->lot, record->error_id),
                                    .setup = setup_of(decoder->lot, record),
                                    .figures = decoder->figures,
                                    .file = place.file,
                                    .line = place.line,
                                    .flicker = record->facts.flicker,
                                    .status = (int16_t)record->status,
                                    .readings = (int16_t)record->facts.readings,
                                    .writes_left = (int16_t)record->writes_left,
                                    .no_panel = record->no_panel,
                                    .passed = record->passed,
                                    .burned = record_has_burned(record),
                                    .simulated = record->simulated,
                                    .station_error = record->station_error && !record->passed};
    if (!attempt->setup)
        return false;
    attempt->unit_panel = attempt->setup->panel;
    attempt->time = time_of(decoder, record, &place);
    (record->kind == RECORD_UNIT ? take_unit : take_burn)(decoder, record, attempt);
    if (attempt->passed)
        attempt->step = attempt->cause = attempt->error_id = "";
    else if (!*attempt->step)
        attempt->step = "unknown";
    return true;
}
