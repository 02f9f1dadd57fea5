/* What a logic analyser or a bus adapter has recorded. */
#ifndef IMPORT_CAPTURE_H
#define IMPORT_CAPTURE_H

#include "import/replay.h"

/* Whether a tool shows an address with its R/W bit. */
enum address_style {
    NO_CAPTURE,
    ADDRESS_SETTLED,
    ADDRESS_USUALLY_7_BIT, /* it takes an option to show the bit */
    ADDRESS_EITHER,
};

/* These look only for the tools of the source's form. */
enum address_style capture_text_style(const struct source *source);
enum address_style capture_csv_style(const struct source *source);
enum pmicctl_status capture_text_replay(struct replay *replay);
enum pmicctl_status capture_csv_replay(struct replay *replay);

#endif
