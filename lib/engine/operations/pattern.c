/* Showing one test pattern by hand. */
#include "base/wait.h"
#include "bus/sim_name.h"
#include "engine/session/connect.h"
#include "engine/session/instruments.h"
#include "engine/session/selection.h"

#define LOOK_US (50 * MILLI)

static enum pmicctl_status read_level(struct pmicctl *session, const char *text,
                                      struct pattern *pattern)
{
    if (!text || !integer_parse(text, pattern->white, &pattern->level))
        return PMICCTL_OK;
    return diag_error(&session->diag, ERROR_INVALID, NULL,
                      "\"%.80s\" is no grey level; give 0 to %u", text, pattern->white);
}

static enum pmicctl_status read_pattern(struct pmicctl *session, const char *const *words,
                                        struct pattern *pattern)
{
    const uint32_t white = instruments_white_level(session);
    const bool has_two = words && words[0] && words[1];
    const bool is_grey = has_two && (name_equal(words[0], "grey") || name_equal(words[0], "gray"));

    *pattern = (struct pattern){is_grey ? PATTERN_GREY : PATTERN_FLICKER, .level = (white + 1) / 2,
                                .white = white};
    if (is_grey && !words[2])
        return read_level(session, words[1], pattern);
    if (!has_two || !name_equal(words[0], "flicker") || (words[2] && words[3]))
        return diag_error(&session->diag, ERROR_INVALID, NULL,
                          "a pattern is 'grey LEVEL', or 'flicker SCHEME [LEVEL]'");
    TRY(inversion_parse(words[1], "flicker", NULL, &session->diag, &pattern->scheme));
    return read_level(session, words[2], pattern);
}

/* No bus is opened, so that VCOM can be trimmed from another terminal meanwhile. */
static enum pmicctl_status show(struct pmicctl *session, const char *const *words)
{
    struct operation *op = &session->op;
    struct pattern pattern;

    if (session->options[PMICCTL_OPTION_PROFILE])
        TRY(selection_from_options(session));
    TRY(read_pattern(session, words, &pattern));
    TRY(session_load_rig(session));
    const char *bus = session_bus_name(session);

    if (bus && (sim_path_in(bus) || name_equal(bus, SIM_BUS))) {
        diag_note(&session->diag, NULL, "the board is simulated, so there is nothing to see");
        return PMICCTL_OK;
    }
    TRY(instruments_open_display(session));
    TRY(display_show(&op->instruments.display, &session->diag, &pattern));
    diag_trace(&session->diag, "# showing %s %s", words[0], words[1]);
    while (session->diag.listener &&
           diag_progress(&session->diag, "showing the pattern; Ctrl-C ends it", 0))
        wait_us(LOOK_US);
    return PMICCTL_OK;
}

enum pmicctl_status pmicctl_pattern(struct pmicctl *session, const char *const *words,
                                    unsigned flags)
{
    TRY(session_begin(session, flags));
    return session_end(session, show(session, words));
}
