/* The person at the keyboard, and the signals by which a run is stopped. */
#ifndef CMD_TERMINAL_H
#define CMD_TERMINAL_H

#include <pmicctl.h>

/* Whether there is someone to ask. */
bool terminal_is_attended(void);
/* Gives the line that is typed, without its end. false if there is none, or a stop came. */
bool terminal_ask(const char *question, const char *hint, char *reply, size_t size);
bool terminal_confirm(const char *question);

/* From now on these signals only make terminal_stop_asked() true. */
void terminal_catch_stops(void);
bool terminal_stop_asked(void);
/* From now on they wait, and end with the process. */
void terminal_hold_stops(void);

/* Between these two, keys arrive one at a time and are not echoed. */
void terminal_enter_keys(void);
void terminal_leave_keys(void);
/* Waits for a key that moves, keeps or stops a trim. */
enum pmicctl_answer terminal_read_key(void);

#endif
