#include "rig/minolta.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/quantity.h"
#include "base/wait.h"

#define REPLY_LIMIT_US (3 * UNIT)
#define LEAVING_LIMIT_US (1 * UNIT)
#define ZEROING_US (10 * UNIT)
#define ZEROING_LIMIT_US (60 * UNIT)
/* For the rest of a reply that was meant for another program: a line takes 25 ms. */
#define STRAY_REPLY_US (200 * MILLI)
#define NO_VALUE (-99999999)

enum {
    MAX_COMMANDS = 4,
    CODE_LENGTH = 4, /* OKnn or ERnn */
    ZEROED = 2,
};

/* Every model gives this when the flicker is above its range. */
#define OVER_RANGE "ER50"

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
    bool has_settings;
    const char *setup[MAX_COMMANDS];
    struct method methods[MEASURE_COUNT];
    int64_t reading_limit_us;
    const struct meaning_of_code *errors;
    const struct meaning_of_code *warnings; /* an OK code is their sum */
};

static const struct meaning_of_code ca310_errors[] = {
    {10, "it refuses the command; check the type, and that it has been zeroed by hand"},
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
    {51, "it cannot measure at this sync rate; give the panel's frame rate as the meter's sync"},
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
        .has_settings = true,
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

bool minolta_has_settings(const struct minolta_model *model)
{
    return model->has_settings;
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

/* Gives the reply, whatever it says. */
static enum pmicctl_status exchange(const struct minolta *minolta, const char *command,
                                    struct exchange_terms terms, const struct diag *diag,
                                    struct serial_line *reply)
{
    if (minolta->timeout_us && !terms.expected_us)
        terms.limit_us = minolta->timeout_us;
    return serial_ask(&minolta->port, command, &terms, diag, reply);
}

static enum pmicctl_status expect_ok(struct minolta *minolta, const char *command,
                                     const struct serial_line *reply, const struct diag *diag)
{
    const char *text = reply->text;

    if ((strncmp(text, "OK", 2) != 0 && strncmp(text, "ER", 2) != 0) ||
        strspn(text + 2, DIGITS) != 2 || (text[CODE_LENGTH] && text[CODE_LENGTH] != ','))
        return refuse_garbled(command, reply, diag);
    const unsigned code = (unsigned)strtoul(text + 2, NULL, 10);

    if (text[0] == 'E')
        return refuse_error(minolta, command, code, diag);
    pass_on_warnings(minolta, code, diag);
    return PMICCTL_OK;
}

static enum pmicctl_status ask(struct minolta *minolta, const char *command,
                               struct exchange_terms terms, const struct diag *diag,
                               struct serial_line *reply)
{
    TRY(exchange(minolta, command, terms, diag, reply));
    return expect_ok(minolta, command, reply, diag);
}

static const struct exchange_terms setting_up = {REPLY_LIMIT_US, .doing = "setting up the meter"};

/*
 * What another program left behind spoils the first command or its reply, so it is sent again.
 * The second reply is not judged: some CA-410 drivers never send this command, and a meter that
 * needs it will refuse the next one.
 */
static enum pmicctl_status enter_remote_mode(const struct minolta *minolta, const struct diag *diag)
{
    struct serial_line reply;

    TRY(exchange(minolta, "COM,1", setting_up, diag, &reply));
    if (strcmp(reply.text, "OK00") == 0)
        return PMICCTL_OK;
    wait_us(STRAY_REPLY_US);
    return exchange(minolta, "COM,1", setting_up, diag, &reply);
}

/* A reply that carries data is an earlier command's, and every later one would be out of step. */
static enum pmicctl_status tell(struct minolta *minolta, const char *const *commands,
                                const struct diag *diag)
{
    struct serial_line reply;

    for (size_t i = 0; i < MAX_COMMANDS && commands[i]; i++) {
        TRY(ask(minolta, commands[i], setting_up, diag, &reply));
        if (strpbrk(reply.text, "P."))
            return refuse_garbled(commands[i], &reply, diag);
    }
    return PMICCTL_OK;
}

static enum pmicctl_status send_settings(struct minolta *minolta, const struct diag *diag)
{
    static const char *const speeds[] = {
        [MINOLTA_FAST] = "FSC,1", [MINOLTA_SLOW] = "FSC,0", [MINOLTA_AUTO] = "FSC,3"};
    const struct minolta_settings *settings = &minolta->settings;
    const unsigned centihertz = (unsigned)divide_nearest(settings->rate_uhz, UNIT / 100);
    char internal[32];
    char channel[16];
    const char *const syncs[] = {
        [MINOLTA_UNIVERSAL] = "SCS,3", [MINOLTA_EXTERNAL] = "SCS,2", [MINOLTA_INTERNAL] = internal};

    snprintf(internal, sizeof internal, "SCS,4,%u.%02u", centihertz / 100, centihertz % 100);
    snprintf(channel, sizeof channel, "MCH,%u", settings->channel);
    return tell(minolta,
                (const char *[]){syncs[settings->sync], speeds[settings->speed], channel, NULL},
                diag);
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
        TRY(enter_remote_mode(minolta, diag));
        if (model->has_settings)
            TRY(send_settings(minolta, diag));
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
    TRY(exchange(minolta, method->command, terms, diag, &reply));
    if (measure == MEASURE_FLICKER && strcmp(reply.text, OVER_RANGE) == 0) {
        *reading = HUGE_VAL;
        return PMICCTL_OK;
    }
    TRY(expect_ok(minolta, method->command, &reply, diag));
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
