#ifndef TESTS_EACH_H
#define TESTS_EACH_H

/* for (EACH(text, "a", "b")) loops over the strings given. */
#define EACH(text, ...)                                                                            \
    const char *const *each = (const char *const[]){__VA_ARGS__, NULL}, *(text);                   \
    ((text) = *each);                                                                              \
    each++

#endif
