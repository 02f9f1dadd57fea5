/* Prints the JSON Schema of a profile: the frame, with each chip's keys added. It settles names and
 * shapes. Ranges and rules depend on other settings, so they are left to "pmicctl check". */
#include <ctype.h>
#include <err.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "catalog.h"

#define DIGITS "0123456789"
#define TABLE_KEY "ntc" /* the one board value that is a map */

enum {
    NAME_SIZE = 64,
};

static json_t *reference(const char *name)
{
    return json_pack("{s:s+}", "$ref", "#/definitions/", name);
}

/* A section whose lines are all commented out is null. */
static json_t *closed_map(json_t *properties)
{
    return json_pack("{s:[s,s], s:b, s:o}", "type", "object", "null", "additionalProperties", false,
                     "properties", properties);
}

/* The range of a choice is the list of its values. */
static json_t *choices_of(const struct pmicctl_setting *setting)
{
    json_t *choices = json_array();

    if (*setting->range && !strstr(setting->range, " to ")) {
        for (const char *item = setting->range; *item; item += strspn(item, ", ")) {
            const size_t length = strcspn(item, ",");

            json_array_append_new(choices, json_stringn(item, length));
            item += length;
        }
    } else {
        for (const char *const *word = setting->words; *word; word++)
            json_array_append_new(choices, json_string(*word));
    }
    return choices;
}

static bool has_numbers(const struct pmicctl_setting *setting)
{
    json_t *choices = choices_of(setting);
    size_t words = 0;

    while (setting->words[words])
        words++;
    const bool only_words =
        words > 0 && json_array_size(choices) == words && !strstr(setting->range, " to ");

    json_decref(choices);
    return !only_words;
}

/* To YAML, the word on may be a boolean, and the word 0x74 is an integer. */
static void add_yaml_readings(json_t *forms, const char *word)
{
    char *end;
    const json_int_t number = strtol(word, &end, 0);

    if (strcmp(word, "off") == 0)
        json_array_append_new(forms, reference("switch"));
    if (!*end)
        json_array_append_new(forms, json_pack("{s:s, s:I, s:I}", "type", "integer", "minimum",
                                               number, "maximum", number));
}

static json_t *value_forms(const struct pmicctl_setting *setting)
{
    if (setting_is_in(setting, "board"))
        return json_pack("[o]", reference(strcmp(setting->name, TABLE_KEY) ? "quantity" : "table"));
    json_t *forms = json_array();
    json_t *choices = choices_of(setting);

    if (json_array_size(choices) > 0)
        json_array_append_new(forms, json_pack("{s:O}", "enum", choices));
    json_decref(choices);
    for (const char *const *word = setting->words; *word; word++)
        add_yaml_readings(forms, *word);
    if (has_numbers(setting))
        json_array_append_new(forms, reference("quantity"));
    json_array_append_new(forms, reference("code"));
    return forms;
}

static json_t *value_schema(const struct pmicctl_setting *setting)
{
    char *facts = setting_facts(setting);
    json_t *schema = json_pack("{s:s++, s:o}", "description", setting->help, ".\n", facts, "anyOf",
                               value_forms(setting));

    free(facts);
    return schema;
}

/* The length of the list that this setting starts, as gamma1 starts gamma; 0 if it starts none. */
static int list_started_by(const struct pmicctl_result *chip, const struct pmicctl_setting *setting,
                           char list[NAME_SIZE])
{
    const size_t stem = strlen(setting->name) - 1;
    int length = 0;

    snprintf(list, NAME_SIZE, "%.*s", (int)stem, setting->name);
    if (setting->name[stem] != '1' || isdigit((unsigned char)list[stem - 1]) ||
        setting_is_in(setting, "board") || chip_lookup(chip, list))
        return 0;
    EACH (pmicctl_setting, member, chip->settings)
        if (strncmp(member->name, list, stem) == 0 &&
            !member->name[stem + strspn(member->name + stem, DIGITS)])
            length++;
    return length;
}

static json_t *list_schema(const struct pmicctl_setting *first, const char *list, int length)
{
    return json_pack("{s:o, s:[s,s], s:i, s:i, s:{s:o}}", "description",
                     json_sprintf("%s1 to %s%d, as a list or pasted.", list, list, length), "type",
                     "array", "string", "minItems", length, "maxItems", length, "items", "anyOf",
                     value_forms(first));
}

static void add_names(json_t *properties, const struct pmicctl_setting *setting, json_t *schema)
{
    json_object_set_new(properties, setting->name, schema);
    if (setting->alias)
        json_object_set(properties, setting->alias, schema);
}

static json_t *section_schema(const struct pmicctl_result *chip, const char *section)
{
    json_t *properties = json_object();
    char list[NAME_SIZE];

    EACH (pmicctl_setting, setting, chip->settings) {
        if (!setting_is_in(setting, section) || setting->marks & PMICCTL_MARK_READ_ONLY)
            continue;
        const int length = list_started_by(chip, setting, list);

        if (length > 0)
            json_object_set_new(properties, list, list_schema(setting, list, length));
        add_names(properties, setting, value_schema(setting));
    }
    return closed_map(properties);
}

static json_t *limits_schema(const struct pmicctl_result *chip)
{
    json_t *properties = json_object();
    char list[NAME_SIZE];

    EACH (pmicctl_setting, setting, chip->settings) {
        if (setting_is_in(setting, "board") || !has_numbers(setting))
            continue;
        if (list_started_by(chip, setting, list) > 0)
            json_object_set_new(properties, list, reference("limit"));
        add_names(properties, setting, reference("limit"));
    }
    json_object_set_new(properties, "power_on", reference("gaps"));
    json_object_set_new(properties, "power_off", reference("gaps"));
    json_t *schema = closed_map(properties);

    json_object_set_new(schema, "patternProperties",
                        json_pack("{s:o}", "^\\w+ ?- ?\\w+$", reference("limit")));
    return schema;
}

static void put_any_case(FILE *out, const char *name)
{
    for (; *name; name++)
        if (isalpha((unsigned char)*name))
            fprintf(out, "[%c%c]", *name, toupper((unsigned char)*name));
        else
            fputc(*name, out);
}

/* The name in any case, with any ordering suffix that does not make it another chip's. */
static json_t *name_pattern(const struct catalog *catalog, const struct pmicctl_result *chip)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);

    if (!out)
        err(EXIT_FAILURE, NULL);
    fputc('^', out);
    put_any_case(out, chip->chip);
    fputs("(?![0-9]|.*/|.*\\.ya?ml$", out);
    EACH (catalog, entry, catalog)
        if (chip_is_variant(entry->chip, chip)) {
            fputc('|', out);
            put_any_case(out, entry->chip->chip + strlen(chip->chip));
        }
    fputc(')', out);
    fclose(out);
    json_t *pattern = json_pack("{s:s, s:s}", "type", "string", "pattern", text);

    free(text);
    return pattern;
}

static json_t *chip_schema(const struct pmicctl_result *chip)
{
    static const char *const sections[] = {"board", "voltages", "sequence", "options", NULL};
    json_t *properties = json_object();

    for (const char *const *section = sections; *section; section++)
        json_object_set_new(properties, *section, section_schema(chip, *section));
    json_object_set_new(properties, "limits", limits_schema(chip));
    return json_pack("{s:o}", "properties", properties);
}

static void add_chips(json_t *schema, const struct catalog *catalog)
{
    json_t *definitions = json_object_get(schema, "definitions");
    json_t *names;
    json_t *cases;

    if (json_unpack(definitions, "{s:{s:{s:{s:o}}, s:o}}", "entry", "properties", "chip", "anyOf",
                    &names, "allOf", &cases) != 0)
        errx(EXIT_FAILURE, "the frame has no place for the chips");
    EACH (catalog, entry, catalog) {
        const struct pmicctl_result *chip = entry->chip;
        json_t *name = json_pack("{s:s, s:s}", "const", chip->chip, "description", chip->summary);
        json_t *pattern = name_pattern(catalog, chip);
        json_t *is_named =
            json_pack("{s:[s], s:{s:O}}", "required", "chip", "properties", "chip", pattern);

        json_array_append_new(names, name);
        json_array_append_new(names, pattern);
        json_array_append_new(
            cases, json_pack("{s:o, s:o}", "if", is_named, "then", reference(chip->chip)));
        json_object_set_new(definitions, chip->chip, chip_schema(chip));
    }
}

int main(int argc, char **argv)
{
    json_error_t error;

    if (argc != 2)
        errx(EXIT_FAILURE, "usage: schema FRAME");
    json_t *schema = json_load_file(argv[1], JSON_REJECT_DUPLICATES, &error);

    if (!schema)
        errx(EXIT_FAILURE, "%s:%d: %s", argv[1], error.line, error.text);
    struct catalog *catalog = catalog_load();

    add_chips(schema, catalog);
    if (json_dumpf(schema, stdout, JSON_INDENT(1)) != 0 || puts("") < 0 || fclose(stdout) != 0)
        errx(EXIT_FAILURE, "cannot write the schema");
    json_decref(schema);
    catalog_free(catalog);
    return EXIT_SUCCESS;
}
