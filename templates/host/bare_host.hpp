// All the host that the bare program needs, and its one way to fail.
#pragma once

#include "host/standard_headers.hpp"

#include "host/host.hpp"

namespace sfx {

inline void require(bool sound) {
    if (!sound) {
        ::fputs("damaged, or out of space\n", stderr);
        ::exit(1);
    }
}

inline Byte* allocate(Size size) {
    auto* memory = static_cast<Byte*>(::calloc(size, 1));
    require(memory != nullptr);
    return memory;
}

inline void release(Byte* memory, Size /*size*/) {
    ::free(memory);
}

}  // namespace sfx
