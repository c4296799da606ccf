// cm_lanes.hpp in SSE2 and NEON, which every x86-64 and ARM64 processor has. They are written as
// assembly because stubs have no headers, and compilers do not agree on the built-in functions.
#pragma once

#include "decoders/methods/cm_lanes.hpp"

namespace sfx {

using Shorts [[gnu::vector_size(16), gnu::may_alias]] = short;
using Sums [[gnu::vector_size(16)]] = U32;

#ifdef __aarch64__
inline Sums add_products(Sums sums, Shorts first, Shorts second) {
    asm("smlal %0.4s, %1.4h, %2.4h" : "+w"(sums) : "w"(first), "w"(second));
    asm("smlal2 %0.4s, %1.8h, %2.8h" : "+w"(sums) : "w"(first), "w"(second));
    return sums;
}

inline Shorts trained(Shorts weights, Shorts inputs, Shorts errors) {
    Shorts changes = inputs * (1 << (15 - cm_train_bits));  // sqrdmulh drops 15 bits, and rounds
    asm("sqrdmulh %0.8h, %0.8h, %1.8h" : "+w"(changes) : "w"(errors));
    asm("sqadd %0.8h, %0.8h, %1.8h" : "+w"(weights) : "w"(changes));
    return weights;
}
#else
inline Sums add_products(Sums sums, Shorts first, Shorts second) {
    asm("pmaddwd %1, %0" : "+x"(second) : "x"(first));
    return sums + reinterpret_cast<Sums>(second);
}

inline Shorts trained(Shorts weights, Shorts inputs, Shorts errors) {
    Shorts changes = inputs * (1 << (17 - cm_train_bits));  // pmulhw drops 16 bits; rounding, one
    asm("pmulhw %1, %0" : "+x"(changes) : "x"(errors));
    asm("paddsw %1, %0" : "+x"(weights) : "x"((changes + 1) >> 1));
    return weights;
}
#endif

inline U32 vector_dot_product(const short* inputs, short* const* sets, Size count, Size offset) {
    const auto* halves = reinterpret_cast<const Shorts*>(inputs);
    Sums low = {};
    Sums high = {};
    for (Size set = 0; set < count; ++set) {
        const auto* weights = reinterpret_cast<const Shorts*>(sets[set] + offset);
        low = add_products(low, halves[0], weights[0]);
        high = add_products(high, halves[1], weights[1]);
    }
    low += high;
    return low[0] + low[1] + low[2] + low[3];
}

inline void vector_train(const short* inputs, short* weights, int error) {
    const auto* halves = reinterpret_cast<const Shorts*>(inputs);
    auto* row = reinterpret_cast<Shorts*>(weights);
    const Shorts errors = Shorts{} + static_cast<short>(error);
    row[0] = trained(row[0], halves[0], errors);
    row[1] = trained(row[1], halves[1], errors);
}

}  // namespace sfx
