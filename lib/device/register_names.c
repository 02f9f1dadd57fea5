#include "device/register_names.h"

int register_by_name(const struct chip *chip, const char *name)
{
    for (const struct register_name *row = chip->register_names; row && row->name; row++)
        if (name_equal(row->name, name))
            return row->reg;
    return -1;
}

const char *register_name(const struct chip *chip, unsigned reg)
{
    for (const struct register_name *row = chip->register_names; row && row->name; row++)
        if (row->reg == reg)
            return row->name;
    return NULL;
}
