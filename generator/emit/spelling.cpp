#include "emit/spelling.hpp"

#include <array>
#include <utility>

namespace sfxgen {
namespace {

constexpr Size bytes_per_array_line = 20;

std::array<char, sfx::text_base> make_digits() {
    std::array<char, sfx::text_base> digits{};
    // A character that is left out has the value of the one after it, which then takes its place.
    for (char character = '!'; character <= '~'; ++character) {
        digits.at(sfx::digit_value(character)) = character;
    }
    return digits;
}

void append_literal(std::string& text, ByteView bytes) {
    static const std::array<char, sfx::text_base> digits = make_digits();
    text += '"';
    for (Size bit = 0; bit < bytes.size() * 8; bit += sfx::bits_per_pair) {
        const Size pair = (get_field(bytes, bit / 8, 3) >> bit % 8) % (1U << sfx::bits_per_pair);
        text += digits[pair % sfx::text_base];
        text += digits[pair / sfx::text_base];
    }
    text += '"';
}

// Every byte takes the same room, so that the size is known before the bytes are.
void append_numbers(std::string& text, ByteView bytes) {
    for (const Byte byte : bytes) {
        const std::string number = std::to_string(byte);
        text += std::string(3 - number.size(), ' ') + number + ',';
    }
    text.pop_back();
}

}  // namespace

std::string spell_literal(ByteView bytes) {
    std::string text;
    append_literal(text, bytes);
    return text;
}

Size spelled_size(Spelling spelling, Size payload_size) {
    if (spelling == Spelling::byte_array) {
        return payload_size * 4 - 2 + divide_up(payload_size, bytes_per_array_line);
    }
    return divide_up(payload_size * 8, sfx::bits_per_pair) * 2 - 2 +
           divide_up(payload_size, bytes_per_literal) * 4;
}

void write_spelled(Spelling spelling, const Payload& payload, File& output) {
    const bool as_literals = spelling == Spelling::literals;
    const Size line_size = as_literals ? bytes_per_literal : bytes_per_array_line;
    std::string_view separator;
    payload.read_chunks(bytes_per_literal * bytes_per_array_line, [&](ByteView chunk) {
        std::string text;
        for (Size at = 0; at < chunk.size(); at += line_size) {
            text += std::exchange(separator, ",\n");
            (as_literals ? append_literal : append_numbers)(
                text, chunk.subspan(at, std::min(line_size, chunk.size() - at)));
        }
        output.write(text);
    });
}

}  // namespace sfxgen
