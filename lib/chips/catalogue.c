#include "chips/catalogue.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/sha256.h"
#include "chips/file/file.h"
#include "chips/file/like.h"

enum {
    MAX_LIKE_DEPTH = 8,
    MAX_LISTED = 1024,
};

/* A chip, and the files that it was made of: its own, and then each that it is like. */
struct loaded_file {
    struct loaded_file *next;
    const struct builtin_file *builtin;
    struct chip *chip;
    struct pool pool;
    struct document *documents[MAX_LIKE_DEPTH];
    size_t depth;
    struct text texts; /* those that the digest covers, joined */
    const char *own_text;
    struct sha256 digest;
};

static void discard(struct loaded_file *file)
{
    for (size_t i = 0; i < file->depth; i++)
        document_free(file->documents[i]);
    pool_release(&file->pool);
    free(file->texts.bytes);
    free(file);
}

static enum pmicctl_status find(const char *name, const struct place *place,
                                const struct diag *diag, struct chip_source *source)
{
    struct guess guess = {.typed = name};

    if (source_find(name, place ? place->file : NULL, source))
        return PMICCTL_OK;
    for (const struct chip *const *chip = back_ends; *chip; chip++)
        guess_offer(&guess, (*chip)->name);
    for (const struct builtin_file *file = builtin_files; file->name; file++)
        guess_offer(&guess, file->name);
    return diag_error(diag, ERROR_INVALID, place,
                      "unknown chip \"%.80s\"%s%s a chip file adds any other; see pmicctl-chip(5)",
                      name, guess_hint(&guess, "; 'pmicctl describe' lists the chips"),
                      guess.best ? " If not," : ", and");
}

static enum pmicctl_status read_text(const struct chip_source *source, const struct diag *diag,
                                     struct text *raw)
{
    if (!source->builtin)
        return text_read(source->path, diag, raw);
    *raw = (struct text){strdup(source->builtin->text), strlen(source->builtin->text)};
    return raw->bytes ? PMICCTL_OK : diag_no_memory(diag);
}

/* A built-in file that is started from goes with the program's version, and so is not counted. */
static bool add_to_digest(struct loaded_file *file, const struct chip_source *source,
                          const struct text *raw)
{
    if (source->builtin && file->depth > 0)
        return true;
    char *joined = realloc(file->texts.bytes, file->texts.size + raw->size + 1);

    if (!joined)
        return false;
    memcpy(joined + file->texts.size, raw->bytes, raw->size + 1);
    file->texts = (struct text){joined, file->texts.size + raw->size};
    return true;
}

static enum pmicctl_status add_document(struct loaded_file *file, const struct chip_source *source,
                                        const struct text *raw, const struct diag *diag);

static enum pmicctl_status add_base(struct loaded_file *file, const struct node *like,
                                    const struct diag *diag)
{
    struct chip_source source;
    struct text raw;

    TRY(node_expect(like, NODE_SCALAR, diag));
    if (file->depth == MAX_LIKE_DEPTH)
        return diag_error(
            diag, ERROR_INVALID, &like->place,
            "like: these files start from each other in a circle, or more than %d deep",
            MAX_LIKE_DEPTH);
    TRY(find(like->text, &like->place, diag, &source));
    if (source.back_end)
        return diag_error(diag, ERROR_INVALID, &like->place,
                          "like: the %s is a back end in C, and has no file to start from",
                          source.back_end->part);
    TRY(read_text(&source, diag, &raw));
    const enum pmicctl_status status = add_document(file, &source, &raw, diag);

    free(raw.bytes);
    return status;
}

static enum pmicctl_status add_document(struct loaded_file *file, const struct chip_source *source,
                                        const struct text *raw, const struct diag *diag)
{
    if (!add_to_digest(file, source, raw))
        return diag_no_memory(diag);
    struct document **document = &file->documents[file->depth++];

    const enum pmicctl_status status = document_parse(source->path, raw, diag, document);

    if (!*document)
        chip_file_explain_syntax(source->path, raw, diag);
    TRY(status);
    const struct node *root = document_root(*document);
    const struct node *like = node_find(root, "like");

    TRY(node_expect_format(root, "chip file", diag));
    if (node_find(root, "chips"))
        return diag_error(
            diag, ERROR_INVALID, &root->place,
            "this is a profile, and a chip file is wanted; give a profile with --profile");
    return like ? add_base(file, like, diag) : PMICCTL_OK;
}

/* A log names a chip, so one name must not stand for two. An unchanged copy is the same chip. */
static enum pmicctl_status check_name(const struct loaded_file *file,
                                      const struct chip_source *source, const struct diag *diag)
{
    const struct place *place = &node_find(document_root(file->documents[0]), "chip")->place;
    const char *name = file->chip->name;
    const char *rest = source->is_in_folder ? name_after(strrchr(source->path, '/') + 1, name) : "";
    struct chip_source builtin;

    if (source_find_builtin(name, &builtin) &&
        !(builtin.builtin && strcmp(builtin.builtin->text, file->own_text) == 0))
        return diag_error(diag, ERROR_INVALID, place,
                          "chip: %s is built in, and a file cannot replace it; choose another name",
                          name);
    if (source->is_in_folder && !(rest && name_equal(rest, ".yaml")))
        return diag_error(
            diag, ERROR_INVALID, place,
            "chip: in a folder of " CHIPS_VARIABLE ", this file must be named %s.yaml", name);
    return PMICCTL_OK;
}

static enum pmicctl_status build(struct loaded_file *file, const struct chip_source *source,
                                 const struct text *raw, const struct diag *diag)
{
    const struct node *root = NULL;

    TRY(add_document(file, source, raw, diag));
    for (size_t i = file->depth; i-- > 0;)
        if (!(root = like_merge(&file->pool, root, document_root(file->documents[i]))))
            return diag_no_memory(diag);
    TRY(chip_file_read(root, &file->pool, diag, &file->chip));
    const struct node *like =
        file->depth > 1 ? node_find(document_root(file->documents[1]), "chip") : NULL;

    file->own_text = pool_keep(&file->pool, raw->bytes, raw->size + 1);
    if (!file->own_text)
        return diag_no_memory(diag);
    file->builtin = source->builtin;
    file->digest = sha256(file->texts.bytes, file->texts.size);
    file->chip->source = file->own_text;
    file->chip->sha256 = file->digest.hex;
    file->chip->like_depth = (unsigned)file->depth - 1;
    file->chip->like = like ? like->text : NULL;
    return check_name(file, source, diag);
}

/*
 * A file is read anew at each use, since it may have been edited. While its text is the same it
 * gives the same chip, however its path is spelled.
 */
static enum pmicctl_status load(struct catalogue *catalogue, const struct chip_source *source,
                                const struct text *raw, const struct diag *diag,
                                struct loaded_file **loaded)
{
    struct loaded_file *file = calloc(1, sizeof *file);

    if (!file)
        return diag_no_memory(diag);
    const enum pmicctl_status status = build(file, source, raw, diag);

    *loaded = catalogue->files;
    while (*loaded && strcmp((*loaded)->digest.hex, file->digest.hex) != 0)
        *loaded = (*loaded)->next;
    if (status != PMICCTL_OK || *loaded) {
        discard(file);
        return status;
    }
    file->next = catalogue->files;
    *loaded = catalogue->files = file;
    return PMICCTL_OK;
}

static enum pmicctl_status open_source(struct catalogue *catalogue,
                                       const struct chip_source *source, const char *given,
                                       const struct diag *diag, const struct chip **chip);

/*
 * A built-in chip whose name is another's with an ordering suffix is that chip, under its own name.
 * Profiles, dumps and logs may use either name for it.
 */
static enum pmicctl_status link_to_base(struct catalogue *catalogue, struct chip *chip,
                                        const struct diag *diag)
{
    struct chip_source base;

    if (!chip->like || !name_after(chip->name, chip->like) ||
        !source_find_builtin(chip->like, &base))
        return PMICCTL_OK;
    TRY(open_source(catalogue, &base, NULL, diag, &chip->same_as));
    chip->settings = chip->same_as->settings;
    return PMICCTL_OK;
}

/* given is the path as the user wrote it, or NULL for a chip that was named. */
static enum pmicctl_status open_text(struct catalogue *catalogue, const struct chip_source *source,
                                     const char *given, const struct text *raw,
                                     const struct diag *diag, const struct chip **chip)
{
    struct loaded_file *file = NULL;

    const enum pmicctl_status status = load(catalogue, source, raw, diag, &file);

    if (status != PMICCTL_OK || !file)
        return status;
    if (given && !(file->chip->given_path && strcmp(file->chip->given_path, given) == 0)) {
        file->chip->given_path = pool_keep_text(&file->pool, given);
        if (!file->chip->given_path)
            return diag_no_memory(diag);
    }
    *chip = file->chip;
    return source->builtin ? link_to_base(catalogue, file->chip, diag) : PMICCTL_OK;
}

static enum pmicctl_status open_source(struct catalogue *catalogue,
                                       const struct chip_source *source, const char *given,
                                       const struct diag *diag, const struct chip **chip)
{
    struct text raw;

    *chip = source->back_end;
    for (const struct loaded_file *file = catalogue->files; file; file = file->next)
        if (source->builtin && file->builtin == source->builtin)
            *chip = file->chip;
    if (*chip)
        return PMICCTL_OK;
    TRY(read_text(source, diag, &raw));
    const enum pmicctl_status status = open_text(catalogue, source, given, &raw, diag, chip);

    free(raw.bytes);
    return status;
}

enum pmicctl_status catalogue_open(struct catalogue *catalogue, const char *name,
                                   const struct place *place, const struct diag *diag,
                                   const struct chip **chip)
{
    struct chip_source source;

    *chip = NULL;
    TRY(find(name, place, diag, &source));
    return open_source(catalogue, &source, chip_name_is_path(name) ? name : NULL, diag, chip);
}

enum pmicctl_status catalogue_open_text(struct catalogue *catalogue, const char *path,
                                        const struct text *raw, const struct diag *diag,
                                        const struct chip **chip)
{
    struct chip_source source = {0};

    snprintf(source.path, sizeof source.path, "%s", path);
    return open_text(catalogue, &source, path, raw, diag, chip);
}

const struct chip *catalogue_find(struct catalogue *catalogue, const char *name)
{
    const struct chip *chip = NULL;

    for (const struct loaded_file *file = catalogue->files; file; file = file->next)
        if (name_equal(file->chip->name, name))
            return file->chip;
    if (!chip_name_is_path(name))
        catalogue_open(catalogue, name, NULL, &(struct diag){0}, &chip);
    return chip;
}

struct listing {
    struct catalogue *catalogue;
    struct diag diag;
    const struct chip *chips[MAX_LISTED + 1];
    size_t count;
};

/* Of two files with one name, the earlier folder's is the one that the name finds. */
static void list(struct listing *listing, const struct chip_source *source)
{
    const struct chip *chip = NULL;

    if (open_source(listing->catalogue, source, NULL, &listing->diag, &chip) != PMICCTL_OK)
        return;
    for (size_t i = 0; i < listing->count; i++)
        if (strcmp(listing->chips[i]->name, chip->name) == 0)
            return;
    if (listing->count < MAX_LISTED)
        listing->chips[listing->count++] = chip;
}

static void list_path(void *user, const char *path)
{
    struct chip_source source = {.is_in_folder = true};

    snprintf(source.path, sizeof source.path, "%s", path);
    list(user, &source);
}

static int by_name(const void *a, const void *b)
{
    return strcmp((*(const struct chip *const *)a)->name, (*(const struct chip *const *)b)->name);
}

const struct chip *const *catalogue_all(struct catalogue *catalogue, const struct diag *diag)
{
    struct diag outer = *diag;
    struct listing listing = {catalogue, diag_softened(&outer), .count = 0};
    struct chip_source source;

    for (const struct chip *const *chip = back_ends; *chip; chip++)
        listing.chips[listing.count++] = *chip;
    for (const struct builtin_file *file = builtin_files; file->name; file++)
        if (source_find_builtin(file->name, &source))
            list(&listing, &source);
    source_each_in_folders(list_path, &listing);
    qsort(listing.chips, listing.count, sizeof(const struct chip *), by_name);
    const struct chip *const *kept = pool_keep(&catalogue->lists, listing.chips,
                                               (listing.count + 1) * sizeof(const struct chip *));

    if (!kept)
        diag_no_memory(diag);
    return kept ? kept : back_ends;
}

void catalogue_release(struct catalogue *catalogue)
{
    while (catalogue->files) {
        struct loaded_file *file = catalogue->files;

        catalogue->files = file->next;
        discard(file);
    }
    pool_release(&catalogue->lists);
}
