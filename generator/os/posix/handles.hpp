#pragma once

#include "host/system_host.hpp"

#include "os/os.hpp"

namespace sfxgen::os {

using sfx::error_of;

inline int descriptor_of(Handle file) {
    return static_cast<int>(file);
}

// Takes the result of a call that opens a file.
inline ErrorCode take_descriptor(int descriptor, Handle& file) {
    file = descriptor < 0 ? Handle::none : Handle{descriptor};
    return error_of(descriptor);
}

}  // namespace sfxgen::os
