#include "chips/file/file.h"

#include <stdlib.h>
#include <string.h>

#include "chips/file/examples.h"
#include "chips/file/fields.h"
#include "chips/file/protocol.h"
#include "device/chip_check.h"
#include "device/identity.h"

enum {
    /* The I2C specification reserves the addresses outside these. */
    FIRST_ADDRESS = 0x08,
    LAST_ADDRESS = 0x77,
};

/* A profile that has "chip" where it should have "chips" is still told so as a profile. */
bool chip_file_recognise(const struct text *raw)
{
    struct document *document = NULL;

    if (strstr(raw->bytes, "\nchips:"))
        return false;
    document_parse("", raw, &(struct diag){0}, &document);
    if (!document)
        return strstr(raw->bytes, "\nchip:") && strstr(raw->bytes, "\npart:");
    const struct node *root = document_root(document);
    const bool is_one =
        node_find(root, "chip") &&
        (node_find(root, "part") || node_find(root, "like") || node_find(root, "addresses"));

    document_free(document);
    return is_one;
}

/* The commonest way to break the YAML: inside braces, 0x05[5:0] starts a list. */
void chip_file_explain_syntax(const char *path, const struct text *raw, const struct diag *diag)
{
    for (const char *at = raw->bytes; (at = strstr(at, "bits: ")); at++)
        if (at > raw->bytes && at[-1] != '_' && strspn(at + strlen("bits: "), DIGITS)) {
            diag_note(diag, &(struct place){.file = path},
                      "write bits in quotes, as in bits: \"0x05[5:0]\"");
            return;
        }
}

static void read_addresses(struct reader *reader, const struct node *root, struct chip *chip)
{
    const struct node *list = reader_group(reader, root, "addresses", NODE_LIST);
    size_t count = 0;

    EACH_MEMBER (item, list) {
        uint8_t address = 0;

        if (!read_byte(reader, item, &address))
            continue;
        if (address > INT8_MAX && address / 2 <= LAST_ADDRESS)
            reader_fail(reader, item, "0x%02x is the 8-bit form; the 7-bit address is 0x%02x",
                        address, address / 2);
        else if (address < FIRST_ADDRESS || address > LAST_ADDRESS)
            reader_fail(reader, item, "0x%02x is not a 7-bit address from 0x08 to 0x77", address);
        else if (count == MAX_ADDRESSES)
            reader_fail(reader, item, "give at most %d addresses", MAX_ADDRESSES);
        else
            chip->addresses[count++] = address;
    }
    if (reader_need(reader, root, "addresses") && list && !list->first)
        reader_fail(reader, list, "give at least one");
}

static void read_heading(struct reader *reader, const struct node *root, struct chip *chip)
{
    static const char *const operations[] = {"read", "write", "store", NULL};
    static const enum tried marks[] = {TRIED_READ, TRIED_WRITE, TRIED_STORE};
    const struct node *name = reader_need(reader, root, "chip");
    const struct node *sources = reader_group(reader, root, "sources", NODE_LIST);
    const struct node *tried = reader_group(reader, root, "tried", NODE_LIST);
    const char *source;
    size_t index;

    if (read_word(reader, name, &chip->name))
        reader_note_origin(reader, chip, name);
    read_word(reader, reader_need(reader, root, "part"), &chip->part);
    read_line(reader, reader_need(reader, root, "summary"), &chip->summary);
    read_addresses(reader, root, chip);
    EACH_MEMBER (item, sources)
        read_line(reader, item, &source);
    EACH_MEMBER (item, tried)
        if (read_choice(reader, item, operations, &index))
            chip->tried |= marks[index];
}

/* What a back end in C states of its identity follows here from the rest of the file. */
static void derive_identity(struct chip *chip)
{
    bool needs_probe = chip->memory && chip->memory->show_live;
    uint16_t reg = 0;

    while (!chip_is_writable(chip, reg))
        reg++;
    for (const struct part_id *id = chip->ids; id->code_count; id++) {
        needs_probe |= id->look_alike != NULL;
        if (!id->look_alike && !chip->has_id)
            reg = id->field.parts[0].reg;
        chip->has_id |= !id->look_alike;
    }
    chip->identity_regs = (struct span){.first = reg, .last = reg};
    chip->may_be_zeros = !chip->has_id;
    chip->probe = needs_probe ? identity_probe : NULL;
}

static void report_at_origin(void *user, const void *row, const char *text)
{
    struct reader *reader = user;
    const struct origin *origin = reader->origins;

    while (origin && origin->row != row)
        origin = origin->next;
    diag_error(reader->diag, ERROR_INVALID, origin ? &origin->place : NULL, "%s", text);
}

static void read_root(struct reader *reader, const struct node *root)
{
    static const char *const keys[] = {
        "format",      "chip",         "part",        "summary",   "like",     "sources",
        "tried",       "addresses",    "bursts",      "registers", "identity", "board",
        "voltages",    "sequence",     "options",     "status",    "faults",   "enable",
        "before_read", "before_write", "after_write", "memory",    "examples", NULL};
    struct chip *chip = &reader->tables->chip;

    reader_expect_keys(reader, root, keys);
    read_heading(reader, root, chip);
    read_identity(reader, root);
    read_board_keys(reader, root);
    read_settings(reader, root);
    read_faults(reader, root);
    read_protocol(reader, root);
    if (reader->errors.errors > 0 || !chip_check(chip, report_at_origin, reader))
        return;
    derive_identity(chip);
    run_examples(reader, root);
}

enum pmicctl_status chip_file_read(const struct node *root, struct pool *pool,
                                   const struct diag *diag, struct chip **chip)
{
    static const struct tables empty;
    struct tables *tables = pool_keep(pool, &empty, sizeof empty);
    struct reader reader = {.tables = tables, .pool = pool};

    if (!tables)
        return diag_no_memory(diag);
    tables->chip = (struct chip){.tree = root,
                                 .spans = tables->spans,
                                 .settings = tables->settings,
                                 .presets = tables->presets,
                                 .board_keys = tables->board_keys,
                                 .ids = tables->ids};
    reader.diag = error_count_start(&reader.errors, diag);
    read_root(&reader, root);
    TRY(error_count_status(&reader.errors));
    *chip = &tables->chip;
    return PMICCTL_OK;
}
