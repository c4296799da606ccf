// The templates and stubs, which the build puts inside the program.
#pragma once

#include <optional>
#include <string_view>

namespace sfxgen {

// `name` is a path under templates/, or "stub/" and a path under the stubs' build folder.
std::optional<std::string_view> embedded_file(std::string_view name);

}  // namespace sfxgen
