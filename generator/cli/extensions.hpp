// Infers the output's form from its file extension.
#pragma once

#include "emit/form.hpp"

namespace sfxgen {

// The extension in lower case, with its dot; empty if there is none.
std::string extension_of(const std::string& path);
Form form_for_extension(std::string_view extension);

// Warns if an executable is given the extension of another format, such as .zip or .sh.
void warn_if_misnamed_executable(const std::string& output);

}  // namespace sfxgen
