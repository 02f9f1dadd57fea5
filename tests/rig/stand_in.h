/* A meter on a pty, which follows a script. */
#ifndef TESTS_RIG_STAND_IN_H
#define TESTS_RIG_STAND_IN_H

/*
 * The script is pairs of a command and its reply, and ends in NULL; any other command gets OK00.
 * In a reply, ~ is a pause of 150 ms and ! hangs up. The port is ./port.
 */
void stand_in_start(const char *const *script);
/* Ends it, and gives the commands that it got, each followed by a space. */
const char *stand_in_stop(void);

#endif
