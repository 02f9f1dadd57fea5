#include "lot/lot.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

static void leave(void *key)
{
    (void)key;
}

static void free_attempt(struct lot_attempt *attempt)
{
    free(attempt->figures);
    free(attempt);
}

void lot_release(struct lot *lot)
{
    tdestroy(lot->by_id, leave);
    tdestroy(lot->texts, leave);
    tdestroy(lot->setups, leave);
    for (size_t i = 0; i < lot->count; i++)
        free_attempt(lot->attempts[i]);
    free(lot->attempts);
    json_decref(lot->skipped_lines);
    pool_release(&lot->pool);
}

static void *find(const void *key, void *const *tree, comparison_fn_t compare)
{
    void *const *node = tfind(key, tree, compare);

    return node ? *node : NULL;
}

static const void *plant(struct lot *lot, const void *key, void **tree, comparison_fn_t compare)
{
    if (!key || !tsearch(key, tree, compare))
        lot->out_of_memory = true;
    return key;
}

static int compare_texts(const void *a, const void *b)
{
    return strcmp(a, b);
}

const char *lot_text(struct lot *lot, const char *text)
{
    const char *kept = *text ? find(text, &lot->texts, compare_texts) : "";

    if (!kept)
        kept = plant(lot, pool_keep_text(&lot->pool, text), &lot->texts, compare_texts);
    return kept ? kept : "";
}

#define TEXTS_OF(setup)                                                                            \
    {                                                                                              \
        &(setup)->panel, &(setup)->revision, &(setup)->profile, &(setup)->chip, &(setup)->address, \
            &(setup)->host, &(setup)->bus, &(setup)->adapter, &(setup)->sha256, &(setup)->station, \
            &(setup)->limits                                                                       \
    }

static int compare_setups(const void *a, const void *b)
{
    const char *const *const left[] = TEXTS_OF((const struct lot_setup *)a);
    const char *const *const right[] = TEXTS_OF((const struct lot_setup *)b);
    int order = 0;

    for (size_t i = 0; i < COUNT(left) && order == 0; i++)
        order = strcmp(*left[i], *right[i]);
    return order;
}

const struct lot_setup *lot_setup(struct lot *lot, struct lot_setup setup)
{
    const struct lot_setup *kept = find(&setup, &lot->setups, compare_setups);
    const char **const texts[] = TEXTS_OF(&setup);

    if (kept)
        return kept;
    for (size_t i = 0; i < COUNT(texts); i++)
        *texts[i] = lot_text(lot, *texts[i]);
    /* Once a setup, since the search for a chip that is not there reads several folders. */
    setup.known_chip = *setup.chip ? catalogue_find(lot->catalogue, setup.chip) : NULL;
    return plant(lot, pool_keep(&lot->pool, &setup, sizeof setup), &lot->setups, compare_setups);
}

int lot_name(struct lot *lot, const char *text, bool is_step)
{
    for (size_t i = 0; i < lot->name_count; i++)
        if (lot->names[i].is_step == is_step && strcmp(lot->names[i].text, text) == 0)
            return (int)i;
    if (lot->name_count == LOT_MAX_NAMES)
        return -1;
    lot->names[lot->name_count] = (struct lot_name){lot_text(lot, text), is_step};
    return (int)lot->name_count++;
}

static bool trim_precedes(const char *a, const char *b)
{
    return strcmp(a, "vcom") == 0 || (strcmp(b, "vcom") != 0 && strverscmp(a, b) < 0);
}

size_t lot_list_names(const struct lot *lot, bool steps, uint8_t indices[LOT_MAX_NAMES])
{
    size_t count = 0;

    for (size_t i = 0; i < lot->name_count; i++) {
        if (lot->names[i].is_step != steps)
            continue;
        size_t at = count++;

        for (; !steps && at > 0 &&
               trim_precedes(lot->names[i].text, lot->names[indices[at - 1]].text);
             at--)
            indices[at] = indices[at - 1];
        indices[at] = (uint8_t)i;
    }
    return count;
}

static int compare_ids(const void *a, const void *b)
{
    return strcmp(((const struct lot_attempt *)a)->id, ((const struct lot_attempt *)b)->id);
}

static void overwrite(struct lot *lot, struct lot_attempt *attempt, const struct lot_attempt *news)
{
    const struct lot_attempt old = *attempt;
    const size_t size = news->figure_count * sizeof *news->figures;

    *attempt = *news;
    attempt->id = old.id;
    /* A burn that was accepted without proof has no image but that of its intent. */
    if (size == 0 && news->passed) {
        attempt->figures = old.figures;
        attempt->figure_count = old.figure_count;
        return;
    }
    free(old.figures);
    attempt->figures = size > 0 ? malloc(size) : NULL;
    if (attempt->figures) {
        memcpy(attempt->figures, news->figures, size);
    } else {
        attempt->figure_count = 0;
        lot->out_of_memory = lot->out_of_memory || size > 0;
    }
}

static bool make_room(struct lot *lot)
{
    if (lot->count < lot->room)
        return true;
    const size_t room = 2 * lot->room + 64;
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers */
    struct lot_attempt **attempts = reallocarray(lot->attempts, room, sizeof *attempts);

    if (attempts) {
        lot->attempts = attempts;
        lot->room = room;
    }
    return attempts;
}

static void add_new(struct lot *lot, const struct lot_attempt *news)
{
    const size_t id_size = strlen(news->id) + 1;
    struct lot_attempt *attempt = make_room(lot) ? calloc(1, sizeof *attempt + id_size) : NULL;

    if (!attempt) {
        lot->out_of_memory = true;
        return;
    }
    attempt->id = memcpy(attempt + 1, news->id, id_size);
    lot->attempts[lot->count++] = attempt;
    overwrite(lot, attempt, news);
    if (*attempt->id)
        plant(lot, attempt, &lot->by_id, compare_ids);
}

/* The records of one attempt may come in any order, since a log can be rotated between them. */
struct lot_attempt *lot_add(struct lot *lot, const struct lot_attempt *news)
{
    struct lot_attempt *known = find(news, &lot->by_id, compare_ids);

    if (known && !news->finished)
        known->burned = known->burned || (news->burned && !known->finished);
    else if (known && !known->finished)
        overwrite(lot, known, news);
    else if (known && known->serial == news->serial && known->passed == news->passed &&
             known->time == news->time)
        return known;
    else
        add_new(lot, news);
    return NULL;
}

void lot_keep(struct lot *lot, bool (*keep)(const struct lot_attempt *attempt, void *context),
              void *context)
{
    size_t kept = 0;

    tdestroy(lot->by_id, leave);
    lot->by_id = NULL;
    for (size_t i = 0; i < lot->count; i++)
        if (keep(lot->attempts[i], context))
            lot->attempts[kept++] = lot->attempts[i];
        else
            free_attempt(lot->attempts[i]);
    lot->count = kept;
}

bool lot_standing_trim(const struct lot_attempt *attempt, int name, int32_t *uv)
{
    for (size_t i = 0; i < attempt->figure_count; i++)
        if (attempt->figures[i].name == name && attempt->figures[i].stands) {
            *uv = attempt->figures[i].value;
            return true;
        }
    return false;
}

int lot_compare_positions(struct lot_position a, struct lot_position b)
{
    if (a.time != b.time)
        return a.time < b.time ? -1 : 1;
    return (a.order > b.order) - (a.order < b.order);
}
