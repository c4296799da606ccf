#include "cli/installer_flags.hpp"

#include <algorithm>

#include "cli/variables.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

Words command_of(Arguments& arguments, const std::string& flag, Words words) {
    const auto program = arguments.value(flag);
    if (program ? program->empty() : !words.empty()) {
        throw UsageError(program ? "--" + flag : "--run-arg",
                         "needs a program, as in --" + flag + " ./install.sh");
    }
    if (program) {
        words.insert(words.begin(), *program);
    }
    return words;
}

std::string default_target(Arguments& arguments, System system) {
    const auto target = arguments.value("target");
    if (target && (*target == "~" || target->starts_with("~/"))) {
        return checked_target("${HOME}" + target->substr(1), system);
    }
    return target ? checked_target(*target, system) : "";
}

Words environment_of(Arguments& arguments, System system) {
    constexpr Size longest_name = 255;
    Words assignments;
    for (const std::string& text : arguments.values("env")) {
        const Size size = identifier_size(text);
        if (size == 0 || size > longest_name || text[size] != '=') {
            throw UsageError("--env", "takes NAME=VALUE, as in --env 'PATH={app}/bin:$PATH'");
        }
        assignments.push_back(text.substr(0, size + 1) +
                              with_variables("--env", text.substr(size + 1), system));
    }
    return assignments;
}

// It becomes part of a file name on any system.
std::string app_id_of(Arguments& arguments) {
    const auto id = arguments.value("app-id");
    const auto is_plain = [](char character) {
        return identifier_size(std::string{'_', character}) == 2 || character == '.' ||
               character == '-' || character == '+';
    };
    if (id && (id->empty() || id->size() > sfx::max_app_id_size || id->ends_with('.') ||
               !std::ranges::all_of(*id, is_plain))) {
        throw UsageError("--app-id",
                         "takes up to 128 letters, digits and . - + _, as in org.example.hello");
    }
    return id.value_or("");
}

std::string app_version_of(Arguments& arguments) {
    constexpr Size longest_version = 64;
    const auto version = arguments.value("app-version");
    if (version && (version->empty() || version->size() > longest_version ||
                    version->starts_with('.') || printable(*version) != *version)) {
        throw UsageError("--app-version", "takes up to 64 bytes of text, as in 2.0.1");
    }
    return version.value_or("");
}

Words preserved_of(Arguments& arguments) {
    Words patterns;
    for (const std::string& pattern : arguments.values("preserve")) {
        if (pattern.empty() || pattern.starts_with('/') || !arguments.has("app-id")) {
            throw UsageError("--preserve", "needs --app-id, and a pattern such as '*.conf'");
        }
        patterns.push_back(with_slashes(pattern));
    }
    return patterns;
}

// What installers and launchers have in common.
Installer described_program(Arguments& arguments, const std::string& flag, System system) {
    Installer installer;
    installer.label = checked_label(arguments.value("label").value_or(""));
    installer.command = command_of(arguments, flag, arguments.values("run-arg"));
    installer.environment = environment_of(arguments, system);
    installer.app_id = app_id_of(arguments);
    installer.app_version = app_version_of(arguments);
    installer.flags = arguments.has("keep-umask") ? sfx::keeps_umask_flag : 0;
    return installer;
}

}  // namespace

std::optional<InstallerOptions> installer_options(Arguments& arguments, System system) {
    InstallerOptions options;
    Installer& installer = options.installer = described_program(arguments, "run", system);
    options.licence_file = arguments.value("license");
    installer.cleanup = command_of(arguments, "cleanup", {});
    installer.default_target = default_target(arguments, system);
    installer.preserved = preserved_of(arguments);
    // An installation that has a record is never a temporary one.
    installer.flags |=
        (arguments.has("keep") || installer.keeps_record() ? sfx::keeps_files_flag : 0) |
        (arguments.has("needroot") ? sfx::needs_root_flag : 0) |
        (arguments.has("sha256") ? sfx::digest_flag : 0);
    if (installer.keeps_record() && installer.app_version.empty()) {
        installer.app_version = "0";
    }
    for (const std::string flag : {"cleanup", "env", "keep", "keep-umask"}) {
        if (arguments.has(flag) && installer.command.empty()) {
            throw UsageError("--" + flag, "needs --run");
        }
    }
    const bool is_installer = !installer.command.empty() || installer.has_options() ||
                              options.licence_file || arguments.has("label");
    return is_installer ? std::optional(options) : std::nullopt;
}

InstallerOptions launcher_options(Arguments& arguments, System system) {
    InstallerOptions options;
    options.installer = described_program(arguments, "launch", system);
    // A launcher needs the digest, which names its folder in the cache.
    options.installer.flags |= sfx::launcher_flag | sfx::digest_flag;
    return options;
}

std::string checked_label(const std::string& label) {
    if (label.size() > 1000) {
        throw UsageError("--label", "is over 1,000 bytes");
    }
    return label;
}

std::string checked_target(const std::string& target, System system) {
    if (target.empty() || target.size() > sfx::max_path_size) {
        throw UsageError("--target", "is empty or too long");
    }
    return with_variables("--target", target, system);
}

}  // namespace sfxgen
