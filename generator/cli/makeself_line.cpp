#include "cli/makeself_line.hpp"

#include <map>

#include "cli/installer_flags.hpp"
#include "cli/makeself_flags.hpp"
#include "cli/tool_flags.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

// As in makeself, a later flag overrides an earlier one.
struct MakeselfLine {
    std::map<std::string, std::string> given;
    Words mode;  // the sfxgen flags that replace the chosen compressor
    Words operands;

    bool has(const std::string& flag) const { return given.contains(flag); }
    std::optional<std::string> value(const std::string& flag) const {
        return has(flag) ? std::optional(given.at(flag)) : std::nullopt;
    }
};

MakeselfLine split_line(const Words& words) {
    MakeselfLine line;
    auto word = words.begin();
    for (; word != words.end() && word->starts_with('-'); ++word) {
        const MakeselfFlag* flag = find_makeself_flag(*word);
        if (flag == nullptr) {
            throw Error(*word, "unknown option; see sfxgen --makeself --help");
        }
        if (flag->kind == MakeselfFlag::Kind::refused) {
            throw Error(*word, "cannot be honoured; " + std::string(flag->text));
        }
        if (flag->takes_value && ++word == words.end()) {
            throw Error(flag->name, "needs a value");
        }
        if (flag->kind == MakeselfFlag::Kind::compressor) {
            line.mode = flag->text.empty() ? Words{} : Words{std::string(flag->text)};
        }
        line.given[std::string(flag->name)] = flag->takes_value ? *word : "";
    }
    line.operands.assign(word, words.end());
    return line;
}

Size number_of(const MakeselfLine& line, const std::string& flag, Size fallback) {
    const auto text = line.value(flag);
    if (text && (text->empty() || text->size() > 4 ||
                 text->find_first_not_of("0123456789") != std::string::npos)) {
        throw Error(flag, "needs a whole number");
    }
    return text ? std::stoul(*text) : fallback;
}

// Translates all but the installer options into an ordinary sfxgen command line.
Words native_words(const MakeselfLine& line) {
    constexpr Size highest_fast_level = 3;
    const std::string& output = line.operands[1];
    Words words = {"--form=shell", "--output", output == "-" ? "./-" : output};
    const bool is_low_level = number_of(line, "--complevel", 9) <= highest_fast_level;
    const Words mode = line.mode.empty() && is_low_level ? Words{"--fast"} : line.mode;
    words.insert(words.end(), mode.begin(), mode.end());
    if (const Size threads = number_of(line, "--threads", 0); threads > 0) {
        words.push_back("--threads=" + std::to_string(threads));
    }
    if (line.has("--quiet") || line.has("-q")) {
        words.emplace_back("--quiet");
    }
    if (line.has("--follow")) {
        words.emplace_back("--follow");
    }
    if (const auto platform = line.value("--platform")) {
        words.insert(words.end(), {"--platform", *platform});
    }
    const Words from_tar = translate_tar_flags(line.value("--tar-extra").value_or(""));
    words.insert(words.end(), from_tar.begin(), from_tar.end());
    require_no_op_untar_flags(line.value("--untar-extra").value_or(""));
    words.insert(words.end(), {"--", join_path(line.operands[0], ".")});
    return words;
}

// The extractor evaluates the text inside double quotes, as makeself's does, so a bare quote or a
// final backslash has to be escaped.
std::string with_quotes_escaped(const std::string& text) {
    std::string escaped;
    for (Size at = 0; at < text.size(); ++at) {
        if (text[at] == '\\' && at + 1 < text.size()) {
            escaped += text[at++];
        } else if (text[at] == '"' || text[at] == '\\') {
            escaped += '\\';
        }
        escaped += text[at];
    }
    return escaped;
}

// Returns the script's name, and all its arguments joined into one word.
Words script_of(const Words& words) {
    if (words.empty() || words[0].empty()) {
        return {};
    }
    std::string arguments;
    for (Size number = 1; number < words.size(); ++number) {
        arguments += (number > 1 ? " " : "") + words[number];
    }
    return {with_quotes_escaped(words[0]), with_quotes_escaped(arguments)};
}

std::string target_of(const MakeselfLine& line) {
    if (line.has("--current")) {
        return ".";
    }
    if (const auto target = line.value("--target")) {
        if (target->find('`') != std::string::npos) {
            throw Error("--target", "runs no command; it can hold $NAME and ${NAME}");
        }
        return checked_target(*target, System::posix);
    }
    std::string folder = line.operands[0];
    folder.erase(folder.find_last_not_of('/') + 1);
    std::string name;
    for (const char character : folder.substr(folder.rfind('/') + 1)) {
        name.append(character == '$' ? 2 : 1, character);
    }
    return name.empty() || name == ".." ? "." : name;
}

InstallerOptions installer_of(const MakeselfLine& line) {
    InstallerOptions options{
        {}, line.value("--license"), line.value("--help-header"), line.value("--lsm")};
    Installer& installer = options.installer;
    installer.label = checked_label(line.operands[2]);
    installer.command = script_of({line.operands.begin() + 3, line.operands.end()});
    installer.cleanup = script_of({line.value("--cleanup").value_or("")});
    installer.default_target = target_of(line);
    installer.date = line.value("--packaging-date").value_or("");
    installer.flags = sfx::makeself_flag;
    for (const auto& [name, value] : line.given) {
        installer.flags |= find_makeself_flag(name)->installer_flags;
    }
    if (installer.command.empty() && !installer.has_flag(sfx::keeps_files_flag)) {
        throw Error("no script",
                    "the files would be extracted only to be removed; name one, or give --notemp");
    }
    return options;
}

// A custom header is shell code whose effect sfxgen cannot reproduce.
void check_header(const std::optional<std::string>& path) {
    if (path && last_name(*path) != "makeself-header.sh") {
        throw Error("--header",
                    "cannot be honoured, since the extractor is our own; put your changes into the "
                    "script that runs");
    }
    if (path) {
        warn("--header: taken for makeself's own; nothing that you have changed in it will run");
    }
}

ProtectionOptions protection_of(const MakeselfLine& line) {
    ProtectionOptions options;
    options.encrypts = line.has("--ssl-encrypt") || line.has("--gpg-encrypt");
    options.key_file = line.value("--sign-key");
    for (const std::string flag : {"--gpg-extra", "--ssl-pass-src", "--ssl-passwd"}) {
        const auto value = line.value(flag);
        if (value && !options.encrypts && !line.has("--append")) {
            throw Error(flag, "needs --ssl-encrypt or --gpg-encrypt");
        }
        const std::string source = !value                   ? ""
                                   : flag == "--gpg-extra"  ? passphrase_source_in(*value)
                                   : flag == "--ssl-passwd" ? "pass:" + *value
                                                            : *value;
        if (!source.empty()) {
            options.password = openssl_source(source);
        }
    }
    return options;
}

Command command_of(const MakeselfLine& line) {
    Command command;
    const bool wants_help = line.has("--help") || line.has("-h");
    if (wants_help || line.has("--version") || line.has("-v")) {
        command.kind = wants_help ? Command::Kind::makeself_help : Command::Kind::version;
        return command;
    }
    const bool appends = line.has("--append");
    if (line.operands.size() < (appends ? 2 : 3)) {
        throw Error("wrong usage",
                    "give DIR FILE LABEL [SCRIPT [ARGS...]]; see sfxgen --makeself --help");
    }
    if (!is_folder(line.operands[0])) {
        throw Error(line.operands[0], "is not a folder");
    }
    check_header(line.value("--header"));
    command = parse_command_line(native_words(line));
    command.appends = appends;
    command.scan.excludes_like_tar = true;
    command.protection = protection_of(line);
    if (!appends) {
        command.installer = installer_of(line);
        return command;
    }
    for (const auto& [name, value] : line.given) {
        if (find_makeself_flag(name)->kind == MakeselfFlag::Kind::setting) {
            warn(name + ": with --append, the archive keeps its own settings");
        }
    }
    return command;
}

}  // namespace

Command parse_makeself_line(const std::vector<std::string>& words) {
    try {
        return command_of(split_line(words));
    } catch (const UsageError& error) {
        throw std::runtime_error(error.what());  // makeself exits with 1 for every failure
    }
}

}  // namespace sfxgen
