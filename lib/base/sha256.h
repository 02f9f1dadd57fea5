/* SHA-256 (FIPS 180-4), so that a log's digest can be checked with sha256sum(1). */
#ifndef BASE_SHA256_H
#define BASE_SHA256_H

#include <stddef.h>

struct sha256 {
    char hex[65];
};

struct sha256 sha256(const void *bytes, size_t size);

#endif
