#include "station/repeats.h"

enum {
    /* This only bounds the memory, when many units fail in a row and each has its own note. */
    MOST_ATTEMPTS_KEPT = 100,
};

bool repeats_is_news(struct repeats *repeats, const char *text)
{
    const bool is_news = !json_object_get(repeats->heard, text);

    if (!repeats->heard)
        repeats->heard = json_object();
    json_object_set_new_nocheck(repeats->heard, text, json_integer(repeats->attempt));
    return is_news;
}

/* A unit that passed has been through every step, so a note that it lacked is not every unit's. */
void repeats_end_attempt(struct repeats *repeats, bool passed)
{
    const json_int_t oldest = repeats->attempt - (passed ? 0 : MOST_ATTEMPTS_KEPT);
    const char *text;
    json_t *attempt;
    void *next;

    json_object_foreach_safe (repeats->heard, next, text, attempt) {
        if (json_integer_value(attempt) < oldest)
            json_object_del(repeats->heard, text);
    }
    repeats->attempt++;
}

void repeats_release(struct repeats *repeats)
{
    json_decref(repeats->heard);
}
