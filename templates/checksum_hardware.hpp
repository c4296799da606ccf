// checksum.hpp on the processor's own instructions, which are ten times as fast on long data.
#pragma once

#include "checksum.hpp"
#if SFX_VECTORS
#include "processor.hpp"
#endif

namespace sfx {

#if SFX_VECTORS
#ifdef __aarch64__
inline U32 checksum_in_hardware(U32 start, const Byte* bytes, Size size) {
    U32 crc = ~start;
    for (; size >= 8; size -= 8, bytes += 8) {
        Size word = 0;
        __builtin_memcpy(&word, bytes, 8);
        asm volatile(".arch_extension crc\n crc32x %w0, %w0, %1" : "+r"(crc) : "r"(word));
    }
    return checksum(~crc, bytes, size);
}
#else
using Halves [[gnu::vector_size(16)]] = Size;

[[gnu::always_inline]] inline Halves halves_at(const Byte* bytes) {
    Halves halves;
    __builtin_memcpy(&halves, bytes, sizeof halves);
    return halves;
}

// Gives 16 bytes that have the same effect on the checksum 32 bytes later. See Gopal and others,
// "Fast CRC Computation for Generic Polynomials Using PCLMULQDQ Instruction".
[[gnu::always_inline]] inline Halves folded(Halves low) {
    // x^(256 + 32) and x^(256 - 32), modulo the polynomial, with the bits reversed.
    const Halves factors = {0xF1DA05AA, 0x15A546366};
    Halves high = low;
    asm volatile("pclmulqdq $0x00, %1, %0" : "+x"(low) : "x"(factors));
    asm volatile("pclmulqdq $0x11, %1, %0" : "+x"(high) : "x"(factors));
    return low ^ high;
}

// Takes at least 32 bytes.
inline U32 checksum_in_hardware(U32 start, const Byte* bytes, Size size) {
    Halves first = halves_at(bytes) ^ Halves { ~start, 0 };
    Halves second = halves_at(bytes + 16);
    for (bytes += 32, size -= 32; size >= 32; bytes += 32, size -= 32) {
        first = folded(first) ^ halves_at(bytes);
        second = folded(second) ^ halves_at(bytes + 16);
    }
    const Halves rest[] = {first, second};
    return checksum(checksum(~0U, reinterpret_cast<const Byte*>(rest), sizeof rest), bytes, size);
}
#endif
#endif

inline U32 quick_checksum(U32 start, const Byte* bytes, Size size) {
#if SFX_VECTORS
    // Shorter data does not repay asking the processor.
    if (size >= 1 << 16 && processor_has_crc()) {
        return checksum_in_hardware(start, bytes, size);
    }
#endif
    return checksum(start, bytes, size);
}

}  // namespace sfx
