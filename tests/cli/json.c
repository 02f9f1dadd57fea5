/* Scripts depend on these keys. A release may add to them, and must not take one away. */
#include <stdio.h>

#include "run.h"

#define RUN_KEYS "command ok exit_code error error_id messages chips"
#define CHIP_KEYS                                                                                  \
    "chip part summary address panel outcome writes_left settings registers transfers faults "     \
    "ramps gaps tried chip_sha256 source readings best at_edge inversion"
#define VALUE_KEYS "value unit text code"
#define SETTING_KEYS                                                                               \
    "name section " VALUE_KEYS                                                                     \
    " before asked bits bytes named differs rounded default read_only live_only follows"

TestSuite(json, .init = cli_enter);

static json_t *run_json(int status, const char *arguments)
{
    return parse_object(expect(status, "pmicctl -b sim:board %s --json", arguments));
}

Test(json, every_command_and_every_failure_gives_one_object)
{
    static const struct {
        const char *arguments;
        int status;
        const char *error_id;
        const char *own_key;
    } runs[] = {
        {"-c rtq6749 read --value vgh", 0, "null", ""},
        {"-c rtq6749 write vgh=12 --trace", 0, "null", ""},
        {"-c rtq6749 set-voltage vgh 31", 4, "'range'", ""},
        {"-c rtq6749 sequence --svg a.svg", 0, "null", ""},
        {"-c rtq6749 sequence --svg no/a.svg", 2, "'invalid_input'", ""},
        {"-c max25222 sequence on", 0, "null", ""},
        {"-c rtq6749 fault-status", 0, "null", ""},
        {"-c lp6299 fault-status --watch", 6, "'unsupported'", ""},
        {"-c rtq6749 calibrate-vcom --meter false", 3, "'rig_command'", ""},
        {"verify profiles/rtq6749.yaml", 1, "'differs'", ""},
        {"apply profiles/two-chips.yaml", 0, "null", ""},
        {"burn-mtp profiles/rtq6749.yaml", 4, "'not_confirmed'", ""},
        {"burn-mtp profiles/rtq6749.yaml -n", 0, "null", ""},
        {"burn-mtp profiles/rtq6749.yaml -y", 0, "null", ""},
        {"burn-mtp profiles/max25222.yaml -y", 5, "'burn_failed'", ""},
        {"check profiles/lp6299.yaml", 0, "null", ""},
        {"describe", 0, "null", ""},
        {"sim board power-cycle", 0, "null", ""},
        {"-c rtq6749 dump", 0, "null", " output"},
        {"export profiles/bm81028.yaml --format c", 0, "null", " output"},
        {"import -c bm81028 samples/i2cdump.txt", 0, "null", " output"},
        {"import -c bm81028 missing.txt", 2, "'invalid_input'", " output"},
        {"program", 2, "'invalid_input'", " unit"},
        {"report missing.jsonl", 2, "'invalid_input'", " report"},
        {"-c rtq6749 calibrate-gamma", 6, "'unsupported'", " gamma"},
        {"", 2, "'invalid_input'", ""},
        {"nonsense", 2, "'invalid_input'", ""},
        {"read --nonsense", 2, "'invalid_input'", ""},
        {"read --serial", 2, "'invalid_input'", ""},
        {"check 'not UTF-8: \xff'", 2, "'invalid_input'", ""},
    };

    for (size_t i = 0; i < COUNT(runs); i++) {
        json_t *object = run_json(runs[i].status, runs[i].arguments);
        json_t *chip;
        size_t index;
        char keys[128];

        snprintf(keys, sizeof keys, RUN_KEYS "%s", runs[i].own_key);
        assert_keys(object, keys);
        assert_member(object, "error_id", runs[i].error_id);
        cr_assert_eq(json_integer_value(member(object, "exit_code")), runs[i].status, "%s",
                     last.command);
        assert_member(object, "ok", runs[i].status == 0 ? "true" : "false");
        cr_assert_eq(json_is_string(member(object, "error")), runs[i].status > 1, "%s",
                     last.command);
        json_array_foreach (member(object, "chips"), index, chip)
            assert_keys(chip, CHIP_KEYS);
    }
}

Test(json, a_change_has_its_old_asked_and_new_values)
{
    json_t *object = run_json(0, "-c rtq6749 set-voltage vgh 17.6");

    assert_member(object, "command", "'set-voltage'");
    assert_member(object, "chips.0.chip", "'rtq6749'");
    assert_member(object, "chips.0.address", "107");
    assert_member(object, "chips.0.outcome", "'written'");
    assert_member(object, "chips.0.transfers", "['w2@0x6b 0x02 0x15']");
    assert_member(object, "chips.0.settings.0",
                  "{'name': 'vgh', 'section': 'voltages', 'value': 17.5, 'unit': 'V', "
                  "'text': '17.5 V', 'code': 21, "
                  "'before': {'value': 10, 'unit': 'V', 'text': '10 V', 'code': 6}, "
                  "'asked': '17.6', 'bits': '0x02[5:0]', 'bytes': '0x02=0x15', 'named': true, "
                  "'differs': true, 'rounded': true, 'default': false, 'read_only': false, "
                  "'live_only': false, 'follows': false}");
    assert_member(
        run_json(0, "-c rtq6749 write 0x02=0x16"), "chips.0.registers",
        "[{'register': 2, 'value': 22, 'before': 21, 'name': null, 'other_bits_differ': false}]");
}

Test(json, values_are_numbers_in_fixed_units_or_words_or_null)
{
    json_t *object = run_json(0, "-c bm81028 read delay2 switching_frequency vdd_order");

    assert_member(object, "chips.0.settings.0.value", "30");
    assert_member(object, "chips.0.settings.0.unit", "'ms'");
    assert_member(object, "chips.0.settings.1.value", "1200000");
    assert_member(object, "chips.0.settings.1.unit", "'Hz'");
    assert_member(object, "chips.0.settings.2.value", "'vdd1_first'");
    assert_member(object, "chips.0.settings.2.unit", "null");
    object = run_json(0, "-c lp6299 read gamma1");
    assert_member(object, "chips.0.settings.0.value", "null");
    assert_member(object, "chips.0.settings.0.code", "512");
}

Test(json, an_error_has_its_place)
{
    write_file("panel.yaml",
               "format: 1\nchips:\n  - chip: rtq6749\n    voltages:\n      vgh: 31 V\n");
    assert_member(run_json(4, "apply panel.yaml"), "messages",
                  "[{'level': 'error', 'error_id': 'range', 'text': 'vgh: 31 V is outside 7 V to "
                  "30 V on the RTQ6749', "
                  "'file': 'panel.yaml', 'line': 5, 'column': 12}]");
    assert_text(last.err, "panel.yaml:5:12: vgh: 31 V is outside 7 V to 30 V on the RTQ6749\n");
}

Test(json, each_list_has_its_keys)
{
    assert_keys(member(run_json(0, "describe rtq6749"), "chips.0.settings.0"),
                SETTING_KEYS " alias help range step words");
    assert_keys(member(run_json(0, "-c rtq6749 sequence"), "chips.0.ramps.0"),
                "rail phase start_ms end_ms level basis assumed negative");
    json_t *object = run_json(0, "-c rtq6749 calibrate-vcom");

    assert_keys(member(object, "chips.0.readings.0"), "vcom flicker");
    assert_keys(member(object, "chips.0.best.vcom"), VALUE_KEYS);
    expect(0, "pmicctl sim board fault vgh_uv");
    assert_keys(member(run_json(1, "-c rtq6749 fault-status"), "chips.0.faults.0"),
                "name rail meaning recovery");
    write_file("plain.yaml", "format: 1\nchips: [{chip: bm81028}]\n");
    assert_member(run_json(0, "export plain.yaml --format bin"), "output",
                  "[0, 158, 166, 78, 132, 34, 0, 134, 66, 183]");
}

Test(json, each_outcome_has_its_word)
{
    static const struct {
        const char *arguments;
        int status;
        const char *outcome;
    } runs[] = {
        {"-c rtq6749 read", 0, "'none'"},
        {"-c rtq6749 write vgh=10", 0, "'unchanged'"},
        {"-c rtq6749 write vgh=11 -n", 0, "'planned'"},
        {"-c rtq6749 calibrate-vcom --meter false", 3, "'restored'"},
        {"burn-mtp -y profiles/rtq6749.yaml", 0, "'verified'"},
        {"burn-mtp -y profiles/rtq6749.yaml", 0, "'already_stored'"},
        {"burn-mtp -y profiles/bm81028.yaml", 6, "'unproven'"},
        {"burn-mtp -y profiles/max25222.yaml", 5, "'burn_failed'"},
    };

    for (size_t i = 0; i < COUNT(runs); i++)
        assert_member(run_json(runs[i].status, runs[i].arguments), "chips.0.outcome",
                      runs[i].outcome);
    assert_member(parse_object(last.out), "chips.0.writes_left", "5");
}
