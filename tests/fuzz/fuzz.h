/* What the fuzz targets share. Each is linked with libFuzzer by ./run, and with replay.c always. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "text/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, which is how a fuzzer learns of a finding. */
void require(bool holds, const char *property);

/* Both last until the next call. The text has no spare room, so that ASan sees any overrun. */
const struct text *as_text(const void *data, size_t size);
const char *as_file(const void *data, size_t size);

/* Counts the errors that it hears, for succeeded(). */
extern const struct diag fuzz_diag;
/* A failure must have come with an error, and a success with none. True for a success. */
bool succeeded(enum pmicctl_status status);

/* A session with a simulated board of its own. chip may be NULL. */
struct pmicctl *fuzz_session(const char *chip);

#endif
