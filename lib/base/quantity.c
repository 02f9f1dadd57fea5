#include "base/quantity.h"

#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"

#define LARGEST (1000 * UNIT * UNIT)
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Unicode has each of these twice: once as a sign, and once as a Greek letter. */
#define MICRO_SIGNS "\u00b5", "\u03bc"
#define OHM_SIGNS "\u2126", "\u03a9"

/* Typesetters put a no-break, figure, thin, hair, narrow or ideographic space before a unit. */
#define TYPESET_SPACES "\u00a0", "\u2007", "\u2009", "\u200a", "\u202f", "\u3000"

enum {
    PLAIN_DIGITS = 6,
    THOUSANDS_DIGITS = 3,
};

/* digits counts the decimal places between the multiple and a millionth of the unit. */
struct multiple {
    const char *const *prefixes;
    unsigned digits;
};

struct notation {
    const char *const *symbols;
    struct multiple multiples[2];
    unsigned bare_digits;
    bool prefix_alone;         /* 600k */
    const char *point_letters; /* 4k7 and 3V3, as on a schematic */
    const char *message;
};

static const struct notation notations[] = {
    [PMICCTL_UNIT_NONE] =
        {
            .bare_digits = PLAIN_DIGITS,
            .message = "is not a plain number; write it like 2.5",
        },
    [PMICCTL_UNIT_VOLT] =
        {
            .symbols = WORDS("volts", "volt", "V"),
            .multiples = {{WORDS("m"), 3}, {WORDS("u", MICRO_SIGNS), 0}},
            .bare_digits = PLAIN_DIGITS,
            .point_letters = "Vv",
            .message = "is not a voltage; write it like 18 V",
        },
    [PMICCTL_UNIT_SECOND] =
        {
            .symbols = WORDS("sec", "s"),
            .multiples = {{WORDS("m"), 3}, {WORDS("u", MICRO_SIGNS), 0}},
            .bare_digits = 3,
            .message = "is not a time; write it like 30 ms",
        },
    [PMICCTL_UNIT_HERTZ] =
        {
            .symbols = WORDS("Hz"),
            .multiples = {{WORDS("k"), 9}, {WORDS("M"), 12}},
            .bare_digits = PLAIN_DIGITS,
            .prefix_alone = true,
            .message = "is not a frequency; write it like 600 kHz",
        },
    [PMICCTL_UNIT_OHM] =
        {
            .symbols = WORDS("ohms", "ohm", "R", OHM_SIGNS),
            .multiples = {{WORDS("k"), 9}, {WORDS("M"), 12}},
            .bare_digits = PLAIN_DIGITS,
            .prefix_alone = true,
            .point_letters = "RrKkMm",
            .message = "is not a resistance; write it like 4.7k",
        },
    [PMICCTL_UNIT_CELSIUS] =
        {
            .symbols = WORDS("C", "degC", "\u00b0C", "\u00b0 C", "\u00baC", "\u2103"),
            .bare_digits = PLAIN_DIGITS,
            .message = "is not a temperature; write it like 25 C",
        },
    [PMICCTL_UNIT_PERCENT] =
        {
            .symbols = WORDS("%"),
            .bare_digits = PLAIN_DIGITS,
            .message = "is not a percentage; write it like 3%",
        },
};

/* Steps over the first of the words that the text starts with, in any case. words may be NULL. */
static bool take(const char **text, const char *const *words)
{
    for (; words && *words; words++) {
        const char *rest = name_after(*text, *words);

        if (rest) {
            *text = rest;
            return true;
        }
    }
    return false;
}

static const char *skip_spaces(const char *text)
{
    while (take(&text, WORDS(" ", "\t", TYPESET_SPACES)))
        continue;
    return text;
}

static bool is_blank(const char *text)
{
    return !*skip_spaces(text);
}

/* Besides the minus sign itself, PDFs and word processors give hyphens and dashes for it. */
static bool take_minus(const char **text)
{
    if (**text == '-') {
        ++*text;
        return true;
    }
    return take(text, WORDS("\u2212", "\u2013", "\u2010", "\u2011", "\u2012", "\uff0d"));
}

struct digits {
    const char *first;
    size_t count;
};

struct decimal {
    bool negative;
    struct digits whole;
    char point;
    struct digits fraction;
    unsigned shift; /* as struct multiple's digits */
};

static struct digits take_digits(const char **text)
{
    const struct digits digits = {*text, strspn(*text, DIGITS)};

    *text += digits.count;
    return digits;
}

static bool take_prefix(const char **text, const struct notation *notation, unsigned *shift)
{
    for (size_t i = 0; i < COUNT(notation->multiples); i++)
        if (take(text, notation->multiples[i].prefixes)) {
            *shift = notation->multiples[i].digits;
            return true;
        }
    return false;
}

/* Case is ignored elsewhere, but whoever types a small m and an omega means milliohms. */
static bool is_milliohms(const char *text)
{
    return *text++ == 'm' && take(&text, WORDS(OHM_SIGNS));
}

static bool read_unit(const char *text, const struct notation *notation, unsigned *shift)
{
    text = skip_spaces(text);
    *shift = *text ? PLAIN_DIGITS : notation->bare_digits;
    if (is_milliohms(text))
        return false;
    const bool prefixed = take_prefix(&text, notation, shift);

    text = skip_spaces(text);
    if (!take(&text, notation->symbols) && prefixed && !notation->prefix_alone)
        return false;
    return is_blank(text);
}

/* text is at the k of 4k7. */
static bool read_after_point_letter(const char *text, const struct notation *notation,
                                    struct decimal *number)
{
    number->shift = PLAIN_DIGITS;
    if (!take_prefix(&text, notation, &number->shift))
        text++;
    number->fraction = take_digits(&text);
    text = skip_spaces(text);
    take(&text, notation->symbols);
    return is_blank(text);
}

static bool read_decimal(const char *text, const struct notation *notation, struct decimal *number)
{
    text = skip_spaces(text);
    number->negative = take_minus(&text);
    if (!number->negative)
        take(&text, WORDS("+"));
    text = skip_spaces(text);
    number->whole = take_digits(&text);

    const bool digit_follows = *text && text[1] >= '0' && text[1] <= '9';

    if (digit_follows && notation->point_letters && strchr(notation->point_letters, *text))
        return number->whole.count > 0 && read_after_point_letter(text, notation, number);
    if (*text == '.' || (*text == ',' && digit_follows && number->whole.count > 0)) {
        number->point = *text++;
        number->fraction = take_digits(&text);
    }
    return number->whole.count + number->fraction.count > 0 &&
           read_unit(text, notation, &number->shift);
}

static bool may_group_thousands(const struct decimal *number)
{
    return number->point == ',' && number->fraction.count == THOUSANDS_DIGITS &&
           strspn(number->whole.first, "0") < number->whole.count;
}

/* Counts from the first digit of the whole part. Zeros follow the last. */
static int digit_at(const struct decimal *number, size_t index)
{
    if (index < number->whole.count)
        return number->whole.first[index] - '0';
    index -= number->whole.count;
    return index < number->fraction.count ? number->fraction.first[index] - '0' : 0;
}

const char *quantity_parse(const char *text, enum pmicctl_unit unit, int64_t *micro)
{
    struct decimal number = {0};
    int64_t magnitude = 0;

    if (!read_decimal(text, &notations[unit], &number))
        return notations[unit].message;
    if (may_group_thousands(&number))
        return "is ambiguous, because its comma may mark thousands or decimals; leave the comma "
               "out, or write a point";

    const size_t kept = number.whole.count + number.shift;

    for (size_t i = 0; i < kept && magnitude <= LARGEST; i++)
        magnitude = magnitude * 10 + digit_at(&number, i);
    /* Finer digits are rounded, not refused: a spreadsheet prints 3.3 as 3.3000000000000003. */
    magnitude += digit_at(&number, kept) >= 5;
    if (magnitude > LARGEST)
        return "is too large; check its digits and its unit";
    *micro = number.negative ? -magnitude : magnitude;
    return NULL;
}

const char *integer_parse(const char *text, uint32_t max, uint32_t *number)
{
    text = skip_spaces(text);

    const bool prefixed = take(&text, WORDS("0x"));
    const size_t count = strspn(text, HEX_DIGITS);
    const char *rest = text + count;
    const bool hex = prefixed || take(&rest, WORDS("h"));
    uint64_t value = 0;

    if (count == 0 || !is_blank(rest) || (!hex && strspn(text, DIGITS) < count))
        return "is not a whole number; write it like 34 or 0x22";
    for (size_t i = 0; i < count; i++) {
        const int digit = text[i] <= '9' ? text[i] - '0' : (text[i] | ('a' - 'A')) - 'a' + 10;

        value = value * (hex ? 16 : 10) + (uint64_t)digit;
        if (value > max)
            return "is too large";
    }
    *number = (uint32_t)value;
    return NULL;
}

bool is_digits(const char *text)
{
    return *text && !text[strspn(text, DIGITS)];
}

const char *switch_parse(const char *text, bool *on)
{
    text = skip_spaces(text);

    const bool said_on = take(&text, WORDS("on", "true", "yes"));

    if (!(said_on || take(&text, WORDS("off", "false", "no"))) || !is_blank(text))
        return "is not a switch position; write on or off";
    *on = said_on;
    return NULL;
}

int64_t quantity_shown(int64_t micro, enum pmicctl_unit unit)
{
    int64_t step = 1;

    if (unit == PMICCTL_UNIT_VOLT)
        step = MILLI / 10;
    if (unit == PMICCTL_UNIT_CELSIUS)
        step = UNIT / 10;
    return divide_nearest(micro, step) * step;
}

struct suffix {
    uint64_t size;
    const char *text;
};

/* From the smallest up. A label takes the largest that leaves a whole part. */
static const struct suffix suffixes[][3] = {
    [PMICCTL_UNIT_NONE] = {{UNIT, ""}},
    [PMICCTL_UNIT_VOLT] = {{UNIT, " V"}},
    [PMICCTL_UNIT_SECOND] = {{MILLI, " ms"}, {UNIT, " s"}},
    [PMICCTL_UNIT_HERTZ] = {{UNIT, " Hz"}, {KILO, " kHz"}, {1000 * KILO, " MHz"}},
    [PMICCTL_UNIT_OHM] = {{UNIT, " ohm"}, {KILO, " kohm"}, {1000 * KILO, " Mohm"}},
    [PMICCTL_UNIT_CELSIUS] = {{UNIT, " C"}},
    [PMICCTL_UNIT_PERCENT] = {{UNIT, "%"}},
};

struct label quantity_label(int64_t micro, enum pmicctl_unit unit)
{
    const int64_t shown = quantity_shown(micro, unit);
    const uint64_t magnitude = shown < 0 ? -(uint64_t)shown : (uint64_t)shown;
    struct suffix suffix = suffixes[unit][0];
    struct label label;

    for (size_t i = 1; i < COUNT(suffixes[unit]); i++)
        if (suffixes[unit][i].text && magnitude >= suffixes[unit][i].size)
            suffix = suffixes[unit][i];

    size_t length = (size_t)snprintf(label.text, sizeof label.text, "%s%" PRIu64,
                                     shown < 0 ? "-" : "", magnitude / suffix.size);
    uint64_t rest = magnitude % suffix.size;

    if (rest)
        label.text[length++] = '.';
    for (; rest; rest = rest * 10 % suffix.size)
        label.text[length++] = DIGITS[rest * 10 / suffix.size];
    snprintf(label.text + length, sizeof label.text - length, "%s", suffix.text);
    return label;
}

bool real_parse(const char *text, double *number)
{
    char copy[64];
    char *end = copy;

    /* strtod also takes hexadecimal, "inf" and "nan". */
    if (text[strspn(text, DIGITS ".,eE+-")] || strlen(text) >= sizeof copy)
        return false;
    memcpy(copy, text, strlen(text) + 1);
    if (strchr(copy, ','))
        *strchr(copy, ',') = '.';
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);

    if (!plain)
        return false;
    *number = strtod_l(copy, &end, plain) + 0.0; /* "-0.00" is zero */
    freelocale(plain);
    return end != copy && !*end && isfinite(*number);
}
