#include "device/setting.h"

#include <string.h>

const struct scale switch_scale = {.words = {"off", "on"}};
const struct scale inverted_switch_scale = {.words = {"on", "off"}};

const struct range *scale_ranges(const struct scale *scale)
{
    return scale->many_ranges ? scale->many_ranges : scale->ranges;
}

const char *section_name(enum section section)
{
    static const char *const names[] = {
        [SECTION_VOLTAGES] = "voltages",
        [SECTION_SEQUENCE] = "sequence",
        [SECTION_OPTIONS] = "options",
        [SECTION_STATUS] = "status",
    };

    return names[section];
}

bool image_is_empty(const struct image *image)
{
    return !memchr(image->known, true, sizeof image->known);
}

bool image_is_all_ones(const struct image *image)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (image->known[reg] && image->bytes[reg] != 0xff)
            return false;
    return true;
}

static uint32_t ones(unsigned width)
{
    return (UINT32_C(1) << width) - 1;
}

uint32_t field_max_code(const struct field *field)
{
    return ones((unsigned)field->parts[0].width + field->parts[1].width);
}

uint8_t field_mask(const struct field *field, unsigned reg)
{
    uint32_t mask = 0;

    for (size_t i = 0; i < COUNT(field->parts); i++)
        if (field->parts[i].reg == reg)
            mask |= ones(field->parts[i].width) << field->parts[i].lsb;
    return (uint8_t)mask;
}

bool field_is_known(const struct field *field, const struct image *image)
{
    for (size_t i = 0; i < COUNT(field->parts); i++)
        if (field->parts[i].width && !image->known[field->parts[i].reg])
            return false;
    return true;
}

uint32_t field_get(const struct field *field, const struct image *image)
{
    uint32_t code = 0;

    for (size_t i = 0; i < COUNT(field->parts); i++) {
        const struct bit_range *part = &field->parts[i];
        const uint32_t byte = image->bytes[part->reg];

        code = code << part->width | (byte >> part->lsb & ones(part->width));
    }
    return code;
}

void field_put(const struct field *field, struct image *image, uint32_t code)
{
    for (size_t i = COUNT(field->parts); i-- > 0;) {
        const struct bit_range *part = &field->parts[i];
        const uint32_t mask = ones(part->width) << part->lsb;
        uint8_t *byte = &image->bytes[part->reg];

        *byte = (uint8_t)((*byte & ~mask) | (code << part->lsb & mask));
        code >>= part->width;
    }
}

void field_add_registers(const struct field *field, struct reg_set *set)
{
    for (size_t i = 0; i < COUNT(field->parts); i++)
        if (field->parts[i].width)
            set->has[field->parts[i].reg] = true;
}

bool setting_is_writable(const struct setting *setting)
{
    return setting->section != SECTION_STATUS && setting->field.parts[0].width > 0;
}

bool setting_is_primary(const struct setting *setting)
{
    return setting_is_writable(setting) && !(setting->traits & VIEW);
}
