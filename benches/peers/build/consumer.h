/* The C twin of common/src/digest.rs. */
#include <stddef.h>
#include <stdint.h>

enum { ERROR = 0xFF, END = -1 };

struct digest {
    uint64_t hash, tokens, errors;
};

static inline void fold(struct digest *digest, int kind, uint64_t start, uint64_t end) {
    uint64_t word = (uint64_t)kind ^ start << 8 ^ end << 32;
    digest->hash = (digest->hash << 5 | digest->hash >> 59) + word;
    digest->tokens++;
    if (kind == ERROR) digest->errors++;
}
