/* Reports on logs that pmicctl did not write just now. */
#include <stdio.h>

#include "run.h"

TestSuite(report, .init = cli_enter);

/* rest is JSON members, with ' in place of ". */
static void add_unit(const char *path, unsigned minute, const char *serial, const char *rest)
{
    FILE *log = fopen(path, "a");

    fprintf(log,
            "{\"format\":1,\"record\":\"unit\",\"id\":\"%u\",\"time\":\"2026-03-01T%02u:%02u:00Z\","
            "\"chip\":\"rtq6749\",\"bus\":\"1\",\"serial\":\"%s\",",
            minute, minute / 60, minute % 60, serial);
    for (; *rest; rest++)
        fputc(*rest == '\'' ? '"' : *rest, log);
    fputs("}\n", log);
    fclose(log);
}

#define GOOD "'passed':true,'burned':true,'flicker':1.5,"
#define FLICKERS(value) "'passed':false,'step':'vcom','cause':'the flicker is " value "',"

static void write_two_stations(void)
{
    add_unit("a.jsonl", 1, "A", FLICKERS("3.4") "'host':'left','revision':'B'");
    add_unit("b.jsonl", 2, "B", FLICKERS("7.9") "'host':'right','revision':'C'");
    add_unit("b.jsonl", 3, "A", GOOD "'host':'right','revision':'B','trims':{'vcom':-1.25}");
    add_unit("a.jsonl", 4, "C", GOOD "'host':'left','revision':'B','trims':{'vcom':-1.1}");
    add_unit("a.jsonl", 5, "C", GOOD "'host':'left','revision':'B','trims':{'vcom':-1.15}");
}

Test(report, joins_several_logs_by_time)
{
    static const struct example reports[] = {
        {"", 0, "3 units in 5 attempts\n", ""},
        {"", 0, "first-pass yield  33.3%   1 passed at once\n", ""},
        {"", 0, "final yield       66.6%   2 passed, 1 failed\n", ""},
        {"", 0, "      2  vcom    such as: the flicker is 3.4\n", ""},
        {"", 0, "Units burned more than once: 1\n  C\n", ""},
        {"", 0, "vcom     -1.2000 V  70.7 mV  -1.250 to -1.150 V", ""},
        {"", 0, "  -, C             1      0.0%        0.0%    -\n", ""},
        {"", 0, "  left:1   2      50.0%       100.0%  -1.1500 V  -\n", ""},
        {"a.jsonl", 0, "3 units in 5 attempts\n", "the logs overlap"},
        {"--serial A", 0, "FAIL vcom  rtq6749 on left:1\n    the flicker is 3.4\n", ""},
        {"--serial A", 0, "PASS, burned  rtq6749 on right:1\n    vcom -1.2500 V, flicker 1.5\n",
         ""},
        {"--serial Z", 1, "", "no attempt has the serial \"Z\""},
        {"missing", 2, "", "missing: cannot read"},
        {"--csv --json", 2, NULL, "give one"},
    };

    write_two_stations();
    RUN_EXAMPLES("pmicctl report b.jsonl a.jsonl", reports);
    json_t *run = parse_object(expect(0, "pmicctl report a.jsonl b.jsonl --json"));

    assert_member(run, "report.failures", "{'vcom': 2}");
    assert_member(run, "report.failed_units", "['B']");
}

Test(report, reads_format_1_and_locates_torn_and_foreign_lines)
{
    expect(0, "(echo hello; head -c 90 samples/log-1.jsonl; echo; cat samples/log-1.jsonl; "
              "head -c 40 samples/log-1.jsonl) > log; pmicctl report log --json");
    assert_contains(last.err, "log:1: warning: skipped a line that is no record");
    assert_contains(last.err, "log:2: warning: skipped a torn record");
    assert_contains(last.err, "log:5: warning: skipped a torn record");
    json_t *run = parse_object(last.out);

    assert_member(run, "report.skipped", "3");
    assert_member(run, "report.passed", "1");
    assert_member(run, "report.trims.0.settings.vcom.mean", "-1.2");
    expect(0, "head -n 1 samples/log-1.jsonl | pmicctl report -");
    assert_contains(last.out, "the run was cut off");
    expect(2, "pmicctl report profiles/rtq6749.yaml");
}

Test(report, lets_no_text_become_a_formula_or_steer_a_terminal)
{
    add_unit("log", 1, "=1+1",
             "'passed':false,'step':'+a','cause':' @b;-c\\n=d','host':'\\u001b[2J'");
    add_unit("log", 2, "\\t=e", GOOD "'trims':{'vcom':-1.25,'=f':1},'revision':'</text>'");
    expect(0,
           "pmicctl report log --csv > rows.csv; python3 -c \"import csv\n"
           "for mark in ',;':\n"
           "  rows = list(csv.reader(open('rows.csv'), delimiter=mark))\n"
           "  print(len(rows), *(c for r in rows for c in r if c.strip()[:1] in list('=+-@')))\"");
    assert_text(last.out, "3 -1.25\n3\n");
    expect(0, "pmicctl report log && pmicctl report log --serial =1+1");
    assert_lacks(last.out, "\033");
}

Test(report, sees_a_drift_and_draws_every_unit)
{
    for (unsigned i = 0; i < 40; i++) {
        char serial[8];
        char rest[128];

        snprintf(serial, sizeof serial, "%u", i);
        snprintf(rest, sizeof rest, GOOD "'trims':{'vcom':-1.%03u},'profile':{'panel':'<&>'}",
                 100 + 10 * (i / 4 + i % 2));
        add_unit("log", i, serial, rest);
    }
    assert_contains(expect(0, "pmicctl report log --svg lot.svg"), "mV, drifting");
    expect(0, "python3 -c \"import xml.dom.minidom as x; d = x.parse('lot.svg'); "
              "print(*(len(d.getElementsByTagName(t)) for t in ('circle', 'rect')))\"");
    /* Eleven codes in bins of two, and the background. */
    assert_text(last.out, "40 7\n");
}
