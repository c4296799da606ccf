// SHA-256's compression function on the instructions that x86 and ARM64 have for it.
#pragma once

#include "archive/sha256_constants.hpp"
#include "processor.hpp"

namespace sfx {

using FourWords = U32 __attribute__((vector_size(16)));

[[gnu::always_inline]] inline FourWords four_words_at(const U32* words) {
    return FourWords{words[0], words[1], words[2], words[3]};
}

[[gnu::always_inline]] inline FourWords four_message_words(const Byte* bytes) {
    U32 words[4];
    __builtin_memcpy(words, bytes, sizeof words);
    return FourWords{__builtin_bswap32(words[0]), __builtin_bswap32(words[1]),
                     __builtin_bswap32(words[2]), __builtin_bswap32(words[3])};
}

#ifdef __SSE2__
// The instructions want the standard's a to h in this order, and do two rounds each.
struct ShaLanes {
    FourWords feba;
    FourWords hgdc;

    [[gnu::always_inline]] void load(const U32* state) {
        feba = FourWords{state[5], state[4], state[1], state[0]};
        hgdc = FourWords{state[7], state[6], state[3], state[2]};
    }

    [[gnu::always_inline]] void add_to(U32* state) const {
        for (int i = 0; i < 4; ++i) {
            state[(i & 1) + (i & 2) * 2] += feba[3 - i];
            state[(i & 1) + (i & 2) * 2 + 2] += hgdc[3 - i];
        }
    }

    [[gnu::always_inline]] void four_rounds(FourWords input) {
        asm volatile("sha256rnds2 %2, %1, %0" : "+x"(hgdc) : "x"(feba), "Yz"(input));
        input = FourWords{input[2], input[3], input[2], input[3]};
        asm volatile("sha256rnds2 %2, %1, %0" : "+x"(feba) : "x"(hgdc), "Yz"(input));
    }
};

[[gnu::always_inline]] inline FourWords next_message_words(FourWords first, FourWords second,
                                                           FourWords third, FourWords fourth) {
    asm volatile("sha256msg1 %1, %0" : "+x"(first) : "x"(second));
    first += FourWords{third[1], third[2], third[3], fourth[0]};
    asm volatile("sha256msg2 %1, %0" : "+x"(first) : "x"(fourth));
    return first;
}
#else
struct ShaLanes {
    FourWords abcd;
    FourWords efgh;

    [[gnu::always_inline]] void load(const U32* state) {
        abcd = four_words_at(state);
        efgh = four_words_at(state + 4);
    }

    [[gnu::always_inline]] void add_to(U32* state) const {
        for (int i = 0; i < 4; ++i) {
            state[i] += abcd[i];
            state[i + 4] += efgh[i];
        }
    }

    [[gnu::always_inline]] void four_rounds(FourWords input) {
        const FourWords before = abcd;
        asm volatile(".arch_extension sha2\n sha256h %q0, %q1, %3.4s\n sha256h2 %q1, %q2, %3.4s"
                     : "+&w"(abcd), "+&w"(efgh)
                     : "w"(before), "w"(input));
    }
};

[[gnu::always_inline]] inline FourWords next_message_words(FourWords first, FourWords second,
                                                           FourWords third, FourWords fourth) {
    asm volatile(".arch_extension sha2\n sha256su0 %0.4s, %1.4s\n sha256su1 %0.4s, %2.4s, %3.4s"
                 : "+&w"(first)
                 : "w"(second), "w"(third), "w"(fourth));
    return first;
}
#endif

// In a virtual machine, to ask takes as long as to hash a small file.
inline int known_sha_support;

inline bool has_sha_instructions() {
    int support = __atomic_load_n(&known_sha_support, __ATOMIC_RELAXED);
    if (support == 0) {
        support = processor_has_sha() ? 1 : -1;
        __atomic_store_n(&known_sha_support, support, __ATOMIC_RELAXED);
    }
    return support > 0;
}

inline void compress_in_hardware(U32* state, const Byte* block) {
    ShaLanes lanes;
    lanes.load(state);
    FourWords first = four_message_words(block);
    FourWords second = four_message_words(block + 16);
    FourWords third = four_message_words(block + 32);
    FourWords fourth = four_message_words(block + 48);
    for (int round = 0; round < 64; round += 4) {
        lanes.four_rounds(first + four_words_at(sha256_constants + round));
        const FourWords next = next_message_words(first, second, third, fourth);
        first = second;
        second = third;
        third = fourth;
        fourth = next;
    }
    lanes.add_to(state);
}

}  // namespace sfx
