// Sends std::cout and std::cerr through os::write. So a console on Windows shows any character,
// nothing changes line ends, and the cause of a failure is kept.
#pragma once

#include "os/os.hpp"

namespace sfxgen {

void take_over_standard_streams();

// Returns the first failure to write std::cout, now or earlier.
os::ErrorCode flush_standard_output();

bool has_standard_output();

}  // namespace sfxgen
