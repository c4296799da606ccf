// The program that a core is built around. Each takes the archive and argv, and returns the status.
#pragma once

#include "basics.hpp"

#if SFX_ENCRYPTED
namespace sfx {

// A core is built for size, and would call these in its innermost loops.
// NOLINTBEGIN(readability-redundant-declaration)
[[gnu::always_inline]] inline U32 rotated(U32 word, int bits);
[[gnu::always_inline]] inline void salsa_quarter(U32& first, U32& second, U32& third, U32& fourth);
[[gnu::always_inline]] inline void chacha_quarter(U32& first, U32& second, U32& third, U32& fourth);
[[gnu::always_inline]] inline void add_limbs(Size* limbs, const Byte* bytes);
// NOLINTEND(readability-redundant-declaration)

}  // namespace sfx
#endif

#if SFX_LAUNCHER
#include "programs/launcher/launcher.hpp"
#elif SFX_MAKESELF && SFX_ENCRYPTED
#include "programs/makeself/locked.hpp"
#elif SFX_MAKESELF
#include "programs/makeself/makeself.hpp"
#else
#include "programs/extractor/extractor.hpp"
#if SFX_ENCRYPTED
#include "programs/decryption/gate.hpp"
#endif
#endif

namespace sfx {

inline int run_core(const Source& source, char** arguments) {
#if SFX_LAUNCHER
    return run_launcher(source, arguments);
#elif SFX_MAKESELF && SFX_ENCRYPTED
    return run_locked_makeself(source, arguments);
#elif SFX_MAKESELF
    return run_makeself(source, arguments);
#elif SFX_ENCRYPTED
    return run_locked(run_extractor, source, arguments);
#else
    return run_extractor(source, arguments);
#endif
}

}  // namespace sfx
