/* The keys of a profile that are about the panel, and about no one chip. */
#include "fixture.h"
#include "profile/profile.h"

static struct profile profile;
static struct heard heard;

static void release(void)
{
    profile_release(&profile);
}

TestSuite(optics, .init = scratch_enter, .fini = release);

static enum pmicctl_status load(const char *keys)
{
    const struct diag diag = listen_to(&heard);
    char text[512];

    release();
    snprintf(text, sizeof text, "format: 1\n%s\nchips:\n  - chip: lp6281h\n", keys);
    return profile_load(write_file("panel.yaml", text), &test_catalogue, &diag, &profile);
}

Test(optics, are_read_with_the_revision)
{
    static const uint16_t levels[] = {1023, 1022, 764, 508, 252, 1, 0};
    const struct gamma_spec *gamma = &profile.optics.gamma;

    cr_assert_eq(load("revision: 1.10\noptics:\n  inversion: 1+2-line\n  gamma: {target: 2.2, "
                      "bits: 10, levels: [1023, 1022, 764, 508, 252, 1, 0]}"),
                 PMICCTL_OK, "%s", heard.messages);
    cr_assert_str_eq(profile.revision, "1.10");
    cr_assert(profile.optics.has_inversion && profile.optics.inversion == INVERSION_1_2_LINE);
    cr_assert(gamma->target.curve == GAMMA_POWER && gamma->target.exponent_micro == 2200000);
    cr_assert(gamma->bits == 10 && gamma->level_count == 7);
    cr_assert_arr_eq(gamma->levels, levels, sizeof levels);
}

Test(optics, have_no_default_but_eight_bits)
{
    cr_assert_eq(load("revision:\noptics:\n  inversion:\n  gamma: {target: , bits: }"), PMICCTL_OK);
    cr_assert(!profile.revision && !profile.optics.has_inversion);
    cr_assert_eq(profile.optics.gamma.target.curve, GAMMA_NOT_GIVEN);
    cr_assert(profile.optics.gamma.level_count == 0 && profile.optics.gamma.bits == 8);
    cr_assert_eq(load("optics: {gamma: {levels: [0, 31, 63, 127, 191, 223, 255]}}"), PMICCTL_OK);
}

Test(optics, a_target_is_shown_by_its_first_name)
{
    static const char *const rows[][2] = {{"2,4", "2.4"},        {"sRGB", "srgb"},
                                          {"BT.1886", "bt1886"}, {"GSDF", "gsdf"},
                                          {"DICOM", "gsdf"},     {"1", "1"}};
    struct gamma_target target;

    for (size_t i = 0; i < COUNT(rows); i++) {
        cr_assert_null(gamma_target_parse(rows[i][0], &target));
        const struct label label = gamma_target_label(target);

        cr_assert_str_eq(label.text, rows[i][1]);
    }
}

Test(optics, that_are_wrong_are_refused_with_the_place_and_the_cause)
{
    static const char *const rows[][2] = {
        {"revision: [B]", "2:11: error: revision: expected a single value"},
        {"optics: dot", "2:9: error: optics: expected keys with values"},
        {"optics: {inversoin: dot}", "did you mean inversion?"},
        {"optics: {inversion: spot}", "2:21: error: inversion: \"spot\" is not an inversion"},
        {"optics: {gamma: 2.2}", "as in {target: 2.2}"},
        {"optics: {gamma: {target: 22}}", "\"22\" is not a gamma target"},
        {"optics: {gamma: {target: 0.45}}", "an exponent from 1 to 4"},
        {"optics: {gamma: {bits: 256}}", "give 6 to 12 bits"},
        {"optics: {gamma: {bits: 0}}", "give 6 to 12 bits"},
        {"optics: {gamma: {levels: [256, 9, 0]}}", "\"256\" is not a grey from 0 to 255"},
        {"optics: {gamma: {levels: [255, 9.5, 0]}}", "\"9.5\" is not a grey"},
        {"optics: {gamma: {levels: [255, 9, 31]}}", "31 is out of order after 9"},
        {"optics: {gamma: {levels: [255, 255, 0]}}", "255 is out of order after 255"},
        {"optics: {gamma: {levels: []}}", "the grey of each pair"},
        {"optics: {gamma: {levels: [255, 127, 0]}}", "has 7 pairs of references"},
        {"optics: {gamma: {levels: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]}}",
         "at most 16 greys"},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        cr_assert_eq(load(rows[i][0]), PMICCTL_INVALID, "%s", rows[i][0]);
        assert_contains(heard.messages, rows[i][1]);
    }
}
