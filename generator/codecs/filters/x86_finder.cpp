#include "codecs/filters/program_parts.hpp"

#include <algorithm>
#include <array>

namespace sfxgen {
namespace {

enum Sign : Byte { no_sign, of_code, of_64_bit_code };

// Pairs that are common in code and rare elsewhere, in text of any script above all.
constexpr std::array<Sign, 65536> signs = [] {
    std::array<Sign, 65536> table{};
    const auto mark = [&](std::initializer_list<int> firsts, std::initializer_list<int> seconds,
                          Sign sign) {
        for (const int first : firsts) {
            for (const int second : seconds) {
                table[first * 256 + second] = sign;
            }
        }
    };
    mark({0x41, 0x44, 0x45}, {0x89, 0x8B, 0x8D, 0x83, 0x85, 0x0F}, of_code);
    mark({0x48, 0x49, 0x4C, 0x4D}, {0x89, 0x8B, 0x8D, 0x83, 0x85, 0x81, 0xC1, 0xC7, 0x0F},
         of_64_bit_code);
    mark({0x0F},
         {0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x8C, 0x8D, 0x8E, 0x8F, 0xAF, 0xB6, 0xB7, 0x28, 0x29,
          0x58, 0x59},
         of_code);
    mark({0x66, 0xF2, 0xF3}, {0x0F}, of_code);
    mark({0x89, 0x8B, 0x8D}, {0x44, 0x45, 0x4C, 0x4D, 0x54, 0x55, 0x74, 0x75, 0x7C, 0x7D, 0x46},
         of_code);
    mark({0x83}, {0xC4, 0xEC, 0xF8}, of_code);
    mark({0x85, 0x84, 0x31, 0x33}, {0xC0}, of_code);
    mark({0xFF}, {0x15, 0x75}, of_code);
    mark({0xC4}, {0xE1, 0xE2, 0xE3, 0xC1, 0xC2, 0x41, 0x42, 0x62}, of_64_bit_code);
    mark({0xC5}, {0xF8, 0xF9, 0xFA, 0xFB, 0xFC, 0xFD, 0xFE}, of_64_bit_code);
    return table;
}();

// A sign outweighs this many bytes without one.
constexpr int sign_weight = 20;
// The lead that it takes to decide either way.
constexpr int decisive_lead = 250;

sfx::CodeKind kind_of(ByteView code) {
    std::array<Size, 3> counts{};
    for (Size at = 0; at + 1 < std::min<Size>(code.size(), 16 * kib); ++at) {
        ++counts[signs[code[at] * 256 + code[at + 1]]];
    }
    return counts[of_64_bit_code] * 8 > counts[of_code] ? sfx::x86_64_code : sfx::x86_32_code;
}

}  // namespace

std::vector<CodeRange> find_x86_code(ByteView raw) {
    std::vector<CodeRange> ranges;
    Size at = 0;
    // Returns where the lead of what `direction` counts for last was nothing, once it is decisive.
    const auto next_change = [&](int direction) {
        Size change = at;
        for (int lead = 0; lead < decisive_lead; ++at) {
            if (at + 1 >= raw.size()) {
                return direction > 0 ? Size{raw.size()} : change;
            }
            lead += direction * (signs[raw[at] * 256 + raw[at + 1]] != no_sign ? sign_weight : -1);
            change = lead <= 0 ? at + 1 : change;
            lead = std::max(lead, 0);
        }
        return change;
    };
    for (Size start = 0; (start = next_change(1)) < raw.size();) {
        // The last sign is a few instructions from the end, and a walk stops short.
        const Size end = std::min<Size>(next_change(-1) + 24, raw.size());
        ranges.push_back({start, end, kind_of(raw.subspan(start, end - start))});
    }
    return ranges;
}

}  // namespace sfxgen
