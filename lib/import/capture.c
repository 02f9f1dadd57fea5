/* A capture shows an address with or without its R/W bit, and may not say which. */
#include "import/capture.h"

#include "import/forms.h"

/* CERTAIN or UNLIKE where the addresses settle whether they have the bit, and otherwise FAINT. */
static enum likeness weigh(const struct replay *survey, bool with_rw_bit)
{
    bool too_high = false;
    bool wrong_bit = false;
    bool paired = false;

    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        const bool written = survey->seen[0][address];
        const bool read = survey->seen[1][address];

        too_high |= address > LAST_ADDRESS && (written || read);
        wrong_bit |= address & 1 ? written : read;
        paired |= address & 1 && read && survey->seen[0][address - 1];
    }
    if (!too_high && !wrong_bit && !paired)
        return FAINT;
    return (too_high || !wrong_bit) == with_rw_bit ? CERTAIN : UNLIKE;
}

static enum pmicctl_status play(struct replay *replay)
{
    TRY(capture_text_style(replay->source) ? capture_text_play(replay) : capture_csv_play(replay));
    return replay_end_message(replay);
}

enum likeness capture_recognise(const struct source *source)
{
    const bool with_rw_bit = source->form->with_rw_bit;
    const unsigned address = source->request->address;
    const enum address_style text_style = capture_text_style(source);
    const enum address_style style = text_style ? text_style : capture_csv_style(source);
    struct source quiet = *source;
    struct replay survey = replay_new(&quiet);

    if (style == NO_CAPTURE || style == ADDRESS_SETTLED)
        return style == NO_CAPTURE || with_rw_bit ? UNLIKE : CERTAIN;
    quiet.diag = &(struct diag){0};
    quiet.listing = &(struct listing){0};
    play(&survey);
    const enum likeness likeness = weigh(&survey, with_rw_bit);

    if (likeness != FAINT)
        return likeness;
    /* Only writes to low, even addresses: twice the chip's address may be another chip's. */
    if (!survey.seen[0][address << 1])
        return with_rw_bit ? UNLIKE : CERTAIN;
    if (with_rw_bit && style == ADDRESS_USUALLY_7_BIT)
        return survey.seen[0][address] ? UNLIKE : FAINT;
    return with_rw_bit || survey.seen[0][address] ? POSSIBLE : UNLIKE;
}

enum pmicctl_status capture_read(const struct source *source)
{
    struct replay replay = replay_new(source);

    TRY(play(&replay));
    return replay_finish(&replay);
}
