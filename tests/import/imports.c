/* Seeded properties of import: every chip, in every form, is read rightly or not at all. */
#include <stdlib.h>

#include "each.h"
#include "import/listing.h"
#include "import_forms.h"

#ifndef ROUNDS
#define ROUNDS 6 /* -Dc_args=-DROUNDS=300 for a long run */
#endif

BENCH_SUITE(imports);

static struct specimen specimen;
static struct listing listing;
static struct text file;

/* Parity is left off, since the writers here send none. */
static struct state draw(const struct chip *chip)
{
    struct state state = valid_state();

    specimen = (struct specimen){chip, chip->addresses[0], .first = chip->spans->first};
    memcpy(specimen.bytes, state.image.bytes, sizeof specimen.bytes);
    for (unsigned reg = 0; reg < SECOND_PORT; reg++)
        specimen.end = chip_is_writable(chip, reg) ? reg + 1 : specimen.end;
    return state;
}

static void write_with(void (*write)(FILE *out, const struct specimen *specimen))
{
    free(file.bytes);
    FILE *out = open_memstream(&file.bytes, &file.size);

    write(out, &specimen);
    fclose(out);
}

static void take_output_of(const char *command)
{
    char line[1024];

    snprintf(line, sizeof line, "FIRST=%u; %s > listing", specimen.first, command);
    cr_assert_eq(system(line), 0, "%s", line);
    free(file.bytes);
    cr_assert_eq(text_read("listing", &(struct diag){0}, &file), PMICCTL_OK);
}

static bool is_read(const char *form)
{
    const struct listing_request request = {"file", specimen.chip, specimen.address, .form = form};
    const struct diag diag = listen_to(&bench.heard);

    listing = (struct listing){0};
    return listing_read(&request, &file, &diag, &listing) == PMICCTL_OK &&
           !listing.mismatch.text[0];
}

/* No stored register is wrong, and none is missing but for a tail that could be padding. */
static bool is_right(bool may_lack_tail, bool may_lack_any)
{
    bool in_tail = may_lack_tail;

    for (unsigned reg = SECOND_PORT; reg-- > 0;) {
        const uint8_t byte = specimen.bytes[reg];

        if (chip_span(specimen.chip, reg)->access != REG_STORED)
            continue;
        in_tail = in_tail && (byte == 0x00 || byte == 0xff);
        if (listing.image.known[reg] ? listing.image.bytes[reg] != byte : !in_tail && !may_lack_any)
            return false;
    }
    return true;
}

#define expect_of_file(condition, seed)                                                            \
    cr_expect(condition, "%s, seed %u, read as %s:\n%s\n%s%s", specimen.chip->name, seed,          \
              listing.form ? listing.form : "nothing", file.bytes, bench.heard.messages,           \
              listing.mismatch.text)

/* Returns whether import had to be told the form. */
static bool check_form(const struct written_form *form, unsigned seed)
{
    const bool read = is_read(NULL);
    const bool asked = !read && form->may_ask && strstr(bench.heard.messages, "--as");

    expect_of_file((asked ? is_read(form->name) : read) && is_right(form->is_padded, false), seed);
    return asked;
}

Test(imports, every_form_gives_the_same_codes_and_few_files_need_their_form_named)
{
    unsigned files = 0;
    unsigned asked = 0;

    EACH_CASE (ROUNDS) {
        draw(*chip);
        for (const struct written_form *form = known_forms; form->name; form++, files++) {
            write_with(form->write);
            asked += check_form(form, seed);
        }
    }
    cr_log_info("%u of %u files needed --as", asked, files);
    cr_assert_lt(asked * 20, files);
    free(file.bytes);
}

Test(imports, what_the_real_tools_write_gives_the_same_codes)
{
    EACH_CASE (1 + ROUNDS / 50) {
        draw(*chip);
        for (const struct written_form *form = tool_forms; form->name; form++) {
            write_with(form->write);
            write_bytes("raw", file.bytes, file.size);
            take_output_of(form->tool);
            check_form(form, seed);
        }
    }
    free(file.bytes);
}

Test(imports, a_form_that_is_not_known_is_never_read_wrongly)
{
    EACH_CASE (ROUNDS) {
        draw(*chip);
        for (int i = 0; i < 40; i++) {
            write_with(write_unknown_form);
            expect_of_file(!is_read(NULL) || is_right(true, true), seed);
        }
    }
    free(file.bytes);
}

Test(imports, random_bytes_are_refused)
{
    EACH_CASE (ROUNDS) {
        char bytes[256];

        draw(*chip);
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (char)random_below(256);
        file = (struct text){bytes, sizeof bytes};
        assert_case(!is_read(NULL));
    }
}

/* The profile that import makes of a file holds every stored code that the chip does. */
static bool imports_as_held(const char *path, const struct state *state, bool has_second_port)
{
    size_t found = 0;

    if (pmicctl_import(bench_next(), path, 0) != PMICCTL_OK)
        return false;
    for (const struct setting *setting = state->chip->settings; setting->name; setting++) {
        if (!setting_is_primary(setting) || !chip_stores(state->chip, setting) ||
            (!has_second_port && setting->field.parts[0].reg >= SECOND_PORT))
            continue;
        if (bench_setting(setting->name)->value.code != field_get(&setting->field, &state->image))
            return false;
        found++;
    }
    return found > 0;
}

static const char *save_output(const char *path)
{
    size_t size;
    const char *output = pmicctl_output(bench.session, &size);

    return write_bytes(path, output, size);
}

Test(imports, pmicctls_own_traces_dumps_and_exports_come_back)
{
    EACH_CASE (2 + ROUNDS / 10) {
        const struct state state = draw(*chip);

        poke_image(SIM_LIVE, &state.image);
        assert_status(pmicctl_dump(bench_next(), PMICCTL_TRACE), PMICCTL_OK);
        save_output("dump.yaml");
        assert_case(imports_as_held(write_file("trace", bench.heard.trace), &state, true));
        for (EACH (format, "i2ctransfer", "c", "bin", "ihex")) {
            const bool is_image = strlen(format) == 3 || strlen(format) == 4;

            set_option(PMICCTL_OPTION_BUS, NULL);
            assert_status(pmicctl_export(bench_next(), "dump.yaml", format), PMICCTL_OK);
            set_option(PMICCTL_OPTION_AS, *format == 'b' ? format : NULL);
            assert_case(imports_as_held(save_output("export"), &state, !is_image));
            assert_status(pmicctl_diff(bench_next(), "dump.yaml", "export", 0), PMICCTL_OK);
            set_option(PMICCTL_OPTION_AS, NULL);
        }
    }
}

/* The TPS65185's only stored setting, VCOM, is whole in the first five registers. */
Test(imports, a_partial_file_is_told_which_first_register_was_assumed)
{
    const char *path = write_file("short.txt", "17 2f 03 8f 00\n");

    bench_start("tps65185");
    set_option(PMICCTL_OPTION_AS, "list");
    assert_status(pmicctl_import(bench_next(), path, 0), PMICCTL_OK);
    cr_expect(strstr(bench.heard.messages, "start at register 0x00; if it does not, give --start"));
    set_option(PMICCTL_OPTION_START, "0");
    assert_status(pmicctl_import(bench_next(), path, 0), PMICCTL_OK);
    cr_expect_null(strstr(bench.heard.messages, "--start"));
}

/* The LM36274's ID, 01h, lies below its settings, and so within an image. */
Test(imports, an_exported_image_has_the_chips_id_and_comes_back)
{
    const char *dump = write_file("dump.txt", "02: 28\n09: 99\n0c: 24\n0d: 20\n0e: 20\n");

    bench_start("tps65185");
    set_option(PMICCTL_OPTION_BUS, NULL);
    set_option(PMICCTL_OPTION_CHIP, "lm36274");
    assert_status(pmicctl_import(bench_next(), dump, 0), PMICCTL_OK);
    save_output("panel.yaml");
    assert_status(pmicctl_export(bench_next(), "panel.yaml", "ihex"), PMICCTL_OK);
    assert_status(pmicctl_import(bench_next(), save_output("image.hex"), 0), PMICCTL_OK);
}

#define INTENT(chip, address, serial)                                                              \
    "{\"format\":1,\"record\":\"intent\",\"chip\":\"" chip "\",\"address\":\"" address             \
    "\",\"serial\":\"" serial "\",\"before\":[{\"address\":\"" address                             \
    "\",\"start\":\"0x00\",\"bytes\":\"0e\"}]}\n"

Test(imports, a_log_of_a_unit_with_two_chips_names_the_one_that_is_left_out)
{
    const char *log = write_file("log", INTENT("tps65132", "0x3e", "A") INTENT(
                                            "rtq6749", "0x6b", "A") INTENT("rtq6749", "0x6b", "B"));

    bench_start("rtq6749");
    set_option(PMICCTL_OPTION_CHIP, NULL);
    assert_status(pmicctl_import(bench_next(), log, 0), PMICCTL_OK);
    assert_lacks(bench.heard.messages, "left out");
    set_option(PMICCTL_OPTION_SERIAL, "A");
    assert_status(pmicctl_import(bench_next(), log, 0), PMICCTL_OK);
    assert_contains(bench.heard.messages, "import it too, with --chip tps65132");
}
