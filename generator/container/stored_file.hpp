#pragma once

#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

// A container that stores one file, with no time and the usual mode.
Bytes container_of_file(const std::string& name, ByteView bytes);

}  // namespace sfxgen
