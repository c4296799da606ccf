#include "cli/installer_flags.hpp"

#include "support/error.hpp"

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

std::string default_target(Arguments& arguments) {
    const auto target = arguments.value("target");
    if (target && (*target == "~" || target->starts_with("~/"))) {
        return checked_target("${HOME}" + target->substr(1));
    }
    return target ? checked_target(*target) : "";
}

}  // namespace

std::optional<InstallerOptions> installer_options(Arguments& arguments) {
    InstallerOptions options;
    Installer& installer = options.installer;
    options.licence_file = arguments.value("license");
    installer.label = checked_label(arguments.value("label").value_or(""));
    installer.command = command_of(arguments, "run", arguments.values("run-arg"));
    installer.cleanup = command_of(arguments, "cleanup", {});
    installer.default_target = default_target(arguments);
    installer.flags = (arguments.has("keep") ? sfx::keeps_files_flag : 0) |
                      (arguments.has("needroot") ? sfx::needs_root_flag : 0) |
                      (arguments.has("keep-umask") ? sfx::keeps_umask_flag : 0) |
                      (arguments.has("sha256") ? sfx::digest_flag : 0);
    for (const std::string flag : {"cleanup", "keep", "keep-umask"}) {
        if (arguments.has(flag) && installer.command.empty()) {
            throw UsageError("--" + flag, "needs --run");
        }
    }
    const bool is_installer = !installer.command.empty() || installer.has_options() ||
                              options.licence_file || arguments.has("label");
    return is_installer ? std::optional(options) : std::nullopt;
}

InstallerOptions launcher_options(Arguments& arguments) {
    InstallerOptions options;
    options.installer.command = command_of(arguments, "launch", arguments.values("run-arg"));
    // A launcher needs the digest, which names its folder in the cache.
    options.installer.flags = sfx::launcher_flag | sfx::digest_flag |
                              (arguments.has("keep-umask") ? sfx::keeps_umask_flag : 0);
    return options;
}

std::string checked_label(const std::string& label) {
    if (label.size() > 1000) {
        throw UsageError("--label", "is over 1,000 bytes");
    }
    return label;
}

}  // namespace sfxgen
