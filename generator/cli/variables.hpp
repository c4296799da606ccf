// Text in which an extractor expands the recipient's environment variables.
#pragma once

#include <string>

#include "input/installer.hpp"

namespace sfxgen {

// Turns each %NAME% into ${NAME} where Windows would expand it. Source may be compiled anywhere, so
// there only one at the very start counts. Throws a UsageError for a $ that names no variable.
std::string with_variables(const std::string& flag, const std::string& text, System system);

}  // namespace sfxgen
