/* Comparing two profiles or importable files. */
#include <stdlib.h>
#include <string.h>

#include "device/register_bits.h"
#include "engine/chip/unnamed_bits.h"
#include "engine/operations/diff_text.h"
#include "engine/operations/import.h"
#include "engine/session/selection.h"
#include "import/listing.h"
#include "log/images.h"

struct side {
    const char *path;
    struct text raw; /* no bytes for a burn log */
    bool is_profile;
    struct profile profile;
    struct entry *entries[MAX_CHIPS]; /* those to compare; NULL once one has been paired */
    size_t count;
    struct entry own; /* the one of a file that is no profile */
    struct image image;
};

/* One chip, as one side has it. */
struct holding {
    struct plan plan;
    bool is_profile;
};

static bool is_picked(struct pmicctl *session, const struct entry *entry, const struct chip *chip)
{
    const char *address = session->options[PMICCTL_OPTION_ADDRESS];
    uint32_t number = 0;

    return (!chip || chip_is(entry->chip, chip)) &&
           (!address || (!integer_parse(address, UINT8_MAX, &number) && number == entry->address));
}

static enum pmicctl_status read_side(struct pmicctl *session, struct side *side)
{
    const char *name = session->options[PMICCTL_OPTION_CHIP];
    const struct diag *diag = &session->diag;

    if (name)
        TRY(entry_set_chip(&side->own, &session->catalogue, name, NULL, diag));
    const struct chip *chip = side->own.chip;

    TRY(record_read_input(side->path, session->options[PMICCTL_OPTION_SERIAL], &session->catalogue,
                          diag, &side->raw, &side->own, &side->image));
    if (!side->raw.bytes)
        side->entries[side->count++] = &side->own;
    side->is_profile = side->raw.bytes && listing_is_profile(&side->raw);
    if (!side->is_profile)
        return PMICCTL_OK;
    TRY(profile_parse(side->path, &side->raw, &session->catalogue, diag, &side->profile));
    for (size_t i = 0; i < side->profile.count; i++)
        if (is_picked(session, side->profile.entries[i], chip))
            side->entries[side->count++] = side->profile.entries[i];
    if (side->count == 0)
        return diag_error(diag, ERROR_INVALID, &(struct place){.file = side->path},
                          "this profile has no chip that --chip and --address name");
    return PMICCTL_OK;
}

/* A file has no chip, address or board of its own. They are the other side's, or the options'. */
static enum pmicctl_status import_side(struct pmicctl *session, struct side *side,
                                       const struct side *other)
{
    if (side->count > 0)
        return PMICCTL_OK;
    if (other->count > 1)
        return diag_error(
            &session->diag, ERROR_INVALID, &(struct place){.file = other->path},
            "this profile has several chips, and %.200s holds one; pick it with --chip",
            side->path);
    if (other->count == 0)
        TRY(import_select(session, side->path, &side->raw));
    const struct entry *like = other->count ? other->entries[0] : &session->op.jobs->entry;

    side->own = (struct entry){like->chip, like->address, .board = like->board};
    side->entries[side->count++] = &side->own;
    return import_image(session, side->path, &side->raw, &side->own, &side->image);
}

/* What a profile leaves out stands at the factory default, as in check and export. */
static enum pmicctl_status hold(struct pmicctl *session, const struct side *side,
                                const struct entry *entry, struct holding *holding)
{
    const struct image factory = chip_factory_image(entry->chip);

    *holding = (struct holding){{entry, .target = {entry->chip, &entry->board, side->image}},
                                side->is_profile};
    return side->is_profile ? plan_make(&holding->plan, entry, &factory, &session->diag)
                            : PMICCTL_OK;
}

static bool gives(const struct holding *holding, const struct setting *setting)
{
    const struct plan *plan = &holding->plan;

    return holding->is_profile ? plan->named.has[chip_index(plan->entry->chip, setting)] ||
                                     plan_changes_code(plan, setting)
                               : field_is_known(&setting->field, &plan->target.image);
}

/* Two profiles may ask for the same volts, and need different codes for them. */
static bool asks_alike(const struct holding *a, const struct holding *b, size_t index)
{
    const struct ask *one = &a->plan.entry->asks[index];
    const struct ask *other = &b->plan.entry->asks[index];

    return one->kind == ASK_NUMBER && other->kind == ASK_NUMBER && one->micro == other->micro;
}

/* Returns whether the codes differ. */
static bool report_pair(struct job *job, const struct holding *a, const struct holding *b,
                        const struct setting *setting)
{
    const struct state *before = &a->plan.target;
    const struct state *after = &b->plan.target;
    const struct meaning one = state_meaning(before, setting);
    const struct meaning other = state_meaning(after, setting);
    const bool differs = one.code != other.code;
    unsigned marks = gives(a, setting) && gives(b, setting) ? 0 : PMICCTL_MARK_DEFAULT;

    /* A side that lacks what the value depends on does not differ for that. */
    if (!differs && (one.kind == PMICCTL_VALUE_CODE || other.kind == PMICCTL_VALUE_CODE))
        before = after = one.kind == PMICCTL_VALUE_CODE ? after : before;
    if (state_differs(before, after, setting) &&
        (!differs || asks_alike(a, b, chip_index(after->chip, setting))))
        marks |= PMICCTL_MARK_FOLLOWS;
    result_add_setting(&job->result, (struct setting_row){after, setting, before, .marks = marks});
    return differs;
}

/* Returns whether they differ. Unusual bits that only one file shows must not pass unmentioned. */
static bool compare_unnamed_bits(struct pmicctl *session, struct job *job, const struct image *a,
                                 const struct image *b)
{
    const struct chip *chip = job->entry.chip;
    const struct image factory = chip_factory_image(chip);
    struct image shared = *b;

    for (unsigned reg = 0; reg < REG_COUNT; reg++) {
        shared.known[reg] = a->known[reg] && b->known[reg];
        if (!shared.known[reg] &&
            register_unnamed_change(chip, &factory, a->known[reg] ? a : b, reg))
            diag_warn(&session->diag, NULL,
                      "one file lacks register 0x%02x, so it is not compared; in the other it is "
                      "not the factory's",
                      reg);
    }
    return unnamed_bits_report(&job->result, (struct register_pair){chip, a, .after = &shared});
}

/* With all else the same, a checksum that differs is wrong in one file. */
static bool compare_checksums(struct job *job, const struct image *a, const struct image *b)
{
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        if (chip_span(job->entry.chip, reg)->checksummed && a->known[reg] &&
            register_needs_write(job->entry.chip, a, b, reg)) {
            result_add_register(&job->result,
                                (struct pmicctl_register){.reg = (uint8_t)reg,
                                                          .value = b->bytes[reg],
                                                          .before = a->bytes[reg],
                                                          .marks = PMICCTL_MARK_DIFFERS});
            return true;
        }
    return false;
}

static enum pmicctl_status compare(struct pmicctl *session, struct job *job,
                                   const struct holding *a, const struct holding *b)
{
    const struct chip *chip = job->entry.chip;
    const struct setting *first_lone = NULL;
    size_t lone = 0;
    bool differs = false;

    for (const struct setting *setting = chip->settings; setting->name; setting++) {
        if (!setting_is_primary(setting) || (!gives(a, setting) && !gives(b, setting)))
            continue;
        if (field_is_known(&setting->field, &a->plan.target.image) &&
            field_is_known(&setting->field, &b->plan.target.image))
            differs |= report_pair(job, a, b, setting);
        else if (lone++ == 0)
            first_lone = setting;
    }
    differs |= compare_unnamed_bits(session, job, &a->plan.target.image, &b->plan.target.image);
    if (!differs && !first_lone)
        differs = compare_checksums(job, &a->plan.target.image, &b->plan.target.image);
    if (!job->result.public.settings && !differs && first_lone)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "the two files have no setting of the %s in common", chip->part);
    if (first_lone)
        diag_warn(&session->diag, NULL,
                  "one file lacks the registers of %zu setting%s (%s%s), so %s not compared", lone,
                  lone > 1 ? "s" : "", first_lone->name, lone > 1 ? ", ..." : "",
                  lone > 1 ? "they are" : "it is");
    job->result.public.status = differs ? PMICCTL_NO : PMICCTL_OK;
    return PMICCTL_OK;
}

/* The same chip at the same address, or else the only one of its kind on each side. */
static struct entry **partner_in(struct side *side, const struct side *own,
                                 const struct entry *entry)
{
    struct entry **found = NULL;
    size_t kin = 0;

    for (size_t i = 0; i < side->count; i++) {
        if (!side->entries[i] || !chip_is(side->entries[i]->chip, entry->chip))
            continue;
        found = &side->entries[i];
        if ((*found)->address == entry->address)
            return found;
        kin++;
    }
    for (size_t i = 0; i < own->count; i++)
        kin += own->entries[i] && chip_is(own->entries[i]->chip, entry->chip);
    return kin == 2 ? found : NULL;
}

static enum pmicctl_status diff_entry(struct pmicctl *session, struct side *own, struct side *other,
                                      const struct entry *entry)
{
    struct entry **link = partner_in(other, own, entry);
    struct job *job = session->op.jobs && !session->op.jobs->reported
                          ? session->op.jobs
                          : selection_add(session, entry);
    struct holding a;
    struct holding b;

    if (!job)
        return diag_no_memory(&session->diag);
    job->reported = true;
    if (!link) {
        diag_note(&session->diag, &(struct place){.file = other->path}, "this has no %s at 0x%02x",
                  entry->chip->part, entry->address);
        job->result.public.status = PMICCTL_NO;
        return PMICCTL_OK;
    }
    const struct entry *partner = *link;

    *link = NULL;
    if (partner->address != entry->address)
        diag_note(&session->diag, &(struct place){.file = other->path}, "here the %s is at 0x%02x",
                  entry->chip->part, partner->address);
    TRY(hold(session, own, entry, &a));
    TRY(hold(session, other, partner, &b));
    if (own->is_profile && other->is_profile)
        TRY(diff_text((struct profile_part){&own->profile, entry},
                      (struct profile_part){&other->profile, partner}, &session->diag));
    return compare(session, job, &a, &b);
}

/* An entry is gone once the other side has taken it for a partner. */
static enum pmicctl_status diff_side(struct pmicctl *session, struct side *own, struct side *other)
{
    for (size_t i = 0; i < own->count; i++)
        if (own->entries[i])
            TRY(diff_entry(session, own, other, own->entries[i]));
    return PMICCTL_OK;
}

static enum pmicctl_status diff(struct pmicctl *session, struct side *a, struct side *b)
{
    enum pmicctl_status status = PMICCTL_OK;

    if (strcmp(a->path, "-") == 0 && strcmp(b->path, "-") == 0)
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "standard input can be only one of the two files");
    TRY(read_side(session, a));
    TRY(read_side(session, b));
    TRY(import_side(session, a, b));
    TRY(import_side(session, b, a));
    if (a->is_profile && b->is_profile)
        TRY(diff_text((struct profile_part){&a->profile, NULL},
                      (struct profile_part){&b->profile, NULL}, &session->diag));
    TRY(diff_side(session, a, b));
    a->count = 0;
    TRY(diff_side(session, b, a));
    EACH_JOB (job, session)
        status = first_failure(status, job->result.public.status);
    return status;
}

enum pmicctl_status pmicctl_diff(struct pmicctl *session, const char *a, const char *b,
                                 unsigned flags)
{
    TRY(session_begin(session, flags));
    TRY(session_expect(session, a && b ? a : NULL, "file"));
    struct side *sides = calloc(2, sizeof *sides);

    if (!sides)
        return session_end(session, diag_no_memory(&session->diag));
    sides[0].path = a;
    sides[1].path = b;
    const enum pmicctl_status status = diff(session, &sides[0], &sides[1]);

    for (struct side *side = sides; side < sides + 2; side++) {
        free(side->raw.bytes);
        profile_release(&side->profile);
    }
    free(sides);
    return session_end_answer(session, status, ERROR_DIFFERS);
}
