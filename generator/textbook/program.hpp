// The text of a textbook program.
#pragma once

#include "emit/emitter.hpp"
#include "textbook/encoders.hpp"

namespace sfxgen {

struct TextbookProgram {
    std::string text;
    Sizes sizes;
};

TextbookProgram textbook_program(const std::string& file_name, ByteView raw,
                                 std::string_view method, const TextbookData& data);

}  // namespace sfxgen
