/* What a Raspberry Pi's card does and QEMU's does not. tests/qemu checks the pixels. */
#include "rig/kms.h"

#include "kms_card.h"
#include "support.h"

/* CTA-861's 480p: 27 MHz over 858 by 525 is 59.94 Hz. */
#define TV_MODE                                                                                    \
    (drmModeModeInfo)                                                                              \
    {                                                                                              \
        .clock = 27000, .hdisplay = 720, .htotal = 858, .vdisplay = 480, .vtotal = 525,            \
        .vrefresh = 60, .name = "720x480"                                                          \
    }

static struct heard heard;
static struct diag diag;
static struct display display;

static void fit_card(void)
{
    scratch_enter();
    write_file("card1", "");
    card = (struct card){"vc4", TV_MODE,
                         .connectors = {{DRM_MODE_CONNECTOR_Composite, DRM_MODE_UNKNOWNCONNECTION},
                                        {DRM_MODE_CONNECTOR_HDMIA, DRM_MODE_CONNECTED}}};
}

static void close_display(void)
{
    display_close(&display);
}

TestSuite(kms, .init = fit_card, .fini = close_display);

static enum pmicctl_status open_display(const char *connector)
{
    close_display();
    diag = listen_to(&heard);
    return kms_open(".", connector, &diag, &display);
}

static void show(enum pattern_kind kind, uint32_t level, uint32_t white)
{
    const struct pattern pattern = {kind, INVERSION_DOT, level, white};

    cr_assert_eq(display_show(&display, &diag, &pattern), PMICCTL_OK, "%s", heard.messages);
}

Test(kms, auto_prefers_a_connector_that_says_it_is_connected)
{
    cr_assert_eq(open_display("auto"), PMICCTL_OK, "%s", heard.messages);
    assert_contains(heard.trace, "HDMI-A-1");
    cr_assert_eq(display.rate_uhz, 59940060);
    cr_assert_eq(open_display("Composite-1"), PMICCTL_OK);
    card.connectors[1].state = DRM_MODE_DISCONNECTED;
    cr_assert_eq(open_display("auto"), PMICCTL_OK);
    assert_contains(heard.trace, "Composite-1");
    card.connectors[0].state = card.connectors[1].state = DRM_MODE_CONNECTED;
    cr_assert_eq(open_display("auto"), PMICCTL_FAILED);
    assert_contains(heard.messages, "one of Composite-1, HDMI-A-1\n");
}

Test(kms, clears_the_margins_and_the_limited_range_and_restores_them)
{
    static const struct card_property before[] = {{"left margin", 48, false},
                                                  {"right margin", 47, false},
                                                  {"top margin", 32, false},
                                                  {"bottom margin", 31, false},
                                                  {"Broadcast RGB", 2, false}};

    memcpy(card.properties, before, sizeof before);
    cr_assert_eq(open_display("auto"), PMICCTL_OK);
    show(PATTERN_GREY, 64, 255);
    cr_assert_str_empty(heard.messages);
    for (size_t i = 0; i < COUNT(before); i++)
        cr_assert_eq(card.properties[i].value, i == 4 ? 1 : 0, "%s", before[i].name);
    close_display();
    for (size_t i = 0; i < COUNT(before); i++)
        cr_assert_eq(card.properties[i].value, before[i].value, "%s", before[i].name);
    card.properties[2].is_stuck = true;
    cr_assert_eq(open_display("auto"), PMICCTL_OK);
    assert_contains(heard.messages, "top margin cannot be cleared, so the picture is rescaled");
}

Test(kms, warns_once_of_a_limited_range_that_has_no_switch)
{
    cr_assert_eq(open_display("auto"), PMICCTL_OK);
    show(PATTERN_FLICKER, 128, 255);
    cr_assert_str_empty(heard.messages);
    show(PATTERN_GREY, 64, 255);
    show(PATTERN_GREY, 65, 255);
    assert_contains(heard.messages, "in the mode 720x480 this kernel may send greys as 16 to 235");
    cr_assert_str_eq(strchr(heard.messages, '\n'), "\n");
    card.mode.hdisplay = 800;
    cr_assert_eq(open_display("auto"), PMICCTL_OK);
    show(PATTERN_GREY, 64, 255);
    cr_assert_str_empty(heard.messages);
}

Test(kms, warns_once_of_a_grey_that_8_bits_cannot_show)
{
    card.driver = "bochs-drm";
    cr_assert_eq(open_display("auto"), PMICCTL_OK);
    show(PATTERN_GREY, 1023, 1023);
    show(PATTERN_GREY, 31, 63);
    cr_assert_str_empty(heard.messages);
    show(PATTERN_GREY, 1021, 1023);
    show(PATTERN_GREY, 2, 1023);
    assert_contains(heard.messages, "grey 1021 of 1023 is shown as 1023");
    cr_assert_str_eq(strchr(heard.messages, '\n'), "\n");
}
