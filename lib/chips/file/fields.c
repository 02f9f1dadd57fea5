#include "chips/file/fields.h"

#include <string.h>

#include "chips/file/scale.h"
#include "device/encode.h"

static bool has_word(const struct scale *scale, const char *word)
{
    for (size_t code = 0; code < MAX_WORDS; code++)
        if (scale->words[code] && strcmp(scale->words[code], word) == 0)
            return true;
    return false;
}

static bool ends_with(const char *name, const char *suffix)
{
    const char *last = strrchr(name, '_');

    return last && strcmp(last, suffix) == 0;
}

/* The engine acts on some settings by their names, and so relies on what they are. */
static void check_role(struct reader *reader, const struct node *map, const struct setting *setting)
{
    const char *name = setting->name;
    const bool must_switch = setting->traits & STARTS || ends_with(name, "_enable");

    if (strcmp(name, "auto_refresh") == 0 || strcmp(name, "writes_used") == 0)
        reader_fail(reader, map, "that name is kept for back ends in C; choose another");
    else if (must_switch && !(setting->section == SECTION_OPTIONS &&
                              has_word(setting->scale, "on") && has_word(setting->scale, "off")))
        reader_fail(reader, map, "this must be under options, and take on and off");
    else if (strcmp(name, "vcom") == 0 &&
             (setting->section != SECTION_VOLTAGES || !setting_is_writable(setting)))
        reader_fail(reader, map,
                    "this is what a calibration trims, so it belongs under voltages, with bits");
    else if (setting->section == SECTION_VOLTAGES && setting->scale->unit != PMICCTL_UNIT_VOLT)
        reader_fail(reader, map, "this is not in volts, so it belongs under options");
    else if (setting->traits & POWER_GOOD &&
             (setting->section != SECTION_STATUS || field_max_code(&setting->field) != 1))
        reader_fail(reader, map, "power_good is for one bit under status");
}

static void read_traits(struct reader *reader, const struct node *map, struct setting *setting)
{
    static const struct {
        const char *key;
        bool when;
        enum trait trait;
    } traits[] = {
        {"starts", true, STARTS}, {"power_good", true, POWER_GOOD}, {"measured", false, NO_PIN}};

    for (size_t i = 0; i < COUNT(traits); i++) {
        bool flag;

        if (read_flag(reader, reader_find(map, traits[i].key), &flag) && flag == traits[i].when)
            setting->traits |= traits[i].trait;
    }
    if (strcmp(setting->name, "outputs") == 0)
        setting->traits |= STARTS;
}

static uint32_t first_defined_code(const struct scale *scale)
{
    uint32_t code = 0;

    if (scale_has_numbers(scale))
        return scale_ranges(scale)->first_code;
    while (code + 1 < MAX_WORDS && !scale->words[code])
        code++;
    return code;
}

static void read_setting(struct reader *reader, const struct node *map, struct setting *setting)
{
    if (!reader_find(map, "mirrors") &&
        !read_bits(reader, reader_need(reader, map, "bits"), &setting->field))
        return;
    setting->scale = read_scale(reader, map, setting);
    if (!setting->scale)
        return;
    uint32_t code = first_defined_code(setting->scale);

    if (!read_number(reader, reader_find(map, "default"), MAX_CODE, &code) &&
        setting_is_writable(setting))
        setting->traits |= NO_DEFAULT;
    setting->factory_code = (uint16_t)code;
    read_line(reader, reader_find(map, "help"), &setting->help);
    read_traits(reader, map, setting);
    check_role(reader, map, setting);
}

static bool is_map(struct reader *reader, const struct node *node)
{
    return node_expect(node, NODE_MAP, reader->diag) == PMICCTL_OK;
}

void read_settings(struct reader *reader, const struct node *root)
{
    for (enum section section = SECTION_VOLTAGES; section <= SECTION_STATUS; section++) {
        const struct node *group = reader_group(reader, root, section_name(section), NODE_MAP);

        EACH_MEMBER (map, group) {
            if (reader->setting_count == MAX_SETTINGS) {
                reader_fail(reader, map, "a chip has at most %d settings", MAX_SETTINGS);
                return;
            }
            struct setting *setting = &reader->tables->settings[reader->setting_count++];

            *setting = (struct setting){map->key, section, .help = ""};
            reader_note_origin(reader, setting, map);
            if (is_map(reader, map))
                read_setting(reader, map, setting);
        }
    }
}

static void read_board_key(struct reader *reader, const struct node *map, struct board_key *key)
{
    static const char *const keys[] = {"min", "max", "help", NULL};

    *key = (struct board_key){map->key, .help = ""};
    reader_note_origin(reader, key, map);
    if (!reader_expect_keys(reader, map, keys))
        return;
    const struct node *max = reader_need(reader, map, "max");

    key->unit = max ? unit_of(max->text) : PMICCTL_UNIT_NONE;
    read_line(reader, reader_find(map, "help"), &key->help);
    if (!read_quantity(reader, max, key->unit, &key->max) ||
        !read_quantity(reader, reader_need(reader, map, "min"), key->unit, &key->min))
        return;
    if (key->min > key->max)
        reader_fail(reader, map, "min is above max");
    else if (strcmp(key->name, "burn_wait") == 0 ? key->unit != PMICCTL_UNIT_SECOND || key->min < 0
                                                 : key->unit != PMICCTL_UNIT_VOLT)
        reader_fail(reader, map,
                    "a board value is a voltage, or the time burn_wait; give its unit");
    else if (name_equal(key->name, BOARD_NTC))
        reader_fail(reader, map, "that name is kept for back ends in C; choose another");
}

static void read_fault(struct reader *reader, const struct node *map, struct fault *fault)
{
    static const char *const keys[] = {"bits", "is", "rail", "meaning", "recovery", NULL};
    const struct node *is = reader_find(map, "is");
    uint32_t number = 0;

    *fault = (struct fault){map->key, .recovery = "remove the cause, and cycle the power"};
    reader_note_origin(reader, fault, map);
    if (!reader_expect_keys(reader, map, keys))
        return;
    read_bits(reader, reader_need(reader, map, "bits"), &fault->field);
    if (fault->field.parts[1].width)
        reader_fail(reader, map, "a fault lies in one register");
    if (read_number(reader, is, UINT8_MAX, &number) && number == 0)
        reader_fail(reader, is, "a fault that shows as 0 cannot be described; put it under status");
    fault->number = (uint16_t)number;
    read_word(reader, reader_find(map, "rail"), &fault->rail);
    read_line(reader, reader_need(reader, map, "meaning"), &fault->meaning);
    read_line(reader, reader_find(map, "recovery"), &fault->recovery);
}

static void read_id_codes(struct reader *reader, const struct node *codes, struct part_id *id)
{
    const bool is_list = codes->kind == NODE_LIST;

    for (const struct node *item = is_list ? codes->first : codes; item;
         item = is_list ? item->next : NULL) {
        uint32_t code = 0;

        if (id->code_count == MAX_ID_CODES) {
            reader_fail(reader, codes, "give at most %d codes", MAX_ID_CODES);
            return;
        }
        read_number(reader, item, MAX_CODE, &code);
        id->codes[id->code_count++] = (uint16_t)code;
    }
    if (id->code_count == 0)
        reader_fail(reader, codes, "give at least one code");
}

static void read_id(struct reader *reader, const struct node *map, struct part_id *id)
{
    static const char *const own_keys[] = {"bits", "is", NULL};
    static const char *const look_alike_keys[] = {"bits", "is_not", "as_on", NULL};
    const bool is_look_alike = reader_find(map, "is_not");

    reader_note_origin(reader, id, map);
    if (!reader_expect_keys(reader, map, is_look_alike ? look_alike_keys : own_keys))
        return;
    const struct node *codes = reader_need(reader, map, is_look_alike ? "is_not" : "is");

    read_bits(reader, reader_need(reader, map, "bits"), &id->field);
    if (id->field.parts[1].width)
        reader_fail(reader, map, "an ID lies in one register; give a line for each");
    if (codes)
        read_id_codes(reader, codes, id);
    if (is_look_alike)
        read_word(reader, reader_need(reader, map, "as_on"), &id->look_alike);
}

/* The list or map under the key, or NULL if it has more members than there is room for. */
static const struct node *bounded_group(struct reader *reader, const struct node *root,
                                        const char *key, enum node_kind kind, size_t most)
{
    const struct node *group = reader_group(reader, root, key, kind);
    size_t count = 0;

    EACH_MEMBER (member, group)
        count++;
    return count <= most || reader_fail(reader, group, "give at most %zu", most) ? group : NULL;
}

void read_board_keys(struct reader *reader, const struct node *root)
{
    const struct node *group = bounded_group(reader, root, "board", NODE_MAP, MAX_BOARD_KEYS);
    struct board_key *key = reader->tables->board_keys;

    EACH_MEMBER (map, group)
        read_board_key(reader, map, key++);
}

void read_faults(struct reader *reader, const struct node *root)
{
    const struct node *group = bounded_group(reader, root, "faults", NODE_MAP, MAX_FAULTS);
    struct fault *fault = reader->tables->faults;

    EACH_MEMBER (map, group)
        read_fault(reader, map, fault++);
    if (fault > reader->tables->faults)
        reader->tables->chip.faults = reader->tables->faults;
}

void read_identity(struct reader *reader, const struct node *root)
{
    const struct node *group = bounded_group(reader, root, "identity", NODE_LIST, MAX_IDS);
    struct part_id *id = reader->tables->ids;

    EACH_MEMBER (map, group)
        read_id(reader, map, id++);
}
