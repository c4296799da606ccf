#include "emit/encoding.hpp"

#include <array>
#include <utility>

#include "programs/embedded/payload_rows.hpp"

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

void append_escapes(std::string& text, ByteView bytes) {
    text += '"';
    Size at = text.size();
    text.resize(at + bytes.size() * 4);
    for (const Byte byte : bytes) {
        text[at++] = '\\';
        for (const int shift : {6, 3, 0}) {
            text[at++] = static_cast<char>('0' + (byte >> shift & 7));
        }
    }
    text += '"';
}

struct Lines {
    Size bytes_in_each;
    void (*append)(std::string& text, ByteView bytes);
};

Lines lines_of(Encoding encoding) {
    return encoding == Encoding::literals  ? Lines{bytes_per_literal, append_literal}
           : encoding == Encoding::escapes ? Lines{sfx::bytes_per_row, append_escapes}
                                           : Lines{bytes_per_array_line, append_numbers};
}

}  // namespace

std::string encode_line(Encoding encoding, ByteView bytes) {
    std::string text;
    lines_of(encoding).append(text, bytes);
    return text;
}

Size encoded_size(Encoding encoding, Size payload_size) {
    if (encoding == Encoding::byte_array) {
        return payload_size * 4 - 2 + divide_up(payload_size, bytes_per_array_line);
    }
    if (encoding == Encoding::escapes) {
        return payload_size * 4 - 2 + divide_up(payload_size, sfx::bytes_per_row) * 4;
    }
    return divide_up(payload_size * 8, sfx::bits_per_pair) * 2 - 2 +
           divide_up(payload_size, bytes_per_literal) * 4;
}

void write_encoded(Encoding encoding, const ChunkReader& read_chunks, File& output) {
    const Lines lines = lines_of(encoding);
    const Size line_size = lines.bytes_in_each;
    std::string_view separator;
    read_chunks(mib / line_size * line_size, [&](ByteView chunk) {
        std::string text;
        for (Size at = 0; at < chunk.size(); at += line_size) {
            text += std::exchange(separator, ",\n");
            lines.append(text, chunk.subspan(at, std::min(line_size, chunk.size() - at)));
        }
        output.write(text);
    });
}

void write_encoded(Encoding encoding, ByteView bytes, File& output) {
    const auto read_chunks = [&](Size chunk_size, const std::function<void(ByteView)>& consume) {
        for (Size at = 0; at < bytes.size(); at += chunk_size) {
            consume(bytes.subspan(at, std::min<Size>(chunk_size, bytes.size() - at)));
        }
    };
    write_encoded(encoding, read_chunks, output);
}

}  // namespace sfxgen
