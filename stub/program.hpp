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
#elif SFX_MAKESELF
#include "programs/makeself/encrypted.hpp"
#elif SFX_ENCRYPTED
#include "programs/decryption/decryption.hpp"
#endif
#include "programs/extractor/extractor.hpp"

namespace sfx {

inline int run_core(const Source& source, char** arguments) {
#if SFX_LAUNCHER
    return run_launcher(source, arguments);
#elif SFX_MAKESELF
    return is_encrypted(source) ? run_encrypted_makeself(source, arguments)
                                : act_as_makeself(source, arguments, false);
#elif SFX_ENCRYPTED
    return run_encrypted(run_extractor, source, arguments);
#else
    return run_extractor(source, arguments);
#endif
}

}  // namespace sfx
