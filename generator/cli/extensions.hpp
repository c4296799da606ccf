// What the ending of an output's name says about its form.
#pragma once

#include "emit/form.hpp"

namespace sfxgen {

// In lower case, with its dot; empty if there is none.
std::string extension_of(const std::string& path);
Form form_for_extension(std::string_view extension);

// Warns if the name promises something else than the executable that it will be.
void warn_if_misnamed_executable(const std::string& output);

}  // namespace sfxgen
