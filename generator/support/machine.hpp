// What this process may use of the machine.
#pragma once

#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

Size available_cores();

// The least of the memory that is free and of what the limits of the process and of its control
// groups leave. `root` holds proc/ and sys/.
Size available_memory(const std::string& root = "/");

// As many of the wanted threads as fit into the available memory; one at least.
Size affordable_threads(Size wanted, Size memory_of_each);

}  // namespace sfxgen
