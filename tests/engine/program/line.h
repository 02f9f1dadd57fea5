/* A production line's fixture, rig and log, for the tests of program. */
#ifndef TESTS_ENGINE_PROGRAM_LINE_H
#define TESTS_ENGINE_PROGRAM_LINE_H

#include <jansson.h>

#include "fixture.h"
#include "sim/board.h"

#define LOG "units.jsonl"
#define USUAL_PINS "write_protect vprog enable fault"

extern char profile[4096];

/* An idle fixture with the usual pins and a new board, an empty log, and the serial SN1. */
void start_station(const char *path);
/* Gives it these pins in their place. The board has power and is enabled where they are lacking. */
void wire(const char *pins);
enum pmicctl_status program(void);
bool has_vcom(void);

/* The log's last line, which must be the only unit record since the log was removed. */
json_t *take_record(void);
/* The last operation's output, until the next call. */
const json_t *last_record(void);
const char *text_in(const json_t *record, const char *key);
void assert_failed_at(const char *step, const char *error_id);

bool is_all_off(void);
/* By a fresh start, and not by the read that the burn was proved with. */
void assert_starts_with(const json_t *record);

#endif
