#include "input/modes.hpp"

#include <charconv>

#include "input/path_patterns.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

constexpr Size all_mode_bits = sfx::permission_bits | sfx::sticky_bit;

// Takes letters off the front of the text, and joins the bits that they stand for.
Size take_letters(std::string_view& text, std::string_view letters, std::array<Size, 4> bits) {
    Size joined = 0;
    for (; !text.empty() && letters.find(text[0]) != std::string_view::npos;
         text.remove_prefix(1)) {
        joined |= bits.at(letters.find(text[0]));
    }
    return joined;
}

// Clauses such as "go-w", between commas.
bool read_symbolic_mode(std::string_view text, ModeRule& rule) {
    rule.kept = all_mode_bits;
    for (;; text.remove_prefix(1)) {
        const Size named = take_letters(text, "ugoa", {0700, 070, 07, 0777});
        const Size users = named != 0 ? named : 0777;
        if (text.find_first_of("+-=") != 0) {
            return false;
        }
        const char sign = text[0];
        text.remove_prefix(1);
        const Size bits = users & take_letters(text, "rwx", {0444, 0222, 0111});
        rule.kept &= ~(sign == '=' ? users : bits);
        rule.added = (rule.added & ~(sign == '=' ? users : bits)) | (sign == '-' ? 0 : bits);
        if (!text.starts_with(',')) {
            return text.empty();
        }
    }
}

bool read_octal_mode(std::string_view text, ModeRule& rule) {
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + text.size(), rule.added, 8);
    return error == std::errc() && end == text.data() + text.size() && rule.added <= all_mode_bits;
}

Size executable_where_readable(Size mode) {
    return mode | (mode >> 2 & 0111);
}

bool is_posix_program(const Entry& file) {
    const Bytes head = file.open()->read_at(0, 4);
    return as_text(head) == "\177ELF" || as_text(head).starts_with("#!");
}

// A folder that may be read may be entered, so that 644:* leaves the folders usable.
Size changed_mode(const Entry& entry, const ModeRule& rule) {
    const Size mode = (entry.mode & rule.kept) | rule.added;
    return entry.kind == sfx::folder_kind ? executable_where_readable(mode)
                                          : mode & sfx::permission_bits;
}

}  // namespace

ModeRule ModeRule::parse(const std::string& text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    const std::string mode = text.substr(0, colon);
    ModeRule rule{text, with_slashes(text.substr(std::min(colon + 1, text.size())))};
    const bool is_octal = mode.find_first_of("01234567") == 0;
    if (rule.glob.empty() || !(is_octal ? read_octal_mode : read_symbolic_mode)(mode, rule)) {
        throw UsageError("--chmod " + text,
                         "needs MODE:GLOB, as in 755:bin/* or +x:*.sh; setuid and setgid are not "
                         "stored");
    }
    return rule;
}

std::vector<const ModeRule*> set_modes(Entries& entries, const ModeOptions& options,
                                       const std::string& top) {
    for (Entry& entry : entries) {
        if (options.finds_programs && entry.size > 0 && !entry.spooled && is_posix_program(entry)) {
            entry.mode = executable_where_readable(entry.mode);
        }
    }
    const std::string top_name =
        top.empty() && top_folder(entries) != nullptr ? entries[0].path + '/' : top;
    std::vector<const ModeRule*> unmatched;
    for (const ModeRule& rule : options.rules) {
        PathPatterns patterns;
        patterns.add(rule.glob);
        if (rule.glob.starts_with("./")) {
            patterns.add("./" + escape_glob(top_name) + rule.glob.substr(2));
        }
        bool has_matched = false;
        for (Entry& entry : entries) {
            if (entry.kind != sfx::link_kind && patterns.match(top + entry.path)) {
                entry.mode = changed_mode(entry, rule);
                has_matched = true;
            }
        }
        if (!has_matched) {
            unmatched.push_back(&rule);
        }
    }
    return unmatched;
}

}  // namespace sfxgen
