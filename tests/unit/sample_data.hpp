// Seeded inputs of the kinds that codecs meet, and that break them.
#pragma once

#include <map>
#include <random>
#include <string>

#include "support/bytes.hpp"

namespace sfxgen::test {

inline Bytes bytes_of(std::string_view text) {
    return {text.begin(), text.end()};
}

inline Bytes random_bytes(Size size, U32 seed, U32 alphabet = 256) {
    std::mt19937 random(seed);
    Bytes bytes(size);
    for (Byte& byte : bytes) {
        byte = static_cast<Byte>(random() % alphabet);
    }
    return bytes;
}

// Words from a small vocabulary, the first ones far more often.
inline Bytes prose(Size size, U32 seed) {
    std::mt19937 random(seed);
    Bytes bytes;
    while (bytes.size() < size) {
        const U32 word = random() % (1 + random() % (1 + random() % 600));
        for (U32 letters = word * 2654435761U + 77, left = 2 + word % 6; left > 0;
             --left, letters /= 26) {
            bytes.push_back(static_cast<Byte>('a' + letters % 26));
        }
        bytes.push_back(random() % 12 == 0 ? '\n' : ' ');
    }
    bytes.resize(size);
    return bytes;
}

// Runs, noise, and copies from near and far, in random order.
inline Bytes patchwork(Size size, U32 seed) {
    std::mt19937 random(seed);
    Bytes bytes = {0};
    while (bytes.size() < size) {
        const Size length = 1 + random() % (Size{2} << random() % 10);
        const Size distance = 1 + random() % std::min<Size>(bytes.size(), Size{1} << random() % 24);
        const bool is_noise = random() % 3 == 0;
        for (Size i = 0; i < (is_noise ? length / 8 + 1 : length); ++i) {
            bytes.push_back(is_noise ? static_cast<Byte>(random())
                                     : bytes[bytes.size() - distance]);
        }
    }
    bytes.resize(size);
    return bytes;
}

// x86-64 functions that load, call one another and read their data. With `grown` set, one in that
// many is longer, as in a later build, so that nearly all addresses have moved.
inline Bytes program(U32 seed, Size grown) {
    constexpr Size function_count = 1500;
    constexpr Size step_size = 16;
    std::mt19937 random(seed);
    std::vector<Size> starts = {0};
    for (Size number = 0; number < function_count; ++number) {
        const Size padding = grown > 0 && number % grown == 0 ? 5 : 0;
        starts.push_back(starts.back() + (4 + random() % 16) * step_size + padding);
    }
    Bytes code(starts.back(), 0x90);
    for (Size number = 0; number < function_count; ++number) {
        for (Size at = starts[number]; at + step_size <= starts[number + 1]; at += step_size) {
            set_field(code, at, 4, 0x458B48 | random() % 32 << 27);
            set_field(code, at + 4, 3, 0x3D8D48);
            set_field(code, at + 7, 4, code.size() + random() % 64 * 40 - (at + 11));
            code[at + 11] = 0xE8;
            set_field(code, at + 12, 4, starts[random() % (1 + random() % 40) * 37] - (at + 16));
        }
    }
    return code;
}

// An unlimited Huffman code for these counts is one bit deeper for each symbol.
inline std::vector<Size> fibonacci_counts(Size symbols) {
    std::vector<Size> counts = {1, 1};
    while (counts.size() < symbols) {
        counts.push_back(counts.back() + counts[counts.size() - 2]);
    }
    return counts;
}

inline std::map<std::string, Bytes> hard_cases() {
    std::map<std::string, Bytes> cases = {
        {"one byte", {0}},
        {"two bytes", {255, 254}},
        {"one repeated byte", Bytes(70000, 'a')},
        {"a code before its entry", bytes_of("cdcdcdc")},
        {"noise", random_bytes(20000, 1)},
        {"two symbols", random_bytes(40000, 2, 2)},
        {"prose", prose(100000, 3)},
        {"patchwork", patchwork(300000, 4)},
    };
    for (Size value = 0; value < 256; ++value) {
        cases["all values"].push_back(static_cast<Byte>(value));
    }
    Byte symbol = 0;
    for (const Size count : fibonacci_counts(24)) {
        append(cases["skewed"], Bytes(count, symbol++));
    }
    for (int i = 0; i < 20000; ++i) {
        append(cases["short period"], as_bytes("abc"));
    }
    return cases;
}

}  // namespace sfxgen::test
