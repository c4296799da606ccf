// The search and the learning of distribution.hpp in AVX2 and in NEON. Instructions that compilers
// have no common name for are written as assembly, since stubs have no headers.
#pragma once

#include "decoders/entropy/distribution.hpp"
#include "processor.hpp"

namespace sfx {

#ifdef __aarch64__
using Lanes [[gnu::vector_size(16), gnu::may_alias]] = short;
constexpr int vectors_for_each_distribution = 2;
constexpr Lanes lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7};

inline Lanes average_of(Lanes first, Lanes second) {
    asm("urhadd %0.8h, %0.8h, %1.8h" : "+w"(first) : "w"(second));
    return first;
}

// The high half of each product. The instruction doubles it, which is exact to undo.
inline Lanes high_product(Lanes first, Lanes second) {
    asm("sqdmulh %0.8h, %0.8h, %1.8h" : "+w"(first) : "w"(second));
    return first >> 1;
}

// Each lane is 0 or -1, and those that are 0 come first.
inline Size count_clear(const Lanes* masks) {
    Lanes sum = masks[0] + masks[1];
    asm("addv %h0, %0.8h" : "+w"(sum));
    return 16 + sum[0];
}
#else
using Lanes [[gnu::vector_size(32), gnu::may_alias]] = short;
constexpr int vectors_for_each_distribution = 1;
constexpr Lanes lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

SFX_WIDE inline Lanes average_of(Lanes first, Lanes second) {
    asm("vpavgw %2, %1, %0" : "=x"(first) : "x"(first), "x"(second));
    return first;
}

SFX_WIDE inline Lanes high_product(Lanes first, Lanes second) {
    return __builtin_ia32_pmulhw256(first, second);
}

SFX_WIDE inline Size count_clear(const Lanes* masks) {
    using Chars [[gnu::vector_size(32)]] = char;
    const Size bytes =
        __builtin_ia32_tzcnt_u32(__builtin_ia32_pmovmskb256(reinterpret_cast<Chars>(masks[0])));
    if (bytes % 2 != 0) {
        __builtin_unreachable();  // so the halving folds into the addresses that follow
    }
    return bytes / 2;
}
#endif

// The first symbol starts at 0 and the last ends there, modulo the total, whatever those lanes
// hold.
constexpr U32 interval_masks[16] = {0xFFFF0000, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U,
                                    ~0U,        ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, 0x0000FFFF};

// For the last symbol, this reads two bytes of what follows the distribution.
inline U32 two_lanes(const Distribution& distribution, Size first) {
    U32 pair = 0;
    __builtin_memcpy(&pair, reinterpret_cast<const short*>(&distribution) + first, sizeof pair);
    return pair;
}

struct VectorSearch {
    template <bool is_mixed>
    SFX_WIDE Interval take(Distribution& first, Distribution& second, int slot) {
        constexpr short last_rate = is_mixed ? rate_when_mixed : rate_when_alone;
        auto* firsts = reinterpret_cast<Lanes*>(first.lanes);
        auto* seconds = reinterpret_cast<Lanes*>(second.lanes);
        Lanes is_above[vectors_for_each_distribution];
#pragma GCC unroll 2
        for (int i = 0; i < vectors_for_each_distribution; ++i) {
            is_above[i] = (is_mixed ? average_of(firsts[i], seconds[i]) : firsts[i]) >
                          static_cast<short>(slot);
        }
        const Size symbol = count_clear(is_above) - 1;
        const U32 mask = interval_masks[symbol];
        const U32 ends = is_mixed ? ((two_lanes(first, symbol) & mask) +
                                     (two_lanes(second, symbol) & mask) + 0x10001) /
                                            2 &
                                        0x7FFF7FFF
                                  : two_lanes(first, symbol) & mask;
        const Lanes first_rate = Lanes{} + first.lanes[0];
        const Lanes second_rate = Lanes{} + second.lanes[0];
#pragma GCC unroll 2
        for (int i = 0; i < vectors_for_each_distribution; ++i) {
            const Lanes numbers = lane_numbers + static_cast<short>(i * 8);
            const Lanes target =
                (numbers - ((numbers == 0) & last_rate)) + (is_above[i] & distribution_span);
            const Lanes other = seconds[i];
            firsts[i] += high_product(firsts[i] - target, first_rate);
            if (is_mixed) {
                seconds[i] = other + high_product(other - target, second_rate);
            }
        }
        return {static_cast<U32>(symbol), ends % 65536, ((ends >> 16) - ends) % distribution_total};
    }

    SFX_WIDE Interval take_alone(Distribution& only, int slot) {
        return take<false>(only, only, slot);
    }

    SFX_WIDE Interval take_mixed(Distribution& first, Distribution& second, int slot) {
        return take<true>(first, second, slot);
    }
};

}  // namespace sfx
