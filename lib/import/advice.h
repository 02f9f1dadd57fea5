/* What to do with a file that came without its chip, or in place of a profile. */
#ifndef IMPORT_ADVICE_H
#define IMPORT_ADVICE_H

#include "chips/catalogue.h"
#include "import/listing.h"

/* The names of the chips that the file fits, whichever the request names; empty for none. */
struct message listing_fitting_chips(struct catalogue *catalogue,
                                     const struct listing_request *request, const struct text *raw);
/* Where a profile is wanted: if the file is in one of the forms, says how to import it. */
enum pmicctl_status listing_refuse_as_profile(const char *name, const struct text *raw,
                                              struct catalogue *catalogue, const struct diag *diag);

#endif
