#include "rig/minolta.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"

#define REPLY_LIMIT_US (3 * UNIT)
#define LEAVING_LIMIT_US (1 * UNIT)
#define ZEROING_US (10 * UNIT)
#define ZEROING_LIMIT_US (60 * UNIT)
#define NO_VALUE (-99999999)

enum {
    MAX_COMMANDS = 4,
    CODE_LENGTH = 4, /* OKnn or ERnn */
    ZEROED = 2,
};

struct meaning_of_code {
    unsigned code;
    const char *text;
};

/* A reply's fields are counted from its code, and parted by commas, semicolons or blanks. */
struct method {
    const char *setup[MAX_COMMANDS];
    const char *command;
    unsigned field;
    unsigned field_count;
};

struct minolta_model {
    const char *names[2];
    bool has_handshake;
    bool zeroes_itself; /* the others need a ring turned by hand, so they are never told to */
    const char *setup[MAX_COMMANDS];
    struct method methods[MEASURE_COUNT];
    int64_t reading_limit_us;
    const struct meaning_of_code *errors;
    const struct meaning_of_code *warnings; /* an OK code is their sum */
};

static const struct meaning_of_code ca310_errors[] = {
    {10, "it refuses the command; check the type, and that it has been zeroed by hand"},
    {50, "the flicker is out of its range"},
    {52, "it is too dark; check that the panel is lit, and the probe is on it"},
    {0},
};

static const struct meaning_of_code ca410_errors[] = {
    {10, "it refuses the command, or has not been zeroed"},
    {20, "it has no external sync signal"},
    {21, "light reached the probe while it zeroed"},
    {22, "the luminance is above its range"},
    {31, "its memory has failed"},
    {32, "its memory has failed"},
    {50, "the flicker is above its range"},
    {51, "the sync rate is out of its range"},
    {53, "this probe cannot measure flicker"},
    {99, "its firmware has failed"},
    {0},
};

static const struct meaning_of_code ca410_warnings[] = {
    {1, "its calibration is another probe's"},
    {2, "the temperature has moved since it was zeroed"},
    {4, "the luminance is below its guaranteed range"},
    {8, "it finds no periodicity"},
    {64, "its battery is low"},
    {0},
};

static const struct minolta_model models[] = {
    {
        .names = {"ca-310", "ca-210"},
        .setup = {"SCS,3"},
        .methods = {[MEASURE_FLICKER] = {{"MDS,6"}, "MES", 3, 3},
                    [MEASURE_LUMINANCE] = {{"MDS,0"}, "MES", 5, 5}},
        .reading_limit_us = 15 * UNIT,
        .errors = ca310_errors,
    },
    {
        .names = {"ca-410"},
        .has_handshake = true,
        .zeroes_itself = true,
        .setup = {"LUS,1"},
        .methods = {[MEASURE_FLICKER] = {{"MMS,2", "FMS,0", "FCS,0,0"}, "MES,1", 8, 8},
                    [MEASURE_LUMINANCE] = {{"MMS,1"}, "MES,2", 10, 11}},
        .reading_limit_us = 40 * UNIT,
        .errors = ca410_errors,
        .warnings = ca410_warnings,
    },
};

const struct minolta_model *minolta_find(const char *name)
{
    for (const struct minolta_model *model = models; model < models + COUNT(models); model++)
        for (size_t i = 0; i < COUNT(model->names) && model->names[i]; i++)
            if (name_equal(name, model->names[i]))
                return model;
    return NULL;
}

static enum pmicctl_status refuse_garbled(const char *command, const struct serial_line *reply,
                                          const struct diag *diag)
{
    return diag_error(diag, ERROR_METER, NULL,
                      "meter: the reply to %s is garbled, \"%s\"; check the cable and the meter's "
                      "type",
                      command, reply->text);
}

static enum pmicctl_status refuse_error(const struct minolta *minolta, const char *command,
                                        unsigned code, const struct diag *diag)
{
    const struct meaning_of_code *error = minolta->model->errors;

    while (error->text && error->code != code)
        error++;
    return diag_error(diag, ERROR_METER, NULL, "meter: %s (ER%02u to %s)",
                      error->text ? error->text : "it has an error whose meaning is not known",
                      code, command);
}

static void pass_on_warnings(struct minolta *minolta, unsigned code, const struct diag *diag)
{
    unsigned rest = code & ~minolta->warned;

    minolta->warned |= code;
    for (const struct meaning_of_code *row = minolta->model->warnings; row && row->text; row++)
        if (rest & row->code) {
            diag_warn(diag, NULL, "meter: %s", row->text);
            rest &= ~row->code;
        }
    if (rest)
        diag_warn(diag, NULL, "meter: it gives the warning OK%02u, whose meaning is not known",
                  code);
}

static enum pmicctl_status ask(struct minolta *minolta, const char *command,
                               struct exchange_terms terms, const struct diag *diag,
                               struct serial_line *reply)
{
    const char *text = reply->text;

    terms.limit_us =
        minolta->timeout_us && !terms.expected_us ? minolta->timeout_us : terms.limit_us;
    TRY(serial_ask(&minolta->port, command, &terms, diag, reply));
    if ((strncmp(text, "OK", 2) != 0 && strncmp(text, "ER", 2) != 0) ||
        strspn(text + 2, DIGITS) != 2 || (text[CODE_LENGTH] && text[CODE_LENGTH] != ','))
        return refuse_garbled(command, reply, diag);
    const unsigned code = (unsigned)strtoul(text + 2, NULL, 10);

    if (text[0] == 'E')
        return refuse_error(minolta, command, code, diag);
    pass_on_warnings(minolta, code, diag);
    return PMICCTL_OK;
}

/* A reply that carries data is an earlier command's, and every later one would be out of step. */
static enum pmicctl_status tell(struct minolta *minolta, const char *const *commands,
                                const struct diag *diag)
{
    const struct exchange_terms terms = {REPLY_LIMIT_US, .doing = "setting up the meter"};
    struct serial_line reply;

    for (size_t i = 0; i < MAX_COMMANDS && commands[i]; i++) {
        TRY(ask(minolta, commands[i], terms, diag, &reply));
        if (strpbrk(reply.text, "P."))
            return refuse_garbled(commands[i], &reply, diag);
    }
    return PMICCTL_OK;
}

/* Returns false unless there are so many fields, and the one wanted is a number. */
static bool take_field(struct serial_line reply, const struct method *method, double *number)
{
    unsigned count = 0;
    bool is_number = false;
    char *rest = NULL;

    for (char *field = strtok_r(reply.text, ",; ", &rest); field;
         field = strtok_r(NULL, ",; ", &rest))
        if (++count == method->field)
            is_number = real_parse(field, number);
    return is_number && count == method->field_count;
}

static enum pmicctl_status zero_if_due(struct minolta *minolta, const struct diag *diag)
{
    static const struct method state = {.command = "STR,23", .field = 2, .field_count = 2};
    const struct exchange_terms zeroing = {ZEROING_LIMIT_US, "zeroing the meter", ZEROING_US};
    struct serial_line reply;
    double zeroed = 0;

    TRY(ask(minolta, state.command, (struct exchange_terms){.limit_us = REPLY_LIMIT_US}, diag,
            &reply));
    if (!take_field(reply, &state, &zeroed))
        return refuse_garbled(state.command, &reply, diag);
    return zeroed == ZEROED ? PMICCTL_OK : ask(minolta, "ZRC", zeroing, diag, &reply);
}

/* Settings persist in the instrument, so none is taken for granted. */
static enum pmicctl_status set_mode(struct minolta *minolta, enum measure measure,
                                    const struct diag *diag)
{
    if (minolta->has_mode && minolta->mode == measure)
        return PMICCTL_OK;
    minolta->has_mode = false;
    TRY(tell(minolta, minolta->model->methods[measure].setup, diag));
    minolta->has_mode = true;
    minolta->mode = measure;
    return PMICCTL_OK;
}

static enum pmicctl_status open_meter(void *self, const struct diag *diag, enum measure measure)
{
    struct minolta *minolta = self;
    const struct minolta_model *model = minolta->model;

    if (!minolta->is_remote) {
        TRY(serial_open(&minolta->port, model->has_handshake, diag));
        minolta->is_remote = true;
        TRY(tell(minolta, (const char *[]){"COM,1", NULL}, diag));
        TRY(tell(minolta, model->setup, diag));
        if (model->zeroes_itself)
            TRY(zero_if_due(minolta, diag));
    }
    return set_mode(minolta, measure, diag);
}

static enum pmicctl_status take_reading(void *self, const struct diag *diag, enum measure measure,
                                        double *reading)
{
    struct minolta *minolta = self;
    const struct method *method = &minolta->model->methods[measure];
    const struct exchange_terms terms = {minolta->model->reading_limit_us,
                                         .doing = "reading the meter"};
    struct serial_line reply;

    TRY(set_mode(minolta, measure, diag));
    TRY(ask(minolta, method->command, terms, diag, &reply));
    if (!take_field(reply, method, reading))
        return refuse_garbled(method->command, &reply, diag);
    if (*reading <= NO_VALUE)
        return diag_error(diag, ERROR_METER, NULL,
                          "meter: it has no value for the %s, as when it is too dark; check that "
                          "the panel is lit, and the probe is on it",
                          measure_name(measure));
    return PMICCTL_OK;
}

/* Whatever went wrong has been reported, and this is only so that its keys work again. */
static void close_meter(void *self, const struct diag *diag)
{
    struct minolta *minolta = self;
    struct serial_line reply;

    (void)diag;
    if (minolta->is_remote)
        serial_ask(&minolta->port, "COM,0", &(struct exchange_terms){.limit_us = LEAVING_LIMIT_US},
                   &(struct diag){0}, &reply);
    serial_close(&minolta->port);
    minolta->is_remote = minolta->has_mode = false;
}

struct meter minolta_meter(struct minolta *minolta)
{
    static const struct meter_ops ops = {open_meter, take_reading, close_meter};

    return (struct meter){.ops = &ops, .self = minolta};
}
