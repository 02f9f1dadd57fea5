#include "sample.h"

#include <stdio.h>

#include "import/listing.h"

static void write_runs(char *at, const struct image *image)
{
    for (unsigned reg = 0; reg < REG_COUNT; reg++)
        if (image->known[reg] && (reg == 0 || !image->known[reg - 1]))
            at += sprintf(at, " %02x=%02x", reg, image->bytes[reg]);
        else if (image->known[reg])
            at += sprintf(at, " %02x", image->bytes[reg]);
}

void check_sample(const struct sample *sample)
{
    const struct chip *chip = chip_find(sample->chip ? sample->chip : "rtq6749");
    const struct listing_request request = {"f", chip, chip->addresses[0], .form = sample->form};
    const struct text raw = {(char *)sample->text,
                             sample->size ? sample->size : strlen(sample->text)};
    struct listing listing = {0};
    struct heard heard;
    const struct diag diag = listen_to(&heard);
    const bool read =
        listing_read(&request, &raw, &diag, &listing) == PMICCTL_OK && !*listing.mismatch.text;
    char runs[2048] = " ";

    write_runs(runs, &listing.image);
    const bool said = sample->said ? strstr(heard.messages, sample->said) ||
                                         strstr(listing.mismatch.text, sample->said)
                                   : !*heard.messages;

    cr_expect(said && (sample->bytes ? read && strcmp(runs + 1, sample->bytes) == 0 : !read),
              "%s\ngave%s as %s\n%s%s", sample->text, runs, listing.form ? listing.form : "nothing",
              heard.messages, listing.mismatch.text);
}
