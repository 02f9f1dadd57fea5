#include "device/chip_check.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "device/encode.h"

/* A list that ends in a row without this member, or is NULL. */
#define EVERY(type, row, list, member)                                                             \
    for (const struct type *(row) = (list); (row) && (row)->member; (row)++)

enum {
    LONGEST_NAME = 31,
};

struct checker {
    const struct chip *chip;
    chip_check_listener *listener;
    void *user;
    bool failed;
    const char *holders[REG_COUNT][8]; /* the name of the field that has each bit */
};

PRINTF_LIKE(3, 4)
static void fail(struct checker *checker, const void *row, const char *format, ...)
{
    struct message message;
    va_list args;

    va_start(args, format);
    vsnprintf(message.text, sizeof message.text, format, args);
    va_end(args);
    checker->failed = true;
    checker->listener(checker->user, row, message.text);
}

/* Names */

static void check_spelling(struct checker *checker, const void *row, const char *name)
{
    if (name[0] < 'a' || name[0] > 'z' || strlen(name) > LONGEST_NAME ||
        name[strspn(name, "abcdefghijklmnopqrstuvwxyz_" DIGITS)])
        fail(checker, row,
             "\"%.40s\" cannot be a name; use up to %d small letters, digits and _, and start with "
             "a letter",
             name, LONGEST_NAME);
}

static void check_names(struct checker *checker)
{
    const struct chip *chip = checker->chip;

    check_spelling(checker, chip, chip->name);
    EVERY (setting, setting, chip->settings, name) {
        check_spelling(checker, setting, setting->name);
        if (chip_find_setting(chip, setting->name) != setting)
            fail(checker, setting, "there are two settings named %s; rename one", setting->name);
    }
    EVERY (board_key, key, chip->board_keys, name) {
        check_spelling(checker, key, key->name);
        if (chip_find_board_key(chip, key->name) != key || chip_setting(chip, key->name))
            fail(checker, key, "%s names a board value and something else; rename one", key->name);
    }
    EVERY (fault, fault, chip->faults, name) {
        check_spelling(checker, fault, fault->name);
        EVERY (fault, later, fault + 1, name)
            if (strcmp(fault->name, later->name) == 0)
                fail(checker, later, "there are two faults named %s; rename one", later->name);
    }
}

/* Bits */

static void check_spans(struct checker *checker)
{
    EVERY (span, span, checker->chip->spans, access)
        for (unsigned reg = span->first; reg <= span->last; reg++) {
            if (chip_span(checker->chip, reg) != span) {
                fail(checker, span, "register 0x%02x is listed twice; list it once", reg);
                break;
            }
            for (unsigned bit = 0; bit < 8; bit++)
                if (span->command_bits >> bit & 1)
                    checker->holders[reg][bit] = "a command";
        }
}

static void claim(struct checker *checker, const void *row, const char *name,
                  const struct field *field)
{
    for (const struct bit_range *part = field->parts; part < field->parts + COUNT(field->parts);
         part++)
        for (unsigned bit = part->lsb; bit < (unsigned)part->lsb + part->width; bit++) {
            const char **holder = &checker->holders[part->reg][bit];

            if (*holder) {
                fail(checker, row, "%s overlaps %s at 0x%02x[%u]; a bit can have only one meaning",
                     name, *holder, part->reg, bit);
                return;
            }
            *holder = name;
        }
}

enum use {
    TO_SET,
    TO_SHOW, /* at every read of the settings, so reading must not clear it */
    TO_FLAG,
    TO_IDENTIFY,
};

/* Returns NULL, or what is wrong with the register for these bits of it. */
static const char *misuse_of(const struct span *span, uint8_t mask, enum use use)
{
    const bool is_read_only = span->access == REG_STATUS || !(mask & ~span->status_bits);
    const bool takes_writes = span->access == REG_STORED || span->access == REG_LIVE;

    if (span->access == REG_UNDOCUMENTED || span->access == REG_COMMAND)
        return "is not listed under registers; add it, or correct the bits";
    if (use == TO_SET)
        return takes_writes && !(mask & span->status_bits)
                   ? NULL
                   : "is read-only there; make it stored or live, or move this to status";
    if (span->access == REG_CLEARS)
        return use == TO_FLAG ? NULL : "clears when it is read; only faults may lie there";
    return is_read_only || use == TO_IDENTIFY
               ? NULL
               : "takes writes there; make it status, or list these bits under its read_only";
}

static bool check_field(struct checker *checker, const void *row, const char *name,
                        const struct field *field, enum use use)
{
    for (size_t i = 0; i < COUNT(field->parts) && field->parts[i].width; i++) {
        const unsigned reg = field->parts[i].reg;
        const struct span *span = chip_span(checker->chip, reg);
        const char *misuse = reg >= REG_COUNT || field->parts[i].lsb + field->parts[i].width > 8
                                 ? "does not have those bits"
                                 : misuse_of(span, field_mask(field, reg), use);

        if (!misuse && use == TO_SET &&
            span->access != chip_span(checker->chip, field->parts[0].reg)->access)
            misuse = "is not of the same kind as its other one; make both stored, or both live";
        if (misuse) {
            fail(checker, row, "%s is in register 0x%02x, which %s", name, reg, misuse);
            return false;
        }
    }
    return true;
}

/* Faults that are numbers share a field, and each has its own number. */
static bool shares_field(struct checker *checker, const struct fault *fault)
{
    bool shares = false;

    for (const struct fault *other = checker->chip->faults; other < fault; other++) {
        if (!other->number || !fault->number ||
            memcmp(&other->field, &fault->field, sizeof fault->field) != 0)
            continue;
        if (other->number == fault->number)
            fail(checker, fault, "%s has the same number as %s", fault->name, other->name);
        shares = true;
    }
    return shares;
}

static void check_code_fits(struct checker *checker, const void *row, const char *name,
                            const struct field *field, uint32_t code)
{
    if (code > field_max_code(field))
        fail(checker, row, "%s: code 0x%02x does not fit its bits, which end at 0x%02x", name, code,
             field_max_code(field));
}

static void check_fields(struct checker *checker)
{
    const struct chip *chip = checker->chip;

    EVERY (setting, setting, chip->settings, name)
        if (check_field(checker, setting, setting->name, &setting->field,
                        setting_is_writable(setting) ? TO_SET : TO_SHOW) &&
            !(setting->traits & VIEW))
            claim(checker, setting, setting->name, &setting->field);
    EVERY (fault, fault, chip->faults, name) {
        if (check_field(checker, fault, fault->name, &fault->field, TO_FLAG) &&
            !shares_field(checker, fault))
            claim(checker, fault, fault->name, &fault->field);
        check_code_fits(checker, fault, fault->name, &fault->field, fault->number);
    }
    EVERY (part_id, id, chip->ids, code_count) {
        check_field(checker, id, "the ID", &id->field, TO_IDENTIFY);
        for (size_t i = 0; i < id->code_count; i++)
            check_code_fits(checker, id, "the ID", &id->field, id->codes[i]);
    }
}

/* References */

static void check_reference(struct checker *checker, const void *row, const char *name)
{
    const size_t stem = name ? strcspn(name, "#") : 0;
    char first[LONGEST_NAME + 2];

    if (!name)
        return;
    snprintf(first, sizeof first, "%.*s%s", (int)stem, name, name[stem] ? "1" : "");
    if (!chip_setting(checker->chip, first))
        fail(checker, row, "there is no setting \"%.40s\"", name);
}

/* Whether the setting depends on the goal, directly or through others. */
static bool leads_to(const struct chip *chip, const struct setting *setting,
                     const struct setting *goal, struct setting_set *seen)
{
    for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++) {
        const struct setting *input = chip_setting(chip, setting->scale->inputs[i]);

        if (!input || seen->has[chip_index(chip, input)])
            continue;
        seen->has[chip_index(chip, input)] = true;
        if (input == goal || leads_to(chip, input, goal, seen))
            return true;
    }
    return false;
}

static void check_input(struct checker *checker, const struct setting *setting, const char *name)
{
    const struct scale *scale = setting->scale;
    const struct setting *input = chip_setting(checker->chip, name);
    const struct board_key *key = chip_find_board_key(checker->chip, name);
    struct guess guess = {.typed = name};

    if (!input && !key) {
        chip_offer_names(checker->chip, &guess);
        fail(checker, setting, "%s depends on \"%.40s\", which is no setting or board value%s",
             setting->name, name, guess_hint(&guess, ""));
    } else if (scale->alternate && name == scale->inputs[0]) {
        if (!input || field_max_code(&input->field) != 1 || scale_has_numbers(input->scale))
            fail(checker, setting, "%s: %s must be a one-bit switch or choice to choose a scale",
                 setting->name, name);
    } else if (scale->relation && (input ? input->scale->unit : key->unit) != scale->unit) {
        fail(checker, setting, "%s depends on %s, which is not a voltage", setting->name, name);
    } else if (!setting->field.parts[0].width && !input && name == scale->inputs[0]) {
        fail(checker, setting, "%s can follow only a setting, and %s is not one", setting->name,
             name);
    }
}

static void check_references(struct checker *checker)
{
    const struct chip *chip = checker->chip;

    EVERY (setting, setting, chip->settings, name) {
        for (size_t i = 0; i < MAX_INPUTS && setting->scale->inputs[i]; i++)
            check_input(checker, setting, setting->scale->inputs[i]);
        if (leads_to(chip, setting, setting, &(struct setting_set){{false}}))
            fail(checker, setting, "%s depends on itself, in a circle", setting->name);
    }
    EVERY (rule, rule, chip->rules, broken) {
        for (size_t i = 0; i < COUNT(rule->about); i++)
            check_reference(checker, chip, rule->about[i]);
        for (size_t i = 0; i < COUNT(rule->reads); i++)
            check_reference(checker, chip, rule->reads[i]);
    }
    EVERY (excursion, excursion, chip->excursions, rail) {
        check_reference(checker, chip, excursion->rail);
        check_reference(checker, chip, excursion->setting);
        check_reference(checker, chip, excursion->when);
    }
    EVERY (alias, alias, chip->aliases, name)
        check_reference(checker, chip, alias->setting);
    check_reference(checker, chip, chip->record_switch);
}

/* Scales */

/* A sign or a digit that has slipped in a table shows as a turn. */
static void check_order(struct checker *checker, const struct setting *setting,
                        const struct scale *scale)
{
    int direction = 0;
    int64_t earlier = 0;
    bool is_first = true;

    EVERY (range, range, scale_ranges(scale), kind)
        for (unsigned end = 0; range->kind == STEPS && end < 2; end++) {
            const int steps = end ? range->last_code - range->first_code : 0;
            const int64_t value = range->first + range->step * steps;
            const int turn = is_first ? 0 : (value > earlier) - (value < earlier);

            if (turn * direction < 0) {
                fail(checker, setting,
                     "%s turns back at code 0x%02x; correct it, or add \"unordered: true\" if the "
                     "source really has it so",
                     setting->name, range->first_code + (end ? 1U : 0U));
                return;
            }
            direction = turn ? turn : direction;
            earlier = value;
            is_first = false;
        }
}

static void check_scale(struct checker *checker, const struct setting *setting,
                        const struct scale *scale)
{
    EVERY (range, range, scale_ranges(scale), kind)
        check_code_fits(checker, setting, setting->name, &setting->field, range->last_code);
    for (uint32_t code = 0; code < MAX_WORDS; code++)
        if (scale->words[code])
            check_code_fits(checker, setting, setting->name, &setting->field, code);
    if (!scale->is_unordered && !scale_is_choice(scale) && setting_is_writable(setting))
        check_order(checker, setting, scale);
}

/* For a value that needs the board, only the code can be checked. */
static bool encodes_back(const struct converter *converter, uint32_t code)
{
    const struct meaning meaning = converter_meaning(converter, code);
    uint32_t again = 0;

    if (meaning.kind == PMICCTL_VALUE_WORD)
        return encode_word(converter, meaning.word, &again);
    if (meaning.kind == PMICCTL_VALUE_NUMBER)
        return encode_number(converter, meaning.micro, &again) &&
               converter_meaning(converter, again).micro == meaning.micro;
    return meaning.kind == PMICCTL_VALUE_CODE;
}

static void check_values(struct checker *checker, const struct state *factory)
{
    EVERY (setting, setting, checker->chip->settings, name) {
        const struct converter converter = converter_for(factory, setting);

        for (const struct scale *scale = setting->scale; scale; scale = scale->alternate)
            check_scale(checker, setting, scale);
        check_code_fits(checker, setting, setting->name, &setting->field, setting->factory_code);
        if (setting_is_primary(setting) && !encodes_back(&converter, setting->factory_code))
            fail(checker, setting, "%s: its default, code 0x%02x, has no value on its scale",
                 setting->name, setting->factory_code);
    }
}

/* Memory */

/* A proof flips one of the canary's two low bits, whatever it holds. */
static void check_canary(struct checker *checker, const struct state *factory)
{
    const struct memory *memory = checker->chip->memory;
    const struct setting *canary = chip_setting(checker->chip, memory->canary);

    if (!setting_is_writable(canary) || !chip_stores(checker->chip, canary) ||
        canary->traits & STARTS) {
        fail(checker, memory,
             "the canary must be a stored setting that starts no output, and %s is not",
             canary->name);
        return;
    }
    const struct converter converter = converter_for(factory, canary);

    for (uint32_t code = 0; code <= converter.max_code; code++)
        if (converter_meaning(&converter, code).kind == PMICCTL_VALUE_UNDEFINED &&
            converter_meaning(&converter, code & ~3U).kind != PMICCTL_VALUE_UNDEFINED) {
            fail(checker, memory,
                 "moving the canary %s could give code 0x%02x, which is undefined; choose another",
                 canary->name, code);
            return;
        }
}

static bool has_fault(const struct chip *chip, const char *name)
{
    EVERY (fault, fault, chip->faults, name)
        if (strcmp(fault->name, name) == 0)
            return true;
    return false;
}

static void check_memory(struct checker *checker)
{
    const struct chip *chip = checker->chip;
    const struct memory *memory = chip->memory;
    bool stores = false;

    EVERY (span, span, chip->spans, access) {
        if (span->access == REG_STORED && !memory)
            fail(checker, span,
                 "register 0x%02x is stored, but nothing says how; add \"memory\", or make it live",
                 span->first);
        stores |= span->access == REG_STORED;
    }
    if (!memory)
        return;
    if (!stores)
        fail(checker, memory, "there is a memory, but no register is stored");
    check_reference(checker, memory, memory->canary);
    if (memory->store_fault && !has_fault(chip, memory->store_fault))
        fail(checker, memory, "there is no fault \"%.40s\"", memory->store_fault);
}

bool chip_check(const struct chip *chip, chip_check_listener *listener, void *user)
{
    static const struct board no_board;
    struct checker checker = {.chip = chip, .listener = listener, .user = user};

    check_names(&checker);
    check_spans(&checker);
    check_fields(&checker);
    check_references(&checker);
    check_memory(&checker);
    /* Working out a value follows the references, so they must be sound first. */
    if (checker.failed)
        return false;
    const struct state factory = {chip, &no_board, chip_factory_image(chip)};

    check_values(&checker, &factory);
    if (chip->memory && chip->memory->canary)
        check_canary(&checker, &factory);
    return !checker.failed;
}
