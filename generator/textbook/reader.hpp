// Gets the file out of a textbook program without compiling it.
#pragma once

#include <optional>
#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

struct TextbookFile {
    std::string name;
    std::string bytes;
};

// Nothing if the text is not such a program; it may have been reformatted. Throws an Error about
// `path` if it is damaged.
std::optional<TextbookFile> read_textbook_program(std::string_view text, const std::string& path);

}  // namespace sfxgen
