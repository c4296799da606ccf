// The model that packs a Linux stub's own code to little over half. Its decoder must be tiny, since
// it alone is not packed, and it never meets more than some kilobytes. It is no part of the format.
//
// Each context, a choice among the last four bytes and the position within an ARM64 instruction,
// holds a weight for the next bit. The weights add up to the bit's log-odds, and each then moves
// against the error, by less the more often it has been used.
#pragma once

#include "basics.hpp"

namespace sfx {

struct StubWeight {
    short value;
    U16 age;
};

constexpr int stub_weight_bits = 18;

// Enough to keep a damaged stub from being run.
inline U32 stub_hash(const Byte* bytes, Size size) {
    U32 hash = 1;
    for (Size at = 0; at < size; ++at) {
        hash = hash * 0x2F0B4C47 + bytes[at];
    }
    return hash;
}

// Codes `bytes` with a RangeEncoder, or fills them from a RangeDecoder. `weights` start as zero.
template <typename Coder>
void code_stub(Coder& coder, Byte* bytes, Size size, StubWeight* weights) {
    constexpr int context_count = 8;
    // Each hex digit picks earlier bytes, the last one in its lowest bit.
    constexpr U32 byte_choices = 0x21953210;
    constexpr int first_with_position = 6;
    U32 history = 0;
    for (Size at = 0; at < size; ++at) {
        U32 hashes[context_count];
        for (U32 i = 0; i < context_count; ++i) {
            U32 hash = i * 4 + (i >= first_with_position ? at % 4 : 0);
            for (U32 back = 0; back < 4; ++back) {
                hash = (hash + (history >> back * 8 & 255) * (byte_choices >> (i * 4 + back) & 1)) *
                       0x2F0B4C47;
            }
            hashes[i] = hash;
        }
        U32 partial = 1;
        for (int shift = 7; shift >= 0; --shift) {
            StubWeight* used[context_count];
            int log_odds = 0;  // in 256ths of a bit
            for (int i = 0; i < context_count; ++i) {
                used[i] = weights + ((hashes[i] + partial) * 0x9E3779B1 >> (32 - stub_weight_bits));
                log_odds += used[i]->value;
            }
            const U32 strength = smaller(log_odds < 0 ? -log_odds : log_odds, 11 << 8);
            const U32 unlikely = (1 << 24) / (((256 + strength % 256) << strength / 256) + 256);
            const U32 chance = log_odds > 0 ? 65536 - unlikely : unlikely;
            const U32 bit = coder.code_bit(chance, bytes[at] >> shift & 1);
            for (StubWeight* weight : used) {
                const int error = static_cast<int>((bit << 16) - chance);
                weight->value = static_cast<short>(weight->value + error / (300 + weight->age));
                weight->age += weight->age < 600 ? 20 : 0;
            }
            partial = partial * 2 + bit;
        }
        bytes[at] = static_cast<Byte>(partial);
        history = history << 8 | bytes[at];
    }
}

}  // namespace sfx
