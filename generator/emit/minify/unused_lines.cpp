#include <sstream>
#include <utility>

#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

std::set<std::size_t> lines_of(const Tokens& tokens) {
    std::set<std::size_t> lines;
    for (const Token& token : tokens) {
        lines.insert(token.line);
    }
    return lines;
}

}  // namespace

std::string drop_unused_lines(std::string_view text, const Names& roots) {
    Tokens tokens = tokenize(text);
    const std::set<std::size_t> code_lines = lines_of(tokens);
    prune(tokens, roots);
    const std::set<std::size_t> needed_lines = lines_of(tokens);

    std::string result;
    std::string comment;  // shares the fate of the line below it
    std::istringstream lines{std::string(text)};
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line); ++number) {
        if (line.empty()) {
            result += std::exchange(comment, {});
            result += result.ends_with("\n\n") ? "" : "\n";
        } else if (!code_lines.contains(number)) {
            comment += line + '\n';
        } else if (needed_lines.contains(number) ||
                   line.find("namespace sfx") != std::string::npos) {
            result += std::exchange(comment, {}) + line + '\n';
        } else {
            comment.clear();
        }
    }
    return result;
}

}  // namespace sfxgen::minify
