#include "engine/chip/unnamed_bits.h"

#include "device/register_bits.h"
#include "device/register_names.h"

/* What goes on and off with the outputs is told by their own row. */
static uint8_t moved_with_outputs(struct register_pair pair, unsigned reg)
{
    const uint8_t switched = pair.before->bytes[reg] ^ pair.after->bytes[reg];

    return switched & chip_documented_bits(pair.chip, reg) ? chip_span(pair.chip, reg)->with_outputs
                                                           : 0;
}

static unsigned marks_of(struct register_pair pair, const struct image *factory, unsigned reg)
{
    const struct image *before = pair.before->known[reg] ? pair.before : factory;
    const unsigned stored = register_stored_bits(pair.chip, reg);
    const unsigned compared = pair.only_stored ? stored : UINT8_MAX;
    const unsigned changed = register_unnamed_change(pair.chip, before, pair.after, reg) & compared;
    unsigned marks = pair.named && pair.named->known[reg] ? PMICCTL_MARK_NAMED : 0;

    if (changed && changed & ~moved_with_outputs(pair, reg))
        marks |= PMICCTL_MARK_DIFFERS;
    if (marks && !(stored & register_unnamed_bits(pair.chip, reg)))
        return pair.only_stored ? 0 : marks | PMICCTL_MARK_LIVE_ONLY;
    return marks;
}

bool unnamed_bits_report(struct result *result, struct register_pair pair)
{
    const struct image factory = chip_factory_image(pair.chip);
    bool differs = false;

    for (unsigned reg = 0; reg < SECOND_PORT; reg++) {
        const unsigned marks = pair.after->known[reg] ? marks_of(pair, &factory, reg) : 0;

        if (!marks)
            continue;
        result_add_register(result,
                            (struct pmicctl_register){
                                .reg = (uint8_t)reg,
                                .value = pair.after->bytes[reg],
                                .before = pair.before->known[reg] ? pair.before->bytes[reg] : -1,
                                .marks = marks,
                                .name = register_name(pair.chip, reg)});
        differs = differs || marks & PMICCTL_MARK_DIFFERS;
    }
    return differs;
}
