#include "line.h"

#include <unistd.h>

char profile[4096];

void start_station(const char *path)
{
    snprintf(profile, sizeof profile, "%s", path);
    bench_start("rtq6749");
    bench.sim->chip_count = 0;
    bench_wire_all();
    set_option(PMICCTL_OPTION_CHIP, NULL);
    set_option(PMICCTL_OPTION_LOG, LOG);
    set_option(PMICCTL_OPTION_SERIAL, "SN1");
    sim_set_pin(bench.sim, PIN_ENABLE, false);
    bench.sim->shared.disabled_us = UNIT;
    unlink(LOG);
}

enum pmicctl_status program(void)
{
    return pmicctl_program(bench_next(), profile, PMICCTL_TRACE);
}

json_t *take_record(void)
{
    static json_t *record;
    const char *kind = strstr(read_file(LOG), "{\"format\":1,\"record\":\"unit\"");

    json_decref(record);
    record = kind ? json_loads(kind, 0, NULL) : NULL;
    cr_assert_not_null(record, "%s\n%s", bench.heard.messages, read_file(LOG));
    unlink(LOG);
    return record;
}

const char *text_in(const json_t *record, const char *key)
{
    const char *text = json_string_value(json_object_get(record, key));

    return text ? text : "null";
}

bool is_all_off(void)
{
    for (size_t i = 0; i < bench.sim->chip_count; i++) {
        const struct chip *chip = chip_find(bench.sim->chips[i].model->name);
        const struct state live = {chip, NULL, peek_chip(chip->name, SIM_LIVE)};
        const struct setting *outputs = chip_setting(chip, "outputs");

        if (chip->enable.role != ENABLE_NONE ? sim_get_pin(bench.sim, PIN_ENABLE)
                                             : outputs && field_get(&outputs->field, &live.image))
            return false;
    }
    return !sim_get_pin(bench.sim, PIN_VPROG) && sim_get_pin(bench.sim, PIN_WRITE_PROTECT);
}

bool has_vcom(void)
{
    assert_status(pmicctl_check(bench_next(), profile), PMICCTL_OK);
    return chip_setting(chip_find(result()->chip), "vcom");
}

void assert_starts_with(const json_t *record)
{
    const json_t *trim = json_object_get(json_object_get(record, "trims"), "vcom");

    sim_set_pin(bench.sim, PIN_SUPPLY, true);
    sim_set_pin(bench.sim, PIN_ENABLE, true);
    sim_pass_time(bench.sim, UNIT);
    power_cycle();
    set_option(PMICCTL_OPTION_EXCEPT, trim ? "vcom" : NULL);
    assert_status(pmicctl_verify(bench_next(), profile, PMICCTL_STORED), PMICCTL_OK);
    set_option(PMICCTL_OPTION_EXCEPT, NULL);
    if (!trim)
        return;
    set_option(PMICCTL_OPTION_PROFILE, profile);
    set_option(PMICCTL_OPTION_CHIP, text_in(record, "chip"));
    assert_status(bench_read("vcom"), PMICCTL_OK);
    cr_assert_float_eq((double)bench_setting("vcom")->value.micro / UNIT, json_number_value(trim),
                       1e-7);
    set_option(PMICCTL_OPTION_PROFILE, NULL);
    set_option(PMICCTL_OPTION_CHIP, NULL);
}

void wire(const char *pins)
{
    static const char *const names[] = {"write_protect", "vprog", "enable", "fault", "supply"};
    FILE *rig = fopen("rig.yaml", "w");

    cr_assert_not_null(rig);
    fprintf(rig, "format: 1\nmeter: [read-flicker]\n%s", *pins ? "pins:\n" : "");
    for (size_t i = 0; i < COUNT(names); i++)
        if (strstr(pins, names[i]))
            fprintf(rig, "  %s: {gpio: GPIO%zu}\n", names[i], i);
    cr_assert_eq(fclose(rig), 0);
    sim_set_pin(bench.sim, PIN_SUPPLY, !strstr(pins, "supply"));
    sim_set_pin(bench.sim, PIN_ENABLE, !strstr(pins, "enable"));
}

const json_t *last_record(void)
{
    static json_t *record;

    json_decref(record);
    record = json_loads(pmicctl_output(bench.session, NULL), 0, NULL);
    cr_assert_not_null(record);
    return record;
}

void assert_failed_at(const char *step, const char *error_id)
{
    const json_t *record = last_record();

    cr_assert_str_eq(text_in(record, "step"), step, "%s", bench.heard.messages);
    cr_assert_str_eq(text_in(record, "error_id"), error_id, "%s", bench.heard.messages);
}
