/* A meter on a pty, which follows a script. */
#ifndef TESTS_RIG_STAND_IN_H
#define TESTS_RIG_STAND_IN_H

/*
 * The script is pairs of a command and its reply, and ends in NULL; any other command gets OK00.
 * In a reply, ~ lets one tick of still_clock.h pass, and ! hangs up. The port is ./port.
 */
void stand_in_start(const char *const *script);
/* Close the port first. Gives all the commands that were sent, each followed by a space. */
const char *stand_in_stop(void);

#endif
