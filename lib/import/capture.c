/* A capture shows an address with or without its R/W bit, and may not say which. */
#include "import/capture.h"

#include "import/forms.h"

/* CERTAIN or RULED_OUT where the addresses settle whether they have the bit, and otherwise
 * UNLIKELY. */
static enum confidence rw_bit_confidence(const struct replay *trial, bool with_rw_bit)
{
    bool too_high = false;
    bool wrong_bit = false;
    bool paired = false;

    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        const bool written = trial->seen[0][address];
        const bool read = trial->seen[1][address];

        too_high |= address > LAST_ADDRESS && (written || read);
        wrong_bit |= address & 1 ? written : read;
        paired |= address & 1 && read && trial->seen[0][address - 1];
    }
    if (!too_high && !wrong_bit && !paired)
        return UNLIKELY;
    return (too_high || !wrong_bit) == with_rw_bit ? CERTAIN : RULED_OUT;
}

static enum pmicctl_status replay_capture(struct replay *replay)
{
    TRY(capture_text_style(replay->source) ? capture_text_replay(replay)
                                           : capture_csv_replay(replay));
    return replay_end_message(replay);
}

enum confidence capture_recognise(const struct source *source)
{
    const bool with_rw_bit = source->form->with_rw_bit;
    const unsigned address = source->request->address;
    const enum address_style text_style = capture_text_style(source);
    const enum address_style style = text_style ? text_style : capture_csv_style(source);
    struct source quiet = *source;
    struct replay trial = replay_new(&quiet);

    if (style == NO_CAPTURE || style == ADDRESS_SETTLED)
        return style == NO_CAPTURE || with_rw_bit ? RULED_OUT : CERTAIN;
    quiet.diag = &(struct diag){0};
    quiet.listing = &(struct listing){0};
    replay_capture(&trial);
    const enum confidence confidence = rw_bit_confidence(&trial, with_rw_bit);

    if (confidence != UNLIKELY)
        return confidence;
    /* Only writes to low, even addresses: twice the chip's address may be another chip's. */
    if (!trial.seen[0][address << 1])
        return with_rw_bit ? RULED_OUT : CERTAIN;
    if (with_rw_bit && style == ADDRESS_USUALLY_7_BIT)
        return trial.seen[0][address] ? RULED_OUT : UNLIKELY;
    return with_rw_bit || trial.seen[0][address] ? POSSIBLE : RULED_OUT;
}

enum pmicctl_status capture_read(const struct source *source)
{
    struct replay replay = replay_new(source);

    TRY(replay_capture(&replay));
    return replay_finish(&replay);
}
