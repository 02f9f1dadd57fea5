/* How a simulated bus is named, for those that must tell one but need not open it. */
#ifndef BUS_SIM_NAME_H
#define BUS_SIM_NAME_H

/* A board in memory, and one in a file. */
#define SIM_BUS "sim"
#define SIM_FILE_PREFIX SIM_BUS ":"

/* The FILE of "sim:FILE", or NULL for any other name. */
const char *sim_path_in(const char *bus_name);

#endif
