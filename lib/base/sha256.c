#include "base/sha256.h"

#include <sha2.h>

struct sha256 sha256(const void *bytes, size_t size)
{
    struct sha256 digest;

    SHA256Data(bytes, size, digest.hex);
    return digest;
}
