#include "station/screen.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "chart/words.h"
#include "cli.h"
#include "table.h"

#define HOME "\033[H"
#define WIPE_SCREEN "\033[2J"
#define WIPE_LINE "\033[K"

enum {
    ROWS = 24,
    COLUMNS = 80,
    MARGIN = 2,
    WIDTH = COLUMNS - 2 * MARGIN,
    FOOT_ROW = ROWS - 3,
    MOST_SUMMARY_ROWS = 3,
    LETTER_DOTS = 5, /* each way */
    DOT_ROWS = 2,
    DOT_COLUMNS = 3,
};

/* clang-format off */
static const char *const pass_dots[LETTER_DOTS] = {
    "####   ###   ####  ####",
    "#   # #   # #     #    ",
    "####  #####  ###   ### ",
    "#     #   #     #     #",
    "#     #   # ####  #### ",
};

static const char *const fail_dots[LETTER_DOTS] = {
    "#####  ###  ##### #    ",
    "#     #   #   #   #    ",
    "####  #####   #   #    ",
    "#     #   #   #   #    ",
    "#     #   # ##### #####",
};

/* clang-format on */

/* A frame as it is being written, from the top. */
struct frame {
    FILE *out;
    int row;
    int end_row; /* lines from here on are dropped */
    bool utf8;
};

static struct winsize terminal_size(void)
{
    struct winsize size = {0};

    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return size;
}

/* A serial console does not know its size, and is taken to be large enough. */
bool screen_fits(void)
{
    const char *terminal = getenv("TERM");
    const struct winsize size = terminal_size();

    return isatty(STDOUT_FILENO) && terminal && strcmp(terminal, "dumb") != 0 &&
           (size.ws_row == 0 || (size.ws_row >= ROWS && size.ws_col >= COLUMNS));
}

static void start_line(struct frame *frame, enum ink ink, int indent)
{
    fprintf(frame->out, "%s%*s%s", frame->row++ ? "\r\n" : "", indent, "", ink_on(stdout, ink));
}

static void end_line(struct frame *frame)
{
    fprintf(frame->out, "%s" WIPE_LINE, ink_off(stdout));
}

static void put_line(struct frame *frame, enum ink ink, const char *text)
{
    if (frame->row >= frame->end_row)
        return;
    start_line(frame, ink, MARGIN);
    fputs(words_clip(text, WIDTH, frame->utf8).text, frame->out);
    end_line(frame);
}

/* The last line that there is room for ends in "..." if the text goes on. */
static void put_wrapped(struct frame *frame, enum ink ink, const char *text, int most_rows)
{
    for (; *text && most_rows > 1 && frame->row + 1 < frame->end_row; most_rows--)
        put_line(frame, ink, words_wrap(&text, WIDTH, frame->utf8).text);
    if (*text)
        put_line(frame, ink, text);
}

static void put_rule(struct frame *frame)
{
    start_line(frame, INK_DIM, MARGIN);
    for (int i = 0; i < WIDTH; i++)
        fputs(frame->utf8 ? "\u2500" : "-", frame->out);
    end_line(frame);
}

static void put_heading(struct frame *frame, const struct view *view)
{
    const struct words station = words_clip(view->station, WIDTH / 2, frame->utf8);
    const struct words panel = words_clip(view->panel, WIDTH - station.columns - 2, frame->utf8);

    start_line(frame, INK_BOLD, MARGIN);
    fprintf(frame->out, "%s%*s%s", panel.text, WIDTH - panel.columns - station.columns, "",
            station.text);
    end_line(frame);
    put_rule(frame);
}

static void put_letters(struct frame *frame, enum ink ink, const char *const dots[LETTER_DOTS])
{
    const char *block = frame->utf8 ? "\u2588" : "#";
    const int columns = (int)strlen(dots[0]) * DOT_COLUMNS;

    for (int row = 0; row < LETTER_DOTS * DOT_ROWS; row++) {
        start_line(frame, ink, (COLUMNS - columns) / 2);
        for (int column = 0; column < columns; column++)
            fputs(dots[row / DOT_ROWS][column / DOT_COLUMNS] == ' ' ? " " : block, frame->out);
        end_line(frame);
    }
}

static void put_verdict(struct frame *frame, const struct verdict *verdict)
{
    const enum ink ink = verdict->passed ? INK_GOOD : INK_BAD;
    char title[sizeof verdict->serial + 64];

    put_letters(frame, ink, verdict->passed ? pass_dots : fail_dots);
    put_line(frame, INK_PLAIN, "");
    snprintf(title, sizeof title, "%s%s%s%s", verdict->passed ? "PASS" : "FAIL",
             *verdict->serial ? "  " : "", verdict->serial,
             verdict->station_error ? "  (station error: no unit is counted as failed)" : "");
    put_line(frame, ink, title);
    put_wrapped(frame, INK_PLAIN, verdict->summary, MOST_SUMMARY_ROWS);
    put_line(frame, INK_BOLD, verdict->advice);
}

static void put_progress(struct frame *frame, const struct view *view)
{
    char doing[sizeof view->doing + 8];
    size_t index;
    json_t *step;

    put_line(frame, INK_PLAIN, "");
    put_line(frame, INK_BOLD, *view->serial ? view->serial : "Fit a unit, and scan it.");
    put_line(frame, INK_PLAIN, "");
    json_array_foreach (view->steps, index, step)
        put_line(frame, INK_PLAIN, json_string_value(step));
    if (*view->doing) {
        snprintf(doing, sizeof doing, ">>> %c%s", toupper((unsigned char)*view->doing),
                 view->doing + 1);
        put_line(frame, INK_NOTICE, doing);
    }
    put_line(frame, INK_PLAIN, "");
}

static void put_notes(struct frame *frame, const json_t *notes)
{
    const size_t count = json_array_size(notes);
    const int end_row = frame->end_row;
    char rest[80];

    for (size_t i = 0; i < count; i++) {
        if (i > 0 && i + 1 < count && frame->row + 1 >= end_row) {
            snprintf(rest, sizeof rest, "%zu more notes; 'pmicctl program' shows them all",
                     count - i);
            put_line(frame, INK_DIM, rest);
            return;
        }
        put_wrapped(frame, INK_NOTICE, json_string_value(json_array_get(notes, i)),
                    end_row - frame->row - (i + 1 < count));
    }
}

static void put_foot(struct frame *frame, const struct view *view)
{
    char prompt[COLUMNS * 4];

    while (frame->row < FOOT_ROW)
        put_line(frame, INK_PLAIN, "");
    frame->end_row = ROWS;
    put_rule(frame);
    put_line(frame, INK_PLAIN, tally_text(&view->tally).text);
    snprintf(prompt, sizeof prompt, "%s%.200s", view->prompt, *view->prompt ? view->typed : "");
    put_line(frame, INK_BOLD, prompt);
}

/* For the caller to free(); NULL when memory runs out. */
static char *render(const struct view *view)
{
    char *text = NULL;
    size_t size;
    struct frame frame = {open_memstream(&text, &size), .end_row = FOOT_ROW,
                          .utf8 = terminal_is_utf8()};

    if (!frame.out)
        return NULL;
    put_heading(&frame, view);
    if (view->has_verdict)
        put_verdict(&frame, &view->verdict);
    else
        put_progress(&frame, view);
    put_notes(&frame, view->notes);
    put_foot(&frame, view);
    fclose(frame.out);
    return text;
}

/* Each line is written over the last frame's. Wiping the screen first would make it flicker. */
void screen_draw(struct screen *screen, const struct view *view)
{
    const struct winsize size = terminal_size();
    const bool is_fresh =
        !screen->shown || size.ws_row != screen->rows || size.ws_col != screen->columns;
    char *frame = render(view);

    if (frame && (is_fresh || strcmp(frame, screen->shown) != 0)) {
        printf(HOME "%s%s", is_fresh ? WIPE_SCREEN : "", frame);
        fflush(stdout);
    }
    free(screen->shown);
    *screen = (struct screen){frame, size.ws_row, size.ws_col};
}

void screen_close(struct screen *screen)
{
    fputs("\r" WIPE_LINE, stdout);
    fflush(stdout);
    free(screen->shown);
    screen->shown = NULL;
}
