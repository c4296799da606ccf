#pragma once

#include "input/entry.hpp"

namespace sfxgen {

// Throws for the first entry that Windows cannot hold as it is.
void check_windows_names(const Entries& entries);

}  // namespace sfxgen
