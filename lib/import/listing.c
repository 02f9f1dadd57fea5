/* Decides which form a file is in. It is read only when just one form fits. */
#include "import/listing.h"

#include <stdlib.h>

#include "chips/catalogue.h"
#include "device/identity.h"
#include "import/byte_list.h"
#include "import/cells.h"
#include "import/forms.h"
#include "import/image_builder.h"
#include "text/decode.h"

#define WITH_RW_BIT "addresses with the R/W bit"

/* The first that is CERTAIN wins. */
static const struct form forms[] = {
    {"bin", "a binary image", NULL, binary_read, .input = RAW},
    {"ihex", "Intel HEX", NULL, hex_records_read, IHEX_MARKS, .input = LINES},
    {"srec", "S-records", NULL, hex_records_read, SREC_MARKS, .input = LINES},
    {"kernel-trace", "a trace", NULL, kernel_trace_read, KERNEL_TRACE_MARKS, .input = LINES},
    {"sigrok", "7-bit addresses", capture_recognise, capture_read, .input = LINES},
    {"sigrok8", WITH_RW_BIT, capture_recognise, capture_read, .input = LINES, .with_rw_bit = true},
    {"saleae", "7-bit addresses", capture_recognise, capture_read, .input = LINES},
    {"saleae8", WITH_RW_BIT, capture_recognise, capture_read, .input = LINES, .with_rw_bit = true},
    {"bus-pirate", "Bus Pirate's terminal", capture_recognise, capture_read, .input = LINES},
    {"aardvark", "an Aardvark batch script", capture_recognise, capture_read, .input = LINES},
    {"dump", "rows of bytes", dump_recognise, dump_read, .input = LINES},
    {"script", "commands of i2c-tools", script_recognise, script_read, .input = LINES},
    {"calls", "calls in a program", calls_recognise, calls_read, .input = LINES},
    {"commands", "a type, a length and bytes", commands_recognise, commands_read, .input = CELLS},
    {"writes", "an address, a length and bytes", writes_recognise, writes_read, .input = CELLS},
    {"pairs", "registers in hex, each with its value", pairs_recognise, pairs_read, .input = CELLS},
    {"decimal-pairs", "registers in decimal, each with its value", decimal_pairs_recognise,
     decimal_pairs_read, .input = CELLS},
    {"register-first", "a register, and then its data", burst_recognise, burst_read,
     .input = CELLS},
    {"list", "values alone", list_recognise, list_read, .input = CELLS},
};

static const struct form *const list_form = &forms[COUNT(forms) - 1];

struct candidate {
    const struct form *form;
    enum confidence confidence;
    bool fits;
};

static struct message form_names(void)
{
    struct message names = {""};

    for (size_t i = 0; i < COUNT(forms); i++)
        list_append(&names, i + 1 < COUNT(forms) ? ", " : " and ", "%s", forms[i].name);
    return names;
}

static enum pmicctl_status refuse_unknown(const struct source *source, const char *at,
                                          const char *reason)
{
    return source_refuse(source, at,
                         "this is in no form that import knows: %s; the forms for --as are %s",
                         reason, form_names().text);
}

static enum pmicctl_status refuse_cells(const struct source *source)
{
    const struct cells *cells = source->cells;

    if (cells->is_form_clear || source->request->form)
        return source_refuse(source, cells->fault_at, "%s", cells->fault.text);
    return refuse_unknown(source, cells->fault_at, cells->fault.text);
}

static enum pmicctl_status read_as(const struct source *source, const struct form *form)
{
    struct listing *listing = source->listing;
    struct source as_form = *source;
    struct message mismatch;

    *listing = (struct listing){.form = form->name};
    if (form->input == CELLS && source->cells && source->cells->fault.text[0])
        return refuse_cells(source);
    as_form.form = form;
    if (source->hunk && source->patched_files > 1)
        return source_refuse(source, NULL, "this patch changes several files; keep one of them");
    TRY(form->read(&as_form));
    if (source->hunk)
        source_note(source, source->hunk,
                    "this is a patch, so the lines that it removes are left out");
    if (form->input == CELLS && source->cells)
        source_note_passed(source, &source->cells->passed);
    if (source->request->has_start && !listing->needs_start)
        source_warn(source, NULL, "this file names its own registers, so --start is not used");
    if (identity_mismatch(source->chip, &listing->image, &mismatch))
        source_mismatch(source, "%s", mismatch.text);
    return PMICCTL_OK;
}

static enum confidence recognise_as(struct source source, const struct form *form)
{
    source.form = form;
    if (form->marks)
        return source_find_line(&source, form->marks) ? CERTAIN : RULED_OUT;
    return form->recognise(&source);
}

static bool fits_as(const struct source *source, const struct form *form)
{
    struct listing listing;
    struct source trial = *source;

    trial.diag = &(struct diag){0};
    trial.listing = &listing;
    return read_as(&trial, form) == PMICCTL_OK && !listing.mismatch.text[0] &&
           !image_is_empty(&listing.image);
}

static enum pmicctl_status refuse_ambiguous(const struct source *source, const struct form *one,
                                            const struct form *other)
{
    return source_refuse(
        source, NULL, "this file can be read in two ways; give --as %s for %s, or --as %s for %s",
        one->name, one->meaning, other->name, other->meaning);
}

/* For a file with no clear form. one is the likeliest reading. */
static enum pmicctl_status refuse_unclear(const struct source *source,
                                          const struct candidate *candidates, size_t count,
                                          const struct form *one)
{
    struct message sign;

    if (one != list_form)
        for (size_t i = 0; i < count; i++)
            if (candidates[i].form != one)
                return refuse_ambiguous(source, one, candidates[i].form);
    if (one->input == LINES)
        return refuse_ambiguous(source, one - 1, one);
    if (!list_any_sign(source, &sign))
        explain(&sign, "it is not clear what the numbers are");
    if (list_strong_sign(source))
        return refuse_unknown(source, NULL, sign.text);
    return source_refuse(source, NULL,
                         "this may be no plain list, as %s; if it is values alone, give --as list, "
                         "and --start unless the first is register 0x%02x",
                         sign.text, origin_start(source, FROM_LIST));
}

/* Among forms that are not CERTAIN, the chip decides: just one may fit it. */
static enum pmicctl_status choose(const struct source *source, const struct candidate *candidates,
                                  size_t count)
{
    const struct candidate *chosen = NULL;

    for (const struct candidate *candidate = candidates; candidate < candidates + count;
         candidate++) {
        if (candidate->fits && chosen)
            return refuse_ambiguous(source, chosen->form, candidate->form);
        chosen = candidate->fits ? candidate : chosen;
    }
    if (chosen && chosen->confidence == POSSIBLE)
        return read_as(source, chosen->form);
    if (chosen)
        return refuse_unclear(source, candidates, count, chosen->form);
    /* Nothing fits. The form that the file looks most like can say why. */
    for (size_t i = 0; i < count; i++)
        if (candidates[i].form->input == LINES ||
            (candidates[i].confidence == POSSIBLE && candidates[i].form->read != burst_read))
            return read_as(source, candidates[i].form);
    if (list_strong_sign(source))
        return refuse_unclear(source, candidates, count, count > 1 ? candidates->form : list_form);
    return read_as(source, list_form);
}

static enum pmicctl_status recognise_and_read(const struct source *source)
{
    struct candidate candidates[COUNT(forms)];
    size_t count = 0;

    for (const struct form *form = forms; form < forms + COUNT(forms); form++) {
        if (form->input == RAW)
            continue;
        if (count > 0 && candidates->form->input == LINES && form != candidates->form + 1)
            break;
        if (form->input == CELLS && source->cells->fault.text[0])
            return refuse_cells(source);
        const enum confidence confidence = recognise_as(*source, form);

        if (confidence == CERTAIN)
            return read_as(source, form);
        if (confidence != RULED_OUT)
            candidates[count++] = (struct candidate){form, confidence, fits_as(source, form)};
    }
    return choose(source, candidates, count);
}

static bool is_known(const struct source *source)
{
    for (const struct form *form = forms; form < forms + COUNT(forms); form++)
        if (form->input == LINES && recognise_as(*source, form) != RULED_OUT)
            return true;
    return !source->cells->fault.text[0] && source->cells->count > 1;
}

/* What a source in text points into. */
struct decoded {
    struct text text;
    struct cells cells;
};

/* Release what is decoded after a failure too. */
static enum pmicctl_status decode(struct source *source, struct decoded *decoded)
{
    TRY(decode_text(source->request->name, source->raw, source->diag, &decoded->text));
    source_take_text(source, &decoded->text);
    source->cells = &decoded->cells;
    if (!cells_start(source, &decoded->cells))
        return diag_no_memory(source->diag);
    struct scan array = {source, &decoded->cells,
                         .tokens = {source->text, source->end, SYNTAX_TABLE}};
    struct scan table = array;

    if (!scan_array(&array))
        scan_table(&table);
    scan_refuse_conditions(&table);
    return PMICCTL_OK;
}

static void release(struct decoded *decoded)
{
    free(decoded->text.bytes);
    cells_release(&decoded->cells);
}

enum pmicctl_status listing_read(const struct listing_request *request, const struct text *raw,
                                 const struct diag *diag, struct listing *listing)
{
    struct source source = {request, request->chip, diag, raw, .listing = listing};
    struct decoded decoded = {0};
    const struct form *form = NULL;

    for (size_t i = 0; request->form && i < COUNT(forms); i++)
        form = name_equal(request->form, forms[i].name) ? &forms[i] : form;
    if (request->form && !form)
        return diag_error(diag, ERROR_INVALID, NULL,
                          "--as: unknown form \"%.80s\"; the forms are %s", request->form,
                          form_names().text);
    if (form ? form->input == RAW : binary_recognise(request->name, raw))
        return read_as(&source, &forms[0]);
    if (!form && listing_is_profile(raw))
        return source_refuse(&source, NULL,
                             "this is a profile already; check or apply it as it is");
    enum pmicctl_status status = decode(&source, &decoded);

    if (status == PMICCTL_OK)
        status = form ? read_as(&source, form) : recognise_and_read(&source);
    else if (!form)
        diag_note(diag, NULL, "if this is a binary image, give --as bin");
    release(&decoded);
    return status;
}

bool listing_is_profile(const struct text *raw)
{
    struct text text;
    bool found = false;

    if (decode_text("", raw, &(struct diag){0}, &text) != PMICCTL_OK)
        return false;
    for (const char *at = text.bytes; *at && !found; at += strcspn(at, "\n")) {
        at += strspn(at, "\n \t{\"'");
        const char *after =
            text_after(at, "chips") ? at + strlen("chips") : text_after(at, "format");

        found = after && after[strspn(after, "\"' ")] == ':';
    }
    free(text.bytes);
    return found;
}

bool listing_recognise(const char *name, const struct text *raw)
{
    const struct listing_request request = {name, back_ends[0],
                                            .address = back_ends[0]->addresses[0]};
    struct source source = {&request, request.chip, &(struct diag){0}, .raw = raw};
    struct decoded decoded = {0};

    if (listing_is_profile(raw))
        return false;
    const bool known = binary_recognise(name, raw) ||
                       (decode(&source, &decoded) == PMICCTL_OK && is_known(&source));

    release(&decoded);
    return known;
}
