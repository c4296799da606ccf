#include "support/shell_words.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace sfxgen {
namespace {

bool has_only(std::string_view word, std::string_view plain_signs) {
    return std::ranges::all_of(word, [&](char character) {
        return std::isalnum(static_cast<Byte>(character)) != 0 ||
               plain_signs.find(character) != std::string_view::npos;
    });
}

std::string quoted_for_posix(std::string word) {
    if (has_only(word, "./_-+,")) {
        return word;
    }
    if (printable(word) == word) {
        replace_all(word, "'", R"('\'')");
        return '\'' + word + '\'';
    }
    replace_all(word, "\\", R"(\\)");
    replace_all(word, "'", R"(\')");
    return "$'" + printable(word) + '\'';
}

// A name on Windows cannot hold a quote. %NAME% is expanded even between quotes.
std::string quoted_for_cmd(std::string word) {
    std::ranges::replace(word, '/', '\\');
    if (has_only(word, ".\\_-:")) {
        return word;
    }
    replace_all(word, "%", R"("^%")");
    return '"' + printable(word) + '"';
}

}  // namespace

std::string as_argument(std::string_view path, Shell shell) {
    const std::string word =
        (path.starts_with('-') || path.starts_with('@') ? "./" : "") + std::string(path);
    return shell == Shell::cmd ? quoted_for_cmd(word) : quoted_for_posix(word);
}

std::string as_command(std::string_view path, Shell shell) {
    const bool has_folder =
        path.find_first_of(shell == Shell::cmd ? "/\\:" : "/") != std::string_view::npos;
    return as_argument((has_folder ? "" : "./") + std::string(path), shell);
}

}  // namespace sfxgen
