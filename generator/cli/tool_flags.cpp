#include "cli/tool_flags.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <sstream>

#include "input/text_file.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Owners, attributes and tar's formats are not stored, and the order is always that of the names.
constexpr std::array moot_with_value = {"--owner", "--group",      "--format", "-H",
                                        "--sort",  "--pax-option", "--warning"};
constexpr std::array moot = {"--numeric-owner",
                             "--no-same-owner",
                             "--no-xattrs",
                             "--no-acls",
                             "--no-selinux",
                             "--posix",
                             "--wildcards",
                             "--no-anchored",
                             "--sparse",
                             "-S",
                             "--verbose",
                             "-v",
                             "--overwrite",
                             "--same-permissions",
                             "--preserve-permissions",
                             "-p",
                             "--hard-dereference"};

constexpr std::array version_control_names = {
    ".git",       ".gitignore", ".gitattributes", ".gitmodules", ".hg",      ".hgignore",
    ".hgtags",    ".svn",       ".bzr",           ".bzrignore",  ".bzrtags", "CVS",
    ".cvsignore", "RCS",        "SCCS",           "_darcs"};

// At blanks that are not quoted.
std::vector<std::string> split_words(const std::string& text) {
    std::vector<std::string> words(1);
    char quote = 0;
    for (const char character : text) {
        if (quote != 0 ? character == quote : character == '"' || character == '\'') {
            quote = quote != 0 ? '\0' : character;
        } else if (quote == 0 && std::isspace(static_cast<Byte>(character)) != 0) {
            words.emplace_back();
        } else {
            words.back() += character;
        }
    }
    std::erase(words, "");
    return words;
}

struct ToolFlag {
    std::string name;
    std::string value;

    bool is_among(const auto& names) const { return std::ranges::count(names, name) > 0; }
    bool is_moot() const { return is_among(moot) || is_among(moot_with_value); }
    bool names_file() const { return name == "--exclude-from" || name == "-X"; }
};

std::vector<ToolFlag> parse_flags(const std::string& text) {
    const std::vector<std::string> words = split_words(text);
    std::vector<ToolFlag> flags;
    for (auto word = words.begin(); word != words.end(); ++word) {
        const Size sign = word->find('=');
        ToolFlag& flag = flags.emplace_back(ToolFlag{word->substr(0, sign), ""});
        if (sign != std::string::npos) {
            flag.value = word->substr(sign + 1);
        } else if (flag.name == "--exclude" || flag.names_file() ||
                   flag.is_among(moot_with_value) || flag.name.starts_with("--passphrase") ||
                   flag.name == "--pinentry-mode") {
            if (++word == words.end()) {
                throw Error(flag.name, "needs a value");
            }
            flag.value = *word;
        }
    }
    return flags;
}

}  // namespace

std::vector<std::string> translate_tar_flags(const std::string& text) {
    std::vector<std::string> words;
    const auto exclude = [&](const std::string& pattern) {
        words.insert(words.end(), {"--exclude", pattern});
    };
    for (const ToolFlag& flag : parse_flags(text)) {
        if (flag.name == "--exclude") {
            exclude(flag.value);
        } else if (flag.names_file()) {
            std::istringstream lines(read_text_file(flag.value, 16 * mib));
            for (std::string line; std::getline(lines, line);) {
                exclude(line);
            }
        } else if (flag.name == "--exclude-vcs") {
            std::ranges::for_each(version_control_names, exclude);
        } else if (flag.name == "--exclude-backups") {
            std::ranges::for_each(std::array{".#*", "*~", "#*#"}, exclude);
        } else if (flag.name == "-h" || flag.name == "--dereference") {
            words.emplace_back("--follow");
        } else if (!flag.is_moot()) {
            throw Error("--tar-extra " + flag.name,
                        flag.name == "--mtime" || flag.name == "--clamp-mtime"
                            ? "cannot be honoured; set SOURCE_DATE_EPOCH"
                            : "cannot be honoured; use --exclude, or prepare the folder first");
        }
    }
    return words;
}

void require_no_op_untar_flags(const std::string& text) {
    for (const ToolFlag& flag : parse_flags(text)) {
        if (!flag.is_moot()) {
            throw Error("--untar-extra " + flag.name,
                        "cannot be honoured; do that in the script that runs");
        }
    }
}

std::string passphrase_source_in(const std::string& text) {
    const std::map<std::string, std::string> schemes = {
        {"--passphrase", "pass:"}, {"--passphrase-file", "file:"}, {"--passphrase-fd", "fd:"}};
    std::string source;
    for (const ToolFlag& flag : parse_flags(text)) {
        if (schemes.contains(flag.name)) {
            source = schemes.at(flag.name) + flag.value;
        } else if (!flag.is_among(
                       std::array{"--batch", "--yes", "--quiet", "--no-tty", "--pinentry-mode"})) {
            throw Error("--gpg-extra " + flag.name,
                        "cannot be honoured; there is one cipher, and it takes a password");
        }
    }
    return source;
}

}  // namespace sfxgen
