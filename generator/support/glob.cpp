#include "support/glob.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <optional>

#include "support/bytes.hpp"

namespace sfxgen {
namespace {

constexpr std::string_view glob_characters = "*?[\\";

template <typename Char>
class Glob {
public:
    using Text = std::basic_string_view<Char>;

    // Only the last star ever has to take more, so the time is at most the product of the sizes.
    static bool matches(Text pattern, Text text, Slashes slashes) {
        std::optional<Text> after_star;
        Text star_end;
        while (!text.empty()) {
            if (pattern.starts_with('*')) {
                after_star = pattern = pattern.substr(1);
                star_end = text;
            } else if (!pattern.empty() && take_one(pattern, code_of(text[0]), slashes)) {
                text.remove_prefix(1);
            } else if (after_star && (slashes == Slashes::match || star_end[0] != '/')) {
                pattern = *after_star;
                text = star_end = star_end.substr(1);
            } else {
                return false;
            }
        }
        return pattern.find_first_not_of('*') == Text::npos;
    }

private:
    static U32 code_of(Char character) { return std::char_traits<Char>::to_int_type(character); }

    // Takes one item off the pattern, and says whether it matches the character.
    static bool take_one(Text& pattern, U32 character, Slashes slashes) {
        const bool may_be_wild = slashes == Slashes::match || character != '/';
        if (pattern.starts_with('?')) {
            pattern.remove_prefix(1);
            return may_be_wild;
        }
        if (const auto is_member = take_set(pattern, character)) {
            return may_be_wild && *is_member;
        }
        return take_literal(pattern) == character;
    }

    // Gives nothing for a backslash at the end.
    static std::optional<U32> take_literal(Text& pattern) {
        pattern.remove_prefix(pattern.starts_with('\\') ? 1 : 0);
        if (pattern.empty()) {
            return std::nullopt;
        }
        const U32 literal = code_of(pattern[0]);
        pattern.remove_prefix(1);
        return literal;
    }

    // Takes nothing and gives nothing unless a whole [...] begins here.
    static std::optional<bool> take_set(Text& pattern, U32 character) {
        if (!pattern.starts_with('[')) {
            return std::nullopt;
        }
        Text rest = pattern.substr(1);
        const bool is_negated = rest.starts_with('!') || rest.starts_with('^');
        rest.remove_prefix(is_negated ? 1 : 0);
        bool is_member = false;
        do {
            if (const auto is_in_class = take_class(rest, character)) {
                is_member |= *is_in_class;
                continue;
            }
            const std::optional<U32> first = take_literal(rest);
            std::optional<U32> last = first;
            if (rest.size() > 1 && rest[0] == '-' && rest[1] != ']') {
                rest.remove_prefix(1);
                last = take_literal(rest);
            }
            is_member |= first <= character && character <= last;
        } while (!rest.empty() && rest[0] != ']');
        if (rest.empty()) {
            return std::nullopt;
        }
        pattern = rest.substr(1);
        return is_member != is_negated;
    }

    // The same for [:NAME:].
    static std::optional<bool> take_class(Text& pattern, U32 character) {
        using Kinds = std::ctype<char>;
        static const std::array<std::pair<std::string_view, Kinds::mask>, 12> classes = {
            {{"[:alnum:]", Kinds::alnum},
             {"[:alpha:]", Kinds::alpha},
             {"[:blank:]", Kinds::blank},
             {"[:cntrl:]", Kinds::cntrl},
             {"[:digit:]", Kinds::digit},
             {"[:graph:]", Kinds::graph},
             {"[:lower:]", Kinds::lower},
             {"[:print:]", Kinds::print},
             {"[:punct:]", Kinds::punct},
             {"[:space:]", Kinds::space},
             {"[:upper:]", Kinds::upper},
             {"[:xdigit:]", Kinds::xdigit}}};
        for (const auto& [name, mask] : classes) {
            if (std::ranges::equal(pattern.substr(0, name.size()), name, {}, code_of, code_of)) {
                pattern.remove_prefix(name.size());
                return character < 0x80 && std::use_facet<Kinds>(std::locale::classic())
                                               .is(mask, static_cast<char>(character));
            }
        }
        return std::nullopt;
    }
};

}  // namespace

bool matches_glob(std::string_view pattern, std::string_view text, Slashes slashes) {
    return Glob<char>::matches(pattern, text, slashes);
}

bool matches_glob(std::u32string_view pattern, std::u32string_view text, Slashes slashes) {
    return Glob<char32_t>::matches(pattern, text, slashes);
}

bool is_literal(std::string_view pattern) {
    return pattern.find_first_of(glob_characters) == std::string_view::npos;
}

std::string escape_glob(std::string_view text) {
    std::string pattern;
    for (const char character : text) {
        pattern.append(glob_characters.find(character) != std::string_view::npos ? 1 : 0, '\\');
        pattern += character;
    }
    return pattern;
}

}  // namespace sfxgen
