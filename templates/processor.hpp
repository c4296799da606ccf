// Asks the processor for the instructions that not every x86-64 or ARM64 has. Only code behind
// SFX_VECTORS includes this. In a virtual machine, each question takes some microseconds.
//
// An asm statement behind such a question, and the question itself, must be volatile. A compiler
// may otherwise run it ahead of its condition.
#pragma once

#include "basics.hpp"

#ifdef __aarch64__
#define SFX_WIDE
#else
// On a function that may run only if has_wide_vectors().
#define SFX_WIDE [[gnu::target("avx2,bmi,bmi2,popcnt")]]
#endif

#if defined(__aarch64__) && defined(__linux__)
extern "C" unsigned long getauxval(unsigned long type) noexcept;
#endif

namespace sfx {

#ifdef __aarch64__
inline bool has_wide_vectors() {
    return true;  // NEON
}

inline bool has_capability([[maybe_unused]] int bit) {
#if defined(__linux__)
    constexpr int hardware_capabilities = 16;
    return (::getauxval(hardware_capabilities) >> bit & 1) != 0;
#elif defined(__APPLE__)
    return true;
#else
    return false;
#endif
}

inline bool processor_has_sha() {
    return has_capability(6);
}

inline bool processor_has_crc() {
    return has_capability(7);
}
#else
struct CpuidLeaf {
    U32 eax;
    U32 ebx;
    U32 ecx;
};

inline CpuidLeaf cpuid(U32 number) {
    CpuidLeaf leaf{number, 0, 0};
    asm volatile("cpuid" : "+a"(leaf.eax), "=b"(leaf.ebx), "+c"(leaf.ecx) : : "edx");
    return leaf;
}

inline U32 extended_features() {
    return cpuid(0).eax >= 7 ? cpuid(7).ebx : 0;
}

// AVX2, BMI and BMI2, and a system that saves the wide registers.
inline bool has_wide_vectors() {
    constexpr U32 popcnt_xsave_avx = 1 << 23 | 1 << 27 | 1 << 28;
    constexpr U32 bmi_avx2_bmi2 = 1 << 3 | 1 << 5 | 1 << 8;
    if ((~cpuid(1).ecx & popcnt_xsave_avx) != 0 || (~extended_features() & bmi_avx2_bmi2) != 0) {
        return false;
    }
    U32 saved = 0;
    asm volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
    return (saved & 6) == 6;
}

inline bool processor_has_sha() {
    return (extended_features() >> 29 & 1) != 0;
}

// Carry-less multiplication.
inline bool processor_has_crc() {
    return (cpuid(1).ecx >> 1 & 1) != 0;
}
#endif

}  // namespace sfx
