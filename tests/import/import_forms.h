/* Writes a chip's registers as other tools do. It shares no code with the readers. */
#ifndef TESTS_ENGINE_IMPORT_FORMS_H
#define TESTS_ENGINE_IMPORT_FORMS_H

#include "draw.h"

struct specimen {
    const struct chip *chip;
    uint8_t address;
    uint8_t bytes[256];
    unsigned first; /* the registers that the chip has lie from here... */
    unsigned end;   /* ...to before here */
};

struct written_form {
    const char *name; /* for --as */
    void (*write)(FILE *out, const struct specimen *specimen);
    bool may_ask;     /* it can have a second reading */
    bool is_padded;   /* its last registers may be taken for padding */
    const char *tool; /* a command that turns the file "raw" into the form */
};

/* These end with a zeroed row. */
extern const struct written_form known_forms[];
extern const struct written_form tool_forms[];

/* The specimen's bytes or pairs, with a prefix, counts or end marks drawn at random. */
void write_unknown_form(FILE *out, const struct specimen *specimen);

#endif
