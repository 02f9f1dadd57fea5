#include "import/capture.h"

enum {
    LAST_ADDRESS = 0x7f,
};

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

enum likeness capture_likeness(const struct source *source, capture_player *play, bool with_rw_bit)
{
    const unsigned address = source->request->address;
    struct source quiet = *source;
    struct listing unused = {0};
    struct replay survey = {.source = &quiet};

    quiet.diag = &(struct diag){0};
    quiet.listing = &unused;
    play(&survey);
    const enum likeness likeness = weigh(&survey, with_rw_bit);

    if (likeness != FAINT)
        return likeness;
    /* Only writes to low, even addresses: twice the chip's address may be another chip's. */
    if (survey.seen[0][address << 1])
        return with_rw_bit || survey.seen[0][address] ? POSSIBLE : UNLIKE;
    return with_rw_bit ? UNLIKE : CERTAIN;
}

enum pmicctl_status capture_read(const struct source *source, capture_player *play,
                                 bool with_rw_bit)
{
    struct replay replay = {source, .with_rw_bit = with_rw_bit};

    TRY(play(&replay));
    return replay_finish(&replay);
}

enum pmicctl_status capture_flush(struct replay *replay, struct bus_message *message)
{
    const enum pmicctl_status status = message->at ? replay_message(replay, message) : PMICCTL_OK;

    message->at = NULL;
    return status;
}
