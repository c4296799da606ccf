// --list --json. docs/usage.md has the keys.
#pragma once

#include <ostream>

#include "open/opened_archive.hpp"

namespace sfxgen {

void print_json_listing(std::ostream& out, OpenedArchive& archive);

}  // namespace sfxgen
