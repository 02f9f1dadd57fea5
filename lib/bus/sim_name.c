#include "bus/sim_name.h"

#include <string.h>

const char *sim_path_in(const char *bus_name)
{
    const size_t length = strlen(SIM_FILE_PREFIX);

    return strncmp(bus_name, SIM_FILE_PREFIX, length) == 0 ? bus_name + length : NULL;
}
