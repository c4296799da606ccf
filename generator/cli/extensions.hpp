// Infers the output's form from its file extension.
#pragma once

#include "emit/form.hpp"

namespace sfxgen {

Form form_for_extension(std::string_view extension);

// The platform of an executable when none is named. `native` is null on a system such as macOS, for
// which none is made; then this throws a UsageError, unless the extension decides.
const Platform& platform_for_output(const std::string& output, const Platform* native);

// Warns if an executable is given the extension of another format, such as .zip or .sh.
void warn_if_misnamed_executable(const std::string& output);

}  // namespace sfxgen
