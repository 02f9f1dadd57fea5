/* The record that a burn leaves, and the way back from it. */
#include <jansson.h>
#include <time.h>

#include "fixture.h"

BENCH_SUITE(log);

#define LOG "burns.jsonl"
#define NEW_AVDD "    voltages: {avdd: 9.9}"
#define BM81028_IMAGE(bytes) "[{\"address\":\"0x40\",\"start\":\"0x01\",\"bytes\":\"" bytes "\"}]"

static void start_logging(const char *chip)
{
    bench_start(chip);
    bench_wire_all();
    write_file(LOG, "");
    set_option(PMICCTL_OPTION_LOG, LOG);
    set_option(PMICCTL_OPTION_SERIAL, "SN1");
}

/* A key of the record on a line, counted from 0, as JSON; "" when there is no such thing. */
static const char *logged(unsigned line, const char *key)
{
    static char text[512];
    const char *at = read_file(LOG);

    for (; line > 0 && *at; line--)
        at = strchr(at, '\n') + 1;
    json_t *record = json_loadb(at, strcspn(at, "\n"), 0, NULL);
    const size_t size = json_dumpb(json_object_get(record, key), text, sizeof text - 1,
                                   JSON_ENCODE_ANY | JSON_COMPACT);

    text[size < sizeof text ? size : 0] = '\0';
    json_decref(record);
    return text;
}

Test(log, holds_an_intent_and_a_result_with_every_field)
{
    static const char *const both[][2] = {
        {"format", "1"},
        {"bus", "\"sim\""},
        {"chip", "\"bm81028\""},
        {"address", "\"0x40\""},
        {"serial", "\"SN1\""},
        {"writes_left", "null"},
        {"before", BM81028_IMAGE("9e a6 4e 84 22 00 86 42 b7")},
        {"after", BM81028_IMAGE("9d a6 4e 84 22 00 86 43 b7")},
        {"profile", "{\"file\":\"panel.yaml\",\"panel\":null,\"sha256\":\""
                    "20e10797bbb4f3316a5c9315e32c0593e86d086f2e9d0fb7bf3061af65d8e0f6\"}"},
    };
    char id[64];

    start_logging("bm81028");
    assert_status(burn(bench_profile(NEW_AVDD), 0), PMICCTL_OK);
    snprintf(id, sizeof id, "%.60s", logged(0, "id"));
    for (unsigned line = 0; line < 2; line++) {
        for (size_t i = 0; i < COUNT(both); i++)
            cr_assert_str_eq(logged(line, both[i][0]), both[i][1], "%s", read_file(LOG));
        cr_assert_str_eq(logged(line, "record"), line ? "\"result\"" : "\"intent\"");
        cr_assert_str_eq(logged(line, "id"), id);
        cr_assert_not_null(
            strptime(logged(line, "time"), "\"%Y-%m-%dT%H:%M:%SZ\"", &(struct tm){0}));
        cr_assert_eq(logged(line, "host")[0], '"');
    }
    cr_assert_str_eq(logged(1, "outcome"), "\"verified\"");
    cr_assert_str_eq(logged(1, "status"), "0");

    assert_status(burn(NULL, PMICCTL_DRY_RUN), PMICCTL_OK);
    assert_status(burn(NULL, 0), PMICCTL_OK);
    cr_assert_str_eq(logged(2, "outcome"), "\"already_stored\"");
    cr_assert_str_neq(logged(2, "id"), id);
    cr_assert_str_empty(logged(3, "record"));
}

Test(log, holds_a_failed_burn_and_the_write_that_it_spent)
{
    start_logging("max25222");
    set_option(PMICCTL_OPTION_RIG, NULL);
    assert_status(burn(NULL, 0), PMICCTL_BURN_FAILED);
    cr_assert_str_eq(logged(0, "before"), "null");
    cr_assert_str_eq(logged(0, "writes_left"), "6");
    cr_assert_str_eq(logged(1, "writes_left"), "5");
    cr_assert_str_eq(logged(1, "outcome"), "\"burn_failed\"");
    cr_assert_str_eq(logged(1, "status"), "5");
}

static void look_at_the_log(void *user, const struct transfer *transfer)
{
    bool *intent_alone = user;

    if (transfer->reg == 0x78)
        *intent_alone = strcmp(logged(0, "record"), "\"intent\"") == 0 && !*logged(1, "record");
}

Test(log, has_the_intent_before_the_store_is_sent)
{
    bool intent_alone = false;

    start_logging("max25222");
    sim_watch(bench.sim, look_at_the_log, &intent_alone);
    assert_status(burn(NULL, 0), PMICCTL_OK);
    cr_assert(intent_alone);
}

Test(log, that_cannot_be_written_stops_the_burn)
{
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        start_logging(five_chips[i]);
        const struct image live = peek(SIM_LIVE);

        set_option(PMICCTL_OPTION_LOG, "no-such-folder/" LOG);
        assert_status(burn(example(five_chips[i]), 0), PMICCTL_FAILED);
        assert_said("was not burned");
        cr_assert(holds(SIM_LIVE, &live));
        assert_no_store();
    }
}

static void burn_what_was_before(const char *log)
{
    assert_status(pmicctl_import(bench_next(), log, 0), PMICCTL_OK);
    assert_status(burn(write_file("old.yaml", pmicctl_output(bench.session, NULL)), 0), PMICCTL_OK);
    power_cycle();
}

Test(log, restores_the_earlier_image_of_each_chip)
{
    for (size_t i = 0; i < COUNT(five_chips); i++) {
        start_logging(five_chips[i]);
        assert_status(burn(bench_profile("    voltages: {vcom: \"code:0x51\"}"), 0), PMICCTL_OK);
        const struct image earlier = peek(SIM_STORED);

        assert_status(burn(example(five_chips[i]), 0), PMICCTL_OK);
        cr_assert_not(holds(SIM_STORED, &earlier));
        burn_what_was_before(LOG);
        cr_assert(holds(SIM_LIVE, &earlier), "%s", five_chips[i]);
        assert_no_hazard();
    }
}

/* The sample stands for logs that stations have kept, so it must never be edited. */
Test(log, in_format_1_can_always_be_restored_from)
{
    start_logging("rtq6749");
    set_option(PMICCTL_OPTION_SERIAL, "SN0002");
    burn_what_was_before(SOURCE_ROOT "/tests/engine/format-1.jsonl");
    cr_assert(bench_live(0x02) == 0x14 && code_in(SIM_LIVE, "vcom") == 0x6b);
    set_option(PMICCTL_OPTION_CHIP, NULL);
    set_option(PMICCTL_OPTION_SERIAL, "SN0001");
    assert_status(pmicctl_import(bench_next(), SOURCE_ROOT "/tests/engine/format-1.jsonl", 0),
                  PMICCTL_OK);
    cr_assert_str_eq(bench_setting("avdd")->value.text, "9.8 V");
}
