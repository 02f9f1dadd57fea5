#include "run.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

struct run last;

const char *const examples_shipped[] = {"lp6281h", "lp6299",    "max25222", "bm81028",
                                        "rtq6749", "two-chips", NULL};

void cli_prepare(void)
{
    static const char *const inherited[] = {"PMICCTL_BUS", "PMICCTL_PROFILE", "PMICCTL_RIG",
                                            "NO_COLOR",    "ARGP_HELP_FMT",   "COLUMNS",
                                            "LANG",        "LANGUAGE",        "LC_ALL"};
    const char *program = getenv("PMICCTL");

    cr_assert(program && access(program, X_OK) == 0, "PMICCTL must be the program's absolute path");
    for (size_t i = 0; i < COUNT(inherited); i++)
        unsetenv(inherited[i]);
    setenv("TERM", "xterm", 1);
    /* Copies, so that no test can change the originals. */
    expect(0, "cp -R '%s/profiles' '%s/tests/cli/samples' . && chmod -R u+w .", SOURCE_ROOT,
           SOURCE_ROOT);
}

void cli_enter(void)
{
    scratch_enter();
    cli_prepare();
}

/* A command that starts with the program replaces the shell, so that it gets the signals. */
void become_shell(const char *command)
{
    const char *word = "pmicctl ";
    const bool alone = strncmp(command, word, strlen(word)) == 0 && !strpbrk(command, ";&|\n");
    char script[sizeof last.command + 64];
    sigset_t none;

    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    snprintf(script, sizeof script, "pmicctl() { %s \"$PMICCTL\" \"$@\"; }\n%s",
             alone ? "exec" : "", command);
    execl("/bin/sh", "sh", "-c", script, NULL);
    _exit(127);
}

int wait_for_status(pid_t child)
{
    int status;

    cr_assert_eq(waitpid(child, &status, WUNTRACED), child);
    if (!WIFSTOPPED(status))
        return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    kill(child, SIGKILL);
    return 128 + WSTOPSIG(status);
}

PRINTF_LIKE(1, 0) static void run_formatted(const char *format, va_list args)
{
    cr_assert_lt(vsnprintf(last.command, sizeof last.command, format, args),
                 (int)sizeof last.command);
    const pid_t child = fork();

    cr_assert_geq(child, 0);
    if (child == 0) {
        /* In the test's own process group, which may be an orphan, SIGTSTP would stop nothing. */
        setpgid(0, 0);
        if (!freopen("/dev/null", "r", stdin) || !freopen(".out", "w", stdout) ||
            !freopen(".err", "w", stderr))
            _exit(127);
        become_shell(last.command);
    }
    last.status = wait_for_status(child);
    snprintf(last.out, sizeof last.out, "%s", read_file(".out"));
    snprintf(last.err, sizeof last.err, "%s", read_file(".err"));
    /* The sanitizers exit with 1, which is also one of the program's answers. */
    cr_assert(!strstr(last.err, "Sanitizer") && !strstr(last.err, "runtime error"), "%s\n%s",
              last.command, last.err);
}

int run(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    run_formatted(format, args);
    va_end(args);
    return last.status;
}

const char *expect(int status, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    run_formatted(format, args);
    va_end(args);
    cr_assert_eq(last.status, status, "%s\nexited with %d, not %d:\n%s%s", last.command,
                 last.status, status, last.err, last.out);
    return last.out;
}

static void check_stream(const char *name, const char *text, const char *expected)
{
    if (expected)
        cr_expect(*expected ? strstr(text, expected) != NULL : !*text,
                  "%s\nexpected \"%s\" on %s, not:\n%s", last.command, expected, name, text);
}

void run_examples(const char *prefix, const struct example *examples, size_t count)
{
    for (const struct example *example = examples; example < examples + count; example++) {
        run("%s %s", prefix, example->command);
        cr_expect_eq(last.status, example->status, "%s\nexited with %d, not %d:\n%s", last.command,
                     last.status, example->status, last.err);
        check_stream("stdout", last.out, example->out);
        check_stream("stderr", last.err, example->err);
    }
}

json_t *parse_object(const char *text)
{
    static json_t *object;
    json_error_t error;

    json_decref(object);
    object = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    cr_assert(json_is_object(object), "%s\ngave no single object (%s):\n%s", last.command,
              error.text, text);
    return object;
}

json_t *member(json_t *root, const char *path)
{
    for (const char *step = path; *step; step += *step == '.') {
        const size_t length = strcspn(step, ".");

        root = json_is_array(root) ? json_array_get(root, strtoul(step, NULL, 10))
                                   : json_object_getn(root, step, length);
        cr_assert_not_null(root, "%s\ngave no %s", last.command, path);
        step += length;
    }
    return root;
}

void assert_member(json_t *root, const char *path, const char *expected)
{
    char *found = json_dumps(member(root, path), JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));

    for (char *quote = found; (quote = strchr(quote, '"'));)
        *quote = '\'';
    cr_expect(strcmp(found, expected) == 0, "%s\n%s is %s, not %s", last.command, path, found,
              expected);
    free(found);
}

void assert_keys(json_t *object, const char *keys)
{
    char found[512] = "";
    const char *key;
    json_t *value;

    json_object_foreach (object, key, value)
        snprintf(found + strlen(found), sizeof found - strlen(found), "%s%s", *found ? " " : "",
                 key);
    assert_text(found, keys);
}
