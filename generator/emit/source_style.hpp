#pragma once

#include <string>

#include "emit/encoding.hpp"

namespace sfxgen {

struct SourceStyle {
    bool bare = false;
    bool readable = false;
    Encoding encoding = Encoding::literals;
    bool textbook = false;  // a program of its own kind, from generator/textbook/

    // Of the header form.
    std::string name_space = {};
    std::string inline_namespace = {};  // within that; empty until one is chosen
    Size alignment = 16;
    bool is_compiled_once = false;  // the output is source, behind small_header()
};

}  // namespace sfxgen
