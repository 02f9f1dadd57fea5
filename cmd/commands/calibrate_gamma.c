#include <math.h>
#include <string.h>

#include "chart/gamma.h"
#include "json.h"
#include "picture.h"
#include "terminal.h"
#include "text.h"

struct cell {
    char text[48];
};

static struct cell pair_cell(const struct pmicctl_tap_state *state)
{
    const struct pmicctl_value *values = state->references;
    struct cell cell;

    if (values[0].kind == PMICCTL_VALUE_NUMBER)
        snprintf(cell.text, sizeof cell.text, "%6.3f %6.3f V", (double)values[0].micro / 1e6,
                 (double)values[1].micro / 1e6);
    else
        snprintf(cell.text, sizeof cell.text, "  0x%03x   0x%03x", values[0].code, values[1].code);
    return cell;
}

static void print_tap(const struct pmicctl_gamma *gamma, const struct pmicctl_tap *tap,
                      unsigned number, unsigned partner, bool is_survey)
{
    const bool is_end = tap == gamma->taps || !tap->next;
    const bool is_off = fabs(tap->after.error_percent) > gamma->tolerance_percent;
    const char *remark = !tap->within ? "  outside" : is_off ? "  nearest code" : "";

    printf("  %4u  %u, %-2u  %s", tap->level, number, partner, pair_cell(&tap->before).text);
    if (is_end)
        printf("  %s, %.4g cd/m2\n", tap->level ? "white" : "black", tap->after.luminance);
    else if (is_survey)
        printf("  %+7.1f%%%s\n", tap->before.error_percent, remark);
    else
        printf("  %+7.1f%%   %s  %+5.1f%%%s\n", tap->before.error_percent,
               pair_cell(&tap->after).text, tap->after.error_percent, remark);
}

static size_t count_taps(const struct pmicctl_gamma *gamma)
{
    size_t count = 0;

    EACH (pmicctl_tap, tap, gamma->taps)
        count++;
    return count;
}

static void print_taps(const struct pmicctl_result *result, bool is_survey)
{
    const struct pmicctl_gamma *gamma = result->gamma;
    const unsigned count = (unsigned)count_taps(gamma);
    unsigned number = 0;

    if (is_survey)
        print_line(stdout, INK_DIM, "  grey  pair   %15s  %8s", "now", "error");
    else
        print_line(stdout, INK_DIM, "  grey  pair   %15s  %8s   %15s  %6s", "old", "error",
                   result->status == PMICCTL_OK ? "new" : "tried", "error");
    EACH (pmicctl_tap, tap, gamma->taps) {
        number++;
        print_tap(gamma, tap, number, 2 * count + 1 - number, is_survey);
    }
}

static void print_reference(const struct pmicctl_value *value, const char *after)
{
    printf(value->kind == PMICCTL_VALUE_NUMBER ? "%.*s%s" : "\"%.*s\"%s",
           (int)strcspn(value->text, " "), value->text, after);
}

/* As a profile takes it. */
static void print_ladder(const struct pmicctl_result *result)
{
    printf("%s: [", result->gamma->list);
    EACH (pmicctl_setting, setting, result->settings)
        print_reference(&setting->value, setting->next ? ", " : "]\n");
}

static struct cell exponent_cell(double exponent)
{
    struct cell cell = {"none"};

    if (exponent > 0)
        snprintf(cell.text, sizeof cell.text, "%.2f", exponent);
    return cell;
}

static void print_failure(const struct pmicctl_result *result)
{
    if (result->outcome == PMICCTL_OUTCOME_NONE)
        print_line(stdout, INK_BAD, "Not measured; nothing written.");
    else
        print_line(stdout, INK_BAD, "Not calibrated; %s.",
                   result->outcome == PMICCTL_OUTCOME_RESTORED ? "the original ladder is restored"
                                                               : "the live settings are in doubt");
}

static void print_ending(const struct pmicctl_result *result, const struct pmicctl_gamma *gamma)
{
    switch (result->outcome) {
    case PMICCTL_OUTCOME_PLANNED:
        print_line(stdout, INK_NOTICE, "Dry run: the fitted gamma is %s; nothing written.",
                   exponent_cell(gamma->exponent_before).text);
        break;
    case PMICCTL_OUTCOME_UNCHANGED:
        print_line(stdout, INK_GOOD, "Already on target, with a fitted gamma of %s.",
                   exponent_cell(gamma->exponent_after).text);
        print_ladder(result);
        break;
    case PMICCTL_OUTCOME_WRITTEN:
        print_line(
            stdout, INK_GOOD, "The fitted gamma is %s (was %s). It is not stored until burn-mtp.",
            exponent_cell(gamma->exponent_after).text, exponent_cell(gamma->exponent_before).text);
        print_ladder(result);
        break;
    default:
        print_failure(result);
    }
}

static void print_result(const struct pmicctl_result *result)
{
    const struct pmicctl_gamma *gamma = result->gamma;
    char detail[96] = "";

    if (gamma)
        snprintf(detail, sizeof detail, ": %s to target %s within %g%%, %u readings", gamma->list,
                 gamma->target, gamma->tolerance_percent, gamma->readings);
    text_heading(stdout, result, result, detail);
    if (gamma) {
        print_taps(result, result->outcome == PMICCTL_OUTCOME_PLANNED);
        putchar('\n');
        chart_gamma_text(stdout, result);
        putchar('\n');
        print_ending(result, gamma);
    } else if (result->status != PMICCTL_OK) {
        print_failure(result);
    }
}

static json_t *state_object(const struct pmicctl_tap_state *state)
{
    return json_pack("{s:[oo], s:f, s:f}", "references", json_of_value(&state->references[0]),
                     json_of_value(&state->references[1]), "luminance", state->luminance,
                     "error_percent", state->error_percent);
}

static json_t *exponent_or_null(double exponent)
{
    return exponent > 0 ? json_real(exponent) : json_null();
}

static json_t *gamma_object(const struct pmicctl_gamma *gamma)
{
    if (!gamma)
        return json_null();
    json_t *taps = json_array();

    EACH (pmicctl_tap, tap, gamma->taps)
        json_array_append_new(taps, json_pack("{s:i, s:[ss], s:f, s:o, s:o, s:b}", "level",
                                              (int)tap->level, "names", tap->names[0],
                                              tap->names[1], "target", gamma->curve[tap->level],
                                              "before", state_object(&tap->before), "after",
                                              state_object(&tap->after), "within", tap->within));
    return json_pack("{s:s, s:s, s:f, s:i, s:o, s:o, s:o}", "list", gamma->list, "target",
                     gamma->target, "tolerance_percent", gamma->tolerance_percent, "readings",
                     (int)gamma->readings, "exponent_before",
                     exponent_or_null(gamma->exponent_before), "exponent_after",
                     exponent_or_null(gamma->exponent_after), "taps", taps);
}

static enum pmicctl_status run(struct cli *cli)
{
    struct picture picture;
    enum pmicctl_status status = picture_open(cli, &picture);

    if (status != PMICCTL_OK)
        return status;
    terminal_catch_stops();
    cli->answer = cli_stop_on_signal;
    status = pmicctl_calibrate_gamma(cli->session, cli->flags);
    if (cli_results(cli))
        print_result(cli_results(cli));
    const struct pmicctl_result *result = pmicctl_results(cli->session);
    const struct pmicctl_gamma *gamma = result ? result->gamma : NULL;
    const enum pmicctl_status drawn = picture_finish(cli, &picture, gamma ? chart_gamma_svg : NULL);

    json_object_set_new(cli->own_keys, "gamma", gamma_object(gamma));
    return status == PMICCTL_OK ? drawn : status;
}

const struct command calibrate_gamma_command = {
    .name = "calibrate-gamma",
    .summary = "Trim the gamma references to a luminance curve",
    .help = "Move the inner pairs of gamma references until the grey that each sets has the "
            "target's luminance, and leave them in the live registers; burn-mtp stores them. The "
            "profile's optics give the greys, and the rig gives the meter and the display. Any "
            "failure restores the ladder. A dry run measures the present curve."
            "\vExample: pmicctl --rig rig.yaml -p panel.yaml calibrate-gamma --target 2.2",
    .json_key = "gamma",
    .options = TAKES_CHANGE | TAKES(OPT_METER) | TAKES(OPT_SETTLE) | TAKES(OPT_TARGET) |
               TAKES(OPT_TOLERANCE) | TAKES(OPT_BANK) | TAKES(OPT_SVG),
    .run = run,
};
