#include <charconv>

#include "checksum.hpp"
#include "emit/minify/tokens.hpp"
#include "emit/stored_arrays.hpp"
#include "open/payload_finder.hpp"
#include "programs/embedded/payload_text.hpp"

namespace sfxgen {
namespace {

using minify::Token;

// Literals may have been split anywhere, so the digits are joined before they are paired.
class PairDecoder {
public:
    void add(std::string_view digits, Bytes& bytes) {
        for (const char digit : digits) {
            if (low_digit_ < 0) {
                low_digit_ = value_of(digit);
                continue;
            }
            bits_ |= static_cast<Size>(low_digit_ + value_of(digit) * sfx::text_base) << count_;
            low_digit_ = -1;
            for (count_ += sfx::bits_per_pair; count_ >= 8; count_ -= 8, bits_ >>= 8) {
                bytes.push_back(static_cast<Byte>(bits_));
            }
        }
    }

private:
    // Any character has some value; the checksums find the ones that are wrong.
    static int value_of(char digit) { return sfx::digit_value(digit) & 127; }

    int low_digit_ = -1;
    Size bits_ = 0;
    Size count_ = 0;
};

void add_escapes(std::string_view text, Bytes& bytes) {
    for (; text.size() >= 4; text.remove_prefix(4)) {
        std::from_chars(text.data() + 1, text.data() + 4, bytes.emplace_back(), 8);
    }
}

// Takes the tokens up to `end`. Returns whether the last item was a number.
bool add_items(std::string_view& text, std::string_view end, Bytes& bytes) {
    PairDecoder pairs;
    bool is_number = false;
    for (auto token = minify::take_token(text); token && token->text != end;
         token = minify::take_token(text)) {
        const std::string_view item = token->text;
        if (token->type == Token::Type::literal && item.starts_with("\"\\")) {
            add_escapes(item.substr(1), bytes);
        } else if (token->type == Token::Type::literal) {
            pairs.add(item.substr(1, item.find('"', 1) - 1), bytes);
        } else if (token->type == Token::Type::number) {
            std::from_chars(item.data(), item.data() + item.size(), bytes.emplace_back());
            is_number = true;
        }
    }
    return is_number;
}

// See emit/stored_arrays.hpp. With a wrong checksum they are left out, so the content is too short.
void read_stored_arrays(std::string_view text, SourcePayload& payload) {
    Bytes bytes;
    std::string name;
    for (auto token = minify::take_token(text); token; token = minify::take_token(text)) {
        if (name.starts_with(stored_array_prefix) && *token == "[" && add_items(text, ";", bytes)) {
            bytes.pop_back();  // the zero that follows the file
        } else if (name == stored_checksum_name) {
            const auto number = minify::take_token(text);
            if (number &&
                number->text == std::to_string(sfx::checksum(0, bytes.data(), bytes.size()))) {
                payload.stored = std::move(bytes);
            }
            return;
        }
        name = token->text;
    }
}

}  // namespace

std::optional<SourcePayload> read_source_payload(std::string_view text) {
    // The payload is the first array with an initialiser: a list, or in a header a series of arrays
    // up to the list of their names.
    for (std::string recent; recent != "[]=";) {
        const auto token = minify::take_token(text);
        if (!token) {
            return std::nullopt;
        }
        recent = (token->text == "[" ? "" : recent.substr(0, 3)) + token->text;
    }
    SourcePayload payload;
    add_items(text, "}", payload.bytes);
    if (!as_text(payload.bytes).starts_with("SFX")) {
        return std::nullopt;
    }
    read_stored_arrays(text, payload);
    return payload;
}

}  // namespace sfxgen
