// The model of lzm, which its encoder shares. lzm is LZ77 with a binary range coder, as LZMA is,
// and has as many contexts as fit into 4 KB.
//
// A packed file is a byte of flags, the 32-bit FNV-1a of its bytes in big-endian order, and then
// either those bytes or a series of tokens. Each token is one of:
//
//     0                       a literal, as 8 bits in a tree that the byte before it chooses
//     1 1 rank length         a match at one of the last four distances
//     1 0 length distance     a match at a new distance
//
// A length or a distance, less one, is a class in a tree of bits and then its offset in that class.
// A distance that reaches before the file's start leads into the dictionary.
#pragma once

#include "c/interface.h"

enum {
    SFXC_STORED = 1,
    SFXC_BINARY = 2,  // the contexts suit fields of 16 bits, and not text
    SFXC_PRIMED = 4,  // the model starts from the priors
    SFXC_HEADER_SIZE = 5
};

// Where each group of probabilities begins. A tree of n bits uses 2^n of them.
enum {
    SFXC_IS_MATCH = 0,                        // by the last two tokens, and the position's parity
    SFXC_IS_RECENT = SFXC_IS_MATCH + 32,      // by the last two tokens
    SFXC_RANKS = SFXC_IS_RECENT + 16,         // by the last token
    SFXC_LENGTHS = SFXC_RANKS + 4 * 4,        // of new and of recent distances
    SFXC_DISTANCES = SFXC_LENGTHS + 2 * 32,   // by the length
    SFXC_LOW_BITS = SFXC_DISTANCES + 3 * 64,  // of a distance
    SFXC_LITERALS = SFXC_LOW_BITS + 4,        // by the byte before
    SFXC_MODEL_SIZE = SFXC_LITERALS + 6 * 256
};

enum {
    SFXC_LENGTH_BITS = 5,
    SFXC_LENGTH_PRECISION = 2,  // each power of two has 2^precision classes
    SFXC_DISTANCE_BITS = 6,
    SFXC_DISTANCE_PRECISION = 1,
    SFXC_MODELLED_BITS = 2,  // the lowest of a distance's offset; the others are even odds
    SFXC_PROBABILITY_BITS = 13
};

// A probability is that of a 0, in the top 13 bits. The low 3 count its uses, and it learns more
// slowly as they rise.
enum { SFXC_COUNT_BITS = 3, SFXC_LAST_COUNT = 7, SFXC_PRIMED_COUNT = 7 };
#define SFXC_EVEN_ODDS 0x8000U

#if !SFX_ONLY_STORED
static inline void sfxc_learn(uint16_t* probability, unsigned bit) {
    static const uint8_t rates[SFXC_LAST_COUNT + 1] = {64, 44, 34, 28,
                                                       22, 18, 14, 10};  // in 256ths
    const unsigned count = *probability & SFXC_LAST_COUNT;
    uint32_t zero = *probability >> SFXC_COUNT_BITS;
    if (bit) {
        zero -= zero * rates[count] >> 8;
    } else {
        zero += ((1U << SFXC_PROBABILITY_BITS) - zero) * rates[count] >> 8;
    }
    *probability = (uint16_t)(zero << SFXC_COUNT_BITS | (count + (count < SFXC_LAST_COUNT)));
}

static inline uint16_t sfxc_prior(unsigned byte) {
    return (uint16_t)(byte << 8 | 0x80 | SFXC_PRIMED_COUNT);
}

static inline unsigned sfxc_phase(unsigned flags, size_t position) {
    return flags & SFXC_BINARY ? position & 1 : 0;
}

static inline unsigned sfxc_literal_tree(unsigned flags, size_t position, unsigned last_byte) {
    const uint32_t vowels = 0x208222;
    unsigned tree;
    if (flags & SFXC_BINARY) {
        tree = (unsigned)(position & 1) * 3 + (last_byte > 0) + (last_byte > 63);
    } else if (last_byte - 'a' < 26) {
        tree = vowels >> (last_byte & 31) & 1;
    } else {
        tree = last_byte - '0' < 10 ? 2 : last_byte - 'A' < 26 ? 3 : last_byte > ' ' ? 4 : 5;
    }
    return SFXC_LITERALS + tree * 256;
}

static inline unsigned sfxc_distance_tree(unsigned length) {
    return SFXC_DISTANCES + (unsigned)((length > 2) + (length > 4)) * 64;
}

static inline unsigned sfxc_class_width(unsigned group, unsigned precision) {
    return group >> precision > 1 ? (group >> precision) - 1 : 0;
}
#endif

static inline uint32_t sfxc_add_to_checksum(uint32_t checksum, unsigned byte) {
    return (checksum ^ byte) * 16777619U;
}
#define SFXC_EMPTY_CHECKSUM 2166136261U
