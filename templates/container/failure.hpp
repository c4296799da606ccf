// How reading an archive gives up. Each program defines `fail` in its own way.
#pragma once

#include "host/host.hpp"

namespace sfx {

#if !SFX_BARE
[[noreturn]] void fail(String subject, Cause cause);

inline String archive_name = nullptr;

inline void check(String subject, Cause cause) {
    if (cause != nullptr) {
        fail(subject, cause);
    }
}

// Every test of what an archive says goes through here.
inline void require(bool sound) {
    if (!sound) {
        fail(archive_name, "the archive is damaged");
    }
}

inline Byte* allocate(Size size) {
    Byte* memory = try_allocate(size);
    if (memory == nullptr) {
        fail(archive_name, "out of memory");
    }
    return memory;
}
#endif

}  // namespace sfx
