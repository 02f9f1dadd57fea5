#include "chips/file/examples.h"

#include <stdlib.h>

#include "device/encode.h"

/* Sources round volts to two decimals. */
#define ROUNDING_UV (5 * MILLI)

static void read_bytes(struct reader *reader, const struct node *map, struct state *state)
{
    EACH_MEMBER (node, map) {
        uint32_t reg = 0;

        if (integer_parse(node->key, UINT8_MAX, &reg) || !chip_is_readable(state->chip, reg))
            reader_fail(reader, node, "this is not one of the registers");
        else
            state->image.known[reg] = read_byte(reader, node, &state->image.bytes[reg]);
    }
}

static void read_board(struct reader *reader, const struct node *map, const struct chip *chip,
                       struct board *board)
{
    EACH_MEMBER (node, map) {
        const struct board_key *key = chip_find_board_key(chip, node->key);

        if (!key)
            reader_fail(reader, node, "this is not one of the board values");
        else
            board->given[key - chip->board_keys] =
                read_quantity(reader, node, key->unit, &board->micro[key - chip->board_keys]);
    }
}

static bool means_word(struct meaning meaning, const char *word)
{
    bool stated;
    bool held;

    if (!switch_parse(word, &stated) && !switch_parse(meaning.word, &held))
        return stated == held;
    return name_equal(meaning.word, word);
}

static void check_number(struct reader *reader, const struct node *node,
                         const struct converter *converter, struct meaning meaning)
{
    const enum pmicctl_unit unit = converter->scale->unit;
    int64_t micro;
    uint32_t code;

    if (!read_quantity(reader, node, unit, &micro))
        return;
    encode_number(converter, micro, &code);
    if (llabs(micro - meaning.micro) > (unit == PMICCTL_UNIT_VOLT ? ROUNDING_UV : 0))
        reader_fail(reader, node, "the example says %.40s, but by this file code 0x%02x is %s",
                    node->text, meaning.code, meaning_label(meaning, unit).text);
    else if (converter_meaning(converter, code).micro != meaning.micro)
        reader_fail(reader, node,
                    "the example has code 0x%02x, but by this file %.40s is code 0x%02x",
                    meaning.code, node->text, code);
}

static void check_meaning(struct reader *reader, const struct node *node, const struct state *state)
{
    const struct setting *setting = chip_find_setting(state->chip, node->key);

    if (!setting) {
        reader_fail(reader, node, "this is not one of the settings");
        return;
    }
    const struct converter converter = converter_for(state, setting);
    const struct meaning meaning = state_meaning(state, setting);

    if (meaning.code > scale_ranges(converter.scale)->first_code)
        reader->tables->tested.has[chip_index(state->chip, setting)] = true;
    if (converter.missing)
        reader_fail(reader, node, "it depends on %s; give that under the example's bytes or board",
                    converter.missing);
    else if (meaning.kind == PMICCTL_VALUE_ABSENT)
        reader_fail(reader, node, "the example's bytes lack its register");
    else if (meaning.kind == PMICCTL_VALUE_NUMBER)
        check_number(reader, node, &converter, meaning);
    else if (meaning.kind != PMICCTL_VALUE_WORD || !means_word(meaning, node->text))
        reader_fail(reader, node, "the example says %.40s, but by this file its bytes mean %s",
                    node->text, state_label(state, setting).text);
}

void run_examples(struct reader *reader, const struct node *root)
{
    static const char *const keys[] = {"bytes", "means", "board", NULL};
    const struct node *examples = reader_group(reader, root, "examples", NODE_LIST);

    EACH_MEMBER (example, examples) {
        struct board board = {.ntc_count = 0};
        struct state state = {.chip = &reader->tables->chip, .board = &board};

        if (!reader_expect_keys(reader, example, keys) || !reader_need(reader, example, "bytes") ||
            !reader_need(reader, example, "means"))
            continue;
        const struct node *means = reader_group(reader, example, "means", NODE_MAP);

        read_bytes(reader, reader_group(reader, example, "bytes", NODE_MAP), &state);
        read_board(reader, reader_group(reader, example, "board", NODE_MAP), state.chip, &board);
        EACH_MEMBER (node, means)
            check_meaning(reader, node, &state);
    }
}
