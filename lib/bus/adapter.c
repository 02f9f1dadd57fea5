#include "bus/adapter.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "base/quantity.h"

#define CLASS_FOLDER "/sys/class/i2c-dev"
#define PREFIX "i2c-"

enum {
    I2C_DEV_MAJOR = 89,
    LAST_NUMBER = 0xfffff,
};

/* The adapters that the kernel offers, or those of them that have one name. */
struct survey {
    const char *wanted;
    bool driver_loaded;
    unsigned count;
    unsigned last_number;
    char list[700];
};

static void read_name(unsigned number, char name[ADAPTER_NAME_SIZE])
{
    char path[64];
    FILE *file;

    snprintf(path, sizeof path, CLASS_FOLDER "/" PREFIX "%u/name", number);
    file = fopen(path, "re");
    if (!file || !fgets(name, ADAPTER_NAME_SIZE, file))
        name[0] = '\0';
    name[strcspn(name, "\n")] = '\0';
    if (file)
        fclose(file);
}

static bool parse_number(const char *text, unsigned *number)
{
    const char *digits = strncmp(text, PREFIX, strlen(PREFIX)) == 0 ? text + strlen(PREFIX) : text;
    const unsigned long value = strtoul(digits, NULL, 10);

    *number = (unsigned)value;
    return is_digits(digits) && value <= LAST_NUMBER;
}

bool adapter_each(void (*visit)(void *user, unsigned number, const char *name), void *user)
{
    struct dirent **entries = NULL;
    const int count = scandir(CLASS_FOLDER, &entries, NULL, versionsort);

    for (int i = 0; i < count; i++) {
        char name[ADAPTER_NAME_SIZE];
        unsigned number;

        if (parse_number(entries[i]->d_name, &number)) {
            read_name(number, name);
            visit(user, number, name);
        }
        free(entries[i]);
    }
    free(entries);
    return count >= 0;
}

static void survey_add(void *user, unsigned number, const char *name)
{
    struct survey *survey = user;
    const size_t used = strlen(survey->list);

    if (survey->wanted && strcmp(name, survey->wanted) != 0)
        return;
    survey->count++;
    survey->last_number = number;
    snprintf(survey->list + used, sizeof survey->list - used, "%s%u \"%s\"", used ? ", " : "",
             number, name);
}

static struct survey survey_adapters(const char *wanted)
{
    struct survey survey = {.wanted = wanted};

    survey.driver_loaded = adapter_each(survey_add, &survey);
    return survey;
}

const char *adapter_advice_for_none(bool driver_loaded)
{
    if (!driver_loaded)
        return "load the driver with 'sudo modprobe i2c-dev', or on a Raspberry Pi enable I2C "
               "with 'sudo raspi-config nonint do_i2c 0'";
    return "there is no I2C adapter at all: plug one in, or on a Raspberry Pi enable I2C "
           "with 'sudo raspi-config nonint do_i2c 0'";
}

/* The chipsets' drivers have SMBus in their names, as only a bridge and the stub do besides. */
bool adapter_is_pc_smbus(const char *name)
{
    return strstr(name, "SMBus") && !strstr(name, "CP2112") && !strstr(name, "SMBus stub");
}

static enum pmicctl_status report_missing(const char *bus, const char *problem,
                                          const struct diag *diag)
{
    const struct survey all = survey_adapters(NULL);
    const char *remedy = "if it is not one of these, plug it in or enable it (on a Raspberry Pi: "
                         "'sudo raspi-config nonint do_i2c 0'): ";

    if (all.count == 0)
        remedy = adapter_advice_for_none(all.driver_loaded);
    return diag_error(diag, ERROR_BUS, NULL, "bus %s: %s; %s%s", bus, problem, remedy, all.list);
}

static enum pmicctl_status find_by_name(const char *name, const struct diag *diag, unsigned *number)
{
    const struct survey named = survey_adapters(name);

    if (named.count == 0)
        return report_missing(name, "no adapter has this name", diag);
    if (named.count > 1)
        return diag_error(diag, ERROR_INVALID, NULL,
                          "bus %s: %u adapters have this name; give the number of one: %s", name,
                          named.count, named.list);
    *number = named.last_number;
    return PMICCTL_OK;
}

static enum pmicctl_status find_path(const char *spec, const struct diag *diag, char path[PATH_MAX])
{
    const size_t length = strlen(spec);
    unsigned number;

    if ((spec[0] == '/' || spec[0] == '.') && length < PATH_MAX) {
        memcpy(path, spec, length + 1);
        return PMICCTL_OK;
    }
    if (!parse_number(spec, &number)) {
        if (length >= ADAPTER_NAME_SIZE || strspn(spec, DIGITS "+-.,x ") == length)
            return diag_error(diag, ERROR_INVALID, NULL,
                              "\"%.80s\" is not a bus; give a number such as 1, a path such as "
                              "/dev/i2c-1, or a name that 'i2cdetect -l' lists",
                              spec);
        TRY(find_by_name(spec, diag, &number));
    }
    snprintf(path, PATH_MAX, "/dev/" PREFIX "%u", number);
    return PMICCTL_OK;
}

enum pmicctl_status adapter_find(const char *spec, const struct diag *diag, struct adapter *adapter)
{
    struct stat node;

    TRY(find_path(spec, diag, adapter->path));
    if (stat(adapter->path, &node) != 0)
        return report_missing(adapter->path, strerror(errno), diag);
    /* Merely opening another kind of device can reset a board or arm a watchdog. */
    if (!S_ISCHR(node.st_mode) || major(node.st_rdev) != I2C_DEV_MAJOR)
        return diag_error(diag, ERROR_BUS, NULL,
                          "bus %s: not an I2C adapter; give one that 'i2cdetect -l' lists",
                          adapter->path);
    read_name(minor(node.st_rdev), adapter->name);
    return PMICCTL_OK;
}
