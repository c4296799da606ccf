#pragma once

#include "os/os.hpp"

namespace sfxgen::os {

// As available_memory(), with Linux's proc/ and sys/ below `root`.
Size available_memory_below(const std::string& root);

}  // namespace sfxgen::os
