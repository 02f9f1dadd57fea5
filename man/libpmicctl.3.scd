libpmicctl(3)

# NAME

libpmicctl - program the power chips of TFT-LCD panels from C

# SYNOPSIS

*#include <pmicctl.h>*

Compile and link with *pkg-config --cflags --libs pmicctl*. The header works from
C99 and C++, and documents each type and function.

# DESCRIPTION

Everything that *pmicctl*(1) does is one call of this library.

*pmicctl_new*() makes a session, and *pmicctl_free*() ends it. *pmicctl_set*()
gives it the bus, the chip and the other options, as the text that the command
line takes.

Each operation returns one of the program's exit statuses. After a failure,
*pmicctl_error_id*() gives the cause as a stable word, such as *no_acknowledge*.
*pmicctl*(1) lists those words under ERROR IDS.

An operation that uses the bus locks it, does its whole job and lets go. The bus *sim* keeps its board for as
long as the session.

[[ *Operation*
:[ *Command*
|  *pmicctl_program*(), *pmicctl_program_with*()
:  program
|  *pmicctl_station*()
:  station
|  *pmicctl_report*()
:  report
|  *pmicctl_read*()
:  read
|  *pmicctl_write*()
:  write, set-voltage, sequence set
|  *pmicctl_apply*(), *pmicctl_verify*()
:  apply, verify
|  *pmicctl_burn*()
:  burn-mtp
|  *pmicctl_timeline*(), *pmicctl_switch*()
:  sequence show; on, off, cycle
|  *pmicctl_faults*()
:  fault-status
|  *pmicctl_calibrate*(), *pmicctl_calibrate_gamma*()
:  calibrate-vcom, calibrate-gamma
|  *pmicctl_measure*()
:  measure
|  *pmicctl_pattern*()
:  pattern
|  *pmicctl_init*()
:  init
|  *pmicctl_check*()
:  check
|  *pmicctl_describe*(), *pmicctl_describe_some*()
:  describe
|  *pmicctl_detect*(), *pmicctl_adapters*()
:  detect
|  *pmicctl_dump*()
:  dump
|  *pmicctl_export*(), *pmicctl_import*()
:  export, import
|  *pmicctl_diff*()
:  diff
|  *pmicctl_simulate*()
:  sim

*pmicctl_results*() then gives a list with one result a chip, and
*pmicctl_output*() the text or image that was made. The session owns them until
its next operation. Quantities are integers in millionths of their unit.

The library never prints or exits. Errors, warnings, progress and questions go to
the session's listener. A burn happens only if the listener answers
*PMICCTL_ANSWER_YES* to *PMICCTL_EVENT_CONFIRM*. With *PMICCTL_ASK_TO_LOAD* it
also asks, by *PMICCTL_EVENT_LOAD*, before a read that can move the outputs.

*pmicctl_station*() gets its lines from a function of yours, which it calls until
that returns false. Once its checks have passed it sends *PMICCTL_EVENT_SHIFT*. The
text is a JSON object with *station*, *panel*, *revision* and *simulated*. After
each scan it sends *PMICCTL_EVENT_UNIT*, whose text is the record.

# THREADS AND SIGNALS

There is no global state. Use a session from one thread at a time.

While it changes or burns a chip, the library blocks the signals that would end or
stop the process, in the calling thread; block them in your other threads too.
They are delivered before the operation returns. A rig's commands are child
processes, so SIGCHLD must not be ignored.

A signal that kills the process during *pmicctl_program*() or a calibration leaves
the panel powered. Catch it, and answer *PMICCTL_ANSWER_STOP* to every event from
then on: the operation cleans up and returns.

# COMPATIBILITY

A program built against one release runs with every later one. Structures may gain
members at their end and enumerations may gain values, so never allocate the
library's structures, and allow for values that you do not know. Only
*struct pmicctl_value*, which the others contain, is fixed.

# EXAMPLE

This sets a rail on a simulated chip. The 18.2 V that it asks for lies between two
steps.

```
#include <pmicctl.h>
#include <stdio.h>

static enum pmicctl_answer report(void *user,
                                  const struct pmicctl_event *event)
{
    (void)user;
    if (event->kind == PMICCTL_EVENT_ERROR)
        fprintf(stderr, "%s\\n", event->text);
    return PMICCTL_ANSWER_NONE;
}

int main(void)
{
    const char *const changes[] = {"vgh=18.2 V", NULL};
    struct pmicctl *session = pmicctl_new(report, NULL);
    enum pmicctl_status status;

    if (!session)
        return PMICCTL_FAILED;
    pmicctl_set(session, PMICCTL_OPTION_BUS, "sim");
    pmicctl_set(session, PMICCTL_OPTION_CHIP, "rtq6749");
    status = pmicctl_write(session, changes, 0);
    if (status == PMICCTL_OK) {
        const struct pmicctl_setting *vgh =
            pmicctl_results(session)->settings;

        printf("%s was %s and is %s\\n", vgh->name,
               vgh->before.text, vgh->value.text);
    }
    pmicctl_free(session);
    return (int)status;
}
```

It prints:

```
vgh was 10 V and is 18 V
```

# SEE ALSO

*pmicctl*(1), *pmicctl-profile*(5), *pmicctl-rig*(5), *pmicctl-chips*(7)
